import { InputError } from '../../core/errors';
import { counted, listedLines, listedNames } from '../wording';
import { findBody } from './body';
import { readDate } from './dates';
import { parseColumns, type WrittenColumn } from './decimals';
import { isMissing, isNumber } from './numbers';
import { splitRows } from './rows';
import { findSummaryRows } from './totals';

export type ColumnKind = 'numbers' | 'text' | 'dates' | 'index' | 'empty';

export interface SheetColumn extends WrittenColumn {
  kind: ColumnKind;
  /** NaN for a blank cell. Empty unless the kind is 'numbers'. */
  values: Float64Array;
}

/** A table with every column in its place and the line of every row, before any is chosen or left out. */
export interface Sheet {
  columns: SheetColumn[];
  lines: number[];
  notices: string[];
}

const INDEX_NAME = /^(?:#|id|index|idx|no\.|nr\.?|row|row[ _]?(?:no\.?|number|names)|obs|unnamed: 0|.*[ _]id)$/i;
const DATE_NAME = /^(?:dates?|datum|fecha|datetime|timestamp)$/i;
const LEAST_ROWS_OF_UNNAMED_INDEX = 5;
const LEFT_OUT: [ColumnKind, string][] = [
  ['dates', 'dates'],
  ['index', 'row numbers or identifiers'],
  ['text', 'text'],
  ['empty', 'empty'],
];

export function parseSheet(text: string): Sheet {
  const notices: string[] = [];
  const split = splitRows(text);
  const { header, rows: bodyRows } = findBody(split.rows, split.delimiter, notices);
  notices.unshift(
    header ? `Took the column names from line ${header.line}.` : 'Found no header, so the columns are numbered.',
  );
  const summaries = findSummaryRows(bodyRows);
  if (summaries.size > 0)
    notices.push(`Left out ${listedLines([...summaries].map(({ line }) => line))}: totals or other summaries.`);
  const rows = bodyRows.filter((row) => !summaries.has(row));
  const lines = rows.map(({ line }) => line);

  const taken = new Map<string, number>();
  const columns: SheetColumn[] = [];
  rows[0].cells.forEach((_, at) => {
    const cells = rows.map((row) => row.cells[at]);
    const written = header?.cells[at] ?? '';
    // Spreadsheets pad a table with unnamed, empty columns on either side.
    if (!written && !cells.some(Boolean)) return;
    const isFirst = columns.length === 0 && rows[0].cells.length > 1;
    const kind = kindOf(written, cells, isFirst, header !== null);
    columns.push({
      name: uniqueName(written || `column ${columns.length + 1}`, taken),
      cells,
      kind,
      values: new Float64Array(0),
    });
  });

  const numeric = columns.filter(({ kind }) => kind === 'numbers');
  if (numeric.length === 0)
    throw new InputError(`Found no column of numbers to use among ${listedNames(columns.map(({ name }) => name))}.`);
  parseColumns(numeric, lines, split.delimiter, notices).forEach((values, at) => (numeric[at].values = values));
  return { columns, lines, notices };
}

/** Says which rows and columns went into a result, and why the other columns did not. */
export function describeUse(sheet: Sheet, used: SheetColumn[], lines: number[]): string[] {
  const namesOf = (columns: SheetColumn[]): string => listedNames(columns.map(({ name }) => name));
  const span = lines.length > 1 ? `from line ${lines[0]} to line ${lines.at(-1)}` : `on line ${lines[0]}`;
  const notices = [
    `Used ${counted(lines.length, 'row')} ${span}, and ${counted(used.length, 'column')}: ${namesOf(used)}.`,
  ];
  const isUsed = new Set(used);
  for (const [kind, reason] of LEFT_OUT) {
    const leftOut = sheet.columns.filter((column) => column.kind === kind && !isUsed.has(column));
    if (leftOut.length > 0)
      notices.push(`Left out ${counted(leftOut.length, 'column')} (${reason}): ${namesOf(leftOut)}.`);
  }
  return notices;
}

function kindOf(name: string, cells: string[], isFirst: boolean, hasHeader: boolean): ColumnKind {
  const filled = cells.filter((cell) => !isMissing(cell));
  if (filled.length === 0) return 'empty';
  const numbers = filled.filter(isNumber).length;
  // Eight digits are a date only if all of them are, since they may as well be an amount.
  const holdsDates =
    numbers === filled.length ? filled.every(readDate) : 2 * filled.filter(readDate).length > filled.length;
  if (holdsDates || DATE_NAME.test(name)) return 'dates';
  if (INDEX_NAME.test(name) && (isFirst || new Set(filled).size === filled.length)) return 'index';
  // At half or more, the rest are typos to report, not a reason to drop the column.
  if (2 * numbers < filled.length) return 'text';
  return isFirst && !name && isUnnamedIndex(cells, hasHeader) ? 'index' : 'numbers';
}

function isUnnamedIndex(cells: string[], hasHeader: boolean): boolean {
  if (hasHeader) return cells.every((cell) => /^\d+$/.test(cell));
  const start = cells[0] === '0' ? 0 : 1;
  return cells.length >= LEAST_ROWS_OF_UNNAMED_INDEX && cells.every((cell, at) => cell === String(start + at));
}

function uniqueName(name: string, taken: Map<string, number>): string {
  const uses = (taken.get(name) ?? 0) + 1;
  taken.set(name, uses);
  return uses === 1 ? name : uniqueName(`${name} (${uses})`, taken);
}
