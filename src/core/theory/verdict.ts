import type { Schedule } from '../methods/schedule';
import type { Constants } from '../problems/problem';

/** What a theorem's conditions speak of. */
export interface Setting {
  constants: Constants;
  theta: number;
  schedule: Schedule;
  /** The conditions are checked up to this iteration. */
  iterations: number;
}

/** A condition that does not hold, with the values of its two sides. */
export interface Failure {
  label: string;
  tex: string;
  k: number;
  left: number;
  right: number;
  /** The free constants with which the sides were evaluated, as TeX. */
  given?: string;
}

/** The theorem that speaks of a run, with the constants that its average and bounds need. */
export type Theorem =
  | { number: '2.3' | '3.5'; k0: number }
  | { number: '3.2' }
  /** ψ shrinks by the factor 1/`contraction` in each iteration. */
  | { number: '4.3'; contraction: number; tau2: number };

export type Verdict =
  | { kind: 'holds'; theorem: Theorem }
  | { kind: 'fails'; theorem: Theorem; failure: Failure }
  | { kind: 'outside'; reason: string };

/** Several conditions hold with equality, so a side may fall short by this share of the terms before subtraction. */
export const ROUNDING = 1e-12;

export function atLeast(left: number, right: number): boolean {
  return left >= right - ROUNDING * (Math.abs(left) + Math.abs(right));
}
