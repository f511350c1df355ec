// In a dense market nearly all edges are never used. So a flow is solved on a few, and the others are priced.
import { type Edge, IntList, NONE } from "@crsm/core";
import type { Loads } from "./loads.js";
import type { Potential } from "./network.js";

/** A market is dense from so many edges, if they are so many for each place of side A. */
const DENSE = { edges: 100_000, perPlace: 32 };
/** Each limit has so many more edges on the list than it has places, up to a number. */
const LISTED = { more: 4, most: 64 };
/** So many edges of a run are priced whatever they cost, which gives the limits of side B some to choose from. */
const ALWAYS_PRICED = 100;
/** After so many lists, no edge leaves the list again. So the lists come to an end. */
const FRESH_LISTS = 10;

function placesOf({ upper, limits }: Loads): number {
  return upper.reduce((sum, most, limit) => sum + (limits.parent[limit] === NONE ? most : 0), 0);
}

export function isDense(free: Int32Array, a: Loads): boolean {
  return free.length >= DENSE.edges && free.length > DENSE.perPlace * placesOf(a);
}

/** The matched edges among the free ones, and at each limit those of least reduced cost. */
export class Shortlist {
  edges: Int32Array;
  /** Where each run of the free edges begins: edges of one limit of side A, whose costs do not fall. */
  private readonly runs: Int32Array;
  private readonly isListed: Uint8Array;
  private lists = 0;

  constructor(
    private readonly flow: { a: Loads; b: Loads; free: Int32Array; matched: Uint8Array },
    private readonly costOf: (edge: Edge) => number = () => 0,
  ) {
    const { free, matched } = flow;
    this.isListed = new Uint8Array(matched.length);
    [this.runs, this.edges] = runsAndMatched(free, flow.a.limits.ofEdge, costOf, matched);
  }

  /** Draws it up anew. Returns how far below 0 the reduced cost of any edge is that was not on the last. */
  renew(potential: Potential): number {
    const { a, b, matched } = this.flow;
    const { isListed, runs } = this;
    const places = Math.min(placesOf(a), placesOf(b));
    const [atA, atB] = [a, b].map((end) => new Cheapest(end, places, potential));
    const kept = this.edges.filter((edge) => this.lists > FRESH_LISTS || matched[edge] === 1);
    let error = 0;
    for (let run = 1; run < runs.length; run++) error = Math.max(error, this.price(runs[run - 1], runs[run], atA, atB));
    this.lists++;
    for (const edge of this.edges) isListed[edge] = 0;
    const edges = new IntList();
    for (const some of [kept, atA.edges, atB.edges]) {
      for (const edge of some) {
        if (edge !== NONE && isListed[edge] === 0) edges.push(edge);
        if (edge !== NONE) isListed[edge] = 1;
      }
    }
    this.edges = edges.view();
    return error;
  }

  /** Whether no edge that was left out is worth having. */
  isComplete(potential: Potential): boolean {
    return this.pricedBetween(-Infinity, -1, potential).every((edge) => this.isListed[edge] === 1);
  }

  tightEdges(potential: Potential): Int32Array {
    return this.pricedBetween(0, 0, potential);
  }

  /** The free edges with a reduced cost in this range, in their order. */
  private pricedBetween(least: number, most: number, potential: Potential): Int32Array {
    const [{ costOf, runs }, { a, b, free }] = [this, this.flow];
    const [ofA, ofB] = [potentialsAt(a, potential), potentialsAt(b, potential)];
    const [highest, found] = [highestOf(ofB), new IntList()];
    for (let run = 1; run < runs.length; run++) {
      const own = ofA[a.limits.ofEdge[free[runs[run - 1]]]];
      for (let i = runs[run - 1]; i < runs[run]; i++) {
        const cost = costOf(free[i]) + own;
        if (cost - highest > most) break;
        const reduced = cost - ofB[b.limits.ofEdge[free[i]]];
        if (reduced >= least && reduced <= most) found.push(free[i]);
      }
    }
    return found.view();
  }

