import { copyOf, type Problem } from '../problems/problem';
import { standardForm } from '../problems/reformulate';
import { chooseSolver } from '../saddle/choose';
import { nullSpaceSolver, suitsNullSpace } from '../saddle/null-space';
import type { SaddleSolver } from '../saddle/solver';
import { stretch, type Task } from '../task';
import { firstFactors, unitFactors } from '../units/first-factors';
import { activeSet } from './active-set';
import { solveBySplitting } from './by-splitting';
import { followCentralPath, type Attempt, type StepListener } from './central-path';
import { assess, better, isCertified, isExact, type Optimum } from './certificate';
import { firstGuess } from './first-guess';
import { NewtonSystem } from './newton';
import { stack } from './stacked';
import { equilibratedUnits, uniformUnits, type Units } from './units';

/** With more rows than this share of the variables, the active-set iteration settles at once or not at all. */
const CROWDED = 0.55;
const QUICK_STEPS = { roomy: 24, crowded: 6 };
/** A strongly convex problem needs next to no regularisation. */
const QUICK_PRECISION = { regularisation: 1e-12, tolerance: 1e-14 };

interface Shortcuts {
  /** Whether to factor in A's null space, where that is cheaper. It is the less accurate way. */
  nullSpace: boolean;
}

const FIRST_REGULARISATION = 1e-10;
const BRISK = { forcing: 0.1, gapShare: 1, rounding: 1e-13, toBoundary: 0.999, jammedSteps: 4, nullSpace: true };
const CAREFUL = { forcing: 0.01, gapShare: 1e-3, rounding: 1e-15, toBoundary: 0.995, jammedSteps: 8, nullSpace: false };
/** The first solves most problems. The others suit those whose solutions or multipliers dwarf their data. */
const ATTEMPTS: (Attempt & Shortcuts & { from: number; to: number })[] = [
  { ...BRISK, headroom: 1, tellingDistance: 100, from: 0.03, to: 0.85 },
  { ...CAREFUL, headroom: 100, tellingDistance: 1e4, from: 0.85, to: 0.95 },
  { ...CAREFUL, headroom: 1e5, tellingDistance: 1e6, jammedSteps: Infinity, from: 0.95, to: 1 },
];

/** Solves the problem by methods that share no iterate with the runs. Null if nothing is certified. */
export function* findOptimum(given: Problem): Task<Optimum | null> {
  if (given.solveDirectly) {
    const point = yield* given.solveDirectly();
    const direct = assess(given, { z: stack(point), lambda: point.lambda });
    if (isCertified(direct)) return direct;
  }
  const { problem, restore } = standardForm(given);
  const found = yield* (hasGroupNorm(problem) && !hasEmptyBox(problem) ? solveBySplitting : solveByNewton)(problem);
  return found && isCertified(found) ? { ...found, ...copyOf(restore(found)) } : null;
}

export function hasGroupNorm({ g, h }: Problem): boolean {
  return g.names.includes('group') || !!h?.names.includes('group');
}

function* solveByNewton(problem: Problem): Task<Optimum | null> {
  if (hasEmptyBox(problem)) return null;
  const solver = yield* stretch(0, 0.05, chooseSolver(problem));
  if (!solver) return null;
  try {
    if (suitsActiveSet(problem) && !(isCrowded(problem) && suitsNullSpace(problem))) {
      const quick = yield* stretch(0.05, 0.28, settleActiveSet(problem, solver));
      if (isExact(quick)) return quick;
    }
    return yield* stretch(0.28, 1, solveByInteriorPoint(problem, solver));
  } finally {
    solver.free();
  }
}

/** The best point of the interior-point method, certified or not. Null if there seems to be no solution. */
export function* solveByInteriorPoint(
  problem: Problem,
  solver: SaddleSolver,
  onStep?: StepListener,
): Task<Optimum | null> {
  if (hasEmptyBox(problem)) return null;
  const natural = yield* stretch(0, 0, firstFactors(problem));
  let best: Optimum | null = null;
  // Data of very mixed sizes can mislead the natural units, so the problem's own get a turn too.
  for (const first of natural ? [natural, unitFactors(problem)] : [unitFactors(problem)]) {
    const isRetry = best !== null;
    const within = <Result>(from: number, to: number, task: Task<Result>): Task<Result> =>
      isRetry ? stretch(1, 1, task) : stretch(from, to, task);
    const units = yield* within(0, 0.03, equilibratedUnits(problem, first));
    for (const { from, to, ...attempt } of ATTEMPTS) {
      const path = follow(problem, solver, units, attempt, onStep);
      const found: Optimum | null = yield* within(from, to, path);
      if (!found || isCertified(found)) return found;
      best = better(best ?? found, found);
    }
  }
  return best;
}

function* follow(
  problem: Problem,
  solver: SaddleSolver,
  units: Units,
  attempt: Attempt & Shortcuts,
  onStep?: StepListener,
): Task<Optimum | null> {
  const reduces = attempt.nullSpace && suitsNullSpace(problem);
  const reduced = reduces ? yield* stretch(0, 0.4, nullSpaceSolver(problem, units.z)) : null;
  try {
    const system = new NewtonSystem(problem, reduced ?? solver, units, FIRST_REGULARISATION);
    return yield* stretch(reduces ? 0.4 : 0, 1, followCentralPath(problem, system, attempt, onStep));
  } finally {
    reduced?.free();
  }
}

function hasEmptyBox({ g, h }: Problem): boolean {
  return g.firstEmpty() >= 0 || (h !== null && h.firstEmpty() >= 0);
}

/** The active-set iteration often settles alone on a strongly convex QP, and a dense one has most to gain from it. */
function suitsActiveSet({ f, g, h, constants }: Problem): boolean {
  return !!f.Q?.dense && constants.mu > 0 && !g.names.includes('barrier') && !h?.names.includes('barrier');
}

function isCrowded({ A }: Problem): boolean {
  return A.rows > CROWDED * A.cols;
}

function* settleActiveSet(problem: Problem, solver: SaddleSolver): Task<Optimum> {
  const steps = isCrowded(problem) ? QUICK_STEPS.crowded : QUICK_STEPS.roomy;
  const guess = yield* stretch(0, 0.3, firstGuess(problem));
  const system = new NewtonSystem(problem, solver, uniformUnits(problem), QUICK_PRECISION.regularisation);
  return yield* stretch(
    0.3,
    1,
    activeSet(problem, system, assess(problem, guess), { ...QUICK_PRECISION, steps, patience: steps }),
  );
}
