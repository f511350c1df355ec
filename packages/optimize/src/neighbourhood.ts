import { type Edge, NONE, type Random, type SideName } from "@crsm/core";
import type { Flow, Limit, Loads } from "@crsm/flow";
import { agentOf } from "@crsm/flow/internal";
import type { Cutoffs } from "./cutoffs.js";
import { ANY_RANK, type SideCutoffs } from "./side-cutoffs.js";

/** Lots are drawn from below this. The favoured side's are raised by as much. */
const LOTS = 1024;

/** The cut-offs that one side's limits are held to in a neighbourhood. */
class HeldCutoffs {
  /** A limit takes no new pair ranked after this. */
  readonly bound: Int32Array;
  /** A limit keeps the edges of this rank and worse from blocking. */
  readonly excusesFrom: Int32Array;
  /** Of two limits that could be held for an edge, the one with the higher lot is. */
  readonly lot: Int32Array;
  /** 1 for each innermost limit whose pairs a minimum will need, so that they may pass the other end's bound. */
  readonly isNeedy: Uint8Array;

  constructor(
    readonly now: SideCutoffs,
    private readonly loads: Loads,
  ) {
    [this.bound, this.excusesFrom, this.lot] = [0, 1, 2].map(() => new Int32Array(now.side.count));
    this.isNeedy = new Uint8Array(now.side.count);
  }

  reset(random: Random, isFavoured: boolean): void {
    const { load, side } = this.now;
    const { loads, lot } = this;
    this.bound.fill(ANY_RANK);
    this.excusesFrom.fill(ANY_RANK);
    loads.load.set(load);
    loads.loosen();
    for (let limit = 0; limit < side.count; limit++) {
      loads.lower[limit] = Math.min(load[limit], side.min[limit]);
      lot[limit] = isFavoured ? (LOTS + random.below(LOTS)) | 1 : random.below(LOTS);
    }
  }

  excuses(limit: Limit, rank: number): boolean {
    const { parent } = this.now.side;
    while (limit !== NONE && rank < this.excusesFrom[limit]) limit = parent[limit];
    return limit !== NONE;
  }

  admits(limit: Limit, rank: number): boolean {
    const { parent } = this.now.side;
    while (limit !== NONE && rank <= this.bound[limit]) limit = parent[limit];
    return limit === NONE;
  }

  /** Holds an end that has no room to stay full, and to take nobody ranked after `rank`. Any full limit may serve. */
  hold(inner: Limit, rank: number): void {
    const { now, loads } = this;
    let [full, ranking] = [inner, inner];
    for (let below = inner, outer: Limit; (outer = now.side.parent[below]) !== NONE; below = outer) {
      const isOneList = now.hasOwnLists[outer] === 0;
      const isDrawn = isOneList && rank >= now.worst[outer] && (this.lot[inner] & 1) === 1;
      if (now.isFull(outer) && (isDrawn || !now.isFull(full))) [full, ranking] = [outer, isOneList ? outer : below];
    }
    loads.lower[full] = now.load[full];
    this.bound[ranking] = Math.min(this.bound[ranking], rank);
    this.excusesFrom[ranking] = Math.max(this.bound[ranking], now.worst[ranking]);
  }

  markNeedy(mayForce: boolean): void {
    this.isNeedy.fill(0);
    for (let limit = 0; limit < this.isNeedy.length && mayForce; limit++)
      this.isNeedy[limit] = +this.keepNeeding(limit);
  }

  /** Finds a limit around this one that is not above its min, and keeps it from rising above. Tells if there is one. */
  keepNeeding(limit: Limit): boolean {
    const { load, side } = this.now;
    while (limit !== NONE && (side.min[limit] === 0 || load[limit] > side.min[limit])) limit = side.parent[limit];
    if (limit !== NONE) this.loads.upper[limit] = Math.min(this.loads.upper[limit], side.min[limit]);
    return limit !== NONE;
  }
}

/**
 * A random set of matchings around a relaxed-stable one, none of which has a new blocking pair or loses a
 * justification. Each unmatched edge is excused by an end that is full with pairs at least as good, and each blocking
 * pair is justified by an end. Holding those ends to their cut-offs leaves a flow problem.
 */
export class Neighbourhood {
  private readonly a: HeldCutoffs;
  private readonly b: HeldCutoffs;
  private readonly free: Int32Array;
  /** For each group: the last edge that it alone keeps from blocking. */
  private readonly excusedInGroup: Int32Array;

  constructor(
    private readonly cutoffs: Cutoffs,
    private readonly flow: Flow,
    private readonly random: Random,
  ) {
    this.a = new HeldCutoffs(cutoffs.a, flow.a);
    this.b = new HeldCutoffs(cutoffs.b, flow.b);
    this.free = new Int32Array(cutoffs.matched.length);
    this.excusedInGroup = new Int32Array(cutoffs.b.side.count);
  }

