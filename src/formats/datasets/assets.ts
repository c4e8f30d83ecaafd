import { InputError } from '../../core/errors';
import { readFile } from '../file';
import { checkCount } from '../limits';
import { parseSheet, type Sheet } from '../tables/sheet';
import { decodeText } from '../text';
import { counted } from '../wording';
import { isOrLibrary, readOrLibrary } from './orLibrary';
import { detectKind, returnsAsWritten, returnsFromPrices } from './returns';
import { completeRows, findColumn, namesOf, numericColumns } from './selection';

export type AssetKind = 'detect' | 'prices' | 'returns';

export interface AssetData {
  names: string[];
  /** Of simple returns per period, not annualised. */
  mean: Float64Array;
  /** The sample covariance, n × n. */
  covariance: Float64Array;
  notices: string[];
}

const PERIOD_NAME = /^(?:year|quarter|month|week|day|period|time)$/i;

export function readAssets(bytes: Uint8Array, fileName: string, kind: AssetKind): AssetData {
  return readFile(bytes, fileName, (content) => {
    const text = decodeText(content, 'CSV');
    return isOrLibrary(text) ? readOrLibrary(text) : assetsFromSheet(withPeriods(parseSheet(text)), kind);
  });
}

function assetsFromSheet(sheet: Sheet, kind: AssetKind): AssetData {
  const assets = numericColumns(sheet);
  if (assets.length < 2)
    throw new InputError(
      `A portfolio needs two or more columns of prices or returns, but there is ${assets.length === 1 ? 'one' : 'none'}.`,
    );
  checkCount('assets', assets.length);
  const { rows, notices } = completeRows(sheet, assets, 2);
  const content = kind === 'detect' ? detectKind(assets, rows) : kind;
  const returns = (content === 'prices' ? returnsFromPrices : returnsAsWritten)(sheet, assets, rows, notices);
  const periods = returns[0].length;
  if (periods < 2)
    throw new InputError(
      `The prices give ${counted(periods, 'return')} between neighbouring rows, but a covariance needs 2.`,
    );
  notices.push(
    `${kind === 'detect' ? 'Detected' : 'Read the values as'} ${content}, which give ${counted(periods, 'return')} per asset.`,
  );
  if (periods <= assets.length) notices.push('There are no more returns than assets, so the covariance is singular.');
  if (['open', 'high', 'low'].every((name) => findColumn(assets, name))) {
    notices.push('The columns look like the daily quotes of one asset. A portfolio needs one column per asset.');
  }
  return { names: namesOf(assets), ...momentsOf(returns), notices };
}

/** Here a column such as "Year" is no asset. Alone it dates the rows; "Year" with "Month" only numbers them. */
function withPeriods(sheet: Sheet): Sheet {
  const periods = numericColumns(sheet).filter(({ name }) => PERIOD_NAME.test(name));
  const isCalendar = periods.length === 1 && !sheet.columns.some(({ kind }) => kind === 'dates');
  const kind = isCalendar && new Set(periods[0].values).size === sheet.lines.length ? 'dates' : 'index';
  return {
    ...sheet,
    columns: sheet.columns.map((column) => (periods.includes(column) ? { ...column, kind } : column)),
  };
}

function momentsOf(returns: Float64Array[]): Pick<AssetData, 'mean' | 'covariance'> {
  const n = returns.length;
  const periods = returns[0].length;
  const mean = Float64Array.from(returns, (values) => values.reduce((sum, value) => sum + value) / periods);
  const centred = returns.map((values, asset) => values.map((value) => value - mean[asset]));
  const covariance = new Float64Array(n * n);
  for (let i = 0; i < n; i++) {
    for (let j = 0; j <= i; j++) {
      const [first, second] = [centred[i], centred[j]];
      let sum = 0;
      for (let period = 0; period < periods; period++) sum += first[period] * second[period];
      covariance[i * n + j] = covariance[j * n + i] = sum / (periods - 1);
    }
  }
  if (!covariance.every(Number.isFinite))
    throw new InputError('The returns are too large to compute their covariance.');
  return { mean, covariance };
}
