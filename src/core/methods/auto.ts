import { distance } from '../linalg/vector';
import type { Problem } from '../problems/problem';
import type { Task } from '../task';
import { fixedParameters } from './paper-schedules';
import type { Schedule } from './schedule';

const EPOCHS_PER_UPDATE = 10;

/** Our schedule with nothing to set. It is outside the paper's theorems, and never reads the optimum. */
export function* autoSchedule(problem: Problem, theta: number): Task<Schedule> {
  const { constants } = problem;
  const normA = constants.normA || 1;
  const period = EPOCHS_PER_UPDATE * Math.round(1 / theta);
  const anchor = { x: problem.start.x.slice(), lambda: new Float64Array(problem.b.length) };
  let parameters = fixedParameters(constants, theta, (constants.L || 1) / normA ** 2);
  yield 1;
  return {
    at: () => parameters,
    revise({ x, lambda }, k) {
      if (k % period !== 0) return;
      const balance = distance(lambda, anchor.lambda) / (normA * distance(x, anchor.x));
      if (balance > 0 && balance < Infinity) {
        parameters = fixedParameters(constants, theta, Math.sqrt(parameters.beta * balance));
      }
      anchor.x.set(x);
      anchor.lambda.set(lambda);
    },
  };
}
