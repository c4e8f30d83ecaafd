import { norm } from '../linalg/vector';
import { firstIterate, refresh, type Iterate } from '../methods/iterate';
import { parameterFault, type Schedule, type StepParameters } from '../methods/schedule';
import type { Choice, Selection } from '../methods/selection';
import { Stepper } from '../methods/step';
import { objectiveAt, type Problem } from '../problems/problem';

/** Why a run cannot go on. */
export interface Halt {
  status: 'diverged' | 'failed';
  message: string;
}

const REFRESH_EPOCHS = 100;
/** A residual or objective this many times its starting size (plus 1) has diverged. */
const RUNAWAY_RESIDUAL = 1e15;
const RUNAWAY_OBJECTIVE = 1e30;

/** One method on one problem, as an endless iteration. */
export class Run {
  readonly iterate: Iterate;
  readonly stepper: Stepper;
  /** Iterations in an epoch, rounded. */
  readonly epoch: number;
  /** Iterations taken so far. */
  k = 0;
  /** Time in steps alone. The clock stops for metrics. */
  seconds = 0;
  residual: number;
  halt: Halt | null = null;
  /** What the latest iteration chose and used. */
  choice: Choice | null = null;
  parameters: StepParameters | null = null;
  private readonly residualLimit: number;
  private readonly objectiveLimit: number;

  constructor(
    readonly problem: Problem,
    readonly schedule: Schedule,
    readonly selection: Selection,
  ) {
    this.iterate = firstIterate(problem);
    this.stepper = new Stepper(problem, this.iterate, selection.theta < 1, schedule.metric);
    this.epoch = Math.round(1 / selection.theta);
    this.residual = norm(this.iterate.r);
    this.residualLimit = RUNAWAY_RESIDUAL * (1 + this.residual);
    this.objectiveLimit = RUNAWAY_OBJECTIVE * (1 + Math.abs(this.iterate.objective));
  }

  advance(): void {
    Run.advanceTogether([this]);
  }

  /** One iteration of each run, with one shared pass over Q. All are on one problem, and none has halted. */
  static advanceTogether(runs: readonly Run[]): void {
    let clock = performance.now();
    const lap = (): number => (-clock + (clock = performance.now())) / 1000;
    const moved: Run[] = [];
    let columns = 0;
    for (const run of runs) {
      if (!run.begin()) continue;
      run.seconds += lap();
      columns += run.stepper.pending.vector.count;
      moved.push(run);
    }
    runs[0].problem.Q?.addProducts(moved.map((run) => run.stepper.pending));
    const secondsPerColumn = lap() / Math.max(1, columns);
    for (const run of moved) {
      run.seconds += secondsPerColumn * run.stepper.pending.vector.count;
      if (run.maintain()) run.seconds += lap();
    }
    for (const run of moved) run.measure();
  }

  private begin(): boolean {
    this.schedule.lead?.(this.iterate);
    this.parameters = this.schedule.at(this.k + 1);
    const fault = parameterFault(this.parameters, this.k + 1);
    if (fault) {
      this.halt = { status: 'failed', message: fault };
      return false;
    }
    this.choice = this.selection.next();
    this.stepper.take(this.choice, this.parameters);
    this.k++;
    return true;
  }

  /** Finishes the iteration. Returns whether that took enough work to read the clock for. */
  private maintain(): boolean {
    this.stepper.settle();
    const stale = this.k % (REFRESH_EPOCHS * this.epoch) === 0;
    if (stale) refresh(this.problem, this.iterate);
    this.schedule.revise?.(this.iterate, this.k, this.stepper);
    return stale || this.schedule.revise !== undefined;
  }

  private measure(): void {
    const { iterate } = this;
    if (this.k % this.epoch === 0) iterate.objective = objectiveAt(this.problem, iterate, iterate.Qx);
    this.residual = norm(iterate.r);
    if (!(this.residual < this.residualLimit && Math.abs(iterate.objective) < this.objectiveLimit)) {
      this.halt = { status: 'diverged', message: `diverged at iteration ${this.k}` };
    }
  }
}
