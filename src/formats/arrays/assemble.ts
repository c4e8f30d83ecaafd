import { InputError } from '../../core/errors';
import { columnsFromEntries, transposeColumns, type SparseColumns } from '../../core/linalg/columns';
import { filled } from '../../core/linalg/vector';
import type { QuadraticProgram } from '../../core/problems/program';
import { findNonConvexity } from '../convexity';
import { findAsymmetry, isTriangle, symmetricFrom } from '../symmetry';
import { counted, listedNames } from '../wording';
import type { ArrayStore } from './stored';
import { Variables } from './variables';

const NAMINGS = 'Use Q, c, A, b, lb, ub for Ax = b, or P, q, r, A, l, u for l ≤ Ax ≤ u.';
/** Parts of a problem in quadprog's and CVXOPT's namings. Leaving one out would solve another problem. */
const FOREIGN_PARTS = [['Aeq'], ['A_eq'], ['A_ub'], ['Aineq'], ['G', 'h'], ['H', 'f'], ['intcon']];

type Constraints = Pick<QuadraticProgram, 'A' | 'rowLower' | 'rowUpper' | 'lower' | 'upper'>;

export function programFromArrays(store: ArrayStore, name: string): QuadraticProgram {
  const isOsqp = usesOsqpNaming(store);
  const [quadraticName, linearName] = isOsqp ? ['P', 'q'] : ['Q', 'c'];
  const variables = new Variables(store);
  const notices: string[] = [];

  const quadratic = variables.matrix(quadraticName);
  const linear = variables.finiteVector(linearName);
  const n = linear?.length ?? quadratic?.cols;
  if (!n) throw new InputError(`There is no objective: ${quadraticName} and ${linearName} are both empty or missing.`);
  if (!linear) notices.push(`There is no ${linearName}, so the objective has no linear term.`);
  if (!quadratic) notices.push(`There is no ${quadraticName}, so this is a linear program.`);
  const A = variables.matrix('A') ?? columnsFromEntries(0, n, { row: [], col: [], value: [] });
  if (A.cols !== n)
    throw new InputError(`A is ${A.rows} × ${A.cols}, but the objective has ${counted(n, 'variable')}.`);
  const constant = isOsqp ? variables.finiteVector('r') : null;
  if (constant && constant.length > 1)
    throw new InputError(`r must be one number, but it has length ${constant.length}.`);
  const constraints = (isOsqp ? osqpConstraints : paperConstraints)(variables, A, notices);

  const program: QuadraticProgram = {
    name,
    sense: 'min',
    Q: quadratic && symmetricTerm(quadraticName, quadratic, n, notices),
    c: linear ?? new Float64Array(n),
    constant: constant?.[0] ?? 0,
    ...constraints,
    columnNames: Array.from({ length: n }, (_, at) => `x${at + 1}`),
    rowNames: Array.from({ length: constraints.A.rows }, (_, at) => `r${at + 1}`),
    notices,
  };
  const fault = findNonConvexity(program);
  if (fault) throw new InputError(`With this ${quadraticName}, ${fault.cause}`);
  // OSQP's benchmark files repeat the sizes as m and n.
  const unused = variables.unused.filter((other) => other !== 'm' && other !== 'n');
  if (unused.length > 0) notices.push(`Left out the other variables in the file: ${listedNames(unused)}.`);
  return program;
}

function usesOsqpNaming(store: ArrayStore): boolean {
  const present = (names: string[]): string[] => names.filter((name) => store.has(name));
  const foreign = FOREIGN_PARTS.find((names) => present(names).length === names.length);
  if (foreign)
    throw new InputError(`The file holds ${listedNames(foreign)}, from a naming that is not read. ${NAMINGS}`);
  const [paper, osqp] = [present(['Q', 'c', 'b']), present(['P', 'q', 'l', 'u'])];
  if (paper.length > 0 && osqp.length > 0) {
    throw new InputError(`The file mixes two namings: ${listedNames(paper)} and ${listedNames(osqp)}. ${NAMINGS}`);
  }
  if (paper.length + osqp.length === 0) {
    const found = store.size > 0 ? `only ${listedNames([...store.keys()])}` : 'no variables';
    throw new InputError(
      `The file holds ${found}. ${NAMINGS} Save each as a variable of its own, not in a struct or dict.`,
    );
  }
  return osqp.length > 0;
}

