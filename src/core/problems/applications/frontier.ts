import { DenseMatrix } from '../../linalg/dense';
import { dot } from '../../linalg/vector';
import { findOptimum } from '../../reference/optimum';
import { stretch, type Task } from '../../task';
import type { RiskAndReturn } from '../instance';
import { allocationProblem, exposures, returnShares, riskAndReturn, unitVariance } from './allocation';
import type { Assets } from './data';

export interface Frontier {
  /** The least risk at each mean return, by rising return, from the least asset mean to the greatest. */
  points: RiskAndReturn[];
  /** False if the limits on work left some risks too high. */
  exact: boolean;
}

const INTERVALS = 32;
const MAX_CANDIDATES = 200;
const NEWCOMERS = 40;
const MAX_ROUNDS = 6;
const HELD = 1e-7;
/** In units of the average asset's variance. A smaller gain would not show in a picture. */
const WORTH_ADDING = 1e-6;

/**
 * Traces the frontier with the reference solver. Few assets are held at a time, so each solve sees only those held
 * before and those that would lower the variance fastest. That bounds the cost however many assets there are.
 */
export function* traceFrontier(assets: Assets): Task<Frontier> {
  const n = assets.mean.length;
  const shares = returnShares(assets.mean);
  // Holding on to the two extreme assets keeps every target within reach.
  const anchors = shares ? [shares.indexOf(0), shares.indexOf(1)] : [0];
  const targets = shares ? Array.from({ length: INTERVALS + 1 }, (_, k) => k / INTERVALS) : [0];
  const frontier: Frontier = { points: [], exact: true };
  let candidates = [...new Set([...anchors, ...Array(Math.min(n, NEWCOMERS)).keys()])];
  for (const [k, target] of targets.entries()) {
    let best: Restricted | null = null;
    for (let round = 0; round < MAX_ROUNDS; round++) {
      const progress = (rounds: number): number => (k + rounds / MAX_ROUNDS) / targets.length;
      const solve = solveAmong(candidates, assets, shares, target);
      const found: Restricted | null = yield* stretch(progress(round), progress(round + 1), solve);
      if (!found) break;
      best = found;
      const { weights, wanted } = found;
      const held = candidates.filter((j) => weights[j] > HELD).sort((i, j) => weights[j] - weights[i]);
      const kept = held.slice(0, MAX_CANDIDATES - NEWCOMERS);
      candidates = [...new Set([...anchors, ...kept, ...wanted.slice(0, NEWCOMERS)])];
      if (wanted.length === 0 || kept.length < held.length) break;
    }
    if (best) frontier.points.push(riskAndReturn(assets, best.weights));
    if (!best || best.wanted.length > 0) frontier.exact = false;
  }
  return frontier;
}

interface Restricted {
  weights: Float64Array;
  /** The assets left out that would lower the variance, the most promising first. */
  wanted: number[];
}

function* solveAmong(
  candidates: number[],
  assets: Assets,
  shares: Float64Array | null,
  target: number,
): Task<Restricted | null> {
  const n = assets.mean.length;
  const scale = 2 / unitVariance(assets);
  const rows = candidates.map((i) => candidates.map((j) => scale * assets.covariance[i + j * n]));
  const trace = rows.reduce((sum, row, i) => sum + row[i], 0);
  const ownShares = shares && Float64Array.from(candidates, (j) => shares[j]);
  const Q = DenseMatrix.fromRows(rows);
  try {
    const problem = allocationProblem(Q, { mu: 0, L: trace }, ownShares, target);
    const optimum = yield* findOptimum(problem);
    if (!optimum) return null;
    const weights = new Float64Array(n);
    candidates.forEach((j, place) => (weights[j] = optimum.x[place]));

    // Aᵀλ is affine in an asset's share, so its values at the two anchors extend it to the assets left out.
    const pull = new Float64Array(2);
    problem.A.columnDots(optimum.lambda, Int32Array.of(0, shares ? 1 : 0), pull);
    const pullAt = (share: number): number => dot(pull, Float64Array.of(1 - share, share));
    const slopes = exposures(assets, weights).map((exposure, j) => scale * exposure - pullAt(shares?.[j] ?? 0));
    const inside = new Set(candidates);
    const wanted = [...slopes.keys()].filter((j) => slopes[j] < -WORTH_ADDING && !inside.has(j));
    // At either end only assets with that very mean can be held.
    const eligible = shares && target % 1 === 0 ? wanted.filter((j) => shares[j] === target) : wanted;
    return { weights, wanted: eligible.sort((i, j) => slopes[i] - slopes[j]) };
  } finally {
    Q.free();
  }
}
