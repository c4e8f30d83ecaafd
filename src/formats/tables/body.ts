import { InputError } from '../../core/errors';
import { checkCount } from '../limits';
import { counted, LineError, listedLines } from '../wording';
import { readDate } from './dates';
import { isMissing, isNumber } from './numbers';
import type { Row } from './rows';

export interface Body {
  header: Row | null;
  /** All of the same width, as is the header. */
  rows: Row[];
}

/** What most of the file looks like, which is how titles and notes are told from data. */
interface Shape {
  width: number;
  numeric: number[];
}

const SAMPLE_ROWS = 1000;

/** Separates the header and the data from titles, notes and repeated headers. */
export function findBody(all: Row[], delimiter: string, notices: string[]): Body {
  if (all.length === 1 && !all[0].cells.some(isNumber))
    throw new InputError('The file has one line, a header perhaps, and no rows of numbers.');
  const shape = shapeOf(all);
  const firstData = Math.max(
    0,
    all.findIndex((row) => looksLikeData(row, shape)),
  );
  const header = findHeader(all, firstData, shape, delimiter);
  const holdsValues = (row: Row): boolean =>
    !isComment(row) && hasNumberOrTypo(row, shape) && !isNote(row, shape, delimiter);
  const first = all.findIndex((row, at) =>
    header
      ? row.line > header.line && holdsValues(row)
      : at === firstData || (row.cells.length === shape.width && holdsValues(row)),
  );
  if (first < 0) throw new InputError('The table has a header but no rows of numbers.');
  const last = Math.max(first, all.findLastIndex(holdsValues));
  if (!header) refuseSplitDecimals(all, first, delimiter);

  const rows: Row[] = [];
  const skipped: number[] = [];
  all.forEach((row, at) => {
    const repeatsHeader = header?.cells.every((name, column) => name === row.cells[column]);
    if (at >= first && at <= last && !repeatsHeader && !isComment(row) && !isNote(row, shape, delimiter))
      rows.push(row);
    else if (row.line !== header?.line) skipped.push(row.line);
  });
  if (rows.length === 0) throw noNumbers();
  if (skipped.length > 0) notices.push(`Left out ${listedLines(skipped)}: titles, notes or rows without numbers.`);
  return squared(header, rows, shape, delimiter, notices);
}

function noNumbers(): InputError {
  return new InputError(
    'Found no column of numbers. Expected a table with commas, semicolons, tabs or spaces between its cells.',
  );
}

function shapeOf(all: Row[]): Shape {
  const step = Math.ceil(all.length / SAMPLE_ROWS);
  const sample = all.filter((row, at) => at % step === 0 && !isComment(row) && row.cells.some(isNumber));
  const votes = new Map<number, number>();
  for (const { cells } of sample) votes.set(cells.length, (votes.get(cells.length) ?? 0) + 1);
  const [width] = [...votes].reduce((best, vote) => (vote[1] >= best[1] ? vote : best), [0, 0]);
  checkCount('table columns', width);
  const numeric = [...Array(width).keys()].filter((column) => {
    const filled = sample.map(({ cells }) => cells[column] ?? '').filter((cell) => !isMissing(cell));
    return filled.length > 0 && 2 * filled.filter(isNumber).length >= filled.length;
  });
  if (numeric.length === 0) throw noNumbers();
  return { width, numeric };
}

function tally({ cells }: Row, { numeric }: Shape): { numbers: number; words: number } {
  const filled = numeric.map((column) => cells[column] ?? '').filter((cell) => !isMissing(cell));
  const numbers = filled.filter(isNumber).length;
  return { numbers, words: filled.length - numbers };
}

function looksLikeData(row: Row, shape: Shape): boolean {
  const { numbers, words } = tally(row, shape);
  return !isComment(row) && numbers > words && 2 * numbers > shape.numeric.length;
}

/** A last row whose only number is mistyped must be reported, not taken for a footnote. */
function hasNumberOrTypo({ cells }: Row, { width, numeric }: Shape): boolean {
  return cells.some(isNumber) || (cells.length === width && numeric.some((at) => /^[-+.]?\d/.test(cells[at])));
}

