import { type Agent, type Edge, NONE, type Random } from "@crsm/core";
import type { Allocation } from "./allocation.js";
import type { End } from "./end.js";
import type { Trial } from "./trial.js";

/** Longer chains of repairs hardly ever end well. */
const MOST_FLIPS = 40;
/** How many conscripts a deficient agent considers. */
const CANDIDATES = 12;
/** One time in so many, an agent takes a willing neighbour who is needed elsewhere. */
const POACHING_ODDS = 4;
/** The blocking pairs expected of the further conscription that such a neighbour causes. */
const CHAIN_HARM = 2;

/**
 * The search for fewer blocking pairs. A move grants one blocking pair, and then repairs what that breaks: each agent
 * who lost a partner takes the best one who would come, or conscripts one if its lower quota needs it.
 */
export class Unblocker {
  private readonly allocation: Allocation;
  /** The agents who have lost a partner: A's as their number, B's as its complement. */
  private readonly bereft: number[] = [];

  constructor(
    private readonly trial: Trial,
    private readonly random: Random,
  ) {
    this.allocation = trial.allocation;
  }

  /** Tries one move. There must be a blocking pair. */
  move(): void {
    const { trial, bereft, allocation } = this;
    allocation.work += 100;
    bereft.length = 0;
    this.grant(trial.blocking[this.random.below(trial.blocking.length)]);
    for (let next = 0; next < bereft.length && trial.length < MOST_FLIPS; next++) {
      if (bereft[next] >= 0) this.repair(allocation.a, bereft[next]);
      else this.repair(allocation.b, ~bereft[next]);
    }
    trial.conclude();
  }

  private grant(edge: Edge): void {
    const { a, b } = this.allocation;
    if (a.isFull(a.agent[edge])) this.bereft.push(~b.agent[this.makeRoom(a, b, edge)]);
    if (b.isFull(b.agent[edge])) this.bereft.push(a.agent[this.makeRoom(b, a, edge)]);
    this.trial.flip(edge);
  }

  /** Drops a worse partner who can be spared, or else one of the worst, and returns that edge. */
  private makeRoom(end: End, other: End, edge: Edge): Edge {
    const v = end.agent[edge];
    let dropped = end.worstSurplus(v, other);
    const isSpareBetter = dropped !== NONE && end.rank[dropped] <= end.rank[edge] && end.wants(edge);
    if (dropped === NONE || isSpareBetter) {
      const [first, load] = [end.firstPartner[v], end.load[v]];
      let i = this.random.below(load);
      while (end.rank[end.partners[first + i]] !== end.cutoff[v]) i = i + 1 === load ? 0 : i + 1;
      dropped = end.partners[first + i];
    }
    this.allocation.work += end.load[v];
    this.trial.flip(dropped);
    return dropped;
  }

  private repair(end: End, v: Agent): void {
    if (end.isFull(v)) return;
    let edge = this.bestWilling(end, v);
    if (edge === NONE && end.load[v] < end.min[v] && this.trial.isShorter(end)) edge = this.cheapestConscript(end, v);
    if (edge !== NONE) this.grant(edge);
  }

  /** The best neighbour who wants `v`. One who is needed elsewhere is mostly left there, as taking it starts a chain. */
  private bestWilling(end: End, v: Agent): Edge {
    const { allocation } = this;
    const other = allocation.opposite(end);
    for (let slot = end.start[v]; slot < end.start[v + 1]; slot++) {
      const edge = end.edges[slot];
      allocation.work += 3;
      if (!other.wants(edge) || allocation.matched[edge] === 1) continue;
      const u = other.agent[edge];
      allocation.work += other.load[u];
      if (other.rank[edge] < other.firmCutoff(u, end)) return edge;
      if (this.random.below(POACHING_ODDS) === 0 && !this.trial.hasFlipped(edge)) return edge;
    }
    return NONE;
  }

  private cheapestConscript(end: End, v: Agent): Edge {
    const { allocation } = this;
    const other = allocation.opposite(end);
    const length = end.start[v + 1] - end.start[v];
    let [cheapest, least] = [NONE, Infinity];
    for (let tries = Math.min(length, CANDIDATES); tries > 0; tries--) {
      const edge = end.edges[end.start[v] + this.random.below(length)];
      const u = other.agent[edge];
      allocation.work += 10 + other.load[u];
      if (allocation.matched[edge] === 1 || other.max[u] === 0 || this.trial.hasFlipped(edge)) continue;
      const isNeededElsewhere = other.isFull(u) && other.worstSurplus(u, end) === NONE;
      const harm = this.newBlockingPairs(other, edge, least) + (isNeededElsewhere ? CHAIN_HARM : 0);
      if (harm < least) [cheapest, least] = [edge, harm];
    }
    return cheapest;
  }

  /** The neighbours who would want the conscript, and that it would want only once it has `edge`. Counts up to `most`. */
  private newBlockingPairs(end: End, edge: Edge, most: number): number {
    const { allocation } = this;
    const other = allocation.opposite(end);
    const u = end.agent[edge];
    let count = 0;
    for (let slot = end.slotOfRank(u, end.cutoff[u]); slot < end.start[u + 1] && count < most; slot++) {
      const rival = end.edges[slot];
      if (end.rank[rival] >= end.rank[edge]) break;
      allocation.work += 3;
      if (allocation.matched[rival] === 0 && other.wants(rival)) count++;
    }
    return count;
  }
}
