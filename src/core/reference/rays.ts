import { times, transposeTimes } from '../linalg/matrix';
import { productWithQ, type Problem } from '../problems/problem';
import { forEachTerm, unstack, type StackedPoint } from './stacked';
import { sizeIn, type Units } from './units';

/** A solution that must be this many times larger than the iterate counts as none. */
const OUT_OF_REACH = 1e6;
/** A gain below this share of the terms that were summed for it may be rounding. */
const ROUNDING = 1e-8;

/**
 * Whether a step is nearly a ray that proves the problem infeasible or unbounded. The method then moves along such
 * a ray for ever. This is only a reason to give up, not a certificate.
 */
export function revealsNoSolution(problem: Problem, units: Units, point: StackedPoint, step: StackedPoint): boolean {
  return (
    dualRay(problem, units, step.lambda).exceeds(sizeIn(units.z, point.z)) ||
    primalRay(problem, units, step).exceeds(sizeIn(units.z, point.z) + sizeIn(units.lambda, point.lambda))
  );
}

/** Any solution has a size of at least gain/violation. */
class Evidence {
  violation = 0;
  private gain = 0;
  private terms = 0;

  add(gain: number): void {
    this.gain += gain;
    this.terms += Math.abs(gain);
  }

  exceeds(size: number): boolean {
    return this.gain > ROUNDING * this.terms + OUT_OF_REACH * (1 + size) * this.violation;
  }
}

/** No z in the box has Kz = b if rayᵀb is greater than every rayᵀKz. */
function dualRay(problem: Problem, units: Units, ray: Float64Array): Evidence {
  const evidence = new Evidence();
  const pull = transposeTimes(problem.A, ray);
  problem.b.forEach((side, i) => evidence.add(side * ray[i]));
  forEachTerm(problem, (at, { lower, upper }, j) => {
    const slope = at < pull.length ? pull[j] : ray[j];
    const furthest = slope > 0 ? upper[j] : lower[j];
    if (Number.isFinite(furthest)) evidence.add(-slope * furthest);
    else evidence.violation += Math.abs(slope) * units.z[at];
  });
  return evidence;
}

/** The objective falls for ever along a ray that meets no bound, no constraint and no curvature. */
function primalRay(problem: Problem, units: Units, ray: StackedPoint): Evidence {
  const evidence = new Evidence();
  const { x, y } = unstack(problem, ray);
  const Qx = productWithQ(problem, x);
  times(problem.A, x).forEach((sum, i) => {
    evidence.violation += Math.abs(problem.h ? sum + y[i] : sum) * units.lambda[i];
  });
  forEachTerm(problem, (at, { lower, upper, l1, quadratic }, j) => {
    const move = ray.z[at];
    const ofX = at < x.length;
    evidence.add(-(ofX ? problem.c[j] : 0) * move - l1 * Math.abs(move));
    evidence.violation += Math.abs((ofX ? Qx[j] : 0) + quadratic * move) * units.z[at];
    if (Number.isFinite(move > 0 ? upper[j] : lower[j])) evidence.violation += Math.abs(move) / units.z[at];
  });
  return evidence;
}
