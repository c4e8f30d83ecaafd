import { InputError } from '../../core/errors';
import { readFile } from '../file';
import { parseSheet, type Sheet, type SheetColumn } from '../tables/sheet';
import { decodeText } from '../text';
import { quoted } from '../wording';
import { isLibsvm } from './libsvm';
import { completeRows, findColumn, namesOf, numericColumns, unknownColumn, valuesAt } from './selection';

export interface RegressionData {
  /** The predictors, as they are in the file: not centred or scaled. */
  names: string[];
  columns: Float64Array[];
  response: Float64Array;
  responseName: string;
  /** The columns that could be the response. */
  choices: string[];
  notices: string[];
}

/** By priority: beside a "target", a column "y" is likely a coordinate. */
const RESPONSE_NAMES = ['response', 'target', 'y'];

export function readRegression(bytes: Uint8Array, fileName: string, response?: string): RegressionData {
  return readFile(bytes, fileName, (content) => {
    const text = decodeText(content, 'CSV');
    if (isLibsvm(text))
      throw new InputError('This is a LIBSVM file. Regression needs a table with one column per predictor.');
    const sheet = parseSheet(text);
    const numeric = numericColumns(sheet);
    const chosen = response ? findColumn(numeric, response) : defaultResponse(sheet, numeric);
    if (!chosen) throw unknownColumn(response ?? '', 'response', numeric);
    const predictors = numeric.filter((column) => column !== chosen);
    if (predictors.length === 0) {
      throw new InputError(
        `${quoted(chosen.name)} is the only column of numbers. Regression needs a response and a predictor.`,
      );
    }
    const { rows, notices } = completeRows(sheet, numeric, 2);
    return {
      names: namesOf(predictors),
      columns: predictors.map((column) => valuesAt(column, rows)),
      response: valuesAt(chosen, rows),
      responseName: chosen.name,
      choices: namesOf(numeric),
      notices: [...notices, `The response is ${quoted(chosen.name)}.`],
    };
  });
}

function defaultResponse(sheet: Sheet, numeric: SheetColumn[]): SheetColumn {
  const named = RESPONSE_NAMES.map((name) => findColumn(sheet.columns, name)).find(Boolean);
  if (named?.kind === 'empty') throw new InputError(`The response column ${quoted(named.name)} is empty.`);
  if (named && named.kind !== 'numbers') {
    throw new InputError(
      `The response column ${quoted(named.name)} does not hold numbers: it starts with ${quoted(named.cells[0])} on line ${sheet.lines[0]}.`,
    );
  }
  return named ?? numeric[numeric.length - 1];
}
