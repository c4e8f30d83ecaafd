import type { Problem } from '../problems/problem';
import { stretch, type Task } from '../task';
import { activeSet, EXACT } from './active-set';
import { isCertified, type Optimum } from './certificate';
import { interiorPoint } from './interior-point';
import { NewtonSystem } from './newton';
import { stack } from './stacked';

const QUICK_STEPS = 10;
const POLISH_STEPS = 5;

/** The active-set iteration usually settles alone on a strongly convex QP with few constraints. */
function suitsActiveSet({ A, Q, g, h, constants }: Problem): boolean {
  return Q !== null && constants.mu > 0 && g.barrier === 0 && !h?.barrier && A.rows <= A.cols / 4;
}

/** Solves the problem by Newton-type methods that share no iterate with the runs. Null if nothing is certified. */
export function* findOptimum(problem: Problem): Task<Optimum | null> {
  const system = new NewtonSystem(problem);
  try {
    if (suitsActiveSet(problem)) {
      const start = { z: stack(problem.start), lambda: new Float64Array(problem.b.length) };
      const quick = yield* stretch(0, 0.6, activeSet(problem, system, start, QUICK_STEPS));
      if (quick.kkt <= EXACT) return quick;
    }
    const inner = yield* stretch(0.6, 0.9, interiorPoint(problem, system));
    const from = { z: stack(inner), lambda: inner.lambda };
    const polished = yield* stretch(0.9, 1, activeSet(problem, system, from, POLISH_STEPS));
    return isCertified(polished) ? polished : null;
  } finally {
    system.free();
  }
}
