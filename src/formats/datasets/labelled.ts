import { InputError } from '../../core/errors';
import type { SparseColumns } from '../../core/linalg/columns';
import { asMatrix } from '../arrays/stored';
import { readFile } from '../file';
import { parseSheet, type Sheet, type SheetColumn } from '../tables/sheet';
import { decodeText } from '../text';
import { listedNames, quoted } from '../wording';
import { describeClasses, splitInTwo, type ClassKey } from './classes';
import { isLibsvm, readLibsvm } from './libsvm';
import { completeRows, findColumn, isBlank, namesOf, numericColumns, unknownColumn } from './selection';

export interface LabelledData {
  names: string[];
  /** One column per sample, one row per feature. */
  points: SparseColumns;
  /** +1 for the larger number or the later word, −1 for the other. */
  labels: Float64Array;
  classNames: [negative: string, positive: string];
  labelName: string;
  /** The columns that could be the label. */
  choices: string[];
  notices: string[];
}

const LABEL_NAMES = ['label', 'class', 'target'];

export function readLabelled(bytes: Uint8Array, fileName: string, label?: string): LabelledData {
  return readFile(bytes, fileName, (content) => {
    const text = decodeText(content, 'CSV or LIBSVM text');
    return isLibsvm(text) ? readLibsvm(text) : labelledFromSheet(parseSheet(text), label);
  });
}

function labelledFromSheet(sheet: Sheet, label: string | undefined): LabelledData {
  const candidates = sheet.columns.filter(({ kind }) => kind === 'numbers' || kind === 'text');
  const choices = candidates.filter(hasTwoValues);
  const chosen = label ? findColumn(candidates, label) : defaultLabel(candidates, choices);
  if (!chosen) throw unknownColumn(label ?? '', 'label', choices);
  const features = numericColumns(sheet).filter((column) => column !== chosen);
  if (features.length === 0)
    throw new InputError(`There is no column of numbers beside the label ${quoted(chosen.name)}.`);

  const { rows, notices } = completeRows(sheet, [...features, chosen], 2);
  const classes = splitInTwo(
    `The label column ${quoted(chosen.name)}`,
    rows.map((row) => keyOf(chosen, row)),
    rows.map((row) => chosen.cells[row]),
    rows.map((row) => sheet.lines[row]),
  );
  const data = new Float64Array(features.length * rows.length);
  features.forEach(({ values }, feature) =>
    rows.forEach((row, sample) => (data[feature * rows.length + sample] = values[row])),
  );
  return {
    names: namesOf(features),
    points: asMatrix('The table', { rows: features.length, cols: rows.length, order: 'by row', data }),
    ...classes,
    labelName: chosen.name,
    choices: namesOf(choices),
    notices: [...notices, `The label is ${quoted(chosen.name)}: ${describeClasses(classes)}`],
  };
}

function defaultLabel(candidates: SheetColumn[], choices: SheetColumn[]): SheetColumn {
  const [first, last] = [candidates[0], candidates[candidates.length - 1]];
  const found =
    LABEL_NAMES.map((name) => findColumn(candidates, name)).find(Boolean) ??
    // A column "y" with many values is a coordinate.
    findColumn(choices, 'y') ??
    [last, first].find((column) => choices.includes(column)) ??
    choices.at(-1);
  if (found) return found;
  // Text in the last column was surely meant as the label, and its values show what is wrong.
  if (last.kind === 'text') return last;
  throw new InputError(
    `The label needs a column with exactly two values, and none of ${listedNames(namesOf(candidates))} has.`,
  );
}

function keyOf({ kind, values, cells }: SheetColumn, row: number): ClassKey {
  return kind === 'numbers' ? values[row] : cells[row].toLowerCase();
}

function hasTwoValues(column: SheetColumn): boolean {
  const keys = new Set<ClassKey>();
  for (let row = 0; row < column.cells.length && keys.size <= 2; row++)
    if (!isBlank(column, row)) keys.add(keyOf(column, row));
  return keys.size === 2;
}
