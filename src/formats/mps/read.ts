import { InputError } from '../../core/errors';
import { columnsFromEntries, type SparseColumns } from '../../core/linalg/columns';
import type { QuadraticProgram } from '../../core/problems/program';
import { findNonConvexity } from '../convexity';
import type { Entries } from '../entries';
import { findAsymmetry, symmetricFrom } from '../symmetry';
import { LineError, listedNames, quoted } from '../wording';
import type { MpsModel } from './model';
import { parseSections } from './sections';

export function readMps(text: string, defaultName: string): QuadraticProgram {
  // Text copied from a web page has no-break spaces.
  const model = parseEitherLayout(text.replaceAll('\u00a0', ' '));
  if (model.columnNames.length === 0)
    throw new InputError('The problem has no variables: COLUMNS is missing or empty.');
  const program: QuadraticProgram = {
    name: model.name || defaultName,
    sense: model.sense,
    Q: quadraticTerm(model),
    constant: 0 - (model.rowValues.RHS.get(model.objectiveRow) ?? 0),
    ...linearPart(model),
    ...variableBounds(model),
    columnNames: model.columnNames,
    notices: [...model.notices],
  };
  const fault = findNonConvexity(program);
  if (fault) throw new LineError(model.quadratic.lineOf(fault.row, fault.col), fault.cause);
  return program;
}

/** The layouts differ only when a name holds a space, and that breaks the free reading. */
function parseEitherLayout(text: string): MpsModel {
  try {
    return parseSections(text, 'free');
  } catch (freeError) {
    if (!(freeError instanceof LineError)) throw freeError;
    try {
      return parseSections(text, 'fixed');
    } catch (fixedError) {
      // The layout that gets further is the one the author meant.
      throw fixedError instanceof LineError && fixedError.line <= freeError.line ? freeError : fixedError;
    }
  }
}

function linearPart(model: MpsModel): Pick<QuadraticProgram, 'c' | 'A' | 'rowLower' | 'rowUpper' | 'rowNames'> {
  const { linear, rowNames, rowTypes, columnNames, objectiveRow, rowValues } = model;
  refuseRepeat(linear, rowNames, columnNames, '');
  const constraints = [...rowTypes.keys()].filter((row) => rowTypes[row] !== 'N');
  const dropped = rowNames.filter((_, row) => rowTypes[row] === 'N' && row !== objectiveRow);
  if (dropped.length > 0) model.notices.add(`Left out the N rows other than the objective: ${listedNames(dropped)}.`);
  if (objectiveRow < 0) model.notices.add('There is no N row, so the objective has no linear term.');

  const position = new Int32Array(rowNames.length).fill(-1);
  const rowLower = new Float64Array(constraints.length);
  const rowUpper = new Float64Array(constraints.length);
  constraints.forEach((row, at) => {
    position[row] = at;
    const side = rowValues.RHS.get(row) ?? 0;
    const range = rowValues.RANGES.get(row);
    if (range !== undefined && !Number.isFinite(side)) {
      throw new InputError(`The row ${quoted(rowNames[row])} has a range around an infinite right-hand side.`);
    }
    [rowLower[at], rowUpper[at]] = rowInterval(rowTypes[row], side, range);
  });

  const c = new Float64Array(columnNames.length);
  const entries = { row: [] as number[], col: [] as number[], value: [] as number[] };
  linear.row.forEach((row, at) => {
    if (row === objectiveRow) c[linear.col[at]] = linear.value[at];
    if (position[row] < 0) return;
    entries.row.push(position[row]);
    entries.col.push(linear.col[at]);
    entries.value.push(linear.value[at]);
  });
  const A = columnsFromEntries(constraints.length, columnNames.length, entries);
  return { c, A, rowLower, rowUpper, rowNames: constraints.map((row) => rowNames[row]) };
}

function rowInterval(type: string, side: number, range: number | undefined): [number, number] {
  if (type === 'G') return [side, range === undefined ? Infinity : side + Math.abs(range)];
  if (type === 'L') return [range === undefined ? -Infinity : side - Math.abs(range), side];
  return [side + Math.min(range ?? 0, 0), side + Math.max(range ?? 0, 0)];
}

function variableBounds(model: MpsModel): Pick<QuadraticProgram, 'lower' | 'upper'> {
  const lower = new Float64Array(model.columnNames.length);
  const upper = new Float64Array(model.columnNames.length).fill(Infinity);
  const freed: string[] = [];
  for (const [column, value] of model.lower) lower[column] = value;
  for (const [column, value] of model.upper) {
    upper[column] = value;
    if (value >= 0 || model.lower.has(column)) continue;
    lower[column] = -Infinity;
    freed.push(model.columnNames[column]);
  }
  if (freed.length > 0) {
    model.notices.add(
      `A negative upper bound with no lower bound makes the lower bound −∞, not 0: ${listedNames(freed)}.`,
    );
  }
  return { lower, upper };
}

function quadraticTerm({ quadratic, quadraticSection, columnNames }: MpsModel): SparseColumns | null {
  const isFull = quadraticSection === 'QMATRIX';
  const advice = isFull ? '' : ` ${quadraticSection} holds one triangle; QMATRIX holds both.`;
  refuseRepeat(quadratic, columnNames, columnNames, advice);
  const written = columnsFromEntries(columnNames.length, columnNames.length, quadratic);
  const asymmetry = isFull ? findAsymmetry(written) : null;
  if (asymmetry) {
    const { row, col, value, mirrorValue } = asymmetry;
    throw new LineError(
      quadratic.lineOf(row, col),
      `QMATRIX is not symmetric: ${quoted(columnNames[row])}, ${quoted(columnNames[col])} is ${value}, but its mirror entry is ${mirrorValue}. For one triangle, use QUADOBJ.`,
    );
  }
  return symmetricFrom(written, isFull ? 'both triangles' : 'one triangle');
}

/** Solvers disagree on a repeated entry (add, keep the first, keep the last), so none of these is safe. */
function refuseRepeat(entries: Entries, rowNames: string[], columnNames: string[], advice: string): void {
  const repeat = entries.findRepeat(rowNames.length, columnNames.length);
  if (!repeat) return;
  const { first, second } = repeat;
  const place = `${quoted(columnNames[entries.col[first]])} and ${quoted(rowNames[entries.row[first]])}`;
  throw new LineError(
    entries.line[second],
    `the entry for ${place} was already given on line ${entries.line[first]}.${advice}`,
  );
}
