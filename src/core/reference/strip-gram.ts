import type { DenseMatrix } from '../linalg/dense';
import { multiplyInto, transposed, windowOf, type Window } from '../linalg/multiply';
import type { Task } from '../task';

const DEPTH = 256;
const STRIP = 96;

/** The lower triangle of `out` += factor · factorᵀ, in pieces that stay short however large `out` is. */
export function* addGramInStrips(out: DenseMatrix, factor: Window): Task<void> {
  for (let from = 0; from < factor.cols; from += DEPTH) {
    const depth = Math.min(DEPTH, factor.cols - from);
    for (let first = 0; first < out.cols; first += STRIP) {
      const [height, width] = [out.rows - first, Math.min(STRIP, out.cols - first)];
      const pointer = factor.pointer + 8 * (first * factor.rowStep + from * factor.colStep);
      const part = { ...factor, pointer, rows: height, cols: depth };
      const strip = windowOf(out, first, first, height, width);
      multiplyInto(strip, 1, part, transposed({ ...part, rows: width }), { lowerOnly: true });
      yield (from + (depth * first) / out.cols) / factor.cols;
    }
  }
}
