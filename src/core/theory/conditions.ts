import { parameterFault } from '../methods/schedule';
import type { Problem } from '../problems/problem';
import { checkJacobian, checkRandomised } from './accelerated';
import { checkLinear } from './linear';
import { atLeast, type Setting, type Verdict } from './verdict';

export type Algorithm = 1 | 2 | 3;

function outside(reason: string): Verdict {
  return { kind: 'outside', reason };
}

/** Which theorem speaks of a run, and whether its conditions hold over the run's iterations. */
export function checkConditions(problem: Problem, algorithm: Algorithm, given: Omit<Setting, 'constants'>): Verdict {
  const setting = { ...given, constants: problem.constants, iterations: Math.max(2, given.iterations) };
  const { schedule } = setting;
  if (schedule.revise || schedule.lead)
    return outside('The auto schedule is our addition, outside the paper’s theorems.');
  const first = schedule.at(1);
  let constant = true;
  for (let k = 1; k <= setting.iterations; k++) {
    const now = schedule.at(k);
    if (k <= given.iterations && parameterFault(now, k))
      return outside('The theorems need positive, finite parameters.');
    constant &&= now.beta === first.beta && now.rho === first.rho && now.eta === first.eta;
    constant &&= !problem.h || now.etaY === first.etaY;
  }
  if (problem.h) return checkWithY(problem, setting, constant);
  if (constant) return checkConstant(setting);
  if (problem.constants.mu <= 0) return outside('The theorems for changing parameters need μ > 0, and here μ = 0.');
  return algorithm === 1 ? checkJacobian(setting) : checkRandomised(setting);
}

/** Theorem 3.2, which at θ = 1 also covers Algorithm 1. */
function checkConstant({ constants: { L, normA }, theta, schedule }: Setting): Verdict {
  const { beta, rho, eta } = schedule.at(1);
  const theorem = { number: '3.2' } as const;
  const failed = [
    { tex: String.raw`\theta\beta\ge\rho`, left: theta * beta, right: rho },
    { tex: String.raw`\eta\ge L+\beta\|A\|^2`, left: eta, right: L + beta * normA ** 2 },
  ].find(({ left, right }) => !atLeast(left, right));
  if (!failed) return { kind: 'holds', theorem };
  return { kind: 'fails', theorem, failure: { label: 'the condition', k: 1, ...failed } };
}

function checkWithY({ h, constants }: Problem, setting: Setting, constant: boolean): Verdict {
  if (!constant) return outside('With a y block the paper covers only constant parameters (Theorem 4.3).');
  if (constants.nu <= 0) return outside('Theorem 4.3 needs a smooth, strongly convex h, and here h only bounds y.');
  if (constants.mu <= 0) return outside('Theorem 4.3 needs μ > 0, and here μ = 0.');
  const verdict = checkLinear(setting);
  if (verdict.kind !== 'holds' || h!.barrier === 0) return verdict;
  return outside(
    'Conditions (38), (39) and (41) hold with the barrier’s curvature at the bound. But −log y is not globally ' +
      'smooth or strongly convex, so Theorem 4.3 gives no global rate.',
  );
}
