import type { Polyline } from '../draw/clip';

/** How far a simplified line may stray from the true one, as a share of the grain. */
const STRAY = 0.25;

/** A line with fewer points, which looks the same to an eye that resolves no less than `grain`. */
export function simplified(line: Polyline, grain: number): Polyline {
  return withoutStraightRuns(extremesByColumn(line, grain), STRAY * grain);
}

/** Keeps the ends, and the top and bottom of each passage through a column, so that noise keeps its envelope. */
function extremesByColumn(line: Polyline, width: number): Polyline {
  const kept = new Set([0]);
  const columnOf = (at: number): number => Math.floor(line[at][0] / width);
  for (let from = 0, to = 0; from < line.length; from = to) {
    let [least, greatest] = [from, from];
    for (; to < line.length && columnOf(to) === columnOf(from); to++) {
      if (line[to][1] < line[least][1]) least = to;
      if (line[to][1] >= line[greatest][1]) greatest = to;
    }
    kept.add(Math.min(least, greatest)).add(Math.max(least, greatest));
  }
  return [...kept.add(line.length - 1)].map((at) => line[at]);
}

/** Douglas and Peucker's method. */
function withoutStraightRuns(line: Polyline, tolerance: number): Polyline {
  const kept = new Set([0, line.length - 1]);
  const spans = [[0, line.length - 1]];
  for (const [from, to] of spans) {
    const [x, y] = line[from];
    const [dx, dy] = [line[to][0] - x, line[to][1] - y];
    let [farthest, greatest] = [-1, tolerance ** 2];
    for (let at = from + 1; at < to; at++) {
      const [u, v] = [line[at][0] - x, line[at][1] - y];
      const share = Math.max(0, Math.min(1, (u * dx + v * dy) / (dx * dx + dy * dy || 1)));
      const squared = (u - share * dx) ** 2 + (v - share * dy) ** 2;
      if (squared > greatest) [farthest, greatest] = [at, squared];
    }
    if (farthest < 0) continue;
    kept.add(farthest);
    spans.push([from, farthest], [farthest, to]);
  }
  return line.filter((_, at) => kept.has(at));
}

/** Leaves out each shape that lies on top of an earlier one, to within `grain`. */
export function distinct(shapes: Polyline[], grain: number): Polyline[] {
  if (shapes.length < 2) return shapes;
  const seen = new Set<string>();
  const keyOf = (shape: Polyline): string => String(shape.flat().map((value) => Math.round(value / grain)));
  return shapes.filter((shape) => seen.size < seen.add(keyOf(shape)).size);
}