  /**
   * Confines the flow to a new neighbourhood. A `favoured` side is held wherever it can be, so none of it can lose.
   * With `mayForce`, a pair that a minimum needs may pass a bound: the blocking pairs that it makes are justified.
   */
  draw(favoured?: SideName, mayForce = false): void {
    const { a, b, random, flow } = this;
    a.reset(random, favoured === "a");
    b.reset(random, favoured === "b");
    this.holdEnds();
    this.keepRivalsNeeded(a, b);
    this.keepRivalsNeeded(b, a);
    for (const side of [a, b]) side.markNeedy(mayForce);
    flow.free = this.freeEdges();
    flow.work += 6 * this.free.length + 12 * (a.lot.length + b.lot.length);
  }

  /** A matched edge is treated like an unmatched one where it can be, so that it is free to leave. */
  private holdEnds(): void {
    const { a, b, cutoffs } = this;
    const { matched, isPinned } = cutoffs;
    const { ofEdge: limitsA, rank: ranksA } = a.now.side;
    const { ofEdge: limitsB, rank: ranksB } = b.now.side;
    for (let edge = 0; edge < matched.length; edge++) {
      const u = limitsA[edge];
      const rankA = ranksA[edge];
      if (a.excuses(u, rankA) || isPinned[edge] === 1) continue;
      const v = limitsB[edge];
      const rankB = ranksB[edge];
      const canA = rankA >= a.now.cutoff[u];
      const canB = !cutoffs.isWantedByB(edge);
      const prefersA = a.lot[u] > b.lot[v];
      if (canB && b.excuses(v, rankB) && a.lot[u] < LOTS) continue;
      if (canA && (!canB || prefersA)) {
        if (matched[edge] === 0 || isWorthFreeing(a, u)) a.hold(u, rankA);
      } else if (canB) {
        if (matched[edge] === 0 || isWorthFreeing(b, v)) b.hold(v, rankB);
      } else if (matched[edge] === 0) {
        if (a.now.justifies(edge) && (prefersA || !cutoffs.isJustifiedByB(edge))) a.hold(u, rankA);
        else b.hold(v, rankB);
      }
    }
  }

  /** The pairs beyond a held cut-off are what justifies a blocking pair, so a minimum must go on needing them. */
  private keepRivalsNeeded(own: HeldCutoffs, other: HeldCutoffs): void {
    const { edges, isPinned } = this.cutoffs;
    const { ofEdge, rank } = own.now.side;
    for (let i = 0; i < edges.length; i++) {
      const edge = edges[i];
      if (own.admits(ofEdge[edge], rank[edge]) || isPinned[edge] === 1) continue;
      if (!other.keepNeeding(other.now.side.ofEdge[edge])) own.keepNeeding(ofEdge[edge]);
    }
  }

  private freeEdges(): Int32Array {
    const { a, b, cutoffs, free } = this;
    const { matched, isPinned } = cutoffs;
    const { ofEdge: limitsA, rank: ranksA } = a.now.side;
    const { ofEdge: limitsB, rank: ranksB } = b.now.side;
    const hasGroups = b.lot.length > b.now.side.agents;
    this.excusedInGroup.fill(NONE);
    let count = 0;
    for (let edge = 0; edge < matched.length; edge++) {
      const isFree =
        matched[edge] === 0
          ? (b.isNeedy[limitsB[edge]] === 1 || a.admits(limitsA[edge], ranksA[edge])) &&
            (a.isNeedy[limitsA[edge]] === 1 || b.admits(limitsB[edge], ranksB[edge]))
          : isPinned[edge] === 0 && (a.excuses(limitsA[edge], ranksA[edge]) || b.excuses(limitsB[edge], ranksB[edge]));
      if (hasGroups && this.wouldInviteMove(edge, isFree)) continue;
      if (isFree) free[count++] = edge;
    }
    return free.subarray(0, count);
  }

  /** A full group turns an A-agent away only while that agent has no worse pair in it. Call it for each edge in turn. */
  private wouldInviteMove(edge: Edge, isFree: boolean): boolean {
    const { a, b, cutoffs, excusedInGroup } = this;
    const group = cutoffs.rankingGroup(edge);
    if (group === NONE) return false;
    const { ofEdge, rank } = a.now.side;
    const better = excusedInGroup[group];
    if (better >= cutoffs.market.start[agentOf(a.now.side, edge)])
      return cutoffs.matched[edge] === 0 && rank[edge] > rank[better];
    const isExcusedElsewhere =
      a.excuses(ofEdge[edge], rank[edge]) || b.now.side.rank[edge] >= b.excusesFrom[agentOf(b.now.side, edge)];
    if (!isExcusedElsewhere && (isFree || cutoffs.matched[edge] === 0)) excusedInGroup[group] = edge;
    return false;
  }
}

/** To let its worst pair leave, a limit must refuse anyone worse. With one place that costs it nothing. */
function isWorthFreeing({ now, lot }: HeldCutoffs, limit: Limit): boolean {
  return now.side.max[limit] === 1 || (lot[limit] & 1) === 1;
}
