import { HeapArray, kernels, scratch } from './heap';
import type { Matrix, Product } from './matrix';

/** Few enough columns to stay in the level 2 cache until the other products have used them. */
const SHARED_COLUMNS = 16;

/** scale · M + shift · I, for a column-major M in the kernels' memory. */
export class DenseMatrix implements Matrix {
  readonly dense = true;
  readonly entries: number;
  private owner = true;
  private scale = 1;
  private shift = 0;

  constructor(
    readonly rows: number,
    readonly cols: number,
    readonly storage = new HeapArray(rows * cols),
  ) {
    this.entries = rows * cols;
  }

  static fromRows(rows: readonly ArrayLike<number>[], cols = rows[0].length): DenseMatrix {
    const matrix = new DenseMatrix(rows.length, cols);
    const { values } = matrix.storage;
    for (const [i, row] of rows.entries()) for (let j = 0; j < cols; j++) values[i + j * rows.length] = row[j];
    return matrix;
  }

  /** scale · M + shift · I at no cost. The view borrows M's storage, so M must outlive it. */
  affine(scale: number, shift: number): DenseMatrix {
    return Object.assign(new DenseMatrix(this.rows, this.cols, this.storage), { owner: false, scale, shift });
  }

  addProducts(products: readonly Product[]): void {
    const { rows, cols, scale, shift } = this;
    const outs = scratch(0, products.length * rows);
    const weights = scratch(1, products.length * cols);
    const lists = scratch(2, products.length * cols);
    for (let at = 0; at < products.length; at++) {
      const { vector, out } = products[at];
      if (shift !== 0) for (let t = 0; t < vector.count; t++) out[vector.index[t]] += shift * vector.value[t];
      outs.values.set(out, at * rows);
      const { values } = weights;
      const { indices } = lists;
      for (let t = 0, to = at * cols; t < vector.count; t++, to++) {
        values[to] = scale * vector.value[t];
        indices[to] = vector.index[t];
      }
    }
    // The products cross the matrix side by side: whichever is furthest behind goes next.
    const done = products.map(() => 0);
    for (let at = furthestBehind(products, done); at >= 0; at = furthestBehind(products, done)) {
      const left = products[at].vector.count - done[at];
      const count = products.length > 1 ? Math.min(SHARED_COLUMNS, left) : left;
      const first = at * cols + done[at];
      const list = lists.pointer + 4 * first;
      kernels.addColumns(
        outs.address(at * rows),
        this.storage.pointer,
        rows,
        rows,
        list,
        weights.address(first),
        count,
      );
      done[at] += count;
    }
    products.forEach(({ out }, at) => out.set(outs.values.subarray(at * rows, (at + 1) * rows)));
  }

  columnDots(vector: Float64Array, columns: Int32Array, out: Float64Array): void {
    const input = scratch(0, this.rows);
    const dots = scratch(1, this.cols);
    const list = scratch(2, this.cols);
    input.values.set(vector);
    list.indices.set(columns);
    kernels.columnDots(dots.pointer, this.storage.pointer, this.rows, list.pointer, input.pointer, columns.length);
    const { values } = dots;
    for (let t = 0; t < columns.length; t++) out[t] = this.scale * values[t];
    if (this.shift !== 0) for (let t = 0; t < columns.length; t++) out[t] += this.shift * vector[columns[t]];
  }

  forEachInColumn(j: number, visit: (row: number, value: number) => void): void {
    const { values } = this.storage;
    for (let i = 0; i < this.rows; i++) {
      const value = this.scale * values[i + j * this.rows] + (i === j ? this.shift : 0);
      if (value !== 0) visit(i, value);
    }
  }

  free(): void {
    if (this.owner) this.storage.free();
  }
}

function furthestBehind(products: readonly Product[], done: readonly number[]): number {
  let behind = -1;
  let column = Infinity;
  for (let at = 0; at < products.length; at++) {
    const { count, index } = products[at].vector;
    if (done[at] < count && index[done[at]] < column) {
      behind = at;
      column = index[done[at]];
    }
  }
  return behind;
}
