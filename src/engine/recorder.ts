import { distance } from '../core/linalg/vector';
import { evenBlocks, randomSelection } from '../core/methods/selection';
import type { Instance } from '../core/problems/instance';
import type { Optimum } from '../core/reference/certificate';
import { kktResidual } from '../core/run/kkt';
import { Run } from '../core/run/run';
import { EndingWatch } from '../core/solve/ending';
import type { Task } from '../core/task';
import { RunningAverage, weightsOf } from '../core/theory/average';
import { boundsOf, type Bounds } from '../core/theory/bounds';
import { checkConditions, type Algorithm } from '../core/theory/conditions';
import type { Verdict } from '../core/theory/verdict';
import { fitMethod } from '../experiment/runs';
import { buildSchedule } from '../experiment/schedules';
import { columnNames, type Batch, type ColumnName, type Ending, type RunOrder } from './protocol';

const EPOCHS_PER_CHECK = 50;
const PORTRAIT_INTERVAL_MS = 100;
/** The most of a worker's time that one run's portraits may take. */
const PORTRAIT_SHARE = 0.05;

const ENDING_MESSAGES = {
  optimal: 'optimal',
  infeasible: 'infeasible, with a certificate',
  unbounded: 'unbounded, with a certificate',
  iteration_limit: 'iteration limit',
};

/** A run inside a worker, with the measurements that its order asks for. */
export class Recorder {
  private rows: Record<ColumnName, number[]>;
  private news: Pick<Batch, 'verdict' | 'ending'> = {};
  private ending: Ending | null = null;
  private watch!: EndingWatch;
  private average: RunningAverage | null = null;
  private bounds: ((t: number) => Bounds) | null = null;
  private reportedSeconds = 0;
  private nextPortraitAt = 0;

  private constructor(
    readonly run: Run,
    private readonly instance: Instance,
    private readonly optimum: Optimum | null,
    private readonly algorithm: Algorithm,
    private order: RunOrder,
  ) {
    this.rows = this.emptyRows();
    this.prepare();
  }

  static *start(instance: Instance, optimum: Optimum | null, order: RunOrder): Task<Recorder> {
    const { problem } = instance;
    const n = problem.c.length;
    const { algorithm, blocks, m, theta, schedule: spec } = fitMethod(order.method, { n, hasY: problem.h !== null });
    const context = { constants: problem.constants, algorithm, theta, iterations: order.iterations };
    const schedule = yield* buildSchedule(spec, problem, context);
    const run = new Run(problem, schedule, randomSelection(evenBlocks(n, blocks), m, order.seed));
    return new Recorder(run, instance, optimum, algorithm, order);
  }

  get wantsStep(): boolean {
    return !this.ending && this.run.k < this.order.until;
  }

  /** Takes a newer order for the same run, which may extend it or change its tolerance. */
  follow(order: RunOrder): void {
    const changed = order.iterations !== this.order.iterations || order.tolerance !== this.order.tolerance;
    this.order = order;
    // An order lists only runs that the page takes for unfinished.
    if (!changed) return void (this.news.ending = this.ending ?? undefined);
    this.ending = null;
    this.prepare();
    this.judge();
  }

  /** Notes the iteration that the run has just taken, or its failure to take one. */
  record(): void {
    const { run, rows, optimum, average } = this;
    const { iterate, k } = run;
    const { extras, iterations } = this.order;
    if (run.halt?.status !== 'failed') {
      rows.seconds.push(run.seconds);
      rows.objective.push(iterate.objective);
      rows.residual.push(run.residual);
      // The KKT residual reads all of A, so it is taken once an epoch.
      if (extras.kkt) rows.kkt.push(k % run.epoch === 0 || k === iterations ? kktResidual(run.problem, iterate) : NaN);
      if (extras.distances) {
        rows.distance.push(optimum ? distance(iterate.x, optimum.x) : NaN);
        rows.dualDistance.push(optimum ? distance(iterate.lambda, optimum.lambda) : NaN);
      }
      if (extras.theory) {
        average?.include(iterate, k);
        const bounds = this.bounds?.(k);
        rows.averageObjective.push(average?.objective ?? NaN);
        rows.averageResidual.push(average?.residual ?? NaN);
        rows.objectiveBound.push(bounds?.objective ?? NaN);
        rows.residualBound.push(bounds?.residual ?? NaN);
        rows.distanceBound.push(bounds?.distance ?? NaN);
      }
    }
    this.judge();
  }

  /** What has happened since the last call, or null if nothing has. */
  flush(): Batch | null {
    const { rows, news, run, order } = this;
    if (rows.seconds.length === 0 && !news.verdict && !news.ending) return null;
    spreadTicks(rows.seconds, this.reportedSeconds);
    const columns = Object.fromEntries(Object.entries(rows).map(([name, values]) => [name, new Float64Array(values)]));
    const batch: Batch = { id: order.id, columns, ...news };
    const resting = !this.wantsStep;
    if (order.extras.details && !run.halt) {
      const { x, y, lambda } = run.iterate;
      if (resting) batch.point = { x, y, lambda };
      const started = performance.now();
      if (resting || started > this.nextPortraitAt) {
        batch.portrait = this.instance.portray?.(run.iterate);
        this.nextPortraitAt = started + Math.max(PORTRAIT_INTERVAL_MS, (performance.now() - started) / PORTRAIT_SHARE);
      }
    }
    this.reportedSeconds = run.seconds;
    this.rows = this.emptyRows();
    this.news = {};
    return batch;
  }

  private prepare(): void {
    const { problem, schedule, selection } = this.run;
    const { extras, iterations, tolerance } = this.order;
    this.watch = new EndingWatch(problem, tolerance);
    if (!extras.details && !extras.theory) return;
    const method = { theta: selection.theta, schedule };
    const verdict: Verdict = checkConditions(problem, this.algorithm, { ...method, iterations });
    this.news.verdict = verdict;
    if (!extras.theory || verdict.kind === 'outside') return;
    const weights = weightsOf(verdict.theorem, selection.theta);
    this.average = weights && new RunningAverage(problem, weights);
    if (verdict.kind === 'holds' && this.optimum)
      this.bounds = boundsOf(problem, method, verdict.theorem, this.optimum);
  }

  /** A run takes all its iterations, unless it halts or proves that there is no solution. */
  private judge(): void {
    const { k, epoch, halt, iterate } = this.run;
    const last = k >= this.order.iterations;
    let ending: Ending | null = halt;
    if (!halt && (last || k % (EPOCHS_PER_CHECK * epoch) === 0)) {
      const status = this.watch.check(iterate) ?? 'iteration_limit';
      if (last || status === 'infeasible' || status === 'unbounded')
        ending = { status, message: ENDING_MESSAGES[status] };
    }
    if (ending) this.news.ending = this.ending = ending;
  }

  private emptyRows(): Record<ColumnName, number[]> {
    const entries = columnNames(this.order.extras).map((name) => [name, []]);
    return Object.fromEntries(entries);
  }
}

/** A browser's clock ticks less often than a small problem iterates, so each tick is shared among its iterations. */
function spreadTicks(seconds: number[], before: number): void {
  let from = -1;
  seconds.forEach((now, at) => {
    if (now === before) return;
    for (let i = from + 1; i < at; i++) seconds[i] = before + ((now - before) * (i - from)) / (at - from);
    [from, before] = [at, now];
  });
}
