import { InputError } from '../../errors';
import type { SparseColumns } from '../../linalg/columns';

/** Named columns of equal length, and the column that they should explain. */
export interface Regression {
  names: string[];
  columns: Float64Array[];
  response: Float64Array;
}

export interface Labelled {
  /** One for each feature. */
  names: string[];
  /** One column for each sample. */
  points: SparseColumns;
  /** +1 or −1 for each sample. */
  labels: Float64Array;
  classNames: [negative: string, positive: string];
}

export interface Assets {
  names: string[];
  mean: Float64Array;
  /** The whole symmetric matrix, one asset after another. */
  covariance: Float64Array;
}

const MAX_DENSE_VARIABLES = 5000;

/** Refuses a dense matrix with a column for each of `variables` things, called `noun`, before it is allocated. */
export function checkDenseSize(variables: number, noun: string, rows = variables): void {
  const text = (count: number): string => count.toLocaleString('en-US');
  if (variables > MAX_DENSE_VARIABLES) {
    throw new InputError(`There are ${text(variables)} ${noun}, and the limit is ${text(MAX_DENSE_VARIABLES)}.`);
  }
  if (variables * rows > MAX_DENSE_VARIABLES ** 2) {
    const limit = text(MAX_DENSE_VARIABLES ** 2);
    throw new InputError(`The data has ${text(variables * rows)} entries, and the limit is ${limit}.`);
  }
}

export function numbered(prefix: string, count: number): string[] {
  return Array.from({ length: count }, (_, j) => `${prefix}${j + 1}`);
}
