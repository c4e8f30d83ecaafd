import type { Matrix } from '../linalg/matrix';
import type { Task } from '../task';

/** A factorisation of [Q + D, −Aᵀ; A, R] for positive diagonal D and R. An infinite entry of D fixes its variable. */
export interface SaddleSolver {
  factor(D: Float64Array, R: Float64Array): Task<void>;
  /** Overwrites the two right-hand sides with the solution. */
  solve(top: Float64Array, bottom: Float64Array): void;
  free(): void;
}

const ENTRIES_PER_SLICE = 300_000;

/** Visits every non-zero, column by column. */
export function* forEachEntry(matrix: Matrix, visit: (row: number, column: number, value: number) => void): Task<void> {
  const stride = Math.ceil((ENTRIES_PER_SLICE * matrix.cols) / (matrix.entries + matrix.cols));
  let column = 0;
  const visitRow = (row: number, value: number): void => visit(row, column, value);
  for (; column < matrix.cols; column++) {
    matrix.forEachInColumn(column, visitRow);
    if (column % stride === stride - 1) yield column / matrix.cols;
  }
}
