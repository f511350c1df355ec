import { type Agent, type Edge, isNoWorse } from "@crsm/core";
import type { WorkingMatching } from "./working-matching.js";
import { Snapshot } from "./snapshot.js";
import type { WorkingSide } from "./working-side.js";

/**
 * Tries changes to a relaxed-stable matching, and keeps those that make nothing worse. It looks only at the stretches
 * of lists over which a cut-off has moved, so a trial costs far less than a pass over the market.
 */
export class Trial {
  /** The blocking pairs of the matching as last kept. */
  readonly blocking: Edge[] = [];
  private readonly placeInBlocking: Int32Array;
  private readonly sides: readonly [Snapshot, Snapshot];
  private readonly flips: Edge[] = [];
  private readonly changed = new Set<Edge>();
  private sizeBefore: number;

  constructor(readonly matching: WorkingMatching) {
    const { a, b, matched } = matching;
    this.sides = [new Snapshot(a, b), new Snapshot(b, a)];
    this.sizeBefore = matching.size;
    this.placeInBlocking = new Int32Array(matched.length).fill(-1);
    for (let edge = 0; edge < matched.length; edge++) if (matching.isBlocking(edge)) this.toggleBlocking(edge);
  }

  get length(): number {
    return this.flips.length;
  }

  /** Whether this end justifies a blocking pair. Between flips and their review, the answer is out of date. */
  justifies(side: WorkingSide, edge: Edge): boolean {
    return side.rank[edge] >= this.sideOf(side).firmCutoffNow[side.agent[edge]];
  }

  /** An agent's firm cut-off when the trial began. */
  cutoffBefore(side: WorkingSide, v: Agent): number {
    return this.sideOf(side).firmCutoff[v];
  }

  hasFlipped(edge: Edge): boolean {
    return this.flips.includes(edge);
  }

  /** Whether a side lacks more of its lower quotas than when the trial began. */
  isShorter(side: WorkingSide): boolean {
    return side.deficiency > this.sideOf(side).deficiency;
  }

  flip(edge: Edge): void {
    this.matching.flip(edge);
    this.flips.push(edge);
    for (const side of this.sides) side.touch(side.side.agent[edge]);
  }

  /** Keeps the flips if they leave it relaxed-stable, and no worse but for `tolerance` more blocking pairs. */
  conclude(tolerance = 0): boolean {
    const { matching, blocking, changed } = this;
    const [a, b] = this.sides;
    const before = { deficiency: a.deficiency + b.deficiency, size: this.sizeBefore, blockingPairs: blocking.length };
    const now = { deficiency: matching.a.deficiency + matching.b.deficiency, size: matching.size, blockingPairs: 0 };
    changed.clear();
    // The blocking pairs are dear to count, and most trials fail without them.
    if (!isNoWorse(now, before) || !this.review()) return this.undo();
    now.blockingPairs = blocking.length - tolerance;
    for (const edge of changed) now.blockingPairs += this.placeInBlocking[edge] === -1 ? 1 : -1;
    if (!isNoWorse(now, before)) return this.undo();
    return this.keep();
  }

  /** Keeps the flips, which must leave it relaxed-stable, whatever they lose. */
  impose(): void {
    this.changed.clear();
    if (!this.review()) throw new Error("the search has moved to a matching that is not relaxed-stable");
    this.keep();
  }

  private keep(): true {
    for (const edge of this.changed) this.toggleBlocking(edge);
    for (const side of this.sides) side.record();
    this.flips.length = 0;
    this.sizeBefore = this.matching.size;
    return true;
  }

  undo(): false {
    for (let edge = this.flips.pop(); edge !== undefined; edge = this.flips.pop()) this.matching.flip(edge);
    for (const side of this.sides) side.forget();
    return false;
  }

  /** Finds the edges that have begun or ceased to block, and tells whether all that block are justified. */
  private review(): boolean {
    const [a, b] = this.sides;
    this.touchPartnersOfNewSurplus(a, b);
    this.touchPartnersOfNewSurplus(b, a);
    this.matching.work += a.refresh() + b.refresh();

    if (!this.flips.every((edge) => this.reviewEdge(edge))) return false;
    for (const { side, touched, cutoff, firmCutoff, firmCutoffNow } of this.sides) {
      for (const v of touched) {
        if (!this.reviewRanks(side, v, cutoff[v], side.cutoff[v])) return false;
        if (firmCutoffNow[v] > firmCutoff[v] && !this.reviewRanks(side, v, firmCutoff[v], firmCutoffNow[v]))
          return false;
      }
    }
    return true;
  }

  /** An agent that passes its lower quota, either way, moves the firm cut-off of each partner. */
  private touchPartnersOfNewSurplus({ side, touched, wasSurplus }: Snapshot, opposite: Snapshot): void {
    for (const v of touched) {
      if (side.isSurplus(v) === (wasSurplus[v] === 1)) continue;
      for (let i = 0; i < side.load[v]; i++)
        opposite.touch(opposite.side.agent[side.partners[side.firstPartner[v] + i]]);
    }
  }

  private reviewRanks(side: WorkingSide, v: Agent, one: number, another: number): boolean {
    if (one === another) return true;
    const [from, to] = [side.slotOfRank(v, Math.min(one, another)), side.slotOfRank(v, Math.max(one, another))];
    this.matching.work += 10;
    for (let slot = from; slot < to; slot++) if (!this.reviewEdge(side.edges[slot])) return false;
    return true;
  }

  /** False if the edge blocks unjustified. */
  private reviewEdge(edge: Edge): boolean {
    const isBlocking = this.matching.isBlocking(edge);
    this.matching.work += 3;
    if (isBlocking !== (this.placeInBlocking[edge] !== -1)) this.changed.add(edge);
    return !isBlocking || !this.isUnjustified(edge);
  }

  private isUnjustified(edge: Edge): boolean {
    return !this.justifies(this.matching.a, edge) && !this.justifies(this.matching.b, edge);
  }

  private sideOf(side: WorkingSide): Snapshot {
    return this.sides[side === this.matching.a ? 0 : 1];
  }

  private toggleBlocking(edge: Edge): void {
    const { blocking, placeInBlocking } = this;
    const place = placeInBlocking[edge];
    if (place === -1) {
      placeInBlocking[edge] = blocking.push(edge) - 1;
      return;
    }
    const last = blocking[blocking.length - 1];
    blocking[place] = last;
    placeInBlocking[last] = place;
    blocking.pop();
    placeInBlocking[edge] = -1;
  }
}
