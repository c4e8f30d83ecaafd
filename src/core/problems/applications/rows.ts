import { range, type Matrix } from '../../linalg/matrix';
import { SparseMatrix } from '../../linalg/sparse';

/** A constraint matrix of one or two full rows, which are too short for the dense kernels to gain on. */
export function matrixOfRows(rows: Float64Array[]): Matrix {
  const [p, n] = [rows.length, rows[0].length];
  return new SparseMatrix({
    rows: p,
    cols: n,
    start: range(n + 1).map((j) => j * p),
    index: range(n * p).map((at) => at % p),
    value: Float64Array.from(range(n * p), (at) => rows[at % p][Math.floor(at / p)]),
  });
}
