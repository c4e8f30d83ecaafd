import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { replay } from '../../scripts/replay-case';

test.each(readdirSync('test/traces'))('replaying %s gives every expected value', (name) => {
  const { expected, ...given } = JSON.parse(readFileSync(`test/traces/${name}`, 'utf8'));
  const replayed = replay(given);
  for (const key of Object.keys(expected)) {
    const [wanted, got] = [[expected[key]].flat(), [replayed[key]].flat()];
    expect(got, key).toHaveLength(wanted.length);
    const worst = Math.max(...wanted.map((value, i) => Math.abs(got[i] - value) / (1 + Math.abs(value))));
    expect(worst, key).toBeLessThan(1e-9);
  }
});
