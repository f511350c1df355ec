// Copies of edges for ties: Yokoi, and Csáji, Király and Yokoi (arXiv:2208.09583).
// docs/researcher/algorithm.md has the argument.
import { type Edge, NONE } from "@crsm/core";
import { type Limit, loadsOf, type MarketSide } from "@crsm/flow";
import { Heaps } from "./heaps.js";

/**
 * The copies of an edge as one end sees them, best first. The other end sees the same copies in reverse. The first and
 * the last are the paper's levels around `t`, and only an edge of the guide has them.
 */
export const Copy = { forced: 0, early: 1, middle: 2, late: 3, lastResort: 4 } as const;

/** The places that one side's limits have booked, and the copies that each would choose or give up next. */
export class Bookings {
  /** A limit's own pairs, plus the places that the limits directly in it have booked. */
  readonly used: Int32Array;
  /** A limit books its floor or what it uses, whichever is more. So it may always fill up to its floor. */
  readonly floor: Int32Array;
  /** Each limit's heap holds its edges and its inner limits, which are numbered after all edges. */
  readonly heaps: Heaps;
  private readonly ranks: number;

  /** A limit's floor is its min, or its load in the `guide` if that is less. All floors can thus be met at once. */
  constructor(
    readonly side: MarketSide,
    guide: Int32Array,
    /** The key of a limit in the heap around it. Infinity keeps it out. */
    readonly keyOf: (bookings: Bookings, limit: Limit) => number,
  ) {
    const { count, parent, min, ofEdge, rank } = side;
    [this.used, this.floor] = [0, 1].map(() => new Int32Array(count));
    loadsOf(side, guide).forEach((load, limit) => {
      const floor = Math.min(load, min[limit]);
      for (let place = this.used[limit]; place < floor; place++) this.book(parent[limit]);
      this.floor[limit] = floor;
    });
    const heapOf = new Int32Array(ofEdge.length + count);
    heapOf.set(ofEdge);
    heapOf.set(parent, ofEdge.length);
    this.heaps = new Heaps(count, heapOf);
    this.ranks = 1 + rank.reduce((worst, one) => Math.max(worst, one), 0);
  }

  /**
   * Lower is better. Each tie comes early and then middle, and all late copies follow. Within a tie edges go by number,
   * which is by lot, and which puts one A-agent's pairs in that agent's order.
   */
  orderOf(edge: Edge, copy: number): number {
    const { rank } = this.side;
    const isInTies = copy === Copy.early || copy === Copy.middle;
    const tier = isInTies ? this.ranks + 2 * rank[edge] + copy : 2 * copy * this.ranks + rank[edge];
    return tier * rank.length + edge;
  }

  book(limit: Limit): void {
    while (limit !== NONE && this.used[limit]++ >= this.floor[limit]) limit = this.side.parent[limit];
  }

  release(limit: Limit): void {
    while (limit !== NONE && --this.used[limit] >= this.floor[limit]) limit = this.side.parent[limit];
  }

  /** The edge with the least key under a limit. */
  topEdge(limit: Limit): Edge {
    const edges = this.side.ofEdge.length;
    let item = this.heaps.top(limit);
    while (item >= edges) item = this.heaps.top(item - edges);
    return item;
  }

  /** Call it when a limit's heap or its bookings have changed. */
  update(limit: Limit): void {
    const { parent, ofEdge } = this.side;
    for (; parent[limit] !== NONE; limit = parent[limit]) {
      const key = this.keyOf(this, limit);
      if (key === Infinity) this.heaps.delete(ofEdge.length + limit);
      else this.heaps.set(ofEdge.length + limit, key);
    }
  }
}
