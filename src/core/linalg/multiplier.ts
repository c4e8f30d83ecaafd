import { range, type Matrix } from './matrix';
import { SparseVector } from './vector';
import { countWork } from './work';

/** Products with one matrix, again and again, that allocate nothing. */
export class Multiplier {
  private readonly vector: SparseVector;
  private readonly columns: Int32Array;

  constructor(private readonly matrix: Matrix) {
    this.vector = new SparseVector(matrix.cols);
    this.columns = range(matrix.cols);
  }

  /** Reads as many entries of `dense` as the matrix has columns. */
  times(dense: Float64Array, out: Float64Array): void {
    const { matrix, vector } = this;
    const { index, value } = vector;
    let count = 0;
    for (let j = 0; j < index.length; j++) {
      index[count] = j;
      value[count] = dense[j];
      count += +(dense[j] !== 0);
    }
    vector.count = count;
    matrix.addProducts([{ vector, out: out.fill(0) }]);
    countWork(matrix.entries);
  }

  transposeTimes(dense: Float64Array, out: Float64Array): void {
    this.matrix.columnDots(dense, this.columns, out);
    countWork(this.matrix.entries);
  }
}
