import { expect, test } from 'vitest';
import { experimentWith } from '../experiments';
import { bench } from './in-process';

test('the end of the work is announced once, so that the charts are drawn once', async () => {
  let announcements = 0;
  const { engine, run } = bench(2, { onChange: () => void (announcements += +!engine.working) });
  await run(experimentWith({ settings: { n: 40, p: 5 }, iterations: 50 }));
  for (let turn = 0; turn < 10; turn++) await new Promise(setImmediate);
  expect(announcements).toBe(1);
});
