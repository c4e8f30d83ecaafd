// What users have stored must open whole, with the same numbers, in every later release. Never regenerate these files.
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { readExperimentFile } from '../../src/experiment/file';
import { decodeLink } from '../../src/experiment/link';
import { column, compute } from '../engine/in-process';

const read = (name) => readFileSync(`test/stored/${name}`);
const SAMPLES = JSON.parse(read('version-1.json').toString());

test.each(SAMPLES)('version 1: $about', async ({ link, file, optimum, last }) => {
  const experiment = link ? decodeLink(link.split('?')[1]) : readExperimentFile(read(file));
  const { problem, runs } = await compute(experiment);
  const close = (value) => expect.toSatisfy((got) => Math.abs(got - value) <= 1e-9 * (1 + Math.abs(value)), `${value}`);
  expect(problem.optimum.value).toEqual(close(optimum));
  expect(runs.map(({ name }) => name)).toEqual(Object.keys(last));
  for (const run of runs) {
    const { objective, residual } = last[run.name];
    expect([column(run).at(-1), column(run, 'residual').at(-1)], run.name).toEqual([close(objective), close(residual)]);
  }
});
