// A projected gradient step. Which bounds are met is as good as random, and only here can it be found without a branch.

/**
 * For j = list[t], x[j] ← x[j] − slopes[t] / (eta · metric[j]), held between lower[j] and upper[j]. The coordinates
 * that moved replace `list`, and their changes replace `slopes`. Returns how many there are.
 */
export function boxStep(
  x: usize,
  metric: usize,
  lower: usize,
  upper: usize,
  slopes: usize,
  list: usize,
  count: i32,
  eta: f64,
): i32 {
  let moved = 0;
  for (let t = 0; t < count; t++) {
    const j = load<i32>(list + (t << 2));
    const at = usize(j) << 3;
    const before = load<f64>(x + at);
    const free = f64x2.splat(before - load<f64>(slopes + (t << 3)) / (eta * load<f64>(metric + at)));
    const held = f64x2.min(f64x2.max(free, v128.load64_splat(lower + at)), v128.load64_splat(upper + at));
    const change = f64x2.sub(held, f64x2.splat(before));
    store<f64>(x + at, f64x2.extract_lane(held, 0));
    store<i32>(list + (moved << 2), j);
    store<f64>(slopes + (moved << 3), f64x2.extract_lane(change, 0));
    moved -= i32x4.extract_lane(f64x2.ne(change, f64x2.splat(0)), 0);
  }
  return moved;
}
