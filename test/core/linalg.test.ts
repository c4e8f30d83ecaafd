import fc from 'fast-check';
import { expect, test } from 'vitest';
import { factorCholesky, solveBackward, solveForward } from '../../src/core/linalg/cholesky';
import { columnsFromEntries } from '../../src/core/linalg/columns';
import { DenseMatrix } from '../../src/core/linalg/dense';
import { HeapArray, heapBytesInUse } from '../../src/core/linalg/heap';
import { portableLog } from '../../src/core/linalg/logarithm';
import { times, transposeTimes } from '../../src/core/linalg/matrix';
import { multiplyInto, transposed, windowOf } from '../../src/core/linalg/multiply';
import { Random } from '../../src/core/linalg/random';
import { randomlyRotated } from '../../src/core/linalg/rotation';
import { SparseMatrix } from '../../src/core/linalg/sparse';
import { extremeEigenvalues, spectralNorm } from '../../src/core/linalg/spectrum';
import { SparseVector } from '../../src/core/linalg/vector';
import { finish } from '../../src/core/task';

const random = new Random(1, 'test');
const normals = (rows, cols) => Array.from({ length: rows }, () => [...random.normals(cols)]);
const transpose = (rows) => rows[0].map((_, j) => rows.map((row) => row[j]));
const dot = (a, b) => a.reduce((sum, value, i) => sum + value * b[i], 0);
const product = (left, right) =>
  ((columns) => left.map((row) => columns.map((column) => dot(row, column))))(transpose(right));
const rowsOf = ({ rows, cols, storage }) =>
  Array.from({ length: rows }, (_, i) => Array.from({ length: cols }, (_, j) => storage.values[i + j * rows]));
const lower = (rows) => rows.map((row, i) => row.slice(0, i + 1));

function expectClose(got, wanted, tolerance = 1e-11) {
  const [a, b] = [[...got].flat(), [...wanted].flat()];
  expect(a).toHaveLength(b.length);
  expect(a.reduce((worst, value, i) => Math.max(worst, Math.abs(value - b[i])), 0)).toBeLessThan(tolerance);
}

const SIZES = [1, 2, 3, 5, 8, 9, 17, 31, 49, 97, 131];
const size = fc.constantFrom(...SIZES);
const check = (...parts) => fc.assert(fc.property(...parts), { seed: 1, numRuns: 60 });

test('products with a vector equal plain loops on odd sizes, dense and sparse', () => {
  check(size, size, (rows, cols) => {
    const plain = normals(rows, cols);
    const [x, y] = [random.normals(cols).map((value) => Math.max(0, value)), random.normals(rows)];
    const entries = {
      row: plain.flatMap((row, i) => row.map(() => i)),
      col: plain.flatMap((row) => [...row.keys()]),
      value: plain.flat(),
    };
    for (const matrix of [DenseMatrix.fromRows(plain), new SparseMatrix(columnsFromEntries(rows, cols, entries))]) {
      expectClose(
        times(matrix, x),
        plain.map((row) => dot(row, x)),
      );
      expectClose(
        transposeTimes(matrix, y),
        transpose(plain).map((column) => dot(column, y)),
      );
    }
  });
});

test('products that share a pass equal the same products alone, to the last bit', () => {
  check(size, fc.integer({ min: 2, max: 7 }), (n, count) => {
    const matrix = DenseMatrix.fromRows(normals(n, n)).affine(2.5, 1);
    const common = random.normals(n);
    const vectors = Array.from({ length: count }, () =>
      random.normals(n).map((value, j) => (value + 2 * common[j] > 0 ? value : 0)),
    );
    const products = vectors.map((vector) => ({ vector: SparseVector.of(vector), out: new Float64Array(n) }));
    matrix.addProducts(products);
    expect(products.map(({ out }) => out)).toEqual(vectors.map((vector) => times(matrix, vector)));
  });
});

test('a product of matrices equals a plain loop on odd sizes, transposed or not', () => {
  check(size, size, fc.constantFrom(...SIZES, 259), (rows, cols, depth) => {
    const [start, left, right] = [normals(rows, cols), normals(rows, depth), normals(depth, cols)];
    const out = DenseMatrix.fromRows(start);
    const operands = [left, right, transpose(left), transpose(right)].map((each) => DenseMatrix.fromRows(each));
    const [a, b, aT, bT] = operands.map((each) => windowOf(each));
    multiplyInto(windowOf(out), -0.5, a, b);
    multiplyInto(windowOf(out), 2, transposed(aT), transposed(bT));
    expectClose(
      rowsOf(out),
      product(left, right).map((row, i) => row.map((value, j) => start[i][j] + 1.5 * value)),
    );
    for (const each of operands) each.free();
  });
});