  private price(from: number, to: number, atA: Cheapest, atB: Cheapest): number {
    const { costOf, isListed } = this;
    const { a, b, free, matched } = this.flow;
    const [u, limitB, ofB] = [a.limits.ofEdge[free[from]], b.limits.ofEdge, atB.potential];
    const [dearestA, dearestB, isGrowing] = [atA.dearest, atB.dearest, this.lists > FRESH_LISTS];
    const [own, highest] = [atA.potential[u], atB.highest];
    let least = 0;
    for (let i = from; i < to; i++) {
      const edge = free[i];
      const cost = costOf(edge) + own;
      // The rest of the run costs more, and no partner's potential could make up for that.
      if (i >= from + ALWAYS_PRICED && cost - highest >= Math.max(0, dearestA[u])) break;
      const v = limitB[edge];
      const reduced = cost - ofB[v];
      if (reduced < least && isListed[edge] === 0) least = reduced;
      if ((reduced >= dearestA[u] && reduced >= dearestB[v]) || matched[edge] === 1) continue;
      if (isGrowing && isListed[edge] === 1) continue;
      // Equals are scattered, so that the limits do not all choose the same partners.
      const key = reduced + (Math.imul(edge, 0x9e3779b1) >>> 0) / 2 ** 32;
      if (key < dearestA[u]) atA.add(u, edge, key);
      if (key < dearestB[v]) atB.add(v, edge, key);
    }
    return -least;
  }
}

/** Both in one pass, as there may be millions of edges. */
function runsAndMatched(
  edges: Int32Array,
  limitOf: Int32Array,
  costOf: (edge: Edge) => number,
  matched: Uint8Array,
): [starts: Int32Array, matched: Int32Array] {
  const [starts, found] = [new IntList(), new IntList()];
  for (let i = 0, limit = NONE, last = 0; i < edges.length; i++) {
    const edge = edges[i];
    const cost = costOf(edge);
    if (cost < last || limitOf[edge] !== limit) starts.push(i);
    if (matched[edge] === 1) found.push(edge);
    limit = limitOf[edge];
    last = cost;
  }
  starts.push(edges.length);
  return [starts.view(), found.view()];
}

/** By limit. One without a node has no free edge, and is never the highest. */
function potentialsAt({ node }: Loads, potential: Potential): Float64Array {
  return Float64Array.from(node, (own) => (own === NONE ? -Infinity : potential[own]));
}

function highestOf(potentials: Float64Array): number {
  return potentials.reduce((x, y) => Math.max(x, y), -Infinity);
}

/** For each limit at one end, its few edges with the least keys. */
class Cheapest {
  readonly edges: Int32Array;
  /** By limit. */
  readonly potential: Float64Array;
  readonly highest: number;
  /** The key below which an edge gets in. */
  readonly dearest: Float64Array;
  /** Each limit's are in rising order. */
  private readonly keys: Float64Array;
  private readonly each: number;

  constructor(end: Loads, places: number, potential: Potential) {
    const { node } = end;
    this.each = Math.min(LISTED.most, Math.ceil(places / node.length) + LISTED.more);
    this.edges = new Int32Array(this.each * node.length).fill(NONE);
    this.keys = new Float64Array(this.edges.length).fill(Infinity);
    this.dearest = new Float64Array(node.length).fill(Infinity);
    this.potential = potentialsAt(end, potential);
    this.highest = highestOf(this.potential);
  }

  add(limit: number, edge: Edge, key: number): void {
    const { edges, keys, each } = this;
    let at = each * (limit + 1) - 1;
    for (; at > each * limit && keys[at - 1] > key; at--) {
      keys[at] = keys[at - 1];
      edges[at] = edges[at - 1];
    }
    keys[at] = key;
    edges[at] = edge;
    this.dearest[limit] = keys[each * (limit + 1) - 1];
  }
}