function isComment({ cells }: Row): boolean {
  return /^(?:#|\/\/)(?!\d)/.test(cells[0]) && !isMissing(cells[0]);
}

/** Words where a whole row should be, such as "Source: survey of 2020". */
function isNote(row: Row, shape: Shape, delimiter: string): boolean {
  const [first, ...others] = row.cells.filter(Boolean);
  if (!/\p{L}{2}/u.test(first) || isMissing(first) || isNumber(first) || readDate(first) || shape.width === 1)
    return false;
  if (others.length === 0) return true;
  const { numbers, words } = tally(row, shape);
  const isMisfit = row.cells.length !== shape.width || first.endsWith(':');
  return isMisfit && (numbers === 0 || words > numbers || (delimiter !== ' ' && first.endsWith(':')));
}

/** Of the rows above the data, the one that names the most columns; the lower one in a tie. */
function findHeader(all: Row[], firstData: number, shape: Shape, delimiter: string): Row | null {
  let header: Row | null = null;
  let bestScore = 0;
  for (const written of all.slice(0, firstData)) {
    const row = withoutCommentMark(written, delimiter);
    const { numbers, words } = tally(row, shape);
    // A row with a fraction, or with any number below a header, is data with a typo.
    if (row.cells.some((cell) => /[.,]/.test(cell) && isNumber(cell))) continue;
    if (words === 0 || (header && numbers > 0 && bestScore > shape.width)) continue;
    const names = new Set(row.cells.filter((cell) => cell && !/^[([].*[)\]]$/.test(cell))).size;
    const shortfall = shape.width - row.cells.length;
    const fits = shortfall === 0 || (shortfall === 1 && names > 1) || (shortfall < 0 && !isComment(written));
    if (!fits && (delimiter === ' ' || isComment(written) || names < Math.max(2, shape.width / 2))) continue;
    if (names === 1 && shape.width > 2) continue;
    const score = Math.min(names, shape.width) + (shortfall === 0 ? shape.width : 0);
    if (score >= bestScore) [header, bestScore] = [row, score];
  }
  const top = all[firstData];
  return header ?? (hasNumbersForNames(top, all[firstData + 1]) ? top : null);
}

/** NumPy writes its header as a comment. */
function withoutCommentMark(row: Row, delimiter: string): Row {
  if (!/^#./.test(row.cells[0]) && !(row.cells[0] === '#' && delimiter === ' ')) return row;
  const first = row.cells[0].slice(1).trim();
  return { line: row.line, cells: first ? [first, ...row.cells.slice(1)] : row.cells.slice(1) };
}

/** Headers such as "0,1,2" from pandas, "country,2019,2020" or "Date,7203,6758". */
function hasNumbersForNames({ cells }: Row, next: Row | undefined): boolean {
  if (!next) return false;
  if (readDate(next.cells[0]) && !readDate(cells[0]) && !isNumber(cells[0])) return true;
  const numbers = cells.filter(isNumber);
  const start = Number(numbers[0]);
  const isRun = numbers.every((cell, at) => cell === String(start + at));
  const isYears = start >= 1900 && start <= 2100 && numbers.length >= 2;
  return isRun && (isYears || (start === 0 && numbers.length >= 3));
}

/** One name above pairs of whole numbers may be a single column with decimal commas. */
function refuseSplitDecimals(all: Row[], first: number, delimiter: string): void {
  const isSplit = ({ cells }: Row): boolean => /^-?\d+(?:,\d+)?$/.test(cells.join(','));
  if (delimiter === ',' && all[first - 1]?.cells.length === 1 && all.slice(first).every(isSplit)) {
    throw new LineError(
      all[first].line,
      'this could be two columns, or one with decimal commas. Name both columns, or add a first line "sep=;".',
    );
  }
}

function squared(header: Row | null, rows: Row[], shape: Shape, delimiter: string, notices: string[]): Body {
  let names = header?.cells;
  // R writes no name above its row names.
  const startsWithRowNames =
    !shape.numeric.includes(0) || rows.every(({ cells }, at) => Number(cells[0]) - at === Number(rows[0].cells[0]));
  if (names?.length === shape.width - 1 && rows[0].cells.at(-1) && startsWithRowNames) names = ['', ...names];
  const width = names?.length ?? shape.width;
  checkCount('table columns', width);
  checkCount('table cells', width * rows.length);

  const short: number[] = [];
  for (const { line, cells } of rows) {
    if (cells.slice(width).some(Boolean) || (delimiter === ' ' && cells.length < width)) {
      const reference = header ? `the header on line ${header.line} has` : 'the other rows have';
      const advice =
        delimiter === ' '
          ? 'Put quotes around text with spaces, and write NA for a blank.'
          : delimiter === ','
            ? 'Put quotes around a cell that holds a comma.'
            : '';
      throw new LineError(line, `found ${counted(cells.length, 'cell')}, but ${reference} ${width}. ${advice}`.trim());
    }
    if (cells.length < Math.min(width, shape.width)) short.push(line);
    while (cells.length < width) cells.push('');
    cells.length = width;
  }
  if (short.length > 0) notices.push(`Too few cells on ${listedLines(short)}. The last columns count as blank there.`);
  return { header: header && names ? { line: header.line, cells: names } : null, rows };
}
