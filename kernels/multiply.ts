// The product of two matrices. Operands are copied into strips of four rows, so that the inner loop reads memory in
// order and keeps a 4 × 4 tile of the result in registers.

const DEPTH_BLOCK = 256;
const ROW_BLOCK = 96;
const TILE = 16;

/** The number of entries that `multiply` needs at `packing` when the result has this many columns. */
export function packingLength(cols: i32): i32 {
  return TILE + DEPTH_BLOCK * (ROW_BLOCK + cols + 4);
}

/** Packs whole strips of a matrix whose columns are contiguous. Each column is read in one run. */
function packColumns(to: usize, source: usize, columnBytes: usize, strips: i32, depth: i32): void {
  const stripBytes = usize(depth) << 5;
  for (let k = 0; k < depth; k++, source += columnBytes, to += 32) {
    for (let from = source, end = source + (strips << 5), at = to; from < end; from += 32, at += stripBytes) {
      v128.store(at, v128.load(from));
      v128.store(at, v128.load(from, 16), 16);
    }
  }
}

/** The same where the rows are contiguous, two depths at a time. */
function packRows(to: usize, source: usize, rowBytes: usize, strips: i32, depth: i32): void {
  const length = usize(depth) << 3;
  for (let strip = 0; strip < strips; strip++, source += 4 * rowBytes) {
    let from = source;
    for (const end = source + (length & ~15); from < end; from += 16, to += 64) {
      const a = v128.load(from);
      const b = v128.load(from + rowBytes);
      const c = v128.load(from + 2 * rowBytes);
      const d = v128.load(from + 3 * rowBytes);
      v128.store(to, f64x2.shuffle(a, b, 0, 2));
      v128.store(to, f64x2.shuffle(c, d, 0, 2), 16);
      v128.store(to, f64x2.shuffle(a, b, 1, 3), 32);
      v128.store(to, f64x2.shuffle(c, d, 1, 3), 48);
    }
    if (!(depth & 1)) continue;
    for (let i = 0; i < 4; i++, from += rowBytes, to += 8) store<f64>(to, load<f64>(from));
  }
}

/** Copies rows [first, last) at depths [from, from + depth) into strips, padded with zeros. */
function pack(
  to: usize,
  source: usize,
  rowStep: i32,
  depthStep: i32,
  symmetric: bool,
  first: i32,
  last: i32,
  from: i32,
  depth: i32,
): void {
  // A block of a symmetric matrix that is wholly above the diagonal is read from its mirror image.
  const above = symmetric && from >= last;
  if (!symmetric || above || from + depth <= first) {
    const strips = (last - first) >> 2;
    const rowBytes = usize(above ? depthStep : rowStep) << 3;
    const columnBytes = usize(above ? rowStep : depthStep) << 3;
    const corner = source + rowBytes * first + columnBytes * from;
    if (rowBytes === 8) packColumns(to, corner, columnBytes, strips, depth);
    else packRows(to, corner, rowBytes, strips, depth);
    to += usize(strips * depth) << 5;
    first += strips << 2;
  }
  for (let strip = first; strip < last; strip += 4) {
    for (let k = from; k < from + depth; k++, to += 32) {
      const straddles = symmetric && k > strip && k < strip + 4;
      if (strip + 4 <= last && !straddles) {
        const mirrored = symmetric && k > strip;
        const step = usize(mirrored ? depthStep : rowStep) << 3;
        const at = source + step * strip + ((usize(mirrored ? rowStep : depthStep) * k) << 3);
        store<f64>(to, load<f64>(at));
        store<f64>(to, load<f64>(at + step), 8);
        store<f64>(to, load<f64>(at + 2 * step), 16);
        store<f64>(to, load<f64>(at + 3 * step), 24);
        continue;
      }
      for (let i = strip; i < strip + 4; i++) {
        const entry = symmetric && k > i ? k * rowStep + i * depthStep : i * rowStep + k * depthStep;
        store<f64>(to + ((i - strip) << 3), i < last ? load<f64>(source + (usize(entry) << 3)) : 0);
      }
    }
  }
}

function addScaled(to: usize, scale: v128, top: v128, bottom: v128): void {
  v128.store(to, f64x2.add(v128.load(to), f64x2.mul(scale, top)));
  v128.store(to, f64x2.add(v128.load(to, 16), f64x2.mul(scale, bottom)), 16);
}

