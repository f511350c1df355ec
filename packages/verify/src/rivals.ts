// Room, rivals, blocking and justification under any limits, as docs/rules.md defines them.
import { accumulate, type Edge, NONE, type SideName } from "@crsm/core";
import type { LimitIndex, LimitTable } from "./limits.js";
import { Occupancy } from "./occupancy.js";

/** Who holds the places under each limit, and so what each end of an unmatched edge would give up for it. */
export class Rivals {
  readonly limits: LimitTable;
  /** 1 for each pinned edge. */
  readonly pinned: Uint8Array;
  /** The rank of each limit's worst unpinned pair, or 0 if it has none. */
  readonly cutoff: Int32Array;
  /** For the limits of side B, the same among the pairs that no min within them or at their A-end needs. */
  private readonly worstSpare: Int32Array;
  /** The unpinned pairs under each limit lie in `held` from `start[limit]` up to `start[limit + 1]`, worst first. */
  private readonly held: Int32Array;
  private readonly start: Int32Array;

  constructor(readonly loads: Occupancy) {
    const limits = (this.limits = loads.limits);
    const { instance } = limits;
    this.pinned = new Uint8Array(instance.edgeCount);
    for (const edge of instance.rules?.pinned ?? []) this.pinned[edge] = 1;
    const unpinned = loads.edges.filter((edge) => this.pinned[edge] === 0);

    const start = (this.start = new Int32Array(limits.count + 1));
    start.set(unpinned.length === loads.edges.length ? loads.of : new Occupancy(limits, unpinned).of, 1);
    this.held = new Int32Array(accumulate(start)[limits.count]);
    this.cutoff = new Int32Array(limits.count);
    const next = start.slice();
    for (const side of ["a", "b"] as const) {
      const { rank } = instance[side];
      for (const edge of side === "a" ? unpinned.toReversed() : unpinned.toSorted((x, y) => rank[y] - rank[x])) {
        for (let i = limits.first(edge, side); i < limits.end(edge, side); i++) {
          const limit = limits.ofEdges[i];
          this.held[next[limit]++] = edge;
          this.cutoff[limit] ||= rank[edge];
        }
      }
    }

    this.worstSpare = new Int32Array(limits.count);
    const isNeededAtA = (limit: LimitIndex): boolean => limits.sideOf(limit) === "a" && !loads.isSurplus(limit);
    for (const edge of unpinned) {
      if (limits.some(edge, isNeededAtA)) continue;
      const [quota, group] = [this.quotaAt("b", edge), limits.groupOf(instance.b.agent[edge])];
      for (const limit of group !== NONE && loads.isSurplus(quota) ? [quota, group] : [quota]) {
        this.worstSpare[limit] = Math.max(this.worstSpare[limit], instance.b.rank[edge]);
      }
    }
  }

  /** The unpinned pairs that count against a limit, worst first. */
  holders(limit: LimitIndex): Int32Array {
    return this.held.subarray(this.start[limit], this.start[limit + 1]);
  }

  /** The quota of the agent at one end of an edge. */
  quotaAt(side: SideName, edge: Edge): LimitIndex {
    return this.limits.quota(side, this.limits.instance[side].agent[edge]);
  }

  /** The narrowest full limit at one end of an edge, or `NONE` if that end has room. */
  fullLimit(side: SideName, edge: Edge): LimitIndex {
    const { limits, loads } = this;
    for (let i = limits.end(edge, side) - 1; i >= limits.first(edge, side); i--) {
      if (loads.isFull(limits.ofEdges[i])) return limits.ofEdges[i];
    }
    return NONE;
  }

  /** The limit within which the B-end compares an edge with the holders of its `full` one. */
  comparedWithin(full: LimitIndex, edge: Edge): LimitIndex {
    return this.limits.hasOwnLists(full) ? this.quotaAt("b", edge) : full;
  }

