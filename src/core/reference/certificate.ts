import { transposeTimes } from '../linalg/matrix';
import { clamp, maxAbs } from '../linalg/vector';
import { iterateAt } from '../methods/iterate';
import type { Point, Problem } from '../problems/problem';
import { termAt } from '../problems/separable';
import { stationarityErrors } from '../run/kkt';
import { coupledGradient, forEachTerm, unstack, type StackedPoint } from './stacked';

/** A solution found apart from the runs, with the evidence for it. */
export interface Optimum extends Point {
  /** F* */
  value: number;
  /** The largest error in the KKT conditions, relative to 1 plus the size of the terms that it compares. */
  kkt: number;
  /** An estimate of the error in F*. Smaller gaps are noise. */
  accuracy: number;
}

const CERTIFIED_KKT = 1e-9;
const CERTIFIED_ACCURACY = 1e-7;

export function isCertified({ kkt, accuracy, value }: Optimum): boolean {
  return kkt <= CERTIFIED_KKT && accuracy <= CERTIFIED_ACCURACY * (1 + Math.abs(value));
}

/** Measures a candidate from the problem's data alone, after moving it into the box. */
export function assess(problem: Problem, candidate: StackedPoint): Optimum {
  const { A, b, c } = problem;
  const z = candidate.z.slice();
  forEachTerm(problem, (at, term, j) => (z[at] = clamp(z[at], term.lower[j], term.upper[j])));
  const iterate = iterateAt(problem, unstack(problem, { ...candidate, z }));
  const { x, y, lambda, Qx, r } = iterate;
  const errors = stationarityErrors(problem, iterate);
  const gradient = coupledGradient(problem, { z, lambda });

  let accuracy = 0;
  let termSizes = Math.abs(problem.constant);
  forEachTerm(problem, (at, term) => {
    accuracy += Math.abs(errors[at]) * (Math.abs(gradient[at]) + Math.abs(z[at]));
    termSizes += Math.abs(termAt(term, z[at]));
  });
  x.forEach((value, j) => (termSizes += Math.abs(value * Qx[j]) + Math.abs(value * c[j])));
  r.forEach((value, i) => (accuracy += Math.abs(value * lambda[i])));

  const dualSize = Math.max(maxAbs(Qx), maxAbs(c), maxAbs(transposeTimes(A, lambda)));
  const primalSize = Math.max(maxAbs(b), maxAbs(y));
  const kkt = Math.max(maxAbs(errors) / (1 + dualSize), maxAbs(r) / (1 + primalSize));
  return {
    ...{ x, y, lambda, value: iterate.objective },
    kkt: Number.isFinite(kkt + iterate.objective) ? kkt : Infinity,
    accuracy: accuracy + 4 * Number.EPSILON * termSizes,
  };
}
