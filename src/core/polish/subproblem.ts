import { times, transposeTimes } from '../linalg/matrix';
import { addScaled, dot, filled, joined } from '../linalg/vector';
import { NO_Y, stateAt, type Point, type Problem } from '../problems/problem';
import { Stationarity } from '../problems/stationarity';
import type { SaddleSolver } from '../saddle/solver';
import type { Task } from '../task';
import { ProxTerm, proxTerm } from '../terms/prox-term';
import { Envelope } from './envelope';
import { SaddleSystem } from './system';

/** A row that is not active keeps this share of its penalty, since the system has no place for none. */
const INACTIVE = 1e-20;

/** The step lengths of a proximal step in x and in the multipliers, beside the sizes of the two. */
export interface Strides {
  primal: number;
  dual: number;
}

/**
 * A subproblem of the proximal method of multipliers: to minimise, over x,
 * f(x) + Σ weight/2·(x − centre)² + the envelope of g and h at z = (x, b − Ax).
 */
export class Subproblem {
  private readonly envelope: Envelope;
  private readonly system: SaddleSystem;
  private readonly weight: Float64Array;
  /** The gradient of the first two terms. */
  private readonly slope: Float64Array;
  /** The sizes of z and of its multipliers, in units. */
  private sizes = { primal: 1, dual: 1 };

  /** `units` has one for each entry of z. A multiplier's unit is the inverse. */
  constructor(
    private readonly problem: Problem,
    solver: SaddleSolver,
    private readonly units: Float64Array,
    from: Point,
  ) {
    const { A, g, h } = problem;
    const { rows: p, cols: n } = A;
    this.envelope = new Envelope(ProxTerm.joined(g, h ?? proxTerm(p, { lower: 0, upper: 0 })));
    this.system = new SaddleSystem(problem, solver);
    [this.weight, this.slope] = [filled(n, 0), filled(n, 0)];
    const { centre, multiplier } = this.envelope;
    const stationarity = new Stationarity(problem, stateAt(problem, from));
    const [errors] = stationarity.errors();
    centre.set(from.x);
    for (let j = 0; j < n; j++) multiplier[j] = stationarity.pull[j] - stationarity.gradient[j] - errors[j];
    multiplier.set(from.lambda, n);
  }

  /** Inside the domains, with the multipliers that the next subproblem would start from. */
  get point(): Point {
    const { A, h } = this.problem;
    const z = this.envelope.nearest();
    return {
      x: z.subarray(0, A.cols),
      y: h ? z.subarray(A.cols) : NO_Y,
      lambda: this.envelope.multiplier.slice(A.cols),
    };
  }

  /** Becomes the next subproblem, whose centre is the present point. */
  recentre(strides: Strides): void {
    const { envelope, weight, units, slope, system } = this;
    const { A, b, f } = this.problem;
    const n = A.cols;
    const x = envelope.centre.slice(0, n);
    addScaled(x, 1, envelope.move);
    const z = joined(x, b);
    addScaled(z.subarray(n), -1, times(A, x));
    slope.set(f.c);
    if (f.Q) addScaled(slope, 1, times(f.Q, x));
    this.measureSizes(x);

    const ratio = this.sizes.dual / this.sizes.primal;
    for (let k = 0; k < z.length; k++) {
      envelope.penalty[k] = (ratio * strides.dual) / units[k] ** 2;
      system.weights[k] = k < n ? units[k] : ratio / units[k];
    }
    for (let j = 0; j < n; j++) weight[j] = ratio / strides.primal / units[j] ** 2;
    envelope.recentre(z);
  }

  private measureSizes(x: Float64Array): void {
    const { units, slope } = this;
    const { b } = this.problem;
    const { multiplier } = this.envelope;
    const n = x.length;
    let [primal, dual] = [0, 0];
    for (let k = 0; k < units.length; k++) {
      primal += ((k < n ? x[k] : b[k - n]) / units[k]) ** 2;
      dual += ((k < n ? slope[k] : multiplier[k]) * units[k]) ** 2;
    }
    this.sizes = { primal: Math.sqrt(primal) || 1, dual: Math.sqrt(dual) || 1 };
  }

  /** Factors the Hessian on the present active set. */
  factor(): Task<void> {
    const { curvature, penalty } = this.envelope;
    const { rows: p, cols: n } = this.problem.A;
    const [D, R] = [this.weight.slice(), new Float64Array(p)];
    addScaled(D, 1, curvature);
    for (let i = 0; i < p; i++) R[i] = 1 / (curvature[n + i] || INACTIVE * penalty[n + i]);
    return this.system.factor(D, R);
  }

  /** A semismooth Newton step with an exact line search. Returns whether it has changed the active set. */
  *step(): Task<boolean> {
    const { envelope, weight, slope } = this;
    const { multiplier, first, curvature } = envelope;
    const { A, f } = this.problem;
    const n = A.cols;
    // An active row's unknown is its multiplier's change since the centre, which keeps the penalty out of the sides.
    const known = multiplier.slice(n);
    const sides = new Float64Array(multiplier.length);
    for (let k = n; k < sides.length; k++) {
      if (curvature[k] === 0) continue;
      known[k - n] = first[k];
      sides[k] = (multiplier[k] - first[k]) / curvature[k];
    }
    const pull = transposeTimes(A, known);
    for (let j = 0; j < n; j++) sides[j] = pull[j] - slope[j] - multiplier[j];
    const direction = yield* this.system.solve(sides);

    const inX = direction.subarray(0, n);
    const inRows = times(A, inX);
    // Taken from the product, an active row's move would bring rounding times the penalty into its multiplier.
    for (let k = n; k < direction.length; k++)
      direction[k] = curvature[k] > 0 ? (direction[k] - (multiplier[k] - first[k])) / curvature[k] : -inRows[k - n];
    const bend = f.Q ? times(f.Q, inX) : new Float64Array(n);
    for (let j = 0; j < n; j++) bend[j] += weight[j] * inX[j];
    const length = envelope.newtonLength(direction, Math.max(0, dot(bend, inX)));
    addScaled(slope, length, bend);
    return envelope.advance(direction, length) > 0;
  }

  /** Rockafellar's test: whether the gradient is small beside the way come from the centre. */
  isNearlySolved(): boolean {
    const { weight, slope } = this;
    const { move, multiplier, first, penalty } = this.envelope;
    const pull = transposeTimes(this.problem.A, multiplier.subarray(weight.length));
    let [left, come] = [0, 0];
    for (let j = 0; j < weight.length; j++) {
      left += (slope[j] + multiplier[j] - pull[j]) ** 2 / weight[j];
      come += weight[j] * move[j] ** 2;
    }
    for (let k = 0; k < move.length; k++) come += (multiplier[k] - first[k]) ** 2 / penalty[k];
    return left <= come;
  }

  /** The relative residuals that the subproblem's solution leaves in the problem itself. */
  residuals(): { primal: number; dual: number } {
    const { weight, units, sizes } = this;
    const { move, multiplier, first, penalty } = this.envelope;
    let [primal, dual] = [0, 0];
    for (let k = 0; k < move.length; k++) primal += ((multiplier[k] - first[k]) / penalty[k] / units[k]) ** 2;
    for (let j = 0; j < weight.length; j++) dual += (weight[j] * move[j] * units[j]) ** 2;
    return { primal: Math.sqrt(primal) / sizes.primal, dual: Math.sqrt(dual) / sizes.dual };
  }
}
