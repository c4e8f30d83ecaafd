/** Writers spell infinity as 1e20 or 1e30, and some round it to just below 1e20. */
const INFINITE_FROM = 9e19;

export function withInfinity(bound: number): number {
  return Math.abs(bound) >= INFINITE_FROM ? bound * Infinity : bound;
}
