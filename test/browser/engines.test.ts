import { expect } from 'vitest';
import { column, compute } from '../engine/in-process';
import { ENGINE_CASES } from '../same-numbers';
import { csv, linkTo, test, visit } from './app';

test.each(ENGINE_CASES)('a link to %s gives the numbers of Node, to the last bit', async (_, experiment) => {
  const rows = await csv(await visit(linkTo(experiment)));
  const { runs, problem } = await compute(experiment);
  const gaps = runs.flatMap((run) => column(run).map((value) => Math.abs(value - problem.optimum.value)));
  expect(rows).toHaveLength(300);
  expect(rows.map(({ residual }) => residual)).toEqual(runs.flatMap((run) => column(run, 'residual')));
  expect(rows.map(({ gap }) => gap)).toEqual(gaps);
});
