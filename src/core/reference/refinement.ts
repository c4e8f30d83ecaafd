import { addScaled, dot, norm } from '../linalg/vector';
import type { Task } from '../task';

export interface LinearSystem {
  apply(vector: Float64Array): Float64Array;
  /** Solves a nearby system. */
  approximate(side: Float64Array): Float64Array;
}

const MAX_STEPS = 10;
/** A direction whose image is this close to the span of the others' adds only noise. */
const DEPENDENT = 1e-10;

/**
 * Solves approximately, and corrects the result by a few steps of GCR, a form of GMRES. Where plain refinement would
 * crawl along the few directions in which the nearby system is far off, this removes one of them with each step.
 */
export function* solveRefined(system: LinearSystem, side: Float64Array, tolerance: number): Task<Float64Array> {
  const solution = system.approximate(side);
  yield 0;
  const left = residual(system, side, solution);
  const [enough, before] = [tolerance * norm(side), norm(left)];
  const refined = solution.slice();
  // The images of the directions are kept orthonormal, so each step's length is a dot product.
  const taken: { direction: Float64Array; image: Float64Array }[] = [];
  while (taken.length < MAX_STEPS && norm(left) > enough) {
    const direction = system.approximate(left);
    yield taken.length / MAX_STEPS;
    const image = system.apply(direction);
    const whole = norm(image);
    for (const earlier of taken) {
      const overlap = dot(image, earlier.image);
      addScaled(image, -overlap, earlier.image);
      addScaled(direction, -overlap, earlier.direction);
    }
    const length = norm(image);
    if (!(length > DEPENDENT * whole)) break;
    for (let at = 0; at < image.length; at++) {
      image[at] /= length;
      direction[at] /= length;
    }
    const stride = dot(left, image);
    addScaled(refined, stride, direction);
    addScaled(left, -stride, image);
    taken.push({ direction, image });
    yield taken.length / MAX_STEPS;
  }
  return taken.length > 0 && norm(residual(system, side, refined)) < before ? refined : solution;
}

function residual(system: LinearSystem, side: Float64Array, solution: Float64Array): Float64Array {
  const left = system.apply(solution);
  for (let at = 0; at < left.length; at++) left[at] = side[at] - left[at];
  return left;
}
