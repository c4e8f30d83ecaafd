import type { SparseColumns } from '../core/linalg/columns';
import { maxAbs } from '../core/linalg/vector';
import type { QuadraticProgram } from '../core/problems/program';
import { quoted } from './wording';

/** Relative to the largest entry. Published problems are indefinite by about 1e-6 through rounding alone. */
const TOLERANCE = 1e-4;

export interface NonConvexity {
  row: number;
  col: number;
  cause: string;
}

/** Looks for wrong curvature along one variable or a pair. Passing does not prove convexity. */
export function findNonConvexity({ Q, sense, columnNames }: QuadraticProgram): NonConvexity | null {
  if (!Q) return null;
  const sign = sense === 'min' ? 1 : -1;
  const slack = TOLERANCE * maxAbs(Q.value);
  const diagonal = diagonalOf(Q);
  const verdict =
    sense === 'min'
      ? 'the objective is not convex'
      : 'the problem is not convex (a maximised objective must be concave)';

  const wrong = diagonal.findIndex((value) => sign * value < -slack);
  if (wrong >= 0) {
    const cause = `${verdict}: the quadratic term has ${diagonal[wrong]} on the diagonal for ${quoted(columnNames[wrong])}.`;
    return { row: wrong, col: wrong, cause };
  }
  for (let col = 0; col < Q.cols; col++) {
    for (let at = Q.start[col]; at < Q.start[col + 1] && Q.index[at] < col; at++) {
      const row = Q.index[at];
      const [first, second] = [sign * diagonal[row], sign * diagonal[col]];
      const leastEigenvalue = (first + second) / 2 - Math.hypot((first - second) / 2, Q.value[at]);
      if (leastEigenvalue >= -slack) continue;
      const pair = `${quoted(columnNames[row])} and ${quoted(columnNames[col])}`;
      const cause = `${verdict}: the quadratic entry ${Q.value[at]} for ${pair} outweighs their diagonal entries ${diagonal[row]} and ${diagonal[col]}.`;
      return { row, col, cause };
    }
  }
  return null;
}

function diagonalOf(Q: SparseColumns): Float64Array {
  const diagonal = new Float64Array(Q.cols);
  for (let col = 0; col < Q.cols; col++) {
    for (let at = Q.start[col]; at < Q.start[col + 1]; at++) if (Q.index[at] === col) diagonal[col] = Q.value[at];
  }
  return diagonal;
}
