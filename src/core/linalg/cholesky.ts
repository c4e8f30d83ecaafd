import type { Task } from '../task';
import type { DenseMatrix } from './dense';
import { multiplyInto, subtractColumns, transposed, windowOf } from './multiply';
import { countWork } from './work';

const PANEL = 48;
/** A pivot that has lost this much of its diagonal entry is rounding noise. */
const LOST_PIVOT = 1e-15;

/**
 * Overwrites the lower triangle of the leading square S with its Cholesky factor L, and any rows B below it with
 * B L⁻ᵀ. The pivot of a dependent row becomes infinite, so that solves leave its unknown at zero.
 */
export function* factorCholesky(matrix: DenseMatrix): Task<void> {
  const { rows, cols, storage } = matrix;
  const diagonal = Float64Array.from({ length: cols }, (_, j) => storage.values[j + j * rows]);
  countWork((cols * cols * cols) / 6 + ((rows - cols) * cols ** 2) / 2);
  for (let first = 0; first < cols; first += PANEL) {
    const width = Math.min(PANEL, cols - first);
    const earlier = windowOf(matrix, first, 0, rows - first, first);
    const panel = windowOf(matrix, first, first, rows - first, width);
    multiplyInto(panel, -1, earlier, transposed({ ...earlier, rows: width }));
    for (let j = first; j < first + width; j++) {
      const at = j + j * rows;
      const withinPanel = windowOf(matrix, j, first, rows - j, j - first);
      subtractColumns(storage.address(at), withinPanel, (k) => storage.values[j + (first + k) * rows]);
      const { values } = storage;
      const pivot = values[at] > LOST_PIVOT * diagonal[j] ? Math.sqrt(values[at]) : Infinity;
      const inverse = 1 / pivot;
      values[at] = pivot;
      for (let i = 1; i < rows - j; i++) values[at + i] *= inverse;
    }
    yield first / cols;
  }
}

/** With the result of `factorCholesky`: (u, v) becomes (L⁻¹u, v − B L⁻ᵀL⁻¹u). */
export function solveForward({ rows, cols, storage: { values } }: DenseMatrix, vector: Float64Array): void {
  countWork(cols * (rows - (cols - 1) / 2));
  for (let j = 0; j < cols; j++) {
    const solved = (vector[j] /= values[j + j * rows]);
    for (let i = j + 1, at = i + j * rows; i < rows; i++, at++) vector[i] -= solved * values[at];
  }
}

/** With the result of `factorCholesky`: (u, v) becomes (L⁻ᵀ(u − L⁻¹Bᵀv), v). */
export function solveBackward({ rows, cols, storage: { values } }: DenseMatrix, vector: Float64Array): void {
  countWork(cols * (rows - (cols - 1) / 2));
  for (let j = cols - 1; j >= 0; j--) {
    let sum = vector[j];
    for (let i = j + 1, at = i + j * rows; i < rows; i++, at++) sum -= values[at] * vector[i];
    vector[j] = sum / values[j + j * rows];
  }
}

/** With the result of `factorCholesky` on a square S: overwrites `vector` with S⁻¹·vector, and returns it. */
export function solveCholesky(factor: DenseMatrix, vector: Float64Array): Float64Array {
  solveForward(factor, vector);
  solveBackward(factor, vector);
  return vector;
}
