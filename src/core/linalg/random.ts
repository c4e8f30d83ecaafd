import { portableLog } from './logarithm';

/**
 * The sfc32 generator. Links store seeds, so what it returns, and the order in which generators draw from it, are
 * part of the experiment format.
 */
export class Random {
  private readonly state: Int32Array;
  private spare = NaN;

  /** One seed gives an independent sequence for each named `stream`. */
  constructor(seed: number, stream: string) {
    let hash = 0x811c9dc5;
    for (const character of stream) hash = Math.imul(hash ^ character.charCodeAt(0), 0x01000193);
    this.state = Int32Array.of(0x9e3779b9, hash, seed, 1);
    for (let warmUp = 0; warmUp < 20; warmUp++) this.bits();
  }

  private bits(): number {
    const state = this.state;
    const b = state[1];
    const c = state[2];
    const result = (state[0] + b + state[3]++) | 0;
    state[0] = b ^ (b >>> 9);
    state[1] = c + (c << 3);
    state[2] = ((c << 21) | (c >>> 11)) + result;
    return result;
  }

  /** Uniform on (0, 1). */
  uniform(): number {
    return (this.bits() + 2147483648.5) / 4294967296;
  }

  /** A whole number from 0 to `count` − 1. */
  below(count: number): number {
    return Math.floor(this.uniform() * count);
  }

  /** Standard normal, by Marsaglia's polar method. */
  normal(): number {
    const spare = this.spare;
    this.spare = NaN;
    if (!Number.isNaN(spare)) return spare;
    for (;;) {
      const u = 2 * this.uniform() - 1;
      const v = 2 * this.uniform() - 1;
      const square = u * u + v * v;
      if (square >= 1) continue;
      const scale = Math.sqrt((-2 * portableLog(square)) / square);
      this.spare = v * scale;
      return u * scale;
    }
  }

  fillNormal(out: Float64Array): Float64Array {
    for (let i = 0; i < out.length; i++) out[i] = this.normal();
    return out;
  }

  normals(length: number): Float64Array {
    return this.fillNormal(new Float64Array(length));
  }

  uniforms(length: number, from = 0): Float64Array {
    return Float64Array.from({ length }, () => from + this.uniform());
  }
}
