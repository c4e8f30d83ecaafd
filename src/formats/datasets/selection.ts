import { InputError } from '../../core/errors';
import { describeUse, type Sheet, type SheetColumn } from '../tables/sheet';
import { counted, listedLines, listedNames, quoted } from '../wording';

export function namesOf(columns: SheetColumn[]): string[] {
  return columns.map(({ name }) => name);
}

export function numericColumns(sheet: Sheet): SheetColumn[] {
  return sheet.columns.filter(({ kind }) => kind === 'numbers');
}

/** The column with this name, in any case if none has it exactly. */
export function findColumn(columns: SheetColumn[], name: string): SheetColumn | undefined {
  return (
    columns.find((column) => column.name === name) ??
    columns.find((column) => column.name.toLowerCase() === name.toLowerCase())
  );
}

export function unknownColumn(name: string, role: string, choices: SheetColumn[]): InputError {
  const advice = choices.length > 0 ? ` Choose from ${listedNames(namesOf(choices))}.` : '';
  return new InputError(`There is no column ${quoted(name)} that can be the ${role}.${advice}`);
}

/** A text cell such as "none" or "-" may be a class, so fewer spellings count as blank than among numbers. */
export function isBlank({ kind, cells, values }: SheetColumn, row: number): boolean {
  return kind === 'numbers' ? Number.isNaN(values[row]) : /^(?:|NA|#?N\/A|NaN|null|\?)$/i.test(cells[row]);
}

/** The rows with no blank in the used columns, and all the notices about the table. */
export function completeRows(sheet: Sheet, used: SheetColumn[], least: number): { rows: number[]; notices: string[] } {
  const rows: number[] = [];
  const droppedLines: number[] = [];
  sheet.lines.forEach((line, row) => {
    if (used.some((column) => isBlank(column, row))) droppedLines.push(line);
    else rows.push(row);
  });
  const blanks = used.map((column) => sheet.lines.filter((_, row) => isBlank(column, row)).length);
  const emptiest = `The column with the most blanks is ${quoted(used[blanks.indexOf(Math.max(...blanks))].name)}.`;
  if (rows.length < least) {
    const cause =
      droppedLines.length > 0 ? ` without a blank cell, but needs ${least}. ${emptiest}` : `, but needs ${least}.`;
    throw new InputError(`The table has ${counted(rows.length, 'row')}${cause}`);
  }
  const notices = [
    ...sheet.notices,
    ...describeUse(
      sheet,
      used,
      rows.map((row) => sheet.lines[row]),
    ),
  ];
  if (droppedLines.length > 0) {
    notices.push(
      `Left out ${counted(droppedLines.length, 'row')} with a blank cell: ${listedLines(droppedLines)}. ${emptiest}`,
    );
  }
  return { rows, notices };
}

export function valuesAt({ values }: SheetColumn, rows: number[]): Float64Array {
  return Float64Array.from(rows, (row) => values[row]);
}
