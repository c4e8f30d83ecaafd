import { clamp, filled } from '../linalg/vector';
import type { ProxTerm } from '../terms/prox-term';

/** Where a prox lands. Each is one linear piece of the multiplier. */
const [LOWER, NEGATIVE, KINK, POSITIVE, UPPER] = [0, 1, 2, 3, 4];
const MAX_SEARCH_STEPS = 60;
const SEARCH_PRECISION = 1e-9;

/** Whether a term is made of linear and quadratic pieces, one coordinate at a time. */
export function isPiecewiseQuadratic({ names }: ProxTerm): boolean {
  return names.every((name) => name === 'l1' || name === 'ridge');
}

/**
 * Moreau's envelope of a term, as it stands in an augmented Lagrangian: the least over u of
 * term(u) + Σ penalty/2·(z − u)² + multiplier·(z − u). Its gradient in z is the next multiplier.
 *
 * z is held as a move from a centre. A large penalty then magnifies the rounding of that move, and not that of z.
 */
export class Envelope {
  readonly penalty: Float64Array;
  /** The multipliers at the centre, and at z. */
  readonly first: Float64Array;
  readonly multiplier: Float64Array;
  /** The derivative of each multiplier in its z. */
  readonly curvature: Float64Array;
  readonly centre: Float64Array;
  readonly move: Float64Array;
  private readonly pieces: Uint8Array;
  private readonly crossing: Int32Array;
  /** Left by `at`. */
  private piece = 0;
  private readonly slope = new Float64Array(1);

  constructor(private readonly term: ProxTerm) {
    const { length } = term.all;
    [this.penalty, this.first, this.multiplier, this.curvature, this.centre, this.move] = Array.from(
      { length: 6 },
      () => filled(length, 0),
    );
    this.pieces = new Uint8Array(length);
    this.crossing = new Int32Array(length);
  }

  /** Begins anew from z, with the present multipliers. */
  recentre(z: Float64Array): void {
    this.centre.set(z);
    this.first.set(this.multiplier);
    this.advance(this.move.fill(0), 0);
  }

  /** z += length · direction. Returns how many entries came to another piece. */
  advance(direction: Float64Array, length: number): number {
    const { move, multiplier, curvature, pieces } = this;
    let changes = 0;
    for (let k = 0; k < move.length; k++) {
      multiplier[k] = this.at(k, (move[k] += length * direction[k]));
      curvature[k] = this.slope[0];
      if (pieces[k] !== this.piece) changes++;
      pieces[k] = this.piece;
    }
    return changes;
  }

  /** The u of the definition. It lies in the term's domain, and exactly on a bound or kink that holds it. */
  nearest(): Float64Array {
    const { centre, move, first, multiplier, penalty, pieces } = this;
    const { lower, upper } = this.term;
    return centre.map((z, k) => {
      if (pieces[k] === LOWER) return lower[k];
      if (pieces[k] === UPPER) return upper[k];
      return pieces[k] === KINK ? 0 : clamp(z + move[k] + (first[k] - multiplier[k]) / penalty[k], lower[k], upper[k]);
    });
  }

  /**
   * The length, up to 1, that minimises the sum of the envelope and a parabola with the given curvature. The direction
   * is Newton's: the length would be 1 if every entry stayed on its piece.
   */
  newtonLength(direction: Float64Array, parabola: number): number {
    const { move, multiplier, curvature, pieces, crossing } = this;
    // Most entries stay on their piece, and so join the parabola.
    let count = 0;
    let descent = -parabola;
    for (let k = 0; k < move.length; k++) {
      const bend = curvature[k] * direction[k] * direction[k];
      descent -= bend;
      this.at(k, move[k] + direction[k]);
      if (this.piece === pieces[k]) parabola += bend;
      else crossing[count++] = k;
    }
    let [short, long, length] = [0, 1, 1];
    for (let step = 0; count > 0 && step < MAX_SEARCH_STEPS; step++) {
      let [first, second] = [descent + length * parabola, parabola];
      for (let t = 0; t < count; t++) {
        const k = crossing[t];
        first += direction[k] * (this.at(k, move[k] + length * direction[k]) - multiplier[k]);
        second += this.slope[0] * direction[k] * direction[k];
      }
      if (first < 0) short = length;
      else long = length;
      if (short === 1 || Math.abs(first) <= SEARCH_PRECISION * -descent) break;
      const newton = length - first / second;
      length = newton > short && newton < long ? newton : (short + long) / 2;
    }
    return length;
  }

  /** The multiplier of entry k after a move from the centre. */
  private at(k: number, move: number): number {
    const { lower, upper, weights } = this.term;
    const penalty = this.penalty[k];
    const centre = this.centre[k];
    const moved = this.first[k] + penalty * move;
    let multiplier = 0;
    this.piece = POSITIVE;
    this.slope[0] = 0;
    const l1 = weights.l1[k];
    const ridge = weights.ridge[k];
    if (l1 > 0 || ridge > 0) {
      const pull = moved + penalty * centre;
      const held = clamp(pull, -l1, l1);
      const share = ridge / (penalty + ridge);
      multiplier = held + share * (pull - held);
      if (l1 > 0) this.piece = held === pull ? KINK : pull < 0 ? NEGATIVE : POSITIVE;
      this.slope[0] = this.piece === KINK ? penalty : share * penalty;
    }
    const onUpper = moved + penalty * (centre - upper[k]);
    const onLower = moved + penalty * (centre - lower[k]);
    if (onUpper < multiplier && multiplier < onLower) return multiplier;
    this.slope[0] = penalty;
    this.piece = onLower <= multiplier || lower[k] === upper[k] ? LOWER : UPPER;
    return this.piece === LOWER ? onLower : onUpper;
  }
}
