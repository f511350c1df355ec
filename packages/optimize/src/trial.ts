import type { Agent, Edge } from "@crsm/core";
import type { Allocation } from "./allocation.js";
import { Before } from "./before.js";
import type { End } from "./end.js";

/**
 * Tries changes to a relaxed-stable allocation, and keeps those that make nothing worse. It looks only at the stretches
 * of lists over which a cut-off has moved, so a trial costs far less than a pass over the market.
 */
export class Trial {
  /** The blocking pairs of the allocation as last kept. */
  readonly blocking: Edge[] = [];
  private readonly placeInBlocking: Int32Array;
  private readonly sides: readonly [Before, Before];
  private readonly flips: Edge[] = [];
  private readonly changed = new Set<Edge>();
  private sizeBefore: number;

  constructor(readonly allocation: Allocation) {
    const { a, b, matched } = allocation;
    this.sides = [new Before(a, b), new Before(b, a)];
    this.sizeBefore = allocation.size;
    this.placeInBlocking = new Int32Array(matched.length).fill(-1);
    for (let edge = 0; edge < matched.length; edge++) if (allocation.isBlocking(edge)) this.toggleBlocking(edge);
  }

  get length(): number {
    return this.flips.length;
  }

  isRelaxedStable(): boolean {
    return !this.blocking.some((edge) => this.isUnjustified(edge));
  }

  /** Whether this end justifies a blocking pair. Between flips and their review, the answer is out of date. */
  justifies(end: End, edge: Edge): boolean {
    return end.rank[edge] >= this.sideOf(end).firmCutoffNow[end.agent[edge]];
  }

  hasFlipped(edge: Edge): boolean {
    return this.flips.includes(edge);
  }

  /** Whether a side lacks more of its lower quotas than when the trial began. */
  isShorter(end: End): boolean {
    return end.deficiency > this.sideOf(end).deficiency;
  }

  flip(edge: Edge): void {
    this.allocation.flip(edge);
    this.flips.push(edge);
    for (const side of this.sides) side.touch(side.end.agent[edge]);
  }

  /** Keeps the flips if they leave it critical, relaxed-stable, no smaller and with no more blocking pairs. */
  conclude(): boolean {
    const { allocation } = this;
    this.changed.clear();
    const isKept =
      allocation.size >= this.sizeBefore &&
      !this.isShorter(allocation.a) &&
      !this.isShorter(allocation.b) &&
      this.review();
    if (!isKept) return this.undo();
    for (const edge of this.changed) this.toggleBlocking(edge);
    for (const side of this.sides) side.record();
    this.flips.length = 0;
    this.sizeBefore = allocation.size;
    return true;
  }

  undo(): false {
    for (let edge = this.flips.pop(); edge !== undefined; edge = this.flips.pop()) this.allocation.flip(edge);
    for (const side of this.sides) side.forget();
    return false;
  }

  /** Finds the edges that have begun or ceased to block, and tells whether the balance is acceptable. */
  private review(): boolean {
    const [a, b] = this.sides;
    this.touchPartnersOfNewSurplus(a, b);
    this.touchPartnersOfNewSurplus(b, a);
    this.allocation.work += a.refresh() + b.refresh();

    if (!this.flips.every((edge) => this.reviewEdge(edge))) return false;
    for (const { end, touched, cutoff, firmCutoff, firmCutoffNow } of this.sides) {
      for (const v of touched) {
        if (!this.reviewRanks(end, v, cutoff[v], end.cutoff[v])) return false;
        if (firmCutoffNow[v] > firmCutoff[v] && !this.reviewRanks(end, v, firmCutoff[v], firmCutoffNow[v]))
          return false;
      }
    }
    let balance = 0;
    for (const edge of this.changed) balance += this.placeInBlocking[edge] === -1 ? 1 : -1;
    return balance <= 0;
  }

  /** An agent that passes its lower quota, either way, moves the firm cut-off of each partner. */
  private touchPartnersOfNewSurplus({ end, touched, wasSurplus }: Before, opposite: Before): void {
    for (const v of touched) {
      if (end.isSurplus(v) === (wasSurplus[v] === 1)) continue;
      for (let i = 0; i < end.load[v]; i++) opposite.touch(opposite.end.agent[end.partners[end.firstPartner[v] + i]]);
    }
  }

  private reviewRanks(end: End, v: Agent, one: number, another: number): boolean {
    if (one === another) return true;
    const [from, to] = [end.slotOfRank(v, Math.min(one, another)), end.slotOfRank(v, Math.max(one, another))];
    this.allocation.work += 10;
    for (let slot = from; slot < to; slot++) if (!this.reviewEdge(end.edges[slot])) return false;
    return true;
  }

  /** False if the edge blocks unjustified. */
  private reviewEdge(edge: Edge): boolean {
    const isBlocking = this.allocation.isBlocking(edge);
    this.allocation.work += 3;
    if (isBlocking !== (this.placeInBlocking[edge] !== -1)) this.changed.add(edge);
    return !isBlocking || !this.isUnjustified(edge);
  }

  private isUnjustified(edge: Edge): boolean {
    return !this.justifies(this.allocation.a, edge) && !this.justifies(this.allocation.b, edge);
  }

  private sideOf(end: End): Before {
    return this.sides[end === this.allocation.a ? 0 : 1];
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
