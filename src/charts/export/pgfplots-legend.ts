import { SAMPLE_EMS } from '../draw/legend';
import { shortened, textWidth } from '../draw/svg';
import type { LegendEntry } from '../figure';
import { fillOptions, glyphOptions, length, strokeOptions } from './pgfplots-style';
import { labelTex } from './tex-text';

export interface TexLegend {
  columns: number;
  /** An estimate, in pixels. */
  height: number;
  lines: string[];
}

/** The sample, and the gaps on either side of it. */
const MARGIN_EMS = SAMPLE_EMS + 1.8;

function sampleOptions({ sample, style }: LegendEntry, em: number): string {
  const end = length(SAMPLE_EMS * em);
  const drawn = (path: string): string => `legend image code/.code={${path};}`;
  if (sample === 'none') return 'empty legend';
  if (sample === 'line') return drawn(`\\draw[${strokeOptions(style, em)}] (0pt,0pt) -- (${end},0pt)`);
  if (sample !== 'band') return glyphOptions(sample, sample === 'star' ? 6 : 3.5, style, em);
  return drawn(`\\path[${fillOptions(style)}] (0pt,${length(-0.4 * em)}) rectangle (${end},${length(0.4 * em)})`);
}

/** A pgfplots legend with as many columns as fit in `width`. */
export function texLegend(entries: LegendEntry[], width: number, em: number): TexLegend {
  const labels = entries.map(({ label }) => ({ ...label, text: shortened(label.text, em, width - MARGIN_EMS * em) }));
  const widthWith = (columns: number): number => {
    const widest = new Array<number>(columns).fill(0);
    labels.forEach(({ text }, at) => (widest[at % columns] = Math.max(widest[at % columns], textWidth(text, em))));
    return widest.reduce((sum, each) => sum + each + MARGIN_EMS * em, 0);
  };
  let columns = Math.max(1, entries.length);
  while (columns > 1 && widthWith(columns) > width) columns--;
  const rows = Math.ceil(entries.length / columns);
  return {
    columns,
    height: rows > 0 ? (1.5 * rows + 0.4) * em : 0,
    lines: entries.flatMap((entry, at) => [
      `\\addlegendimage{${sampleOptions(entry, em)}}`,
      `\\addlegendentry{${labelTex(labels[at])}}`,
    ]),
  };
}
