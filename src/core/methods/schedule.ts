import type { SparseVector } from '../linalg/vector';
import type { Iterate } from './iterate';

/** One iteration's parameters. `eta` is the whole weight of the x step, with f kept whole. */
export interface StepParameters {
  beta: number;
  rho: number;
  eta: number;
  etaY: number;
}

/** Diagonal weights: coordinate j steps with η · columns[j], and row i with β, ρ and η_y times rows[i]. */
export interface Metric {
  columns: Float64Array;
  rows: Float64Array;
}

/** What the latest iteration did to x. */
export interface Move {
  /** Δx */
  readonly change: SparseVector;
  /** ΔxᵀQΔx, kept only when θ < 1. */
  readonly bend: number;
}

export interface Schedule {
  /** The parameters of iteration k, from 1. */
  at(k: number): StepParameters;
  metric?: Metric;
  /** Lets a schedule look at the iterate after iteration k, and move it. It must keep Qx and r in step. */
  revise?(iterate: Iterate, k: number, move: Move): void;
  /**
   * Lets a schedule move the point that the next iteration starts from, keeping Qx and r in step. Nothing measures that
   * point, so if the iteration takes every block it may lie outside the domains: the step brings it back.
   */
  lead?(iterate: Iterate): void;
}

const SYMBOLS = { beta: 'β', rho: 'ρ', eta: 'η', etaY: 'η_y' } as const;

/** Why a step cannot be taken with these parameters, or null if it can. */
export function parameterFault(parameters: StepParameters, k: number): string | null {
  const { beta, rho, eta, etaY } = parameters;
  if (Math.min(beta, rho, eta, etaY) > 0 && Math.max(beta, rho, eta, etaY) < Infinity) return null;
  const names = Object.keys(SYMBOLS) as (keyof StepParameters)[];
  const name = names.find((each) => !(parameters[each] > 0 && parameters[each] < Infinity))!;
  return `${SYMBOLS[name]} is ${Number(parameters[name].toPrecision(4))} at k = ${k}; it must be positive and finite`;
}
