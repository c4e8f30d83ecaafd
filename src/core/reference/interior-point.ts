import { addScaled, maxAbs } from '../linalg/vector';
import { residualAt, type Problem } from '../problems/problem';
import { stretch, type Task } from '../task';
import { assess, type Optimum } from './certificate';
import type { NewtonSystem } from './newton';
import { coupledGradient, forEachTerm, stack, unstack, type StackedPoint } from './stacked';

const MAX_STEPS = 80;
const GOOD_ENOUGH = 1e-11;
const TO_BOUNDARY = 0.995;

/**
 * An inequality sign·z[at] (+ t[at], on a kink) − offset = slack ≥ 0, whose slack·dual is driven to `target`. A bound
 * has target 0 and a log barrier its weight. |z| becomes a variable t with the two sides t ± z ≥ 0.
 */
interface Side {
  at: number;
  sign: number;
  offset: number;
  target: number;
  kink: boolean;
  slack: number;
  dual: number;
  slackStep: number;
  dualStep: number;
}

interface State extends StackedPoint {
  t: Float64Array;
  sides: Side[];
}

/** Mehrotra's predictor-corrector method, which needs no feasible start. It returns its best point. */
export function* interiorPoint(problem: Problem, system: NewtonSystem): Task<Optimum> {
  const state = firstState(problem);
  const { sides } = state;
  const excess = (step: number): number =>
    sides.reduce((sum, side) => {
      const product = (side.slack + step * side.slackStep) * (side.dual + step * side.dualStep);
      return sum + Math.max(0, product - side.target) / sides.length;
    }, 0);
  let best = assess(problem, state);
  for (let step = 0; step < MAX_STEPS && best.kkt > GOOD_ENOUGH; step++) {
    const progress = (at: number): number => 1 - Math.exp(-at / 10);
    const { D, direction } = linearise(problem, system, state);
    yield* stretch(progress(step), progress(step + 1), system.factor(D));
    direction(() => 0);
    const now = excess(0);
    const reach = longestStep(sides, 1);
    const centre = now > 0 ? now * Math.min(1, excess(reach) / now) ** 3 : 0;
    const move = direction((side) => centre - reach * side.slackStep * side.dualStep);
    const length = longestStep(sides, TO_BOUNDARY);
    for (const name of ['z', 'lambda', 't'] as const) addScaled(state[name], length, move[name]);
    for (const side of sides) {
      side.slack += length * side.slackStep;
      side.dual += length * side.dualStep;
    }
    if (!Number.isFinite(maxAbs(state.z))) break;
    const reached = assess(problem, state);
    if (reached.kkt < best.kkt) best = reached;
  }
  return best;
}

function firstState(problem: Problem): State {
  const z = stack(problem.start);
  const sides: Side[] = [];
  const size = 1 + maxAbs(problem.b);
  const dualSize = 1 + maxAbs(problem.c) + problem.constants.L * size;
  forEachTerm(problem, (at, { lower, upper, l1, barrier }, j) => {
    if (lower[j] === upper[j]) return;
    const add = (sign: number, offset: number, target = 0, kink = false): void => {
      const slack = Math.max(size, sign * z[at] - offset);
      const dual = kink ? l1 / 2 : (dualSize * size + target) / slack;
      sides.push({ at, sign, offset, target, kink, slack, dual, slackStep: 0, dualStep: 0 });
    };
    if (barrier > 0) add(1, 0, barrier);
    if (lower[j] > (barrier > 0 ? 0 : -Infinity)) add(1, lower[j]);
    if (upper[j] < Infinity) add(-1, -upper[j]);
    if (l1 > 0) for (const sign of [1, -1]) add(sign, 0, 0, true);
  });
  return { z, lambda: new Float64Array(problem.b.length), t: new Float64Array(z.length), sides };
}

function longestStep(sides: Side[], fraction: number): number {
  let step = 1;
  for (const { slack, slackStep, dual, dualStep } of sides) {
    if (slackStep < 0) step = Math.min(step, (-fraction * slack) / slackStep);
    if (dualStep < 0) step = Math.min(step, (-fraction * dual) / dualStep);
  }
  return step;
}

interface Linearisation {
  D: Float64Array;
  /** The Newton step towards slack·dual = target + aim(side), once D is factored. It also sets the sides' steps. */
  direction(aim: (side: Side) => number): StackedPoint & { t: Float64Array };
}

/** Eliminates the slacks, their duals and t, which leaves a diagonal term on z. */
function linearise(problem: Problem, system: NewtonSystem, state: State): Linearisation {
  const { z, t, sides } = state;
  const [D, tCost, above, below] = [0, 1, 2, 3].map(() => new Float64Array(z.length));
  const gradient = coupledGradient(problem, state);
  const bottom = residualAt(problem, unstack(problem, state)).map((value) => -value);
  forEachTerm(problem, (at, term, j) => {
    D[at] = term.lower[j] === term.upper[j] ? Infinity : term.quadratic;
    gradient[at] += term.quadratic * z[at];
    tCost[at] = term.l1;
  });
  for (const { at, sign, kink, slack, dual } of sides) (kink ? (sign > 0 ? above : below) : D)[at] += dual / slack;
  const tWeight = above.map((weight, at) => weight + below[at] || Infinity);
  const coupling = above.map((weight, at) => (weight - below[at]) / tWeight[at]);
  D.forEach((_, at) => (D[at] += (4 * above[at] * below[at]) / tWeight[at]));
  const mismatch = sides.map(({ at, sign, kink, offset, slack }) => sign * z[at] + (kink ? t[at] : 0) - offset - slack);

  const direction: Linearisation['direction'] = (aim) => {
    const top = gradient.map((value) => -value);
    const tTop = tCost.map((value) => -value);
    const goals = sides.map((side) => side.target + aim(side));
    sides.forEach(({ at, sign, kink, slack, dual }, s) => {
      const force = (goals[s] - dual * mismatch[s]) / slack;
      top[at] += sign * force;
      if (kink) tTop[at] += force;
    });
    top.forEach((_, at) => (top[at] -= coupling[at] * tTop[at]));
    const move = system.solve(top, bottom, 1);
    const tStep = tTop.map((value, at) => value / tWeight[at] - coupling[at] * move.z[at]);
    sides.forEach((side, s) => {
      side.slackStep = side.sign * move.z[side.at] + (side.kink ? tStep[side.at] : 0) + mismatch[s];
      side.dualStep = (goals[s] - side.dual * side.slackStep) / side.slack - side.dual;
    });
    return { ...move, t: tStep };
  };
  return { D, direction };
}
