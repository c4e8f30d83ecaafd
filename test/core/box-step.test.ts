import { expect, test } from 'vitest';
import { takeBoxStep } from '../../src/core/linalg/box-step';
import { Random } from '../../src/core/linalg/random';
import { SparseVector } from '../../src/core/linalg/vector';
import { proxTerm } from '../../src/core/terms/prox-term';

test('the kernel’s step in a box has the bits of the prox, at signed zeros, infinities and NaN too', () => {
  const n = 999;
  const random = new Random(2, 'test');
  const drawn = (...odd) => random.normals(n).map((value) => odd[random.below(odd.length + 2)] ?? value);
  const lower = drawn(0, 0, -0, -Infinity);
  const g = proxTerm(n, { lower, upper: drawn(0, -0, Infinity, Infinity).map((end, j) => Math.max(end, lower[j])) });
  const [x, slopes] = [drawn(0, 0, -0), drawn(0, -0, NaN, Infinity, 1e-320)];
  const [eta, metric] = [1.7, random.uniforms(n)];
  const coordinates = g.all.filter(() => random.uniform() < 0.8);

  const [plainX, plain, change] = [x.slice(), new SparseVector(n), new SparseVector(n)];
  const point = Float64Array.from(coordinates, (j, t) => x[j] - slopes[t] / (eta * metric[j]));
  g.prox(point, 1, coordinates);
  plain.takeMove(plainX, coordinates, point);
  takeBoxStep(x, g, { coordinates, slopes, eta, metric }, change);

  const entries = ({ count, index, value }) => [[...index.subarray(0, count)], [...value.subarray(0, count)]];
  expect([[...x], entries(change)]).toEqual([[...plainX], entries(plain)]);
  expect(plain.count).toBeLessThan(0.95 * coordinates.length);
});