function symmetricTerm(name: string, matrix: SparseColumns, n: number, notices: string[]): SparseColumns | null {
  if (matrix.rows !== n || matrix.cols !== n) {
    throw new InputError(
      `${name} is ${matrix.rows} × ${matrix.cols}, but for ${counted(n, 'variable')} it must be ${n} × ${n}.`,
    );
  }
  if (isTriangle(matrix)) {
    notices.push(`${name} holds one triangle, which was mirrored.`);
    return symmetricFrom(matrix, 'one triangle');
  }
  const asymmetry = findAsymmetry(matrix);
  if (asymmetry) {
    const { row, col, value, mirrorValue } = asymmetry;
    throw new InputError(
      `${name} is not symmetric: row ${row + 1}, column ${col + 1} (counting from 1) is ${value}, but its mirror entry is ${mirrorValue}. Save (${name} + ${name}ᵀ)/2.`,
    );
  }
  return symmetricFrom(matrix, 'both triangles');
}

function paperConstraints(variables: Variables, A: SparseColumns, notices: string[]): Constraints {
  const b = variables.bounds('b', 'both', A.rows, describeRows(A));
  if (!b && A.rows > 0) throw new InputError('The file holds A but no b.');
  const { lower, upper } = variableBounds(variables, A.cols);
  // An empty lb is MATLAB's way to say that there are no lower bounds.
  const isNonNegative = !lower && !variables.has('lb');
  if (isNonNegative) notices.push('There is no lb, so x ≥ 0, as in the paper. For free variables, save lb = -Inf.');
  return {
    A,
    rowLower: b ?? new Float64Array(0),
    rowUpper: b?.slice() ?? new Float64Array(0),
    lower: lower ?? filled(A.cols, isNonNegative ? 0 : -Infinity),
    upper: upper ?? filled(A.cols, Infinity),
  };
}

function osqpConstraints(variables: Variables, A: SparseColumns, notices: string[]): Constraints {
  const l = variables.bounds('l', 'lower', A.rows, describeRows(A));
  const u = variables.bounds('u', 'upper', A.rows, describeRows(A));
  if (!l && !u && A.rows > 0) throw new InputError('The file holds A but neither l nor u.');
  if (!l !== !u)
    notices.push(l ? 'There is no u, so Ax has no upper bound.' : 'There is no l, so Ax has no lower bound.');
  const { lower, upper } = variableBounds(variables, A.cols);
  const asWritten = {
    A,
    rowLower: l ?? filled(A.rows, -Infinity),
    rowUpper: u ?? filled(A.rows, Infinity),
    lower: lower ?? filled(A.cols, -Infinity),
    upper: upper ?? filled(A.cols, Infinity),
  };
  return identityRowsAsBounds(asWritten, notices);
}

/** OSQP has no bounds of its own, so its users append an identity matrix to A. */
function identityRowsAsBounds(constraints: Constraints, notices: string[]): Constraints {
  const { A, rowLower, rowUpper, lower, upper } = constraints;
  const kept = A.rows - A.cols;
  if (kept < 0) return constraints;
  const { start, index, value } = transposeColumns(A);
  for (let col = 0; col < A.cols; col++) {
    const at = start[kept + col];
    if (start[kept + col + 1] !== at + 1 || index[at] !== col || value[at] !== 1) return constraints;
  }
  notices.push(`A ends in an identity matrix of ${counted(A.cols, 'row')}, which was read as bounds on x.`);
  return {
    A: transposeColumns({ rows: A.cols, cols: kept, start: start.subarray(0, kept + 1), index, value }),
    rowLower: rowLower.slice(0, kept),
    rowUpper: rowUpper.slice(0, kept),
    lower: lower.map((bound, col) => Math.max(bound, rowLower[kept + col])),
    upper: upper.map((bound, col) => Math.min(bound, rowUpper[kept + col])),
  };
}

function variableBounds(variables: Variables, n: number): Record<'lower' | 'upper', Float64Array | null> {
  const owner = `the objective has ${counted(n, 'variable')}`;
  return { lower: variables.bounds('lb', 'lower', n, owner), upper: variables.bounds('ub', 'upper', n, owner) };
}

function describeRows(A: SparseColumns): string {
  return A.rows > 0 ? `A has ${counted(A.rows, 'row')}` : 'A is empty or missing';
}
