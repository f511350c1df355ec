import { NONE } from "@crsm/core";
import { addToParents, type Limit, type Limits } from "./model/limits.js";
import type { Node } from "./network.js";

/** One side's limits in a flow: the load of each, and the range within which it may still change. */
export class Loads {
  readonly lower: Int32Array;
  readonly upper: Int32Array;
  /** Each limit's node in the last network, or NONE if it had no free edge. */
  readonly node: Int32Array;
  /** The places within the ranges: no network needs more arcs for them. */
  places = 0;
  /** How many free edges each limit has, and how many of them are matched. */
  private readonly free: Int32Array;
  private readonly freeMatched: Int32Array;
  private areAllFree = false;

  constructor(
    readonly limits: Limits,
    readonly load: Int32Array,
  ) {
    [this.lower, this.upper, this.node, this.free, this.freeMatched] = [0, 1, 2, 3, 4].map(
      () => new Int32Array(limits.count),
    );
    this.loosen();
  }

  /** Lets each load be anything up to its max. */
  loosen(): void {
    const { count, max, ofEdge } = this.limits;
    this.lower.fill(0);
    for (let limit = 0; limit < count; limit++) this.upper[limit] = Math.min(max[limit], ofEdge.length);
  }

  /** Cuts each range to what the free edges can reach, and numbers the nodes from `first`. Returns the next number. */
  narrow(edges: Int32Array, matched: Uint8Array, first: Node): Node {
    const { free, freeMatched, lower, upper, load, node } = this;
    const { count, ofEdge } = this.limits;
    this.places = 0;
    // Until a criterion has costs for edges, they may all stay free, and need not be counted again.
    if (this.areAllFree && edges.length === ofEdge.length) freeMatched.set(load);
    else this.countFree(edges, matched);
    this.areAllFree = edges.length === ofEdge.length;
    for (let limit = 0; limit < count; limit++) {
      lower[limit] = Math.max(lower[limit], load[limit] - freeMatched[limit]);
      upper[limit] = Math.min(upper[limit], load[limit] - freeMatched[limit] + free[limit]);
      this.places += upper[limit] - lower[limit];
      node[limit] = free[limit] > 0 ? first++ : NONE;
    }
    return first;
  }

  /** After `narrow`: whether none of a limit's free edges can enter or leave. */
  isIdle(limit: Limit): boolean {
    const { free, freeMatched, lower, upper } = this;
    return lower[limit] === upper[limit] && (freeMatched[limit] === 0 || freeMatched[limit] === free[limit]);
  }

  private countFree(edges: Int32Array, matched: Uint8Array): void {
    const { free, freeMatched, limits } = this;
    const { ofEdge } = limits;
    free.fill(0);
    freeMatched.fill(0);
    for (let i = 0; i < edges.length; i++) {
      free[ofEdge[edges[i]]]++;
      if (matched[edges[i]] === 1) freeMatched[ofEdge[edges[i]]]++;
    }
    addToParents(limits, free);
    addToParents(limits, freeMatched);
  }
}
