import { wordsOf } from '../text';
import { LineError } from '../wording';

export type Layout = 'free' | 'fixed';

/** Offsets that lie between fixed fields. Numbers may spill a little, as hand-edited ones do. */
const GAPS = [0, 3, 12, 13, 22, 38, 47];
const FIELDS = [
  [1, 3],
  [4, 12],
  [14, 22],
  [23, 38],
  [39, 47],
  [48, 72],
];

/** The fields of a data line. Blank fixed fields are dropped, so both layouts are read by field count. */
export function fieldsOf(content: string, layout: Layout, line: number): string[] {
  if (layout === 'free') return wordsOf(content);
  if (content.includes('\t') || GAPS.some((at) => at < content.length && content[at] !== ' ')) {
    throw new LineError(
      line,
      'names in this file hold spaces, so its fields must be in columns 2–3, 5–12, 15–22, 25–36, 40–47 and 50–61.',
    );
  }
  return FIELDS.map(([start, end]) => content.slice(start, end).trim()).filter(Boolean);
}
