import { filled } from '../linalg/vector';
import type { Problem } from '../problems/problem';
import { stretch, type Task } from '../task';
import { forEachEntry } from './saddle';
import { stack, type StackedPoint } from './stacked';

/**
 * A unit for each entry of z and λ, in which the entries of [Q, Kᵀ; K, 0] are at most about 1. Newton steps do not
 * depend on units, so the problem is never rescaled. The start, the regularisation and the guess of active bounds do.
 */
export type Units = StackedPoint;

const MAX_PASSES = 8;
/** Larger matrices get fewer passes, and one at the least. */
const MAX_VISITS = 2e7;

/** Units from L and ‖A‖ alone, for a problem with L > 0. They cost nothing. */
export function uniformUnits({ c, b, h, constants: { L, normA } }: Problem): Units {
  const lambda = Math.sqrt(L) / (normA || 1);
  const z = stack({ x: filled(c.length, 1 / Math.sqrt(L)), y: filled(h ? b.length : 0, 1 / lambda) });
  return { z, lambda: filled(b.length, lambda) };
}

/** Ruiz's equilibration. */
export function* equilibratedUnits({ Q, A, h }: Problem): Task<Units> {
  const [x, lambda] = [filled(A.cols, 1), filled(A.rows, 1)];
  const passes = Math.min(MAX_PASSES, Math.ceil(MAX_VISITS / (1 + A.entries + (Q?.entries ?? 0))));
  for (let pass = 0; pass < passes; pass++) {
    const [inColumn, inRow] = [new Float64Array(A.cols), new Float64Array(A.rows)];
    const progress = (share: number): number => (pass + share) / passes;
    const ofA = forEachEntry(A, (i, j, value) => {
      const size = Math.abs(value) * lambda[i] * x[j];
      if (size > inColumn[j]) inColumn[j] = size;
      if (size > inRow[i]) inRow[i] = size;
    });
    yield* stretch(progress(0), progress(0.5), ofA);
    if (Q) {
      const ofQ = forEachEntry(Q, (i, j, value) => {
        const size = Math.abs(value) * x[i] * x[j];
        if (size > inColumn[j]) inColumn[j] = size;
      });
      yield* stretch(progress(0.5), progress(1), ofQ);
    }
    inColumn.forEach((size, j) => (x[j] /= Math.sqrt(size || 1)));
    inRow.forEach((size, i) => (lambda[i] /= Math.sqrt(size || 1)));
  }
  return { z: stack({ x, y: lambda.subarray(0, h ? A.rows : 0).map((unit) => 1 / unit) }), lambda };
}

/** The largest entry, in units. */
export function sizeIn(units: Float64Array, values: Float64Array): number {
  let largest = 0;
  for (let at = 0; at < values.length; at++) largest = Math.max(largest, Math.abs(values[at]) / units[at]);
  return largest;
}
