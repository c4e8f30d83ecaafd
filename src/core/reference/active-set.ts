import { addScaled } from '../linalg/vector';
import { residualAt, type Problem } from '../problems/problem';
import { prox } from '../problems/separable';
import { stretch, type Task } from '../task';
import { assess, type Optimum } from './certificate';
import type { NewtonSystem } from './newton';
import { coupledGradient, forEachTerm, unstack, type StackedPoint } from './stacked';

/** A KKT error that more steps cannot improve. */
export const EXACT = 1e-13;
const REFINEMENTS = 2;

/**
 * The primal-dual active-set iteration: guess from a prox step which variables rest on a bound or on the kink of |z|,
 * and take a Newton step in the others. It is exact once the guess is right, but may cycle, so it returns its best.
 */
export function* activeSet(problem: Problem, system: NewtonSystem, from: StackedPoint, steps: number): Task<Optimum> {
  const point = { z: from.z.slice(), lambda: from.lambda.slice() };
  const { z } = point;
  let best = assess(problem, point);
  for (let step = 0; step < steps && best.kkt > EXACT; step++) {
    const gradient = coupledGradient(problem, point);
    const D = new Float64Array(z.length);
    const slope = new Float64Array(z.length);
    forEachTerm(problem, (at, term, j) => {
      const guess = prox(term, j, z[at] - gradient[at], 1);
      if (guess === term.lower[j] || guess === term.upper[j] || (guess === 0 && term.l1 > 0)) {
        z[at] = guess;
        D[at] = Infinity;
        return;
      }
      const barrierSlope = term.barrier > 0 ? term.barrier / z[at] : 0;
      slope[at] = term.l1 * Math.sign(guess) + term.quadratic * z[at] - barrierSlope;
      D[at] = term.quadratic + (term.barrier > 0 ? barrierSlope / z[at] : 0);
    });
    yield* stretch(step / steps, (step + 1) / steps, system.factor(D));
    const top = coupledGradient(problem, point).map((value, at) => -value - slope[at]);
    const bottom = residualAt(problem, unstack(problem, point)).map((value) => -value);
    const move = system.solve(top, bottom, REFINEMENTS);
    addScaled(z, 1, move.z);
    addScaled(point.lambda, 1, move.lambda);
    const reached = assess(problem, point);
    if (reached.kkt < best.kkt) best = reached;
    if (reached.kkt === Infinity) break;
  }
  return best;
}
