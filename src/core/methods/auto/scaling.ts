import { times, transposeTimes, type Matrix } from '../../linalg/matrix';
import { extremeEigenvalues } from '../../linalg/spectrum';
import { filled } from '../../linalg/vector';
import type { Problem } from '../../problems/problem';
import { stretch, type Task } from '../../task';

/** Diagonal bounds with which curvature + β·coupling is a safe weight for each coordinate, whatever β is. */
export interface Scaling {
  /** W, each row's share of β, with a geometric mean of 1. */
  rows: Float64Array;
  /** diag(coupling) ⪰ AᵀWA */
  coupling: Float64Array;
  /** diag(curvature) ⪰ Q */
  curvature: Float64Array;
  /** The β that is 1 on the equilibrated problem. */
  unitBeta: number;
}

const RUIZ_ROUNDS = 10;
/** A round that moves no factor by more than this ratio is the last. */
const RUIZ_SETTLED = 1.1;
/** A diagonal of Q this even leaves too little for scaling to win. */
const EVEN_DIAGONAL = 0.5;
const ENTRIES_PER_YIELD = 500_000;

const scalings = new WeakMap<Problem, Scaling>();

/** Found once for each problem, and shared by its runs. */
export function* scalingOf(problem: Problem): Task<Scaling> {
  const known = scalings.get(problem);
  if (known) return known;
  const { A, Q, constants } = problem;
  const diagonal = Q ? yield* stretch(0, 0.2, diagonalOf(Q)) : new Float64Array(A.cols);
  const { rows, columns } = yield* stretch(0.2, 0.5, equilibrate(A, diagonal));
  const squares = entrywise(columns, columns);
  const gram = (vector: Float64Array): Float64Array => times(A, entrywise(transposeTimes(A, vector), squares));
  const squaredNorm = (A.entries > 0 && (yield* stretch(0.5, 0.75, greatestScaled(gram, rows)))) || 1;
  const curvature = Q ? yield* stretch(0.75, 1, curvatureBound(Q, diagonal, constants.L)) : diagonal;

  const typicalRow = Math.exp(rows.reduce((sum, factor) => sum + Math.log(factor) / rows.length, 0));
  const unitBeta = typicalRow ** 2 / squaredNorm;
  const scaling = {
    rows: rows.map((factor) => (factor / typicalRow) ** 2),
    coupling: squares.map((square) => 1 / (unitBeta * square)),
    curvature,
    unitBeta,
  };
  scalings.set(problem, scaling);
  return scaling;
}

/** A new vector of the products of matching entries. */
function entrywise(a: Float64Array, b: Float64Array): Float64Array {
  const product = new Float64Array(a.length);
  for (let i = 0; i < a.length; i++) product[i] = a[i] * b[i];
  return product;
}

/** Calls `visit` on each column, yielding often enough for the caller to stay responsive. */
function* overColumns(matrix: Matrix, visit: (j: number) => void): Task<void> {
  const stride = Math.ceil((ENTRIES_PER_YIELD * matrix.cols) / (matrix.entries + 1));
  for (let j = 0; j < matrix.cols; j++) {
    visit(j);
    if ((j + 1) % stride === 0) yield j / matrix.cols;
  }
}

function* diagonalOf(Q: Matrix): Task<Float64Array> {
  const diagonal = new Float64Array(Q.cols);
  const unit = new Float64Array(Q.dense ? Q.rows : 0);
  const column = new Int32Array(1);
  yield* overColumns(Q, (j) => {
    if (!Q.dense) return Q.forEachInColumn(j, (i, value) => void (i === j && (diagonal[j] = value)));
    // The kernel crosses a dense column far faster than a callback does.
    column[0] = j;
    unit[j] = 1;
    Q.columnDots(unit, column, diagonal.subarray(j));
    unit[j] = 0;
  });
  return diagonal.map((entry) => Math.max(0, entry));
}

/** Factors for A's rows and columns: Ruiz's rounds on largest entries, Q's diagonal among them, then one on sums. */
function* equilibrate(A: Matrix, diagonal: Float64Array): Task<{ rows: Float64Array; columns: Float64Array }> {
  const rows = filled(A.rows, 1);
  const columns = filled(A.cols, 1);
  const rowSizes = new Float64Array(A.rows);
  const columnSizes = new Float64Array(A.cols);
  for (let round = 0, bySums = false; ; round++) {
    rowSizes.fill(0);
    const measure = (j: number): void => {
      columnSizes[j] = bySums ? 0 : diagonal[j] * columns[j] ** 2;
      A.forEachInColumn(j, (i, value) => {
        const size = Math.abs(value) * rows[i] * columns[j];
        if (bySums) {
          rowSizes[i] += size;
          columnSizes[j] += size;
        } else {
          if (size > rowSizes[i]) rowSizes[i] = size;
          if (size > columnSizes[j]) columnSizes[j] = size;
        }
      });
    };
    yield* stretch(round / (RUIZ_ROUNDS + 1), (round + 1) / (RUIZ_ROUNDS + 1), overColumns(A, measure));
    const largestMove = Math.max(divideByRoots(rows, rowSizes), divideByRoots(columns, columnSizes));
    if (bySums) return { rows, columns };
    bySums = round + 1 === RUIZ_ROUNDS || largestMove <= RUIZ_SETTLED;
    yield (round + 1) / (RUIZ_ROUNDS + 1);
  }
}

/** Returns the largest ratio by which a factor moved. Empty rows and columns keep theirs. */
function divideByRoots(factors: Float64Array, sizes: Float64Array): number {
  let largestMove = 1;
  for (let i = 0; i < factors.length; i++) {
    const root = Math.sqrt(sizes[i]) || 1;
    factors[i] /= root;
    largestMove = Math.max(largestMove, root, 1 / root);
  }
  return largestMove;
}

/** A safe bound on the greatest eigenvalue of DMD, for D = diag(factors) and the M that `apply` multiplies by. */
function* greatestScaled(apply: (vector: Float64Array) => Float64Array, factors: Float64Array): Task<number> {
  const scaled = (vector: Float64Array): Float64Array => entrywise(apply(entrywise(vector, factors)), factors);
  const { greatest, greatestError } = yield* extremeEigenvalues(factors.length, scaled, 'greatest');
  return Math.max(0, greatest + greatestError);
}

/** The least multiple of Q's diagonal that bounds Q, or plain L where that is about as good and costs nothing. */
function* curvatureBound(Q: Matrix, diagonal: Float64Array, L: number): Task<Float64Array> {
  const largest = diagonal.reduce((most, entry) => Math.max(most, entry), 0);
  if (diagonal.every((entry) => entry >= EVEN_DIAGONAL * largest)) return filled(diagonal.length, L);
  const factors = diagonal.map((entry) => (entry > 0 ? 1 / Math.sqrt(entry) : 0));
  const multiple = yield* greatestScaled((vector) => times(Q, vector), factors);
  return diagonal.map((entry) => multiple * entry);
}
