import type { Axis } from '../figure';

/** An axis as TeX is told of it. Marks are cut and simplified in pixels from its start, and written as its values. */
export interface TexScale {
  log: boolean;
  pixels: number;
  pixelOf(value: number): number;
  written(pixel: number): string;
}

/** TeX computes with about five digits, so it cannot resolve a range that is narrow beside its values. */
const LEAST_RELATIVE_SPAN = 0.05;
const MOST_DECADES = 200;

/** Values are the data's own where TeX can handle those, and otherwise shares of the axis from 0 to 1. */
export function texScale({ log, domain }: Axis, pixels: number): TexScale {
  const straighten = (value: number): number => (log ? Math.log(Math.max(value, Number.MIN_VALUE)) : value);
  const [from, to] = domain.map(straighten);
  const size = Math.max(Math.abs(from), Math.abs(to));
  const native =
    to - from > LEAST_RELATIVE_SPAN * (log ? Math.max(1, size) : size) && Math.abs(Math.log10(size)) < MOST_DECADES;
  return {
    log: log && native,
    pixels,
    pixelOf: (value) => (pixels * (straighten(value) - from)) / (to - from),
    written(pixel) {
      const share = pixel / pixels;
      if (!native) return String(Number(share.toFixed(5)));
      const place = from + share * (to - from);
      if (!log && Math.abs(place) < 1e-6 * size) return '0';
      return String(Number((log ? Math.exp(place) : place).toPrecision(5)));
    },
  };
}
