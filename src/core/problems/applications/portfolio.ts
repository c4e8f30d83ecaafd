import { withNewMatrix } from '../../linalg/dense';
import { Random } from '../../linalg/random';
import { dot } from '../../linalg/vector';
import { stretch, type Task } from '../../task';
import { measureConstants } from '../constants';
import type { Instance } from '../instance';
import { allocationProblem, returnShares, riskAndReturn, unitVariance } from './allocation';
import { addToDiagonal, editColumns } from './building';
import { checkDenseSize, numbered, type Assets } from './data';
import { traceFrontier, type Frontier } from './frontier';
import { matrixOfRows } from './rows';

export interface AssetSettings {
  n: number;
  factors: number;
  seed: number;
}

/** Yearly returns from a factor model. The first factor is the market, and riskier assets tend to earn more. */
export function generateAssets({ n, factors, seed }: AssetSettings): Assets {
  checkDenseSize(n, 'assets');
  const random = new Random(seed, 'loadings');
  const loadings = Array.from({ length: n }, () =>
    random.normals(factors).map((draw, k) => (k === 0 ? 0.15 + 0.05 * draw : (0.12 * draw) / Math.sqrt(factors))),
  );
  const ownRisk = new Random(seed, 'own risk').uniforms(n).map((draw) => 0.1 + 0.2 * draw);
  const covariance = new Float64Array(n * n);
  for (let j = 0; j < n; j++) {
    for (let i = j; i < n; i++) covariance[i + j * n] = covariance[j + i * n] = dot(loadings[i], loadings[j]);
    covariance[j + j * n] += ownRisk[j] ** 2;
  }
  const luck = new Random(seed, 'mean').normals(n);
  const mean = luck.map((draw, j) => 0.3 * Math.sqrt(covariance[j + j * n]) + 0.025 * draw);
  return { names: numbered('asset ', n), mean, covariance };
}

/** The frontier depends on the data alone, so a change of target or ridge does not trace it again. */
const frontiers = new WeakMap<Assets, Frontier>();

/**
 * The long-only portfolio of least variance whose mean return lies the share `target` of the way from the least asset
 * mean to the greatest. The objective is its variance over that of the average asset, plus ridge/2·‖w‖².
 */
export function* markowitz(data: Assets, { target, ridge }: { target: number; ridge: number }): Task<Instance> {
  const { names, mean, covariance } = data;
  const n = mean.length;
  checkDenseSize(n, 'assets');
  const scale = 2 / unitVariance(data);
  const shares = returnShares(mean);
  return yield* withNewMatrix(n, n, function* (Q): Task<Instance> {
    const copy = editColumns(Q, (column, j) => {
      for (let i = 0; i < n; i++) column[i] = scale * covariance[i + j * n];
    });
    yield* stretch(0, 0.05, copy);
    addToDiagonal(Q, ridge);
    const { constants, notices } = yield* stretch(0.05, 0.4, measureConstants(Q, matrixOfRows([mean])));
    const frontier = frontiers.get(data) ?? (yield* stretch(0.4, 1, traceFrontier(data)));
    frontiers.set(data, frontier);
    if (!shares) notices.push('Every asset has the same mean return, so the target has no effect.');
    if (!frontier.exact) notices.push('The frontier is approximate: in places the least risk is lower than drawn.');
    const assets = Array.from(mean, (value, j) => ({ risk: Math.sqrt(covariance[j + j * n]), mean: value }));
    return {
      problem: allocationProblem(Q, { mu: Math.max(ridge, constants.mu), L: constants.L }, shares, target),
      notices,
      columnNames: names,
      rowNames: shares ? ['budget', 'return'] : ['budget'],
      portray: ({ x }) => ({
        kind: 'portfolio',
        names,
        weights: x.slice(),
        held: riskAndReturn(data, x),
        assets,
        frontier: frontier.points,
      }),
    };
  });
}
