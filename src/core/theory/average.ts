import { addScaled, norm } from '../linalg/vector';
import type { Iterate } from '../methods/iterate';
import { NO_Y, objectiveAt, type Problem } from '../problems/problem';
import type { Theorem } from './verdict';

/** A theorem's average after t iterations weights x^k by `inner(k)` for k from 2 to t, and x^(t+1) by `last(t)`. */
export interface Weights {
  inner(k: number): number;
  last(t: number): number;
  /** T, their sum. */
  total(t: number): number;
}

/** Null for Theorem 4.3, which speaks of the last iterate. */
export function weightsOf(theorem: Theorem, theta: number): Weights | null {
  if (theorem.number === '4.3') return null;
  if (theorem.number === '3.2') return { inner: () => theta, last: () => 1, total: (t) => 1 + theta * (t - 1) };
  // At θ = 1 these are also the weights of Theorem 2.3, on x^(k+1).
  const { k0 } = theorem;
  return {
    inner: (k) => theta * (k + k0 + 1) - 1,
    last: (t) => t + k0 + 1,
    total: (t) => t + k0 + 1 + (t - 1) * (theta * (t / 2 + k0 + 2) - 1),
  };
}

const PARTS = ['x', 'Qx', 'r'] as const;
type Parts = Pick<Iterate, (typeof PARTS)[number]>;

/** The weighted average of a run. Qx and r are affine in x, so they are averaged too and cost no product. */
export class RunningAverage {
  readonly point: Parts;
  objective = NaN;
  residual = NaN;
  private readonly sums: Parts;

  constructor(
    private readonly problem: Problem,
    private readonly weights: Weights,
  ) {
    const { rows, cols } = problem.A;
    const zeros = (): Parts => ({ x: new Float64Array(cols), Qx: new Float64Array(cols), r: new Float64Array(rows) });
    this.point = zeros();
    this.sums = zeros();
  }

  /** Takes in the iterate after iteration t. Call it for t = 1, 2, … in turn. */
  include(iterate: Iterate, t: number): void {
    const { point, sums, weights } = this;
    const [last, total] = [weights.last(t), weights.total(t)];
    for (const part of PARTS) {
      const [average, sum, latest] = [point[part], sums[part], iterate[part]];
      for (let i = 0; i < sum.length; i++) average[i] = (sum[i] + last * latest[i]) / total;
      addScaled(sum, weights.inner(t + 1), latest);
    }
    this.objective = objectiveAt(this.problem, { x: point.x, y: NO_Y }, point.Qx);
    this.residual = norm(point.r);
  }
}
