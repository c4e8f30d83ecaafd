import { factorCholesky, solveBackward, solveForward } from '../linalg/cholesky';
import { DenseMatrix } from '../linalg/dense';
import { range, times, transposeTimes } from '../linalg/matrix';
import { addGram, windowOf } from '../linalg/multiply';
import { addScaled } from '../linalg/vector';
import type { Problem } from '../problems/problem';
import { stretch, type Task } from '../task';
import type { SaddleSolver } from './saddle';

/** Eliminates x by Cholesky, or by division where there is no Q, and then factors R + A(Q + D)⁻¹Aᵀ. */
export class DenseSaddleSolver implements SaddleSolver {
  private moving: Int32Array = new Int32Array(0);
  private D: Float64Array = new Float64Array(0);
  /** With Q: its Cholesky factor L on the moving variables, above A L⁻ᵀ. Without: A D^(−1/2). */
  private primal: DenseMatrix | null = null;
  private schur: DenseMatrix | null = null;

  constructor(private readonly problem: Problem) {}

  *factor(D: Float64Array, R: Float64Array): Task<void> {
    const { Q, A } = this.problem;
    this.free();
    this.D = D;
    this.moving = range(A.cols).filter((j) => D[j] < Infinity);
    const primal = (this.primal = this.assemble());
    if (Q) yield* stretch(0, 0.7, factorCholesky(primal));
    const schur = (this.schur = new DenseMatrix(A.rows, A.rows));
    R.forEach((value, i) => (schur.storage.values[i + i * A.rows] = value));
    yield* stretch(0.7, 0.9, addGram(schur, windowOf(primal, primal.rows - A.rows)));
    yield* stretch(0.9, 1, factorCholesky(schur));
  }

  private assemble(): DenseMatrix {
    const { moving, D } = this;
    const { Q, A } = this.problem;
    const top = Q ? moving.length : 0;
    const matrix = new DenseMatrix(top + A.rows, moving.length);
    const { values } = matrix.storage;
    const column = new Float64Array(A.cols);
    moving.forEach((j, place) => {
      const offset = place * matrix.rows;
      const scale = Q ? 1 : 1 / Math.sqrt(D[j]);
      A.forEachInColumn(j, (i, value) => (values[offset + top + i] = scale * value));
      if (!Q) return;
      column.fill(0);
      Q.forEachInColumn(j, (i, value) => (column[i] = value));
      column[j] += D[j];
      for (let row = place; row < top; row++) values[offset + row] = column[moving[row]];
    });
    return matrix;
  }

  solve(top: Float64Array, bottom: Float64Array): void {
    const { moving, D } = this;
    const { Q, A } = this.problem;
    if (!Q) {
      const divided = top.map((value, j) => value / D[j]);
      addScaled(bottom, -1, times(A, divided));
      this.solveSchur(bottom);
      transposeTimes(A, bottom).forEach((pull, j) => (top[j] = divided[j] + pull / D[j]));
      return;
    }
    const joint = new Float64Array(moving.length + A.rows);
    const tail = joint.subarray(moving.length);
    moving.forEach((j, place) => (joint[place] = top[j]));
    tail.set(bottom);
    solveForward(this.primal!, joint);
    bottom.set(tail);
    this.solveSchur(bottom);
    tail.set(bottom.map((value) => -value));
    solveBackward(this.primal!, joint);
    top.fill(0);
    moving.forEach((j, place) => (top[j] = joint[place]));
  }

  private solveSchur(vector: Float64Array): void {
    solveForward(this.schur!, vector);
    solveBackward(this.schur!, vector);
  }

  free(): void {
    this.primal?.free();
    this.schur?.free();
  }
}
