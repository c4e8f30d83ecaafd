import { autoSchedule } from '../methods/auto';
import type { Iterate } from '../methods/iterate';
import { randomSelection } from '../methods/selection';
import type { Problem } from '../problems/problem';
import { Run } from '../run/run';
import { finish } from '../task';
import { constraintsOnly } from './constraints-only';
import { Evidence } from './evidence';
import type { Ending } from './status';

const SEARCH_ITERATIONS_PER_CHECK = 100;

/** Looks at a run's iterates now and then, under any schedule, and says when they prove something. */
export class EndingWatch {
  private readonly evidence: Evidence;
  /** Seeks a feasible point on the side, once the run has shown a descent ray but no such point. */
  private search: { run: Run; evidence: Evidence } | null = null;

  constructor(
    private readonly problem: Problem,
    private readonly tolerance: number,
  ) {
    this.evidence = new Evidence(problem, tolerance);
  }

  /** Usually costs a few iterations' time. It leaves the iterate as it is. */
  check(iterate: Iterate): Ending | null {
    const ending = this.evidence.check(iterate);
    return ending ?? (this.evidence.certificate ? this.searchOn() : null);
  }

  private searchOn(): Ending | null {
    if (!this.search) {
      const problem = constraintsOnly(this.problem);
      const run = new Run(problem, finish(autoSchedule(problem, 1)), randomSelection([problem.A.cols], 1, 0));
      this.search = { run, evidence: new Evidence(problem, this.tolerance) };
    }
    const { run, evidence } = this.search;
    for (let step = 0; step < SEARCH_ITERATIONS_PER_CHECK && !run.halt; step++) run.advance();
    const ending = evidence.check(run.iterate);
    return ending === 'optimal' ? 'unbounded' : ending;
  }
}
