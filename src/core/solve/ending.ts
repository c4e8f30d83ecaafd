import type { Iterate } from '../methods/iterate';
import type { Problem } from '../problems/problem';
import type { Task } from '../task';
import { Evidence } from './evidence';
import { solve, type SolveResult } from './solve';
import type { Ending } from './status';

const INQUIRY_SLICES_PER_CHECK = 50;
const INQUIRY_ITERATIONS = 100_000;

/** Looks at a run's iterates now and then, under any schedule, and says when they prove something. */
export class EndingWatch {
  private readonly evidence: Evidence;
  /**
   * Random picks blur a ray, and a run that races down one seldom passes a feasible point. So once the run seems to
   * drift, a solve on the side seeks the proof. It does nothing until then.
   */
  private inquiry: Task<SolveResult> | null;
  private verdict: Ending | null = null;

  constructor(problem: Problem, tolerance: number) {
    this.evidence = new Evidence(problem, tolerance);
    this.inquiry = solve(problem, { tolerance, iterationLimit: INQUIRY_ITERATIONS });
  }

  /** Usually costs a few iterations' time. It leaves the iterate as it is. */
  check(iterate: Iterate): Ending | null {
    const ending = this.evidence.check(iterate);
    if (!ending && this.evidence.drifting) this.inquire();
    return ending ?? this.verdict;
  }

  private inquire(): void {
    for (let slice = 0; this.inquiry && slice < INQUIRY_SLICES_PER_CHECK; slice++) {
      const step = this.inquiry.next();
      if (!step.done) continue;
      this.inquiry = null;
      // These two are facts about the problem. `optimal` would be one about the side run, not about the watched one.
      const { status } = step.value;
      if (status === 'infeasible' || status === 'unbounded') this.verdict = status;
    }
  }
}
