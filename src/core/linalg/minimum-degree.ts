import type { Task } from '../task';

/** An undirected graph: node j's neighbours are index[start[j]] to index[start[j + 1] − 1], without j itself. */
export interface Graph {
  start: Int32Array;
  index: Int32Array;
}

/** Limits on a factorisation: the non-zeros of L, and the multiplications that compute them. */
export interface FactorCost {
  fill: number;
  work: number;
}

const NONE = -1;
const VISITS_PER_SLICE = 200_000;

/**
 * An elimination order with little fill, by approximate minimum degree (Amestoy, Davis and Duff). It uses up the graph.
 * Null as soon as the factorisation is sure to exceed the budget.
 */
export function* minimumDegreeOrder(graph: Graph, budget: FactorCost): Task<Int32Array | null> {
  const elimination = new Elimination(graph);
  const size = graph.start.length - 1;
  let [fill, work] = [0, 0];
  while (elimination.remaining > 0) {
    const { pivots, neighbours } = elimination.eliminateNext();
    for (let column = neighbours; column < neighbours + pivots; column++) {
      fill += column;
      work += (column * (column + 1)) / 2;
    }
    // The neighbours now form a clique, which has yet to be paid for.
    const pairs = (neighbours * (neighbours - 1)) / 2;
    if (fill + pairs > budget.fill || work + (pairs * (neighbours + 1)) / 3 > budget.work) return null;
    if (elimination.visits < VISITS_PER_SLICE) continue;
    elimination.visits = 0;
    yield 1 - elimination.remaining / size;
  }
  return elimination.order;
}

/** Nodes in doubly linked lists by degree. */
class DegreeQueue {
  private readonly first: Int32Array;
  private readonly next: Int32Array;
  private readonly previous: Int32Array;
  private least = 0;

  constructor(size: number) {
    [this.first, this.next, this.previous] = [size + 1, size, size].map((length) => new Int32Array(length).fill(NONE));
  }

  add(node: number, degree: number): void {
    const head = this.first[degree];
    if (head !== NONE) this.previous[head] = node;
    this.next[node] = head;
    this.previous[node] = NONE;
    this.first[degree] = node;
    this.least = Math.min(this.least, degree);
  }

  remove(node: number, degree: number): void {
    const [before, after] = [this.previous[node], this.next[node]];
    if (after !== NONE) this.previous[after] = before;
    if (before !== NONE) this.next[before] = after;
    else this.first[degree] = after;
  }

  takeLeast(): number {
    while (this.first[this.least] === NONE) this.least++;
    const node = this.first[this.least];
    this.remove(node, this.least);
    return node;
  }
}

/**
 * The quotient graph. An eliminated node stands for the clique that it left, so a node's list of neighbours and cliques
 * never grows. Nodes with equal lists merge into one of greater weight.
 */
class Elimination {
  readonly order: Int32Array;
  remaining = 0;
  /** A measure of the time spent, which the caller may reset. */
  visits = 0;
  private placed = 0;
  private readonly start: Int32Array;
  private readonly end: Int32Array;
  private readonly links: Int32Array;
  private readonly queue: DegreeQueue;
  /** How many nodes this one stands for: 0 once it is merged, eliminated or put off. */
  private readonly weight: Int32Array;
  /** Chains the nodes that were merged into one, from itself to `lastMerged`. */
  private readonly nextMerged: Int32Array;
  private readonly lastMerged: Int32Array;
  /** A bound on a node's degree, or the weight of a clique. */
  private readonly degree: Int32Array;
  private readonly cliques: (number[] | null)[];
  /** The latest pivot whose clique touched this node or clique. */
  private readonly touchedBy: Int32Array;
  /** The weight of a clique outside that of the pivot. */
  private readonly outside: Int32Array;
  private readonly listedBy: Int32Array;

  constructor({ start, index }: Graph) {
    const size = start.length - 1;
    const array = (value: number): Int32Array => new Int32Array(size).fill(value);
    [this.start, this.end, this.links] = [start, start.slice(1), index];
    [this.order, this.weight, this.degree, this.outside] = [array(0), array(0), array(0), array(0)];
    [this.nextMerged, this.lastMerged, this.touchedBy, this.listedBy] = [NONE, NONE, NONE, NONE].map(array);
    this.cliques = new Array(size).fill(null);
    this.queue = new DegreeQueue(size);
    // A node that touches most others would be scanned at every step, and would come last anyway.
    const crowded = 10 * Math.sqrt(size);
    for (let node = 0, putOff = 0; node < size; node++) {
      this.degree[node] = start[node + 1] - start[node];
      if (this.degree[node] > crowded) {
        this.order[size - ++putOff] = node;
        continue;
      }
      this.weight[node] = 1;
      this.lastMerged[node] = node;
      this.queue.add(node, this.degree[node]);
      this.remaining++;
    }
  }

