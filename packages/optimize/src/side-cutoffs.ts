import { type Edge, NONE } from "@crsm/core";
import type { Limit, MarketSide } from "@crsm/flow";
import { allLoadsOf, limitsAround, minsOf } from "@crsm/flow/internal";

/** The cut-off of an end with room, which wants anyone. */
export const ANY_RANK = 2 ** 31 - 1;

/** Where the limits of one side stand in a matching. Pinned pairs take up places, and are nobody's rivals. */
export class SideCutoffs {
  readonly load: Int32Array;
  /** The rank of each limit's worst pair. */
  readonly worst: Int32Array;
  /** For each innermost limit: its end wants the edges that it ranks before this. */
  readonly cutoff: Int32Array;
  /** The same, counting only rivals that no minimum needs. A pair before it at both ends is unjustified. */
  readonly firmCutoff: Int32Array;
  /** 1 for each limit that is above its min, as is any around it. */
  readonly isSurplus: Uint8Array;
  /** 1 for each group whose members compare only their own applicants. */
  readonly hasOwnLists: Uint8Array;
  deficiency = 0;
  private readonly min: Float64Array;
  private rivals: Int32Array = new Int32Array(0);
  /** The rivals under each limit that compares its pairs by one list. They are sorted out when first needed. */
  private held: Map<Limit, Edge[]> | undefined;
  private readonly around: (readonly Limit[] | undefined)[] = [];

  constructor(readonly side: MarketSide) {
    [this.load, this.worst, this.cutoff, this.firmCutoff] = [0, 1, 2, 3].map(() => new Int32Array(side.count));
    this.isSurplus = new Uint8Array(side.count);
    this.hasOwnLists = side.hasOwnLists;
    this.min = minsOf(side);
  }

  isFull(limit: Limit): boolean {
    return limit !== NONE && this.load[limit] >= this.side.max[limit];
  }

  wants(edge: Edge): boolean {
    return this.side.rank[edge] < this.cutoff[this.side.ofEdge[edge]];
  }

  justifies(edge: Edge): boolean {
    return this.side.rank[edge] >= this.firmCutoff[this.side.ofEdge[edge]];
  }

  countLoads(edges: Int32Array): void {
    const { load, isSurplus, min } = this;
    const { count, parent } = this.side;
    allLoadsOf(this.side, edges, load);
    this.deficiency = 0;
    for (let limit = 0; limit < count; limit++) {
      let outer = limit;
      while (outer !== NONE && load[outer] > min[outer]) outer = parent[outer];
      isSurplus[limit] = +(outer === NONE);
      if (load[limit] < min[limit]) this.deficiency += min[limit] - load[limit];
    }
  }

  /** Call it once both sides have their loads. `rivals` are the unpinned pairs. */
  findCutoffs(rivals: Int32Array, other: SideCutoffs): void {
    const { worst, firmCutoff } = this;
    const { ofEdge, rank, crossingAt } = this.side;
    [this.rivals, this.held] = [rivals, undefined];
    worst.fill(0);
    firmCutoff.fill(0);
    for (let i = 0; i < rivals.length; i++) {
      const edge = rivals[i];
      const limit = ofEdge[edge];
      if (rank[edge] > worst[limit]) worst[limit] = rank[edge];
      if (rank[edge] > firmCutoff[limit] && other.canLose(edge)) firmCutoff[limit] = rank[edge];
    }
    if (crossingAt) for (const limit of new Set(ofEdge)) this.findCutoffsOf(limit, other);
    else this.passAlongNesting();
  }

  /** Where limits nest, the rivals are the pairs of the innermost full limit, so two passes give every cut-off. */
  private passAlongNesting(): void {
    const { worst, cutoff, firmCutoff, load, min, hasOwnLists } = this;
    const { count, parent } = this.side;
    for (let limit = 0; limit < count; limit++) {
      for (let inner = limit, isSpare = true; parent[inner] !== NONE; inner = parent[inner]) {
        isSpare &&= load[inner] > min[inner];
        worst[parent[inner]] = Math.max(worst[parent[inner]], worst[limit]);
        if (isSpare) firmCutoff[parent[inner]] = Math.max(firmCutoff[parent[inner]], firmCutoff[limit]);
      }
    }
    for (let limit = 0; limit < count; limit++) {
      let outer = limit;
      for (; outer !== NONE; outer = parent[outer]) {
        if (hasOwnLists[outer] === 0) {
          cutoff[limit] = worst[outer];
          firmCutoff[limit] = Math.max(firmCutoff[limit], firmCutoff[outer]);
        }
        if (this.isFull(outer)) break;
      }
      if (outer === NONE) cutoff[limit] = firmCutoff[limit] = ANY_RANK;
    }
  }

  /** Finds one innermost limit's cut-offs from its rivals. Returns the worst that no minimum needs, or `NONE`. */
  findCutoffsOf(limit: Limit, other: SideCutoffs): Edge {
    const { cutoff, firmCutoff } = this;
    const { rank } = this.side;
    cutoff[limit] = firmCutoff[limit] = this.hasRoom(limit) ? ANY_RANK : 0;
    let spare = NONE;
    for (const rival of cutoff[limit] === ANY_RANK ? [] : this.heldWith(limit)) {
      if (rank[rival] < firmCutoff[limit] || !this.makesRoom(rival, limit)) continue;
      cutoff[limit] = Math.max(cutoff[limit], rank[rival]);
      if (this.canLose(rival, limit) && other.canLose(rival)) firmCutoff[limit] = rank[(spare = rival)];
    }
    return spare;
  }

  hasRoom(limit: Limit): boolean {
    return !this.limitsAround(limit).some((each) => this.isFull(each));
  }

  /** Whether a pair counts against every full limit around an innermost one. */
  makesRoom(pair: Edge, limit: Limit): boolean {
    const freed = this.limitsAround(this.side.ofEdge[pair]);
    return this.limitsAround(limit).every((each) => !this.isFull(each) || freed.includes(each));
  }

  /** Whether this end keeps its mins without a pair, or with one under the innermost limit `taken` instead. */
  canLose(pair: Edge, taken = NONE): boolean {
    const { ofEdge, crossingAt } = this.side;
    // `isSurplus` knows nothing of limits that cross, or of a `change`.
    if (taken === NONE && !crossingAt && !this.held) return this.isSurplus[ofEdge[pair]] === 1;
    const refilled = taken === NONE ? [] : this.limitsAround(taken);
    return this.limitsAround(ofEdge[pair]).every((each) => this.load[each] > this.min[each] || refilled.includes(each));
  }

  /** Adds or removes an unpinned pair. Only the loads follow, so cut-offs must be found anew before they are read. */
  change(edge: Edge, by: 1 | -1): void {
    const held = this.heldWith(this.side.ofEdge[edge]);
    if (by === 1) held.push(edge);
    else held.splice(held.indexOf(edge), 1);
    for (const limit of this.limitsAround(this.side.ofEdge[edge])) this.load[limit] += by;
  }

  private limitsAround(limit: Limit): readonly Limit[] {
    return (this.around[limit] ??= limitsAround(this.side, limit));
  }

  /** The rivals that one list compares with the edges of an innermost limit. */
  private heldWith(limit: Limit): Edge[] {
    if (!this.held) {
      this.held = new Map();
      for (const rival of this.rivals) this.heldWith(this.side.ofEdge[rival]).push(rival);
    }
    const { parent } = this.side;
    while (parent[limit] !== NONE && this.hasOwnLists[parent[limit]] === 0) limit = parent[limit];
    const held = this.held.get(limit) ?? [];
    if (held.length === 0) this.held.set(limit, held);
    return held;
  }
}
