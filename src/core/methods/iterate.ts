import { objectiveAt, productWithQ, residualAt, type Point, type Problem } from '../problems/problem';

/** A point with the products that the step keeps up to date. */
export interface Iterate extends Point {
  Qx: Float64Array;
  /** Ax + y − b */
  r: Float64Array;
  objective: number;
}

export function iterateAt(problem: Problem, { x, y, lambda }: Point): Iterate {
  const Qx = productWithQ(problem, x);
  const r = residualAt(problem, { x, y });
  return { x: x.slice(), y: y.slice(), lambda: lambda.slice(), Qx, r, objective: objectiveAt(problem, { x, y }, Qx) };
}

export function firstIterate(problem: Problem): Iterate {
  return iterateAt(problem, { ...problem.start, lambda: new Float64Array(problem.b.length) });
}

/** Recomputes the products from x and y, which clears the rounding that updates have gathered. */
export function refresh(problem: Problem, iterate: Iterate): void {
  iterate.Qx.set(productWithQ(problem, iterate.x));
  iterate.r.set(residualAt(problem, iterate));
}
