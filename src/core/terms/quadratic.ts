import { dot } from '../linalg/vector';
import type { SmoothTerm } from './smooth-term';

type Given = Pick<SmoothTerm, 'c'> & Partial<Pick<SmoothTerm, 'Q' | 'constant' | 'L' | 'mu'>>;

function valueOf(x: Float64Array, Qx: Float64Array, c: Float64Array): number {
  let sum = 0;
  for (let j = 0; j < x.length; j++) sum += x[j] * (0.5 * Qx[j] + c[j]);
  return sum;
}

/** ½xᵀQx + cᵀx + constant, where Q has its eigenvalues between μ and L. */
export function quadratic({ Q = null, c, constant = 0, L = 0, mu = 0 }: Given): SmoothTerm {
  return {
    L,
    mu,
    c,
    constant,
    matrix: Q,
    Q,
    value: (x, Qx) => (Q ? valueOf(x, Qx, c) : dot(x, c)) + constant,
    gradient(Qx, coordinates, out) {
      for (let t = 0; t < coordinates.length; t++) {
        const j = coordinates[t];
        out[t] = Q ? Qx[j] + c[j] : c[j];
      }
    },
    slope(Qx, { count, index, value }) {
      let sum = 0;
      for (let t = 0; Q && t < count; t++) sum += value[t] * Qx[index[t]];
      return sum;
    },
  };
}
