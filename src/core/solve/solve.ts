import { autoSchedule } from '../methods/auto';
import { iterateAt } from '../methods/iterate';
import { randomSelection } from '../methods/selection';
import type { Point, Problem } from '../problems/problem';
import { Run } from '../run/run';
import { abandon, type Task } from '../task';
import type { Certificate } from './certificate';
import { constraintsOnly } from './constraints-only';
import { Evidence } from './evidence';
import { optimalityAt, primalResidualAt, type Optimality } from './optimality';
import type { Status } from './status';

export type { Status };

export interface SolveOptions {
  /** On the relative primal residual, dual residual and duality gap. */
  tolerance?: number;
  /** In seconds of wall time, set-up included. No limit by default. */
  timeLimit?: number;
  /** By default a million, or none when there is a time limit. */
  iterationLimit?: number;
}

/** The point is the last iterate, whatever the status. λ belongs to the minimised form: ∇f − Aᵀλ ∈ −∂g. */
export interface SolveResult extends Point, Optimality {
  status: Status;
  /** At the returned point, in the user's sense. */
  objective: number;
  iterations: number;
  seconds: number;
  /** Present exactly when the status is `infeasible` or `unbounded`. */
  certificate: Certificate | null;
}

export const DEFAULT_TOLERANCE = 1e-6;
const DEFAULT_ITERATION_LIMIT = 1_000_000;
/** Checks thin out as a run grows, so that they cost little and overshoot little. */
const CHECK_GAP = { least: 10, most: 500, share: 0.05 };
/** Matrix entries and coordinates to pass over between looks at the clock: about a millisecond. */
const WORK_PER_SLICE = 200_000;

interface Limits {
  tolerance: number;
  iterations: number;
  /** The share of the time limit that has gone. */
  timeUsed(): number;
}

interface Outcome {
  status: Status;
  point: Point;
  iterations: number;
  certificate: Certificate | null;
}

/** Solves with the block method under `auto`, taking every block in each iteration. Nothing is factorised. */
export function* solve(problem: Problem, options: SolveOptions = {}): Task<SolveResult> {
  const { tolerance = DEFAULT_TOLERANCE, timeLimit = Infinity } = options;
  const { iterationLimit = timeLimit < Infinity ? Infinity : DEFAULT_ITERATION_LIMIT } = options;
  const started = performance.now();
  const seconds = (): number => (performance.now() - started) / 1000;
  const limits = { tolerance, iterations: iterationLimit, timeUsed: () => (timeLimit > 0 ? seconds() / timeLimit : 1) };

  const { status, point, iterations, certificate } = yield* iterateToEnd(problem, limits, 0);
  const last = iterateAt(problem, point);
  const { x, y, lambda } = last;
  const objective = problem.sense * last.objective + 0; // Adding 0 turns −0 into 0.
  return {
    status,
    objective,
    iterations,
    seconds: seconds(),
    ...optimalityAt(problem, last),
    x,
    y,
    lambda,
    certificate,
  };
}

function* iterateToEnd(problem: Problem, limits: Limits, spent: number): Task<Outcome> {
  const evidence = new Evidence(problem, limits.tolerance);
  const start = { ...problem.start, lambda: new Float64Array(problem.b.length) };
  const unstarted = { point: start, iterations: spent, certificate: evidence.certificate };
  if (evidence.certificate) return { ...unstarted, status: 'infeasible' };

  const setUp = autoSchedule(problem, 1);
  let step = setUp.next();
  for (; !step.done; step = setUp.next()) {
    if (limits.timeUsed() >= 1) {
      abandon(setUp);
      return { ...unstarted, status: 'time_limit' };
    }
    yield Math.max(limits.timeUsed(), spent / limits.iterations || 0);
  }

  const { A, Q } = problem;
  const run = new Run(problem, step.value, randomSelection([A.cols], 1, 0));
  const slice = Math.ceil(WORK_PER_SLICE / (100 + A.entries + (Q?.entries ?? 0) + 10 * (A.rows + A.cols)));
  for (let nextCheck = 0; ; run.advance()) {
    const iterations = spent + run.k;
    let stop: Status | null = run.halt ? 'diverged' : iterations >= limits.iterations ? 'iteration_limit' : null;
    if (!stop && run.k % slice === 0) {
      const timeUsed = limits.timeUsed();
      if (timeUsed >= 1) stop = 'time_limit';
      else yield Math.max(timeUsed, iterations / limits.iterations);
    }
    if (!stop && run.k < nextCheck) continue;
    nextCheck = run.k + Math.min(CHECK_GAP.most, Math.max(CHECK_GAP.least, CHECK_GAP.share * run.k));

    let ending = evidence.check(run.iterate);
    const { certificate } = evidence;
    // With `unbounded`, the point returned must be the feasible one that the ray leaves from.
    if (ending === 'unbounded' && primalResidualAt(problem, run.iterate) > limits.tolerance) ending = null;
    if (ending) return { status: ending, point: run.iterate, iterations, certificate };
    if (certificate) {
      const search = yield* iterateToEnd(constraintsOnly(problem), limits, iterations);
      return search.status === 'optimal' ? { ...search, status: 'unbounded', certificate } : search;
    }
    if (stop) return { status: stop, point: run.iterate, iterations, certificate: null };
  }
}
