import { Random } from '../src/core/linalg/random';
import { AUTO } from '../src/core/methods/presets';
import { digestOf, pack } from '../src/experiment/packing';
import { experimentWith } from './experiments';

/** A sparse QP whose factors fill in, so that F* is over its budget while an iteration is cheap. */
export function slowOptimum(changes = {}) {
  const random = new Random(1, 'slow optimum');
  const columns = Array.from({ length: 19_000 }, (_, j) => `x${j}`);
  const rows = Array.from({ length: 6100 }, (_, i) => `r${i}`);
  const entries = columns.flatMap((column) => {
    const touched = new Set([0, 1, 2].map(() => rows[random.below(rows.length)]));
    return [...['cost', ...touched].map((row) => ` ${column} ${row} ${random.below(2) ? 1 : -1}`)];
  });
  const lines = ['NAME slow', 'ROWS', ' N cost', ...rows.map((row) => ` E ${row}`), 'COLUMNS', ...entries];
  const quadratic = columns.map((column) => ` ${column} ${column} 1`);
  const bytes = new TextEncoder().encode([...lines, 'RHS', 'QUADOBJ', ...quadratic, 'ENDATA', ''].join('\n'));
  const experiment = experimentWith({
    family: 'file',
    schedules: [AUTO],
    blocks: 1,
    m: 1,
    iterations: 100,
    ...changes,
  });
  const data = { name: 'slow.qps', digest: digestOf(bytes), content: pack(bytes) };
  return { ...experiment, problem: { ...experiment.problem, data } };
}
