import { expect } from 'vitest';
import { GUIDED_EXAMPLES } from '../../src/experiment/presets';
import { box, button, open, settled, shown, table, test } from './app';

test('the iteration steps on, and follows a dragged start and a moved line', async () => {
  const page = await open('#/learn');
  const steps = page.locator('.stride');
  await steps.locator('.katex').first().waitFor();
  const seen = [await steps.innerText()];
  const handle = await page.getByRole('button', { name: /^Start/ }).boundingBox();
  await page.mouse.move(handle.x + 10, handle.y + 10);
  await page.mouse.down();
  await page.mouse.move(handle.x + 90, handle.y + 150);
  await page.mouse.up();
  seen.push(await steps.innerText());
  await page.getByRole('button', { name: /^The line/ }).press('ArrowLeft');
  seen.push(await steps.innerText());
  await button(page, 'Step').click();
  seen.push(await steps.innerText());
  expect(new Set(seen).size).toBe(4);
  await box(page, 'Blocks per step').selectOption('1');
  await shown(page.locator('.learn')).toMatch(/Iteration 2[^]*Pick a block at random: block [12]/);
});

test('each guided example opens in the explorer and shows what it claims', async () => {
  const page = await open('#/learn');
  const seen = {};
  for (const { title } of GUIDED_EXAMPLES) {
    await page.getByRole('link', { name: title }).click();
    await settled(page);
    seen[title] = { rows: Object.values(await table(page)), theory: await page.locator('.theory').innerText() };
    await page.goBack();
  }
  for (const title of ['β too small', 'β too large'])
    expect(seen[title].rows.map(({ iterations }) => iterations)).toEqual(['not reached', '162']);
  const [all, one] = seen['Few blocks per step'].rows.map(({ iterations }) => Number(iterations.replace(',', '')));
  expect(Math.abs(one / 20 / all - 1)).toBeLessThan(0.2);
  expect(seen['A broken condition'].theory).toMatch(/fails at k = 1, with 200 on the left and 1,100 on the right/);
  expect(seen['The bounds at work'].theory).toMatch(/slope −1\.9\d* on log-log axes for the average/);
  expect(seen['A linear rate'].theory).toMatch(/guarantees a factor of 0\.9\d+[^]*fitted: a factor of 0\.8/);
});
