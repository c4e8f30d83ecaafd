import type { Problem } from '../problems/problem';
import type { Task } from '../task';
import { FullSchedule } from './auto/full';
import { PartialSchedule } from './auto/partial';
import { scalingOf } from './auto/scaling';
import type { Schedule } from './schedule';

/**
 * Our schedule with nothing to set. It is outside the paper's theorems, and never reads the optimum. It learns from the
 * iterates, so each run needs its own.
 */
export function* autoSchedule(problem: Problem, theta: number): Task<Schedule> {
  const scaling = yield* scalingOf(problem);
  return theta === 1 ? new FullSchedule(problem, scaling) : new PartialSchedule(problem, scaling, theta);
}
