import { movedConvexity } from '../problems/problem';
import { searchOffset, type Condition } from './offset-search';
import type { Setting, Verdict } from './verdict';

// In these theorems η_k and L_m are what remains after μ has moved into g: `moved` less than the step's weight and L.
// The conditions are shown in the terms that users type, with the whole weight and L.

const tex = String.raw;

function stepCovers(label: string, { constants: { L, normA } }: Setting): Condition {
  return {
    label,
    tex: tex`\eta_k\ge L+\beta_k\|A\|^2`,
    from: 1,
    sides: (_k, _k0, { beta, eta }) => [eta, L + beta * normA ** 2],
  };
}

function verdictOf(number: '2.3' | '3.5', conditions: Condition[], setting: Setting, paperOffset: number): Verdict {
  const { k0, failure } = searchOffset(conditions, setting, paperOffset);
  if (failure) return { kind: 'fails', theorem: { number, k0: paperOffset }, failure };
  return { kind: 'holds', theorem: { number, k0 } };
}

/** Conditions (9) to (11) of Theorem 2.2, with P^k = η_k I. */
export function checkJacobian(setting: Setting): Verdict {
  const { mu, L, normA } = setting.constants;
  const moved = movedConvexity(setting.constants);
  // (11) is linear in an eigenvalue of AᵀA, so its two ends decide it.
  const growth = (eigenvalue: number, term: (k: string) => string): Condition => ({
    label: '(11)',
    tex: tex`(k+k_0)(\eta_{k-1}${term('{k-1}')})\ge(k+k_0+1)(\eta_k-\mu${term('k')})`,
    from: 2,
    sides: (k, k0, now, before) => [
      (k + k0) * (before.eta - moved - before.beta * eigenvalue + mu),
      (k + k0 + 1) * (now.eta - moved - now.beta * eigenvalue),
      (k + k0) * (before.eta + now.eta),
    ],
  });
  const conditions: Condition[] = [
    { label: '(9)', tex: tex`2\beta_k\ge\rho_k`, from: 1, sides: (_k, _k0, { beta, rho }) => [2 * beta, rho] },
    stepCovers('(9)', setting),
    {
      label: '(10)',
      tex: tex`\frac{k+k_0}{\rho_{k-1}}\ge\frac{k+k_0+1}{\rho_k}`,
      from: 2,
      sides: (k, k0, now, before) => [(k + k0) / before.rho, (k + k0 + 1) / now.rho],
    },
    growth(0, () => ''),
    growth(normA ** 2, (k) => tex`-\beta_${k}\|A\|^2`),
  ];
  return verdictOf('2.3', conditions, setting, (2 * (L - moved)) / mu);
}

/** Conditions (21a) to (21g) of Theorem 3.3, for every t along the run. */
export function checkRandomised(setting: Setting): Verdict {
  const { theta, constants } = setting;
  const { mu, L } = constants;
  const moved = movedConvexity(constants);
  const weight = (k: number, k0: number): number => theta * (k + k0 + 1) - 1;
  const conditions: Condition[] = [
    { label: '(21a)', tex: tex`\theta(k+k_0+1)\ge1`, from: 2, sides: (k, k0) => [theta * (k + k0 + 1), 1] },
    {
      label: '(21b)',
      tex: tex`(\beta_{k-1}-\rho_{k-1})(k+k_0)\ge(1-\theta)(k+k_0+1)\beta_k`,
      from: 2,
      sides: (k, k0, now, { beta, rho }) => [
        (beta - rho) * (k + k0),
        (1 - theta) * (k + k0 + 1) * now.beta,
        beta * (k + k0),
      ],
    },
    {
      label: '(21c)',
      tex: tex`\frac{\theta(k+k_0+1)-1}{\rho_{k-1}}\ge\frac{\theta(k+k_0+2)-1}{\rho_k}`,
      from: 2,
      sides: (k, k0, now, before) => [weight(k, k0) / before.rho, weight(k + 1, k0) / now.rho],
    },
    // A last ρ_t changes only the returned λ, so any will do that meets (21d) and the proof's ρ_t ≤ β_t.
    {
      label: '(21d)',
      tex: tex`\frac{\theta(k+k_0+1)-1}{\rho_{k-1}}\ge\frac{k+k_0+1}{\beta_k}`,
      from: 2,
      sides: (k, k0, now, before) => [weight(k, k0) / before.rho, (k + k0 + 1) / now.beta],
    },
    {
      label: '(21e)',
      tex: tex`\beta_k(k+k_0+1)\ge\beta_{k-1}(k+k_0)`,
      from: 2,
      sides: (k, k0, now, before) => [now.beta * (k + k0 + 1), before.beta * (k + k0)],
    },
    stepCovers('(21f)', setting),
    {
      label: '(21g)',
      tex: tex`(k+k_0)(\eta_{k-1}-\mu)+\mu(\theta(k+k_0+1)-1)\ge(k+k_0+1)(\eta_k-\mu)`,
      from: 2,
      sides: (k, k0, now, before) => [
        (k + k0) * (before.eta - moved) + mu * weight(k, k0),
        (k + k0 + 1) * (now.eta - moved),
        (k + k0) * moved,
      ],
    },
  ];
  return verdictOf('3.5', conditions, setting, 4 / theta + (2 * (L - moved)) / (theta * mu));
}
