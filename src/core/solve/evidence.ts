import { iterateAt, type Iterate } from '../methods/iterate';
import type { Problem } from '../problems/problem';
import { plainInfeasibility, type Certificate } from './certificate';
import { isWithin, optimalityAt, primalResidualAt } from './optimality';
import { descentRay, infeasibilityRay, type RaySearch } from './rays';
import type { Ending } from './status';

interface Snapshot {
  x: Float64Array;
  lambda: Float64Array;
}

function difference(now: Float64Array, before: Float64Array): Float64Array {
  const change = new Float64Array(now.length);
  for (let i = 0; i < now.length; i++) change[i] = now[i] - before[i];
  return change;
}

/** What one run's iterates have shown so far. */
export class Evidence {
  /** The evidence for `infeasible` or `unbounded`. A descent ray may come first, and wait here for a feasible point. */
  certificate: Certificate | null;
  /** Whether the iterates have drifted along something like a ray, proved or not. */
  drifting = false;
  private seenFeasible = false;
  private checks = 0;
  /** Without a solution the iterates drift along a ray. A short view forgets the start; a long one evens out noise. */
  private readonly recent: Snapshot;
  private readonly distant: Snapshot;

  constructor(
    private readonly problem: Problem,
    private readonly tolerance: number,
  ) {
    const start = (): Snapshot => ({ x: problem.start.x.slice(), lambda: new Float64Array(problem.b.length) });
    this.recent = start();
    this.distant = start();
    this.certificate = plainInfeasibility(problem);
  }

  /** Costs a few iterations' time, and leaves the iterate as it is. */
  check(iterate: Iterate): Ending | null {
    const { problem, tolerance } = this;
    if (!this.certificate) {
      // The running products carry rounding, so the last word goes to fresh ones.
      const isOptimal = (point: Iterate): boolean => isWithin(optimalityAt(problem, point), tolerance);
      if (isOptimal(iterate) && isOptimal(iterateAt(problem, iterate))) return 'optimal';
    }
    this.seenFeasible ||= primalResidualAt(problem, iterate) <= tolerance;
    for (const before of [this.recent, this.distant]) this.seekRays(iterate, before);
    this.remember(iterate);
    if (!this.certificate) return null;
    if (this.certificate.kind !== 'descent-ray') return 'infeasible';
    return this.seenFeasible ? 'unbounded' : null;
  }

  private seekRays(iterate: Iterate, before: Snapshot): void {
    if (!this.seenFeasible && (!this.certificate || this.certificate.kind === 'descent-ray')) {
      const ray = infeasibilityRay(this.problem, difference(iterate.lambda, before.lambda), iterate);
      this.record('infeasibility-ray', ray);
    }
    if (!this.certificate) {
      const ray = descentRay(this.problem, difference(iterate.x, before.x), iterate);
      this.record('descent-ray', ray);
    }
  }

  private record(kind: 'infeasibility-ray' | 'descent-ray', ray: RaySearch): void {
    this.drifting ||= ray !== null;
    if (ray instanceof Float64Array) this.certificate = { kind, ray };
  }

  private remember({ x, lambda }: Iterate): void {
    this.checks++;
    const doubled = Number.isInteger(Math.log2(this.checks));
    for (const snapshot of doubled ? [this.recent, this.distant] : [this.recent]) {
      snapshot.x.set(x);
      snapshot.lambda.set(lambda);
    }
  }
}
