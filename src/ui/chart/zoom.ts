import type { Axis } from '../../charts/figure';
import { along } from '../../charts/ticks';

export type Range = [number, number];

/** The narrowest view, as a share of the whole axis. */
const NARROWEST = 2e-6;

export function shareOf({ log, domain: [from, to] }: Axis, value: number): number {
  return log ? Math.log(value / from) / Math.log(to / from) : (value - from) / (to - from);
}

/** The part of `shown` between two shares of it, kept inside `whole`. Null once it is all of `whole`. */
export function reframed(whole: Axis, shown: Axis, from: number, to: number): Range | null {
  const [start, end] = [from, to].map((share) => shareOf(whole, along(shown, share)));
  const length = Math.max(NARROWEST, end - start);
  if (length >= 1 - 1e-9) return null;
  const first = Math.min(Math.max(start, 0), 1 - length);
  return [along(whole, first), along(whole, first + length)];
}

/** The shares that scale a view by `factor` while the point at share `about` stays put. */
export function scaledAbout(about: number, factor: number): Range {
  return [about - about * factor, about + (1 - about) * factor];
}
