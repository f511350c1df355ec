// Copies of edges for ties: Yokoi, and Csáji, Király and Yokoi (arXiv:2208.09583). docs/algorithm.md has the argument.
import { type Edge, NONE } from "@crsm/core";
import { type Limit, loadsOf, type MarketSide } from "@crsm/flow";
import { Heaps } from "./heaps.js";

/**
 * The copies of an edge as one end sees them, best first. The other end sees the same copies in reverse. The first and
 * the last are the paper's levels around `t`, and only an edge of the guide has them.
 */
export const Copy = { forced: 0, early: 1, middle: 2, late: 3, lastResort: 4 } as const;

/** What one side holds, and the places that its inner limits reserve in the outer ones. */
export class Choice {
  /** The copies that each innermost limit may choose or give up, by their order. */
  readonly edges: Heaps;
  /** The innermost limits of each outermost one, by the order of their top copy. */
  readonly limits: Heaps;
  /** The outermost limit of each; for one that stands alone, itself. */
  readonly rootOf: Int32Array;
  readonly load: Int32Array;
  /** An inner limit may always fill up to this. */
  readonly reserve: Int32Array;
  /** For each outermost limit, the sum over those in it of their load or their reserve, whichever is more. */
  private readonly committed: Int32Array;
  private readonly floor: Int32Array;
  private readonly ranks: number;

  /** A limit's floor is its min, or its load in the `guide` if that is less. All floors can thus be met at once. */
  constructor(
    readonly side: MarketSide,
    guide: Int32Array,
  ) {
    const { count, parent, min, ofEdge, rank } = side;
    this.floor = loadsOf(side, guide).map((load, limit) => Math.min(load, min[limit]));
    this.rootOf = parent.map((outer, limit) => (outer === NONE ? limit : outer));
    this.reserve = this.floor.map((floor, limit) => (parent[limit] === NONE ? 0 : floor));
    this.load = new Int32Array(count);
    this.committed = new Int32Array(count);
    this.reserve.forEach((places, limit) => (this.committed[this.rootOf[limit]] += places));
    this.edges = new Heaps(count, ofEdge);
    this.limits = new Heaps(count, this.rootOf);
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

  add(limit: Limit): void {
    if (this.load[limit]++ >= this.reserve[limit]) this.committed[this.rootOf[limit]]++;
  }

  remove(limit: Limit): void {
    if (--this.load[limit] >= this.reserve[limit]) this.committed[this.rootOf[limit]]--;
  }

  /** The places of an outermost limit that are open to a copy. A last resort is taken only towards a floor. */
  roomFor(root: Limit, copy: number): number {
    return (copy === Copy.lastResort ? this.floor[root] : this.side.max[root]) - this.committed[root];
  }
}
