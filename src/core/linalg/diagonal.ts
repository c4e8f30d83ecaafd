import type { Matrix } from './matrix';

/** The diagonal of a square matrix. */
export function diagonalEntries(Q: Matrix): Float64Array {
  const diagonal = new Float64Array(Q.cols);
  if (!Q.dense) {
    let j = 0;
    const read = (i: number, value: number): void => void (i === j && (diagonal[j] = value));
    for (; j < Q.cols; j++) Q.forEachInColumn(j, read);
    return diagonal;
  }
  const unit = new Float64Array(Q.rows);
  for (let j = 0; j < Q.cols; j++) {
    // A product crosses a dense column far faster than a callback does.
    unit[j] = 1;
    Q.columnDots(unit, Int32Array.of(j), diagonal.subarray(j));
    unit[j] = 0;
  }
  return diagonal;
}
