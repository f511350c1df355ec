import { type Edge, flaggedEdges, NONE, type Quality } from "@crsm/core";
import { type Limit, type Market, rootOf } from "@crsm/flow";
import { agentOf } from "@crsm/flow/internal";
import { SideCutoffs } from "./side-cutoffs.js";

/** A matching's quality, and how many of its blocking pairs nothing justifies. */
export interface Measured extends Quality {
  readonly deficiency: number;
  readonly size: number;
  readonly blockingPairs: number;
  readonly unjustified: number;
}

/** The cut-offs of both sides, and the blocking pairs that follow from them, under any limits. */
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
    const { a, b } = market;
    [this.a, this.b] = [new SideCutoffs(a), new SideCutoffs(b)];
    this.isPinned = market.pinned();
    this.hasGroups = b.parent.subarray(0, b.agents).some((group) => group !== NONE);
    this.update();
  }

  /** Call it after `matched` has changed. */
  update(): void {
    const { a, b, isPinned } = this;
    const edges = (this.edges = flaggedEdges(this.matched));
    const rivals = this.market.fixed.length > 0 ? edges.filter((edge) => isPinned[edge] === 0) : edges;
    a.countLoads(edges);
    b.countLoads(edges);
    a.findCutoffs(rivals, b);
    b.findCutoffs(rivals, a);
  }

  loadAtB(limit: Limit): number {
    return this.b.load[limit];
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

  /** The edges that block with nothing to justify it. */
  unjustified(): Edge[] {
    const { a, matched } = this;
    const edges: Edge[] = [];
    for (let edge = 0; edge < matched.length; edge++)
      if (!a.justifies(edge) && matched[edge] === 0 && !this.isJustifiedByB(edge)) edges.push(edge);
    return edges;
  }

  /**
   * If an edge blocks and nothing justifies that, puts it in and returns the pairs that made way. No limit falls below
   * its min by it. Unless it `mayDisplace`, those are only its own A-agent's. Call `update` after the last.
   */
  grant(edge: Edge, mayDisplace = true): Edge[] {
    const { a, b, matched } = this;
    const limitB = b.side.ofEdge[edge];
    if (matched[edge] === 1 || (!mayDisplace && b.isFull(limitB))) return [];
    const atA = a.findCutoffsOf(a.side.ofEdge[edge], b);
    if (a.justifies(edge)) return [];
    const atB = b.findCutoffsOf(limitB, a);
    const isMove = b.justifies(edge) || (!mayDisplace && atB !== NONE);
    const rivals = isMove ? [this.worseInGroup(edge, true)] : [atA, atB].filter((rival) => rival !== NONE);
    if (rivals[0] === NONE) return [];

    // One rival may make room at both ends. A move within a group always does.
    const dropped: Edge[] = [];
    for (const rival of rivals) {
      if (a.hasRoom(a.side.ofEdge[edge]) && b.hasRoom(b.side.ofEdge[edge])) break;
      this.flip(rival);
      dropped.push(rival);
    }
    this.flip(edge);
    return dropped;
  }

  /** The group whose one list ranks an edge, or NONE. */
  rankingGroup(edge: Edge): Limit {
    const { side } = this.b;
    const root = rootOf(side, edge);
    return root >= side.agents && side.hasOwnLists[root] === 0 ? root : NONE;
  }

  private flip(edge: Edge): void {
    const by = (this.matched[edge] ^= 1) === 1 ? 1 : -1;
    for (const end of [this.a, this.b]) end.change(edge, by);
  }

  /** A pair in the same full group that the edge's A-agent would give up for it, and that may be asked to be spare. */
  private worseInGroup(edge: Edge, mustBeSpare: boolean): Edge {
    const { a, b, matched } = this;
    const group = this.rankingGroup(edge);
    const [limitA, limitB] = [a.side.ofEdge[edge], b.side.ofEdge[edge]];
    if (!b.isFull(group) || b.isFull(limitB)) return NONE;
    const { rank } = a.side;
    for (let rival = edge + 1, end = this.market.start[agentOf(a.side, edge) + 1]; rival < end; rival++) {
      if (matched[rival] === 0 || this.isPinned[rival] === 1 || rank[rival] === rank[edge]) continue;
      if (this.rankingGroup(rival) !== group || !a.makesRoom(rival, limitA) || !b.makesRoom(rival, limitB)) continue;
      if (!mustBeSpare || (a.canLose(rival) && b.canLose(rival, limitB))) return rival;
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
