import { spawnSync } from 'node:child_process';
import { runStyle } from '../../src/charts/palette';

export const isInstalled = (program) => !spawnSync(program, ['-v']).error;

export const axis = (text, log, domain) => ({ label: { text }, log, domain });

export const figureOf = (panels, names = []) => ({
  title: 'Sample',
  columns: 2,
  panels,
  legend: names.map((text, at) => ({ label: { text }, style: runStyle(at), sample: 'line' })),
});

const style = runStyle(0);

/** Every kind of mark and of legend sample, with values far outside the axes. */
export const EVERY_MARK = figureOf(
  [
    {
      title: { text: 'Feasibility' },
      x: axis('iteration', false, [0, 10]),
      y: { label: { text: '‖λ − λ*‖', tex: String.raw`\|\lambda-\lambda^*\|` }, log: true, domain: [1e-8, 1] },
      marks: [
        { kind: 'line', x: [0, 2, 4, 5, 6, 1e12], y: [1, 1e-4, 1e200, NaN, 1e-3, 1e-300], style },
        {
          kind: 'band',
          x: [0, 5, 20],
          low: [0, 1e-6, 1e-7],
          high: [1e90, 1e-2, 1e-3],
          style: { colour: 1, opacity: 0.2 },
        },
        ...['dot', 'ring', 'cross', 'star'].map((glyph, at) => ({
          kind: 'points',
          x: [at + 1, 1e9],
          y: [1e-7, 1],
          glyph,
          size: 3,
          style,
        })),
        { kind: 'boxes', boxes: [{ x: [8, 1e9], y: [0, 1e-7] }], style: { colour: 'muted' } },
        { kind: 'note', x: 10, y: 1e-2, label: { text: 'floor' }, anchor: 'end', colour: 'muted' },
      ],
    },
    {
      x: { ...axis('penalty', false, [0, 2]), ticks: [{ at: 0.5, label: { text: 'left' } }] },
      y: axis('size', false, [0, 2e-5]),
      marks: [
        {
          kind: 'cells',
          cells: [
            { x: [0, 1], y: [0, 1e-5], heat: 0.9, text: '1,234' },
            { x: [1, 2], y: [0, 1e-5], heat: null, text: '>' },
          ],
        },
      ],
    },
  ],
  ['fixed β=10'],
);
for (const sample of ['band', 'none', 'star']) EVERY_MARK.legend.push({ label: { text: sample }, style, sample });
