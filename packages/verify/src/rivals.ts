// Room, rivals, blocking and justification under any limits, as docs/researcher/definitions.md defines them.
import { accumulate, type Agent, type Edge, NONE, type SideName } from "@crsm/core";
import type { LimitIndex, LimitTable } from "./limits.js";
import type { Occupancy } from "./occupancy.js";
import { Wishes } from "./wishes.js";

/** Who holds the places under each limit, and so what each end of an unmatched edge would give up for it. */
export class Rivals {
  readonly limits: LimitTable;
  /** 1 for each pinned edge. */
  readonly pinned: Uint8Array;
  /** The rank of each limit's worst unpinned pair, or 0 if it has none. */
  readonly cutoff: Int32Array;
  readonly wishes: Wishes;
  /** Edges that count against the same limits at the B-end have the same rivals there. */
  private readonly knownAtB = new Map<number, { readonly rival: number; readonly spare: number }>();
  /** The unpinned pairs under each limit lie in `held` from `start[limit]` up to `start[limit + 1]`, worst first. */
  private readonly held: Int32Array;
  private readonly start: Int32Array;

  constructor(readonly loads: Occupancy) {
    const limits = (this.limits = loads.limits);
    const { instance } = limits;
    this.wishes = new Wishes(instance, loads.matched);
    this.pinned = new Uint8Array(instance.edgeCount);
    for (const edge of instance.rules?.pinned ?? []) this.pinned[edge] = 1;
    const unpinned = loads.edges.filter((edge) => this.pinned[edge] === 0);

    const start = (this.start = new Int32Array(limits.count + 1));
    for (const edge of unpinned)
      for (let i = limits.first(edge, "a"); i < limits.end(edge, "b"); i++) start[limits.ofEdges[i] + 1]++;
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

  /** The edges that come and go with one. */
  together(edge: Edge): readonly Edge[] {
    return [edge];
  }

  /** Whether an edge takes one place by itself. */
  isAlone(edge: Edge): boolean {
    const people = this.limits.instance.rules?.people;
    const agent = this.limits.instance.a.agent[edge];
    return !people || (people.teamOf[agent] === NONE && (people.size?.[agent] ?? 1) === 1);
  }

  /** An optional limit at an edge's B-end that has nobody, or `NONE`. It is out of the market. */
  cancelledAt(edge: Edge): LimitIndex {
    const { limits, loads } = this;
    for (let i = limits.first(edge, "b"); i < limits.end(edge, "b"); i++)
      if (loads.isCancelled(limits.ofEdges[i])) return limits.ofEdges[i];
    return NONE;
  }

  /** Whether this end of an unmatched edge has room, or likes some rival less. */
  wants(side: SideName, edge: Edge): boolean {
    const full = this.fullLimit(side, edge);
    if (side === "a") return full === NONE || this.someWorseAtA(edge, full);
    if (this.cancelledAt(edge) !== NONE) return false;
    if (full === NONE || this.limits.instance.b.rank[edge] < this.worstRivals(edge, full).rival) return true;
    return this.movesWithinGroup(edge, full).length > 0;
  }

  /** Whether this end of a blocking pair has no room, and each rival that it likes less is needed. */
  justifies(side: SideName, edge: Edge): boolean {
    const full = this.fullLimit(side, edge);
    if (full === NONE) return false;
    const isSpare = (rival: Edge): boolean => this.isSpare(side, edge, rival);
    if (side === "a") return !this.someWorseAtA(edge, full, isSpare);
    const { spare } = this.worstRivals(edge, full);
    return spare <= this.limits.instance.b.rank[edge] && !this.movesWithinGroup(edge, full).some(isSpare);
  }

  /** Whether the A-end of an unmatched edge would take it, with nobody the worse for that and nothing in the way. */
  isFreeToMoveUp(edge: Edge): boolean {
    return this.wants("a", edge) && !this.justifies("a", edge);
  }

  /** The rivals that this end of an unmatched edge likes less, worst first. */
  likedLess(side: SideName, edge: Edge): Edge[] {
    const full = this.fullLimit(side, edge);
    if (full === NONE) return [];
    const { rank } = this.limits.instance[side];
    const worse: Edge[] = [];
    for (const rival of this.holders(side === "a" ? full : this.comparedWithin(full, edge))) {
      if (rank[rival] <= rank[edge]) break;
      if (this.isRival(side, edge, rival)) worse.push(rival);
    }
    return side === "a" ? worse : worse.concat(this.movesWithinGroup(edge, full));
  }

  /** The A-agents whose wish is met, and would not be if the A-end of `edge` dropped `rival` for it. */
  wishesLost(edge: Edge, rival: Edge): Agent[] {
    return this.wishes.changedBy(this.together(rival), this.together(edge)).lost;
  }

  /** The limits that would fall below their min if this end of `edge` dropped `rival` for it. */
  neededFor(side: SideName, edge: Edge, rival: Edge): LimitIndex[] {
    return [...this.limits.of(rival)].filter((limit) => this.isNeeded(side, edge, limit));
  }

  private isSpare(side: SideName, edge: Edge, rival: Edge): boolean {
    if (this.limits.some(rival, (limit) => this.isNeeded(side, edge, limit))) return false;
    return side === "b" || !this.limits.instance.rules?.people || this.wishesLost(edge, rival).length === 0;
  }

  /** The ranks of the worst rival at the B-end, and of the worst that no min needs. Each is 0 if there is none. */
  private worstRivals(edge: Edge, full: LimitIndex): { readonly rival: number; readonly spare: number } {
    const { a, b } = this.limits.instance;
    const key = this.limits.mix.profile[a.agent[edge]] * b.count + b.agent[edge];
    let worst = this.knownAtB.get(key);
    if (worst) return worst;
    const holders = this.holders(this.comparedWithin(full, edge));
    const [rival, spare] = [false, true].map((mustBeSpare) => {
      const found = holders.find((it) => this.isRival("b", edge, it) && (!mustBeSpare || this.isSpare("b", edge, it)));
      return found === undefined ? 0 : b.rank[found];
    });
    this.knownAtB.set(key, (worst = { rival, spare }));
    return worst;
  }

  /** For one of a rival's limits: it has none to spare, and is at the other end or gets nothing from `edge`. */
  private isNeeded(side: SideName, edge: Edge, limit: LimitIndex): boolean {
    return !this.loads.isSurplus(limit) && (this.limits.sideOf(limit) !== side || !this.limits.counts(edge, limit));
  }

  private someWorseAtA(edge: Edge, full: LimitIndex, test?: (rival: Edge) => boolean): boolean {
    const { rank } = this.limits.instance.a;
    for (let i = this.start[full]; i < this.start[full + 1] && rank[this.held[i]] > rank[edge]; i++) {
      if (this.isRival("a", edge, this.held[i]) && (test?.(this.held[i]) ?? true)) return true;
    }
    return false;
  }

  /** Whether `held` counts against every full limit at one end of `edge`. With room there, any pair does. */
  private isRival(side: SideName, edge: Edge, held: Edge): boolean {
    const { limits, loads } = this;
    for (let i = limits.first(edge, side); i < limits.end(edge, side); i++) {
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
      if (limits.counts(this.held[i], full) && this.isRival("a", edge, this.held[i])) moves.push(this.held[i]);
    }
    return moves;
  }
}
