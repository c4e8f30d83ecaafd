import type { Task } from '../task';
import { addScaled } from './vector';

export interface NearbySystem {
  /** The squares of the weights by which residuals are measured. */
  readonly weights: Float64Array;
  apply(vector: Float64Array, out: Float64Array): void;
  /** Solves a nearby system. */
  approximate(side: Float64Array, out: Float64Array): void;
}

export interface Refined {
  /** The weighted norm of the residual. */
  error: number;
  steps: number;
}

const MAX_STEPS = 10;
/** A direction whose image is this close to the span of the others' adds only noise. */
const DEPENDENT = 1e-10;
/** It gives up after so many steps that each leave more than this share of the residual. */
const STALL = { steps: 3, share: 0.9 };

export function weightedDot(a: Float64Array, b: Float64Array, weights: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += weights[i] * a[i] * b[i];
  return sum;
}

/**
 * Corrects an approximate solution by a few steps of GCR, a form of GMRES. Where plain refinement would crawl along the
 * few directions in which the nearby system is far off, this removes one of them with each step.
 */
export class Gcr {
  /** The residual, as `measure` leaves it. */
  readonly left: Float64Array;
  private readonly refined: Float64Array;
  /** The images of the directions are kept orthogonal, so each step's length is a ratio of dot products. */
  private readonly taken: { direction: Float64Array; image: Float64Array; square: number }[] = [];

  constructor(
    private readonly system: NearbySystem,
    size: number,
  ) {
    [this.left, this.refined] = [new Float64Array(size), new Float64Array(size)];
  }

  /** The weighted norm of the residual. */
  measure(side: Float64Array, solution: Float64Array): number {
    const { left, system } = this;
    system.apply(solution, left);
    for (let at = 0; at < left.length; at++) left[at] = side[at] - left[at];
    return Math.sqrt(weightedDot(left, left, system.weights));
  }

  /** After `measure` gave `before`: improves the solution until its residual is 1, and says how far it got. */
  *refine(side: Float64Array, solution: Float64Array, before: number): Task<Refined> {
    if (before <= 1) return { error: before, steps: 0 };
    const { refined } = this;
    refined.set(solution);
    let steps = 0;
    for (let error = before, idle = 0; steps < MAX_STEPS && error > 1;) {
      const next = this.step(steps++);
      idle = next < STALL.share * error ? 0 : idle + 1;
      if (!(next < error) || idle >= STALL.steps) break;
      error = next;
      yield steps / MAX_STEPS;
    }
    const after = this.measure(side, refined);
    if (!(after < before)) return { error: before, steps };
    solution.set(refined);
    return { error: after, steps };
  }

  private step(step: number): number {
    const { left, system, taken } = this;
    const { weights } = system;
    const latest = (taken[step] ??= { direction: left.slice(), image: left.slice(), square: 0 });
    const { direction, image } = latest;
    system.approximate(left, direction);
    system.apply(direction, image);
    let removed = 0;
    for (const earlier of taken.slice(0, step)) {
      const overlap = weightedDot(image, earlier.image, weights) / earlier.square;
      addScaled(image, -overlap, earlier.image);
      addScaled(direction, -overlap, earlier.direction);
      removed += overlap * overlap * earlier.square;
    }
    latest.square = weightedDot(image, image, weights);
    if (!(latest.square > DEPENDENT * DEPENDENT * removed)) return NaN;
    const stride = weightedDot(left, image, weights) / latest.square;
    addScaled(this.refined, stride, direction);
    addScaled(left, -stride, image);
    return Math.sqrt(weightedDot(left, left, weights));
  }
}