  /** Whether this end of an unmatched edge has room, or likes some rival less. A cancelled B-agent wants nobody. */
  wants(side: SideName, edge: Edge): boolean {
    const full = this.fullLimit(side, edge);
    if (side === "a") return full === NONE || this.someWorseAtA(edge, full);
    if (this.loads.isCancelled(this.quotaAt("b", edge))) return false;
    if (full === NONE || this.limits.instance.b.rank[edge] < this.cutoff[this.comparedWithin(full, edge)]) return true;
    return this.movesWithinGroup(edge, full).length > 0;
  }

  /** Whether this end of a blocking pair has no room, and each rival that it likes less is needed. */
  justifies(side: SideName, edge: Edge): boolean {
    const full = this.fullLimit(side, edge);
    if (full === NONE) return false;
    const isSpare = (rival: Edge): boolean => !this.limits.some(rival, (limit) => this.isNeeded(side, edge, limit));
    if (side === "a") return !this.someWorseAtA(edge, full, isSpare);
    const worst = Math.max(this.worstSpare[this.comparedWithin(full, edge)], this.worstSpare[this.quotaAt("b", edge)]);
    return worst <= this.limits.instance.b.rank[edge] && !this.movesWithinGroup(edge, full).some(isSpare);
  }

  /** The rivals that this end of an unmatched edge likes less, worst first. */
  likedLess(side: SideName, edge: Edge): Edge[] {
    const full = this.fullLimit(side, edge);
    if (full === NONE) return [];
    const { rank } = this.limits.instance[side];
    const worse: Edge[] = [];
    for (const rival of this.holders(side === "a" ? full : this.comparedWithin(full, edge))) {
      if (rank[rival] <= rank[edge]) break;
      if (side === "b" || this.isRivalAtA(edge, rival)) worse.push(rival);
    }
    return side === "a" ? worse : worse.concat(this.movesWithinGroup(edge, full));
  }

  /** The limits that would fall below their min if this end of `edge` dropped `rival` for it. */
  neededFor(side: SideName, edge: Edge, rival: Edge): LimitIndex[] {
    return [...this.limits.of(rival)].filter((limit) => this.isNeeded(side, edge, limit));
  }

  /** For one of a rival's limits: it has none to spare, and is at the other end or gets nothing from `edge`. */
  private isNeeded(side: SideName, edge: Edge, limit: LimitIndex): boolean {
    return !this.loads.isSurplus(limit) && (this.limits.sideOf(limit) !== side || !this.limits.counts(edge, limit));
  }

  private someWorseAtA(edge: Edge, full: LimitIndex, test?: (rival: Edge) => boolean): boolean {
    const { rank } = this.limits.instance.a;
    for (let i = this.start[full]; i < this.start[full + 1] && rank[this.held[i]] > rank[edge]; i++) {
      if (this.isRivalAtA(edge, this.held[i]) && (test?.(this.held[i]) ?? true)) return true;
    }
    return false;
  }

  /** Whether `held` counts against every full limit at the A-end of `edge`. With room there, any pair does. */
  private isRivalAtA(edge: Edge, held: Edge): boolean {
    const { limits, loads } = this;
    for (let i = limits.first(edge, "a"); i < limits.end(edge, "a"); i++) {
      if (loads.isFull(limits.ofEdges[i]) && !limits.counts(held, limits.ofEdges[i])) return false;
    }
    return true;
  }

  /** The same A-agent's worse pairs in a full group, which the group would let it exchange for `edge`. */
  private movesWithinGroup(edge: Edge, full: LimitIndex): Edge[] {
    const { limits } = this;
    const moves: Edge[] = [];
    if (!limits.isGroup(full) || limits.hasOwnLists(full)) return moves;
    const [{ rank }, own] = [limits.instance.a, this.quotaAt("a", edge)];
    for (let i = this.start[own]; i < this.start[own + 1] && rank[this.held[i]] > rank[edge]; i++) {
      if (limits.counts(this.held[i], full) && this.isRivalAtA(edge, this.held[i])) moves.push(this.held[i]);
    }
    return moves;
  }
}
