import { dot } from '../../linalg/vector';
import type { Field } from '../instance';
import type { Kernel } from './kernel';

const GRID = 49;
const PADDING = 0.08;

function paddedRange(values: Float64Array): [number, number] {
  const [least, greatest] = [Math.min(...values), Math.max(...values)];
  const padding = PADDING * (greatest - least) || 1;
  return [least - padding, greatest + padding];
}

function gridOver([from, to]: [number, number]): Float64Array {
  return Float64Array.from({ length: GRID }, (_, at) => from + ((to - from) * at) / (GRID - 1));
}

/** Returns a function that draws Σ weightᵢ·K(pointᵢ, ·) + bias around the points (uᵢ, vᵢ) of the plane. */
export function decisionField(
  u: Float64Array,
  v: Float64Array,
  kernel: Kernel,
): (weights: Float64Array, bias: number) => Field {
  const frame = { size: GRID, uRange: paddedRange(u), vRange: paddedRange(v) };
  const [uGrid, vGrid] = [gridOver(frame.uRange), gridOver(frame.vRange)];
  if (kernel.kind === 'linear') {
    return (weights, bias) => {
      const [uSlope, vSlope] = [dot(weights, u), dot(weights, v)];
      const valueAt = (at: number): number => uSlope * uGrid[at % GRID] + vSlope * vGrid[Math.floor(at / GRID)] + bias;
      return { ...frame, values: new Float64Array(GRID * GRID).map((_, at) => valueAt(at)) };
    };
  }
  // The Gaussian is a product of one factor for each axis, so drawing needs no exponentials.
  const bells = (centres: Float64Array, grid: Float64Array): Float64Array[] =>
    Array.from(centres, (centre) => grid.map((place) => Math.exp(-kernel.gamma * (place - centre) ** 2)));
  const [uBells, vBells] = [bells(u, uGrid), bells(v, vGrid)];
  return (weights, bias) => {
    const values = new Float64Array(GRID * GRID).fill(bias);
    for (let i = 0; i < weights.length; i++) {
      if (weights[i] === 0) continue;
      const across = uBells[i];
      for (let row = 0; row < GRID; row++) {
        const height = weights[i] * vBells[i][row];
        for (let at = 0; at < GRID; at++) values[row * GRID + at] += height * across[at];
      }
    }
    return { ...frame, values };
  };
}