  eliminateNext(): { pivots: number; neighbours: number } {
    const { weight, degree, queue } = this;
    const pivot = queue.takeLeast();
    const pivots = weight[pivot];
    weight[pivot] = 0;
    this.remaining -= pivots;
    for (let node = pivot; node !== NONE; node = this.nextMerged[node]) this.order[this.placed++] = node;

    const members = this.gatherClique(pivot);
    let neighbours = 0;
    for (const node of members) {
      queue.remove(node, degree[node]);
      neighbours += weight[node];
      this.discountFromCliques(node, pivot);
    }
    const byChecksum = new Map<number, number>();
    for (const node of members) {
      const checksum = this.relink(node, pivot);
      const twin = byChecksum.get(checksum);
      if (twin !== undefined && this.haveEqualLinks(twin, node)) this.merge(twin, node);
      else byChecksum.set(checksum, node);
    }
    const distinct = members.filter((node) => weight[node] > 0);
    for (const node of distinct) {
      degree[node] = Math.min(degree[node] + neighbours, this.remaining) - weight[node];
      queue.add(node, degree[node]);
    }
    this.cliques[pivot] = distinct;
    degree[pivot] = neighbours;
    this.visits += 20 * (1 + members.length);
    return { pivots, neighbours };
  }

  /** The pivot's neighbours, direct or through a clique. The new clique absorbs those cliques. */
  private gatherClique(pivot: number): number[] {
    const { links, cliques, weight, touchedBy } = this;
    const members: number[] = [];
    for (let at = this.start[pivot]; at < this.end[pivot]; at++) {
      const link = links[at];
      for (const node of cliques[link] ?? [link]) {
        if (weight[node] === 0 || touchedBy[node] === pivot) continue;
        touchedBy[node] = pivot;
        members.push(node);
      }
      cliques[link] = null;
    }
    return members;
  }

  private discountFromCliques(node: number, pivot: number): void {
    const { links, cliques, touchedBy, outside } = this;
    for (let at = this.start[node]; at < this.end[node]; at++) {
      const link = links[at];
      if (!cliques[link]) continue;
      if (touchedBy[link] !== pivot) outside[link] = this.degree[link];
      touchedBy[link] = pivot;
      outside[link] -= this.weight[node];
    }
    this.visits += this.end[node] - this.start[node];
  }

  /** Swaps the links that the pivot's clique covers for one to it, bounds the degree outside it, and sums the links. */
  private relink(node: number, pivot: number): number {
    const { links, cliques, weight, touchedBy, outside } = this;
    let kept = this.start[node];
    let degree = 0;
    let checksum = 0;
    for (let at = kept; at < this.end[node]; at++) {
      const link = links[at];
      const beyond = cliques[link] ? outside[link] : touchedBy[link] === pivot ? 0 : weight[link];
      if (beyond === 0) {
        cliques[link] = null;
        continue;
      }
      links[kept++] = link;
      degree += beyond;
      checksum = (checksum + Math.imul(link, link + 0x9e3779b9)) | 0;
    }
    links[kept] = pivot;
    this.end[node] = kept + 1;
    this.degree[node] = Math.min(this.degree[node], degree);
    return checksum;
  }

  private haveEqualLinks(one: number, other: number): boolean {
    const { start, end, links, listedBy } = this;
    if (end[one] - start[one] !== end[other] - start[other]) return false;
    for (let at = start[other]; at < end[other]; at++) listedBy[links[at]] = other;
    for (let at = start[one]; at < end[one]; at++) if (listedBy[links[at]] !== other) return false;
    return true;
  }

  private merge(into: number, node: number): void {
    this.weight[into] += this.weight[node];
    this.weight[node] = 0;
    this.nextMerged[this.lastMerged[into]] = node;
    this.lastMerged[into] = this.lastMerged[node];
  }
}
