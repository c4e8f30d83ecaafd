import { times } from '../linalg/matrix';
import { addScaled, maxAbs } from '../linalg/vector';
import type { Problem } from '../problems/problem';
import type { Task } from '../task';
import { DenseSaddleSolver } from './dense-saddle';
import type { SaddleSolver } from './saddle';
import { coupledGradient, stack, unstack, type StackedPoint } from './stacked';

/** Added to both diagonals so that singular systems factor. Refinement takes its effect out again. */
const REGULARISATION = 1e-11;

/** Solves (∇²f + D)·dz − Kᵀdλ = top and K·dz = bottom. An infinite entry of D fixes its variable. */
export class NewtonSystem {
  private readonly solver: SaddleSolver;
  private readonly homogeneous: Problem;
  private D: Float64Array = new Float64Array(0);
  private regularised = this.D;

  constructor(private readonly problem: Problem) {
    this.solver = new DenseSaddleSolver(problem);
    this.homogeneous = { ...problem, c: new Float64Array(problem.c.length) };
  }

  *factor(D: Float64Array): Task<void> {
    const { c, b, h, constants } = this.problem;
    const shift = REGULARISATION * (constants.L || 1);
    this.D = D;
    this.regularised = D.map((value, at) => (value > 0 || (at < c.length && constants.mu > 0) ? value : shift));
    const R = b.map((_, i) => (h ? 1 / this.regularised[c.length + i] : 0));
    yield* this.solver.factor(this.regularised.subarray(0, c.length), R);
  }

  solve(top: Float64Array, bottom: Float64Array, refinements: number): StackedPoint {
    const step = this.solveOnce(top, bottom);
    let previous = Infinity;
    for (let round = 0; round < refinements; round++) {
      const { x, y } = unstack(this.problem, step);
      const applied = coupledGradient(this.homogeneous, step);
      const topLeft = top.map((value, at) =>
        this.D[at] < Infinity ? value - applied[at] - this.D[at] * step.z[at] : 0,
      );
      const bottomLeft = times(this.problem.A, x).map((value, i) => bottom[i] - value - (y[i] ?? 0));
      const left = Math.max(maxAbs(topLeft), maxAbs(bottomLeft));
      if (!(left < previous / 2)) break;
      previous = left;
      const correction = this.solveOnce(topLeft, bottomLeft);
      addScaled(step.z, 1, correction.z);
      addScaled(step.lambda, 1, correction.lambda);
    }
    return step;
  }

  /** y is eliminated through dy = (top + dλ)/D. */
  private solveOnce(top: Float64Array, bottom: Float64Array): StackedPoint {
    const n = this.problem.c.length;
    const x = top.slice(0, n);
    const yWeights = this.regularised.subarray(n);
    const lambda = bottom.slice();
    yWeights.forEach((weight, i) => (lambda[i] -= top[n + i] / weight));
    this.solver.solve(x, lambda);
    return { z: stack({ x, y: yWeights.map((weight, i) => (top[n + i] + lambda[i]) / weight) }), lambda };
  }

  free(): void {
    this.solver.free();
  }
}
