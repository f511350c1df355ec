import { type Edge, flaggedEdges, NONE, type Quality } from "@crsm/core";
import { type Limit, loadsOf, type Market, type MarketSide, rootOf } from "@crsm/flow";

/** The cut-off of an end with room, which wants anyone. */
export const ANY_RANK = 2 ** 31 - 1;

/** A matching's quality, and how many of its blocking pairs nothing justifies. */
export interface Measured extends Quality {
  readonly deficiency: number;
  readonly size: number;
  readonly blockingPairs: number;
  readonly unjustified: number;
}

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
  deficiency = 0;

  constructor(
    readonly side: MarketSide,
    /** 1 for each group whose members compare only their own applicants. */
    readonly hasOwnLists: Uint8Array,
  ) {
    [this.load, this.worst, this.cutoff, this.firmCutoff] = [0, 1, 2, 3].map(() => new Int32Array(side.count));
    this.isSurplus = new Uint8Array(side.count);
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
    const { load, isSurplus } = this;
    const { count, parent, min } = this.side;
    loadsOf(this.side, edges, load);
    this.deficiency = 0;
    for (let limit = 0; limit < count; limit++) {
      const outer = parent[limit];
      isSurplus[limit] = +(load[limit] > min[limit] && (outer === NONE || load[outer] > min[outer]));
      if (load[limit] < min[limit]) this.deficiency += min[limit] - load[limit];
    }
  }

  /** Call it once both sides have their loads. `rivals` are the unpinned pairs. */
  findCutoffs(rivals: Int32Array, other: SideCutoffs): void {
    const { worst, cutoff, firmCutoff, load } = this;
    const { count, parent, ofEdge, rank, min } = this.side;
    worst.fill(0);
    firmCutoff.fill(0);
    for (let i = 0; i < rivals.length; i++) {
      const edge = rivals[i];
      const limit = ofEdge[edge];
      if (rank[edge] > worst[limit]) worst[limit] = rank[edge];
      if (rank[edge] > firmCutoff[limit] && other.isSurplus[other.side.ofEdge[edge]] === 1)
        firmCutoff[limit] = rank[edge];
    }
    for (let limit = 0; limit < count; limit++) {
      const outer = parent[limit];
      if (outer === NONE) continue;
      worst[outer] = Math.max(worst[outer], worst[limit]);
      if (load[limit] > min[limit]) firmCutoff[outer] = Math.max(firmCutoff[outer], firmCutoff[limit]);
    }
    for (let limit = 0; limit < count; limit++) {
      const outer = parent[limit];
      cutoff[limit] = worst[limit];
      if (this.isFull(limit)) continue;
      if (!this.isFull(outer)) cutoff[limit] = firmCutoff[limit] = ANY_RANK;
      else if (this.hasOwnLists[outer] === 0) {
        cutoff[limit] = worst[outer];
        firmCutoff[limit] = Math.max(firmCutoff[limit], firmCutoff[outer]);
      }
    }
  }
}

/** The cut-offs of both sides, and the blocking pairs that follow from them. Slots must not cross. */
export class Cutoffs {
  readonly a: SideCutoffs;
  readonly b: SideCutoffs;
  readonly isPinned: Uint8Array;
  /** The matched edges, at the last `update`. */
  edges: Int32Array = new Int32Array(0);
  private readonly hasGroups: boolean;

  constructor(
    readonly market: Market,
    readonly matched: Uint8Array,
  ) {
    const { a, b, instance } = market;
    const groups = instance.rules?.groups ?? [];
    const hasOwnLists = Uint8Array.from(
      b.original,
      (limit) => +(limit >= b.agents && groups[limit - b.agents].hasOwnLists),
    );
    this.a = new SideCutoffs(a, new Uint8Array(a.count));
    this.b = new SideCutoffs(b, hasOwnLists);
    this.isPinned = market.pinned();
    this.hasGroups = groups.length > 0;
    this.update();
  }

  /** Call it after `matched` has changed. */
  update(): void {
    const { a, b, isPinned } = this;
    const edges = (this.edges = flaggedEdges(this.matched));
    const rivals = this.market.instance.rules?.pinned.length ? edges.filter((edge) => isPinned[edge] === 0) : edges;
    a.countLoads(edges);
    b.countLoads(edges);
    a.findCutoffs(rivals, b);
    b.findCutoffs(rivals, a);
  }

  /** Whether side B's end wants an unmatched edge, be it only as a move within a group. */
  isWantedByB(edge: Edge): boolean {
    return this.b.wants(edge) || (this.hasGroups && this.worseInGroup(edge, false) !== NONE);
  }

  isJustifiedByB(edge: Edge): boolean {
    return this.b.justifies(edge) && !(this.hasGroups && this.worseInGroup(edge, true) !== NONE);
  }

  /** `ranks` are those that count, by edge. */
  quality(ranks?: Int32Array): Measured {
    const { a, b, matched, edges } = this;
    let [blockingPairs, unjustified] = [0, 0];
    for (let edge = 0; edge < matched.length; edge++) {
      if (!a.wants(edge) || matched[edge] === 1 || !this.isWantedByB(edge)) continue;
      blockingPairs++;
      if (!a.justifies(edge) && !this.isJustifiedByB(edge)) unjustified++;
    }
    const deficiency = a.deficiency + b.deficiency;
    return { deficiency, size: edges.length, blockingPairs, unjustified, ranks: ranks && rankProfile(edges, ranks) };
  }

  /** The group whose one list ranks an edge, or NONE. */
  rankingGroup(edge: Edge): Limit {
    const { side, hasOwnLists } = this.b;
    const group = side.parent[side.ofEdge[edge]];
    return group !== NONE && hasOwnLists[group] === 0 ? group : NONE;
  }

  /** A pair in the same full group that the edge's A-agent would give up for it, and that may be asked to be spare. */
  private worseInGroup(edge: Edge, mustBeSpare: boolean): Edge {
    const { a, b, matched } = this;
    const group = this.rankingGroup(edge);
    if (!b.isFull(group) || b.isFull(b.side.ofEdge[edge])) return NONE;
    const { ofEdge, rank } = a.side;
    for (let rival = edge + 1, end = this.market.start[rootOf(a.side, edge) + 1]; rival < end; rival++) {
      if (matched[rival] === 0 || this.isPinned[rival] === 1 || rank[rival] === rank[edge]) continue;
      if (this.rankingGroup(rival) !== group || (a.isFull(ofEdge[edge]) && ofEdge[rival] !== ofEdge[edge])) continue;
      const member = b.side.ofEdge[rival];
      if (!mustBeSpare || (a.isSurplus[ofEdge[rival]] === 1 && b.load[member] > b.side.min[member])) return rival;
    }
    return NONE;
  }
}

export function rankProfile(edges: Int32Array, ranks: Int32Array): Int32Array {
  let worst = 0;
  for (let i = 0; i < edges.length; i++) worst = Math.max(worst, ranks[edges[i]]);
  const profile = new Int32Array(worst + 1);
  for (let i = 0; i < edges.length; i++) profile[ranks[edges[i]]]++;
  return profile.subarray(1);
}
