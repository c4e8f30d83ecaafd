import { times, transposeTimes } from '../linalg/matrix';
import { joined } from '../linalg/vector';
import type { Problem } from '../problems/problem';
import { solveRefined } from '../reference/refinement';
import type { SaddleSolver } from '../saddle/solver';
import type { Task } from '../task';

/** What a step leaves of the residual is mended by the next, so a rough solve will do. */
const PRECISION = 1e-4;

/** [Q + D, −Aᵀ; A, R], with refinement. Its equations are multiplied by `weights`, so that their residuals compare. */
export class SaddleSystem {
  readonly weights: Float64Array;
  private D: Float64Array | null = null;
  private R: Float64Array | null = null;

  constructor(
    private readonly problem: Problem,
    private readonly solver: SaddleSolver,
  ) {
    this.weights = new Float64Array(problem.A.cols + problem.A.rows);
  }

  *factor(D: Float64Array, R: Float64Array): Task<void> {
    const same = (now: Float64Array, before: Float64Array | null): boolean =>
      before !== null && now.every((entry, at) => entry === before[at]);
    if (same(D, this.D) && same(R, this.R)) return;
    [this.D, this.R] = [D, R];
    yield* this.solver.factor(D, R);
  }

  /** It uses up `sides`. */
  solve(sides: Float64Array): Task<Float64Array> {
    for (let at = 0; at < sides.length; at++) sides[at] *= this.weights[at];
    return solveRefined(this, sides, PRECISION);
  }

  apply(unknowns: Float64Array): Float64Array {
    const { weights } = this;
    const [D, R] = [this.D!, this.R!];
    const { A, f } = this.problem;
    const n = A.cols;
    const top = unknowns.subarray(0, n);
    const sides = joined(transposeTimes(A, unknowns.subarray(n)), times(A, top));
    const bend = f.Q && times(f.Q, top);
    for (let j = 0; j < n; j++) sides[j] = weights[j] * ((bend ? bend[j] : 0) + D[j] * top[j] - sides[j]);
    for (let at = n; at < sides.length; at++) sides[at] = weights[at] * (sides[at] + R[at - n] * unknowns[at]);
    return sides;
  }

  approximate(sides: Float64Array): Float64Array {
    const n = this.problem.A.cols;
    const unknowns = new Float64Array(sides.length);
    for (let at = 0; at < sides.length; at++) unknowns[at] = sides[at] / this.weights[at];
    this.solver.solve(unknowns.subarray(0, n), unknowns.subarray(n));
    return unknowns;
  }
}
