import type { Optimum } from '../core/reference/certificate';
import type { ColumnName, Columns } from './protocol';

/** A run's measurements as columns. Row i belongs to iteration i + 1, and a filled row never changes. */
export class Trace {
  length = 0;
  private capacity = 0;
  private columns: Columns = {};
  private readonly gaps = new Map<ColumnName, { values: Float64Array; length: number }>();
  private settling = { tolerance: NaN, checked: 0, lastAbove: -1 };

  /** `planned` is the length to make room for, so that columns are seldom copied. */
  append(batch: Columns, planned: number): void {
    const added = batch.seconds?.length ?? 0;
    if (added === 0) return;
    this.capacity = Math.max(this.capacity, planned, this.length + added);
    for (const [name, values] of Object.entries(batch) as [ColumnName, Float64Array][]) {
      (this.columns[name] = this.withRoom(this.columns[name])).set(values, this.length);
    }
    this.length += added;
  }

  /** Only the first `length` entries are filled. */
  column(name: ColumnName): Float64Array | undefined {
    return this.columns[name];
  }

  /** |F − F*| */
  gap(optimum: Optimum, of: 'objective' | 'averageObjective' = 'objective'): Float64Array {
    const known = this.gaps.get(of);
    const values = this.withRoom(known?.values);
    const objective = this.columns[of]!;
    for (let i = known?.length ?? 0; i < this.length; i++) values[i] = Math.abs(objective[i] - optimum.value);
    this.gaps.set(of, { values, length: this.length });
    return values;
  }

  /**
   * The iteration from which gap and residual have both stayed under the tolerance, or null. A gap within the
   * accuracy of F* counts as under it. Without an optimum the KKT residual decides.
   */
  settledAt(tolerance: number, optimum: Optimum | null): number | null {
    const error = optimum ? this.gap(optimum) : this.columns.kkt;
    if (!error || this.length === 0) return null;
    if (this.settling.tolerance !== tolerance) this.settling = { tolerance, checked: 0, lastAbove: -1 };
    const { settling } = this;
    const residual = this.columns.residual!;
    const allowed = Math.max(tolerance, optimum?.accuracy ?? 0);
    for (let i = this.length - 1; i >= settling.checked; i--) {
      if (!(residual[i] < tolerance) || error[i] >= allowed) {
        settling.lastAbove = i;
        break;
      }
    }
    settling.checked = this.length;
    let first = settling.lastAbove + 1;
    while (first < this.length && Number.isNaN(error[first])) first++;
    return first < this.length ? first + 1 : null;
  }

  private withRoom(values: Float64Array | undefined): Float64Array {
    if (values?.length === this.capacity) return values;
    const grown = new Float64Array(this.capacity);
    if (values) grown.set(values);
    return grown;
  }
}
