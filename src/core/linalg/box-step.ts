import { kernels, scratch } from './heap';
import type { SparseVector } from './vector';

/** A step from x against `slopes`, whose entry t belongs to coordinates[t]. Coordinate j has weight eta · metric[j]. */
export interface BoxStep {
  coordinates: Int32Array;
  slopes: Float64Array;
  eta: number;
  metric: Float64Array;
}

/** Takes the step, projects it onto the box, and leaves the move in `change`. It copies vectors as long as x. */
export function takeBoxStep(
  x: Float64Array,
  { lower, upper }: { lower: Float64Array; upper: Float64Array },
  { coordinates, slopes, eta, metric }: BoxStep,
  change: SparseVector,
): void {
  const n = x.length;
  const vectors = scratch(0, 5 * n);
  const list = scratch(2, n);
  const { values, pointer } = vectors;
  values.set(x);
  values.set(metric, n);
  values.set(lower, 2 * n);
  values.set(upper, 3 * n);
  values.set(slopes.length > n ? slopes.subarray(0, n) : slopes, 4 * n);
  list.indices.set(coordinates);
  const bytes = 8 * n;
  change.count = kernels.boxStep(
    pointer,
    pointer + bytes,
    pointer + 2 * bytes,
    pointer + 3 * bytes,
    pointer + 4 * bytes,
    list.pointer,
    coordinates.length,
    eta,
  );
  x.set(values.subarray(0, n));
  change.index.set(list.indices.subarray(0, change.count));
  change.value.set(values.subarray(4 * n, 4 * n + change.count));
}
