import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { columnsFromEntries } from '../../src/core/linalg/columns';
import { Random } from '../../src/core/linalg/random';
import { analyse, SparseLdl } from '../../src/core/linalg/sparse-ldl';
import { finish } from '../../src/core/task';

const seeds = fc.nat(1e6);
const check = (property) => fc.assert(property, { seed: 1 });

function matrix(rows, cols, entries) {
  const [row, col, value] = [0, 1, 2].map((part) => entries.map((entry) => entry[part]));
  return columnsFromEntries(rows, cols, { row, col, value });
}

describe('the sparse factorisation', () => {
  const UNLIMITED = { fill: Infinity, work: Infinity };
  const symmetric = (size, edges) => matrix(size, size, [...edges, ...edges.map(([i, j, value]) => [j, i, value])]);
  const randomEdges = (size, count, random) =>
    Array.from({ length: count }, () => [random.below(size), random.below(size), random.normal()]).filter(
      ([i, j]) => i !== j,
    );

  test('it solves any quasi-definite system', () => {
    check(
      fc.property(fc.integer({ min: 1, max: 150 }), fc.nat(8), seeds, (size, degree, seed) => {
        const random = new Random(seed, 'ldl');
        const edges = randomEdges(size, size * degree, random).filter(([i, j]) => (i + j) % 2);
        const diagonal = random.uniforms(size, 0.1).map((value, j) => (j % 2 ? -value : value));
        const solution = random.normals(size);
        const side = solution.map((value, j) => value * diagonal[j]);
        for (const [i, j, value] of edges) {
          side[i] += value * solution[j];
          side[j] += value * solution[i];
        }
        const ldl = new SparseLdl(finish(analyse(symmetric(size, edges), UNLIMITED)));
        finish(ldl.factor(diagonal));
        ldl.solve(side);
        expect(Math.max(...side.map((value, j) => Math.abs(value - solution[j])))).toBeLessThan(1e-9);
      }),
    );
  });

  test('long rows add next to no fill to a matrix whose other rows are short', () => {
    const [leaves, hubs] = [6000, 12];
    const edges = Array.from({ length: leaves }, (_, j) => [
      [j, leaves + (j % hubs), 1],
      [j, leaves + hubs + (j % 5), 1],
    ]).flat();
    const { fill } = finish(analyse(symmetric(leaves + hubs + 5, edges), UNLIMITED));
    expect(fill).toBeLessThan(1.02 * edges.length);
  });

  test('wide panels, long rows and fixed unknowns are solved for together', () => {
    const size = 900;
    const random = new Random(1, 'panels');
    const long = Array.from({ length: 1000 }, (_, t) => [2 * (t % 4), 1 + 2 * (t >> 2), random.normal()]);
    const edges = [...randomEdges(size, 8 * size, random).filter(([i, j]) => (i + j) % 2), ...long];
    const isFixed = (j) => j % 14 === 12;
    const diagonal = random.uniforms(size, 0.1).map((value, j) => (j % 2 ? -value : value));
    const solution = random.normals(size).map((value, j) => (isFixed(j) ? 0 : value));
    const side = solution.map((value, j) => value * diagonal[j]);
    for (const [i, j, value] of edges) {
      side[i] += value * solution[j];
      side[j] += value * solution[i];
    }
    const analysis = finish(analyse(symmetric(size, edges), UNLIMITED));
    expect(analysis.work).toBeGreaterThan(200 ** 3 / 6);
    const ldl = new SparseLdl(analysis);
    finish(ldl.factor(diagonal.map((value) => 3 * value)));
    finish(ldl.factor(diagonal.map((value, j) => (isFixed(j) ? Infinity : value))));
    ldl.solve(side);
    expect(Math.max(...side.map((value, j) => Math.abs(value - solution[j])))).toBeLessThan(1e-9);
  });

  test('a tree is ordered without fill', () => {
    const random = new Random(1, 'tree');
    const edges = Array.from({ length: 499 }, (_, j) => [j + 1, random.below(j + 1), 1]);
    expect(finish(analyse(symmetric(500, edges), UNLIMITED)).fill).toBe(499);
  });

  test('a grid gets less than a third of the fill of its banded order', () => {
    const side = 60;
    const edges = [];
    for (let j = 0; j < side * side; j++) {
      if (j % side) edges.push([j, j - 1, 1]);
      if (j >= side) edges.push([j, j - side, 1]);
    }
    expect(finish(analyse(symmetric(side * side, edges), UNLIMITED)).fill).toBeLessThan(side ** 3 / 3);
  });

  test('it gives up exactly when the fill or the work exceeds the budget', () => {
    const graph = symmetric(300, randomEdges(300, 1500, new Random(1, 'graph')));
    const { fill, work } = finish(analyse(graph, UNLIMITED));
    expect(finish(analyse(graph, { fill, work }))).not.toBeNull();
    expect(finish(analyse(graph, { fill: fill - 1, work }))).toBeNull();
    expect(finish(analyse(graph, { fill, work: work - 1 }))).toBeNull();
  });
});
