// Products of a matrix and a vector that read only the listed columns.

function columnAt(matrix: usize, stride: i32, list: usize, at: i32): usize {
  return matrix + ((usize(load<i32>(list + (at << 2))) * stride) << 3);
}

/**
 * out += Σ weights[t] · column list[t]. Each entry adds its terms strictly in list order, so the result does not
 * depend on how a caller splits the list.
 */
export function addColumns(
  out: usize,
  matrix: usize,
  stride: i32,
  rows: i32,
  list: usize,
  weights: usize,
  count: i32,
): void {
  const paired = usize(rows & ~1) << 3;
  const strips = usize(rows & ~7) << 3;
  // Eight columns a pass are few enough to be prefetched, and keep eight rows of `out` in registers meanwhile.
  for (let first = 0; first < count; first += 8) {
    const last = min(first + 8, count);
    for (let i: usize = 0; i < strips; i += 64) {
      let s0 = v128.load(out + i);
      let s1 = v128.load(out + i, 16);
      let s2 = v128.load(out + i, 32);
      let s3 = v128.load(out + i, 48);
      let t = first;
      do {
        const entries = columnAt(matrix + i, stride, list, t);
        const weight = v128.load64_splat(weights + (t << 3));
        s0 = f64x2.add(s0, f64x2.mul(weight, v128.load(entries)));
        s1 = f64x2.add(s1, f64x2.mul(weight, v128.load(entries, 16)));
        s2 = f64x2.add(s2, f64x2.mul(weight, v128.load(entries, 32)));
        s3 = f64x2.add(s3, f64x2.mul(weight, v128.load(entries, 48)));
      } while (++t < last);
      v128.store(out + i, s0);
      v128.store(out + i, s1, 16);
      v128.store(out + i, s2, 32);
      v128.store(out + i, s3, 48);
    }
    for (let i = strips; i < paired; i += 16) {
      let sum = v128.load(out + i);
      for (let t = first; t < last; t++) {
        const entries = v128.load(columnAt(matrix + i, stride, list, t));
        sum = f64x2.add(sum, f64x2.mul(v128.load64_splat(weights + (t << 3)), entries));
      }
      v128.store(out + i, sum);
    }
  }
  if (rows & 1) {
    let last = load<f64>(out + paired);
    for (let t = 0; t < count; t++) {
      last += load<f64>(weights + (t << 3)) * load<f64>(columnAt(matrix, stride, list, t) + paired);
    }
    store<f64>(out + paired, last);
  }
}

function finishDot(pairs: v128, column: usize, vector: usize, rows: i32): f64 {
  const sum = f64x2.extract_lane(pairs, 0) + f64x2.extract_lane(pairs, 1);
  const last = usize(rows - 1) << 3;
  return rows & 1 ? sum + load<f64>(column + last) * load<f64>(vector + last) : sum;
}

/** out[t] = column list[t] · vector. */
export function columnDots(out: usize, matrix: usize, rows: i32, list: usize, vector: usize, count: i32): void {
  const paired = usize(rows & ~1) << 3;
  // Four sums at once hide the latency of addition. They walk the four quarters of the list, so that short columns
  // still make long streams. A short last quarter repeats the last column.
  const quarter = (count + 3) >> 2;
  for (let t = 0; t < quarter; t++) {
    const t1 = min(t + quarter, count - 1);
    const t2 = min(t + 2 * quarter, count - 1);
    const t3 = min(t + 3 * quarter, count - 1);
    const c0 = columnAt(matrix, rows, list, t);
    const c1 = columnAt(matrix, rows, list, t1);
    const c2 = columnAt(matrix, rows, list, t2);
    const c3 = columnAt(matrix, rows, list, t3);
    let s0 = f64x2.splat(0);
    let s1 = s0;
    let s2 = s0;
    let s3 = s0;
    for (let i: usize = 0; i < paired; i += 16) {
      const v = v128.load(vector + i);
      s0 = f64x2.add(s0, f64x2.mul(v, v128.load(c0 + i)));
      s1 = f64x2.add(s1, f64x2.mul(v, v128.load(c1 + i)));
      s2 = f64x2.add(s2, f64x2.mul(v, v128.load(c2 + i)));
      s3 = f64x2.add(s3, f64x2.mul(v, v128.load(c3 + i)));
    }
    store<f64>(out + (t << 3), finishDot(s0, c0, vector, rows));
    store<f64>(out + (t1 << 3), finishDot(s1, c1, vector, rows));
    store<f64>(out + (t2 << 3), finishDot(s2, c2, vector, rows));
    store<f64>(out + (t3 << 3), finishDot(s3, c3, vector, rows));
  }
}