function addTile(out: usize, columnBytes: usize, alpha: f64, left: usize, right: usize, depth: i32): void {
  let top0 = f64x2.splat(0);
  let top1 = top0;
  let top2 = top0;
  let top3 = top0;
  let bottom0 = top0;
  let bottom1 = top0;
  let bottom2 = top0;
  let bottom3 = top0;
  const end = left + (usize(depth) << 5);
  do {
    const top = v128.load(left);
    const bottom = v128.load(left, 16);
    let factor = v128.load64_splat(right);
    top0 = f64x2.add(top0, f64x2.mul(top, factor));
    bottom0 = f64x2.add(bottom0, f64x2.mul(bottom, factor));
    factor = v128.load64_splat(right, 8);
    top1 = f64x2.add(top1, f64x2.mul(top, factor));
    bottom1 = f64x2.add(bottom1, f64x2.mul(bottom, factor));
    factor = v128.load64_splat(right, 16);
    top2 = f64x2.add(top2, f64x2.mul(top, factor));
    bottom2 = f64x2.add(bottom2, f64x2.mul(bottom, factor));
    factor = v128.load64_splat(right, 24);
    top3 = f64x2.add(top3, f64x2.mul(top, factor));
    bottom3 = f64x2.add(bottom3, f64x2.mul(bottom, factor));
    left += 32;
    right += 32;
  } while (left < end);
  const scale = f64x2.splat(alpha);
  addScaled(out, scale, top0, bottom0);
  addScaled(out + columnBytes, scale, top1, bottom1);
  addScaled(out + 2 * columnBytes, scale, top2, bottom2);
  addScaled(out + 3 * columnBytes, scale, top3, bottom3);
}

/**
 * out (rows × cols) += alpha · left (rows × depth) · rightᵀ (depth × cols). One step of each operand is 1.
 * With `symmetric`, only the lower triangle of `left` is read. With `lower`, tiles above the diagonal are skipped.
 */
export function multiply(
  out: usize,
  outStride: i32,
  rows: i32,
  cols: i32,
  depth: i32,
  alpha: f64,
  left: usize,
  leftRowStep: i32,
  leftDepthStep: i32,
  right: usize,
  rightRowStep: i32,
  rightDepthStep: i32,
  symmetric: bool,
  lower: bool,
  packing: usize,
): void {
  const columnBytes = usize(outStride) << 3;
  const packedLeft = packing + (TILE << 3);
  const packedRight = packedLeft + ((DEPTH_BLOCK * ROW_BLOCK) << 3);
  for (let from = 0; from < depth; from += DEPTH_BLOCK) {
    const span = min(DEPTH_BLOCK, depth - from);
    pack(packedRight, right, rightRowStep, rightDepthStep, false, 0, cols, from, span);
    for (let first = 0; first < rows; first += ROW_BLOCK) {
      const last = min(first + ROW_BLOCK, rows);
      pack(packedLeft, left, leftRowStep, leftDepthStep, symmetric, first, last, from, span);
      for (let j = 0; j < cols; j += 4) {
        const rightStrip = packedRight + ((j * span) << 3);
        for (let i = lower ? max(first, j) : first; i < last; i += 4) {
          const leftStrip = packedLeft + (((i - first) * span) << 3);
          const corner = out + columnBytes * j + (i << 3);
          if (i + 4 <= rows && j + 4 <= cols) {
            addTile(corner, columnBytes, alpha, leftStrip, rightStrip, span);
          } else {
            memory.fill(packing, 0, TILE << 3);
            addTile(packing, 32, alpha, leftStrip, rightStrip, span);
            addEdge(corner, columnBytes, packing, min(4, rows - i), min(4, cols - j));
          }
        }
      }
    }
  }
}

function addEdge(out: usize, columnBytes: usize, tile: usize, rows: i32, cols: i32): void {
  for (let j = 0; j < cols; j++) {
    for (let i = 0; i < rows; i++) {
      const at = out + columnBytes * j + (i << 3);
      store<f64>(at, load<f64>(at) + load<f64>(tile + ((4 * j + i) << 3)));
    }
  }
}
