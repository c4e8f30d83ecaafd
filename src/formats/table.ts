import { readFile } from './file';
import { describeUse, parseSheet } from './tables/sheet';
import { decodeText } from './text';

export interface Table {
  /** The names of the numeric columns. Date and index columns are left out. */
  names: string[];
  /** A blank cell is NaN. */
  columns: Float64Array[];
  rowCount: number;
  textColumns: { name: string; values: string[] }[];
  notices: string[];
}

/** Reads a table with commas, semicolons, tabs, bars or spaces between its cells. */
export function readTable(bytes: Uint8Array, fileName: string): Table {
  return readFile(bytes, fileName, (content) => {
    const sheet = parseSheet(decodeText(content, 'CSV'));
    const used = sheet.columns.filter(({ kind }) => kind === 'numbers' || kind === 'text');
    const numeric = used.filter(({ kind }) => kind === 'numbers');
    return {
      names: numeric.map(({ name }) => name),
      columns: numeric.map(({ values }) => values),
      rowCount: sheet.lines.length,
      textColumns: used.filter(({ kind }) => kind === 'text').map(({ name, cells }) => ({ name, values: cells })),
      notices: [...sheet.notices, ...describeUse(sheet, used, sheet.lines)],
    };
  });
}
