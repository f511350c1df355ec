import type { Edge } from "@crsm/core";
import type { LimitIndex, LimitTable } from "./limits.js";
import { splitTeams } from "./teams.js";
import type { DeficientAgent } from "./verdict.js";

/** How many places a set of edges takes in each limit. */
export class Occupancy {
  readonly of: Int32Array;
  /** 1 for each edge of the set. */
  readonly matched: Uint8Array;

  constructor(
    readonly limits: LimitTable,
    readonly edges: Int32Array,
  ) {
    this.of = new Int32Array(limits.count);
    this.matched = new Uint8Array(limits.instance.edgeCount);
    for (const edge of edges) {
      this.matched[edge] = 1;
      for (let i = limits.first(edge, "a"); i < limits.end(edge, "b"); i++)
        this.of[limits.ofEdges[i]] += limits.placesOf(edge, limits.ofEdges[i]);
    }
  }

  isFull(limit: LimitIndex): boolean {
    return this.of[limit] >= this.limits.max[limit];
  }

  /** Whether it could lose a pair and still meet its min. */
  isSurplus(limit: LimitIndex): boolean {
    return this.of[limit] > this.limits.min[limit];
  }

  isCancelled(limit: LimitIndex): boolean {
    return this.of[limit] === 0 && this.limits.isOptional(limit);
  }

  /** A B-agent that is cancelled lacks nothing, in its mix either. `after` has the loads that would differ. */
  shortfall(limit: LimitIndex, load = this.of[limit], after?: ReadonlyMap<LimitIndex, number>): number {
    const { limits } = this;
    if (load >= limits.min[limit]) return 0;
    const host = limits.hostOf(limit);
    const isHostCancelled = limits.isOptional(host) && (after?.get(host) ?? this.of[host]) === 0;
    return load === 0 && (limits.isOptional(limit) || isHostCancelled) ? 0 : limits.min[limit] - load;
  }

  /** Whether a load is within the limit's max, and is not too little for an optional limit. */
  allows(limit: LimitIndex, load = this.of[limit]): boolean {
    return load <= this.limits.max[limit] && !(this.limits.isOptional(limit) && this.shortfall(limit, load) > 0);
  }

  deficiency(): number {
    return this.of.reduce((sum, load, limit) => sum + this.shortfall(limit, load), 0);
  }

  /** Those of the limits that are below their min. */
  deficient(among: readonly LimitIndex[]): DeficientAgent[] {
    const { limits } = this;
    const short = among.filter((limit) => this.shortfall(limit) > 0);
    return short.map((limit) => ({ ...limits.nameOf(limit), matched: this.of[limit], min: limits.min[limit] }));
  }

  isValid(): boolean {
    const pinned = this.limits.instance.rules?.pinned ?? [];
    return (
      this.of.every((load, limit) => this.allows(limit, load)) &&
      pinned.every((edge) => this.matched[edge] === 1) &&
      splitTeams(this.limits.instance, this.matched).length === 0
    );
  }

  /** The new load of each limit that an exchange of edges touches. */
  after(dropped: readonly Edge[], added: readonly Edge[]): Map<LimitIndex, number> {
    const { limits } = this;
    const loads = new Map<LimitIndex, number>();
    const count = (edge: Edge, change: number): void => {
      for (let i = limits.first(edge, "a"); i < limits.end(edge, "b"); i++) {
        const limit = limits.ofEdges[i];
        loads.set(limit, (loads.get(limit) ?? this.of[limit]) + change * limits.placesOf(edge, limit));
      }
    };
    for (const edge of dropped) count(edge, -1);
    for (const edge of added) count(edge, 1);
    return loads;
  }

  /** How much the deficiency rises with these new loads, or Infinity if they are not valid. */
  priceOf(loads: ReadonlyMap<LimitIndex, number>): number {
    let price = 0;
    for (const [limit, load] of loads) {
      price += this.allows(limit, load) ? this.shortfall(limit, load, loads) - this.shortfall(limit) : Infinity;
    }
    return price;
  }
}
