import type { LegendEntry } from '../figure';
import { drawGlyphs, fillOf, strokeOf, type Look } from './marks';
import { node, round, shortened, text, textWidth, type SvgNode } from './svg';

export const SAMPLE_EMS = 2.4;

/** The swatch of an entry, from x rightwards and centred on y. */
export function drawSample({ sample, style }: LegendEntry, x: number, y: number, look: Look): SvgNode[] {
  const width = round(SAMPLE_EMS * look.fontSize);
  const height = 0.8 * look.fontSize;
  if (sample === 'none') return [];
  if (sample === 'line') return [node('path', { d: `M${round(x)} ${round(y)}h${width}`, ...strokeOf(style, look) })];
  if (sample !== 'band') return [drawGlyphs(sample, sample === 'star' ? 6 : 3.5, [[x + width / 2, y]], style, look)];
  return [
    node('rect', { x: round(x), y: round(y - height / 2), width, height: round(height), ...fillOf(style, look) }),
  ];
}

/** Centred rows of entries within `width`. */
export function drawLegend(entries: LegendEntry[], width: number, look: Look): { nodes: SvgNode[]; height: number } {
  const em = look.fontSize;
  const gap = 1.2 * em;
  const rows: { entry: LegendEntry; name: string; indent: number; start: number }[][] = [];
  const rowWidths: number[] = [];
  for (const entry of entries) {
    const indent = entry.sample === 'none' ? 0 : (SAMPLE_EMS + 0.5) * em;
    const name = shortened(entry.label.text, em, width - indent - gap);
    const length = indent + textWidth(name, em) + gap;
    if (rows.length === 0 || rowWidths[rows.length - 1] + length > width) {
      rows.push([]);
      rowWidths.push(0);
    }
    rows[rows.length - 1].push({ entry, name, indent, start: rowWidths[rows.length - 1] });
    rowWidths[rows.length - 1] += length;
  }
  const nodes = rows.flatMap((row, at) =>
    row.flatMap(({ entry, name, indent, start }) => {
      const [x, y] = [start + (width - rowWidths[at] + gap) / 2, (1.5 * at + 1) * em];
      return [
        ...drawSample(entry, x, y, look),
        text(name, x + indent, y + 0.35 * em, { size: em, fill: look.theme.ink }),
      ];
    }),
  );
  return { nodes, height: rows.length > 0 ? (1.5 * rows.length + 0.4) * em : 0 };
}
