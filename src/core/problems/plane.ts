import { DenseMatrix } from '../linalg/dense';
import { NO_Y, type Problem } from './problem';
import { uniformSeparable } from './separable';

export type Pair = [number, number];

/** A start and two points on the constraint line, all with x ≥ 0, so that the problem is feasible. */
export interface PlaneSettings {
  start: Pair;
  first: Pair;
  second: Pair;
}

/** A tilted bowl with curvatures μ = 1 and L = 6. */
const Q = [
  [2, -2],
  [-2, 5],
];
const C = [0.4, -3.4];

export function bowlAt([u, v]: Pair): number {
  return 0.5 * (Q[0][0] * u * u + Q[1][1] * v * v) + Q[0][1] * u * v + C[0] * u + C[1] * v;
}

/** The paper's QP in two variables, with one constraint of unit norm. */
export function planeProblem({ start, first, second }: PlaneSettings): Problem {
  const length = Math.hypot(second[0] - first[0], second[1] - first[1]);
  const normal = [(first[1] - second[1]) / length, (second[0] - first[0]) / length];
  return {
    Q: DenseMatrix.fromRows(Q),
    c: Float64Array.from(C),
    constant: 0,
    g: uniformSeparable(2, { lower: 0 }),
    h: null,
    A: DenseMatrix.fromRows([normal]),
    b: Float64Array.of(normal[0] * first[0] + normal[1] * first[1]),
    constants: { mu: 1, L: 6, normA: 1, nu: 0 },
    start: { x: Float64Array.from(start), y: NO_Y },
    sense: 1,
  };
}