test.each([...SIZES, 301])('a symmetric product of size %i reads one triangle and may write one', (n) => {
  const half = normals(n, n);
  const whole = half.map((row, i) => row.map((value, j) => (j <= i ? value : half[j][i])));
  const left = DenseMatrix.fromRows(half.map((row, i) => row.map((value, j) => (j <= i ? value : NaN))));
  const [right, out] = [DenseMatrix.fromRows(half), new DenseMatrix(n, n)];
  multiplyInto(windowOf(out), 1, windowOf(left), windowOf(right), { symmetricLeft: true, lowerOnly: true });
  expectClose(lower(rowsOf(out)), lower(product(whole, half)));
});

test.each(SIZES)('a Cholesky solve of size %i recovers the vector', (n) => {
  const factor = normals(n, n + 3);
  const plain = product(factor, transpose(factor)).map((row, i) => row.with(i, row[i] + 1));
  const wanted = random.normals(n);
  const vector = Float64Array.from(plain, (row) => dot(row, wanted));
  const matrix = DenseMatrix.fromRows(plain);
  finish(factorCholesky(matrix));
  solveForward(matrix, vector);
  solveBackward(matrix, vector);
  expectClose(vector, wanted, 1e-10);
});

test.each([2, 3, 49, 50, 131])('the grouped rotation of size %i equals its reflectors applied one by one', (n) => {
  const spectrum = Float64Array.from({ length: n }, (_, i) => i / (n - 1));
  const draws = new Random(7, 'H');
  let plain = Array.from(spectrum, (value, i) => Array.from(spectrum, (_, j) => (i === j ? value : 0)));
  for (let length = 2; length <= n; length++) {
    const tail = [...draws.normals(length)];
    const v = [...Array(n - length).fill(0), ...tail.with(0, tail[0] + Math.sign(tail[0]) * Math.hypot(...tail))];
    const reflect = (row) => ((share) => row.map((value, j) => value - share * v[j]))((2 * dot(row, v)) / dot(v, v));
    plain = transpose(plain.map(reflect)).map(reflect);
  }
  const rotated = finish(randomlyRotated(spectrum, new Random(7, 'H')));
  expectClose(rowsOf(rotated), plain, 1e-13);
  const { least, greatest } = finish(extremeEigenvalues(n, (vector) => times(rotated, vector), 'both'));
  expectClose([least, greatest], [0, 1], 1e-12);
});

test('the spectral norm of a difference matrix is found, or overestimated where it converges slowly', () => {
  for (const n of [30, 20_000]) {
    const row = Array.from({ length: 2 * (n - 1) }, (_, e) => e >> 1);
    const entries = { row, col: row.map((i, e) => i + (e % 2)), value: row.map((_, e) => (e % 2 ? 1 : -1)) };
    const ratio =
      finish(spectralNorm(new SparseMatrix(columnsFromEntries(n - 1, n, entries)))) / (2 * Math.cos(Math.PI / (2 * n)));
    expect(ratio).toBeGreaterThan(1 - 1e-13);
    expect(ratio).toBeLessThan(n < 100 ? 1 + 1e-12 : 1.001);
  }
});

test('freed storage is used again, zeroed, and a view survives the growth of memory', () => {
  const before = heapBytesInUse();
  const kept = new HeapArray(3);
  kept.values.set([1, 2, 3]);
  const large = new HeapArray(3e6);
  large.values.fill(7);
  large.free();
  const again = new HeapArray(3e6);
  expect([again.pointer, again.values.some(Boolean), [...kept.values]]).toEqual([large.pointer, false, [1, 2, 3]]);
  again.free();
  kept.free();
  expect(heapBytesInUse()).toBe(before);
});

test('the portable logarithm is right to a few units in the last place', () => {
  for (const value of [1, 1e-19, Math.SQRT1_2, ...random.uniforms(5000)]) {
    expect(Math.abs(portableLog(value) - Math.log(value))).toBeLessThanOrEqual(-3 * Number.EPSILON * Math.log(value));
  }
});

test('normal draws have the moments of a standard normal', () => {
  const draws = new Random(3, 'moments').normals(400_000);
  const moment = (power) => draws.reduce((sum, value) => sum + value ** power, 0) / draws.length;
  expectClose([1, 2, 3, 4].map(moment), [0, 1, 0, 3], 0.05);
});
