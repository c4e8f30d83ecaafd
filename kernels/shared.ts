// Products of one matrix with two or three vectors in one pass, so that each entry loaded serves them all.

function addFour(to: usize, w0: v128, m0: v128, w1: v128, m1: v128, w2: v128, m2: v128, w3: v128, m3: v128): void {
  let sum = f64x2.add(v128.load(to), f64x2.mul(w0, m0));
  sum = f64x2.add(sum, f64x2.mul(w1, m1));
  sum = f64x2.add(sum, f64x2.mul(w2, m2));
  v128.store(to, f64x2.add(sum, f64x2.mul(w3, m3)));
}

/** Each column has a load of its own, which lets the processor prefetch it as a stream. */
function addFourColumns(out: usize, columnBytes: usize, three: bool, list: usize, w: usize): void {
  const column0 = load<usize>(list);
  const column1 = load<usize>(list, 4);
  const column2 = load<usize>(list, 8);
  const column3 = load<usize>(list, 12);
  const a0 = v128.load64_splat(w);
  const b0 = v128.load64_splat(w, 8);
  const c0 = v128.load64_splat(w, 16);
  const a1 = v128.load64_splat(w, 24);
  const b1 = v128.load64_splat(w, 32);
  const c1 = v128.load64_splat(w, 40);
  const a2 = v128.load64_splat(w, 48);
  const b2 = v128.load64_splat(w, 56);
  const c2 = v128.load64_splat(w, 64);
  const a3 = v128.load64_splat(w, 72);
  const b3 = v128.load64_splat(w, 80);
  const c3 = v128.load64_splat(w, 88);
  const second = out + columnBytes;
  const third = second + columnBytes;
  const paired = columnBytes & ~15;
  for (let i: usize = 0; i < paired; i += 16) {
    const m0 = v128.load(column0 + i);
    const m1 = v128.load(column1 + i);
    const m2 = v128.load(column2 + i);
    const m3 = v128.load(column3 + i);
    addFour(out + i, a0, m0, a1, m1, a2, m2, a3, m3);
    addFour(second + i, b0, m0, b1, m1, b2, m2, b3, m3);
    if (three) addFour(third + i, c0, m0, c1, m1, c2, m2, c3, m3);
  }
}

/**
 * Result v += Σ weights[3t + v] · the column at address list[t], for 2 or 3 results that follow each other at `out`.
 * `count` is a multiple of 4. Terms are added in list order, as in `addColumns`, so both give the same bits.
 */
export function addColumnsShared(out: usize, results: i32, rows: i32, list: usize, weights: usize, count: i32): void {
  const columnBytes = usize(rows) << 3;
  for (let t = 0; t < count; t += 4) addFourColumns(out, columnBytes, results === 3, list + (t << 2), weights + 24 * t);
  if (!(rows & 1)) return;
  const lastRow = columnBytes - 8;
  for (let v = 0; v < results; v++) {
    const at = out + columnBytes * v + lastRow;
    let sum = load<f64>(at);
    for (let t = 0; t < count; t++)
      sum += load<f64>(weights + 24 * t + 8 * v) * load<f64>(load<usize>(list + (t << 2)) + lastRow);
    store<f64>(at, sum);
  }
}
