import { InputError } from '../errors';
import { times, type Matrix } from '../linalg/matrix';
import { extremeEigenvalues, spectralNorm } from '../linalg/spectrum';
import { stretch, type Task } from '../task';
import type { Constants } from './problem';

/** Relative to the largest eigenvalue: a least one below −this is refused. Rounded data gives smaller ones. */
const PLAINLY_NEGATIVE = 1e-4;
const ROUNDING = 1e-10;

/** L, μ and ‖A‖ of given matrices, each erring on the safe side, and a notice if Q is slightly indefinite. */
export function* measureConstants(Q: Matrix | null, A: Matrix): Task<{ constants: Constants; notices: string[] }> {
  const normA = yield* stretch(0, 0.3, spectralNorm(A));
  if (!Q) return { constants: { mu: 0, L: 0, normA, nu: 0 }, notices: [] };
  const ends = extremeEigenvalues(Q.rows, (vector) => times(Q, vector), 'both');
  const { least, leastError, greatest, greatestError } = yield* stretch(0.3, 1, ends);
  const L = Math.max(0, greatest + greatestError);
  const finding = `Q has the eigenvalue ${least.toPrecision(2)} against a largest of ${greatest.toPrecision(3)}`;
  if (least < -PLAINLY_NEGATIVE * L) throw new InputError(`The problem is not convex: ${finding}.`);
  const mu = least - leastError > ROUNDING * L ? least - leastError : 0;
  const notices = least < -ROUNDING * L ? [`${finding}. It is solved as if it were convex.`] : [];
  return { constants: { mu, L, normA, nu: 0 }, notices };
}
