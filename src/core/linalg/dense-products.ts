// Each loop here has a function of its own. An engine compiles a function anew, with all that it calls, for each of its
// loops that gets hot, and in a race of a few seconds that costs as much as the loops do.
import { kernels, scratch } from './heap';
import type { Product } from './matrix';
import type { Entries } from './vector';

/** The most products that the shared kernel takes. */
const GROUP = 3;
/** A shared pass pays once each of its columns serves this share of the products, on average. */
const WORTH_SHARING = 0.65;
/** A vector with fewer entries than this share of the longest takes a pass of its own. */
const SHORT = 0.4;
/** A smaller matrix is read from the processor's cache, and then sharing saves less than it costs. */
const CACHED_ENTRIES = 6e4;

/** `scale` times columns in the kernels' memory. Column j starts `stride` · places[j] entries past `pointer`. */
export interface StoredColumns {
  pointer: number;
  stride: number;
  rows: number;
  places: Int32Array;
  scale: number;
}

/** out += M · vector for each product. Each entry adds its terms by rising column, however the products are grouped. */
export function addDenseProducts(M: StoredColumns, products: readonly Product[]): void {
  if (products.length === 1 || M.rows * M.places.length < CACHED_ENTRIES) {
    for (const product of products) addOne(M, product);
    return;
  }
  // A short vector would pay for all the columns of the others.
  const least = SHORT * Math.max(...products.map(({ vector }) => vector.count));
  const long: Product[] = [];
  for (const product of products) {
    if (product.vector.count < least) addOne(M, product);
    else long.push(product);
  }
  for (let first = 0; first < long.length;) {
    const left = long.length - first;
    // Two pairs are faster than three and one.
    const group = long.slice(first, (first += left === 4 ? 2 : Math.min(GROUP, left)));
    if (group.length === 1 || !addShared(M, group)) for (const product of group) addOne(M, product);
  }
}

function addOne({ pointer, stride, rows, places, scale }: StoredColumns, { vector, out }: Product): void {
  const sums = scratch(0, rows);
  const weights = scratch(1, places.length);
  const list = scratch(2, places.length);
  listTerms(vector, scale, places, weights.values, list.indices);
  sums.values.set(out);
  kernels.addColumns(sums.pointer, pointer, stride, rows, list.pointer, weights.pointer, vector.count);
  out.set(sums.values.subarray(0, rows));
}

function listTerms(vector: Entries, scale: number, places: Int32Array, weights: Float64Array, list: Int32Array): void {
  const { count, index, value } = vector;
  for (let t = 0; t < count; t++) {
    weights[t] = scale * value[t];
    list[t] = places[index[t]];
  }
}

/** One pass over every column that any of the products needs. Returns false if they have too few in common. */
function addShared(M: StoredColumns, group: readonly Product[]): boolean {
  const { pointer, rows, places, scale } = M;
  const cols = places.length;
  const sums = scratch(0, GROUP * rows);
  const weights = scratch(1, GROUP * (cols + 4));
  const list = scratch(2, cols + 4);
  const values = weights.values.fill(0, 0, GROUP * cols);
  let terms = 0;
  for (let at = 0; at < group.length; at++) terms += interleave(group[at].vector, scale, values, at);
  const used = keepUsed(M, values, list.indices);
  if (terms < WORTH_SHARING * group.length * used) return false;
  // The kernel takes columns in fours, so the list is filled up with weights of zero.
  const count = (used + 3) & ~3;
  values.fill(0, GROUP * used, GROUP * count);
  list.indices.fill(pointer, used, count);
  for (let at = 0; at < group.length; at++) sums.values.set(group[at].out, at * rows);
  kernels.addColumnsShared(sums.pointer, group.length, rows, list.pointer, weights.pointer, count);
  for (let at = 0; at < group.length; at++) group[at].out.set(sums.values.subarray(at * rows, (at + 1) * rows));
  return true;
}

/** Writes a vector's weights at one place of each column's group. Returns how many it has. */
function interleave({ count, index, value }: Entries, scale: number, weights: Float64Array, at: number): number {
  for (let t = 0; t < count; t++) weights[GROUP * index[t] + at] = scale * value[t];
  return count;
}

/** Moves the columns that have a weight to the front, and lists their addresses. Returns how many there are. */
function keepUsed({ pointer, stride, places }: StoredColumns, weights: Float64Array, addresses: Int32Array): number {
  let count = 0;
  for (let j = 0; j < places.length; j++) {
    const a = (weights[GROUP * count] = weights[GROUP * j]);
    const b = (weights[GROUP * count + 1] = weights[GROUP * j + 1]);
    const c = (weights[GROUP * count + 2] = weights[GROUP * j + 2]);
    addresses[count] = pointer + 8 * stride * places[j];
    count += +(a !== 0) | +(b !== 0) | +(c !== 0);
  }
  return count;
}
