import { type Agent, type Edge, NONE, type Random } from "@crsm/core";
import type { WorkingMatching } from "./working-matching.js";
import type { WorkingSide } from "./working-side.js";
import { ANY_RANK } from "./side-cutoffs.js";
import type { Trial } from "./trial.js";

/** Longer chains of repairs hardly ever end well. */
const MOST_FLIPS = 40;
/** How many neighbours a deficient agent considers forcing. */
const CANDIDATES = 12;
/** One time in so many, an agent takes a willing neighbour who is needed elsewhere. */
const CHAIN_ODDS = 4;
/** The blocking pairs expected of the further forced pair that such a neighbour causes. */
const CHAIN_HARM = 2;

/**
 * The search for fewer blocking pairs. A move grants one blocking pair, and then repairs what that breaks: each agent
 * who lost a partner takes the best one who would come, or forces one if its lower quota needs it.
 */
export class EjectionChains {
  private readonly matching: WorkingMatching;
  /** The agents who have lost a partner: A's as their number, B's as its complement. */
  private readonly vacant: number[] = [];

  constructor(
    private readonly trial: Trial,
    private readonly random: Random,
  ) {
    this.matching = trial.matching;
  }

  /** Tries one move. There must be a blocking pair. Tells whether it was kept. */
  move(tolerance = 0): boolean {
    const { trial, vacant, matching } = this;
    matching.work += 100;
    vacant.length = 0;
    this.grant(trial.blocking[this.random.below(trial.blocking.length)]);
    for (let next = 0; next < vacant.length && trial.length < MOST_FLIPS; next++) {
      if (vacant[next] >= 0) this.repair(matching.a, vacant[next]);
      else this.repair(matching.b, ~vacant[next]);
    }
    return trial.conclude(tolerance);
  }

  private grant(edge: Edge): void {
    const { a, b } = this.matching;
    if (a.isFull(a.agent[edge])) this.vacant.push(~b.agent[this.makeRoom(a, b, edge)]);
    if (b.isFull(b.agent[edge])) this.vacant.push(a.agent[this.makeRoom(b, a, edge)]);
    this.trial.flip(edge);
  }

  /** Drops a worse partner who can be spared, or else one of the worst, and returns that edge. */
  private makeRoom(side: WorkingSide, other: WorkingSide, edge: Edge): Edge {
    const v = side.agent[edge];
    let dropped = side.worstSurplus(v, other);
    const isSpareBetter = dropped !== NONE && side.rank[dropped] <= side.rank[edge] && side.wants(edge);
    if (dropped === NONE || isSpareBetter) {
      const [first, load] = [side.firstPartner[v], side.load[v]];
      let i = this.random.below(load);
      while (side.rank[side.partners[first + i]] !== side.cutoff[v]) i = i + 1 === load ? 0 : i + 1;
      dropped = side.partners[first + i];
    }
    this.matching.work += side.load[v];
    this.trial.flip(dropped);
    return dropped;
  }

  private repair(side: WorkingSide, v: Agent): void {
    if (side.isFull(v)) return;
    let edge = this.bestWilling(side, v);
    if (edge === NONE && side.load[v] < side.min[v] && this.trial.isShorter(side)) edge = this.cheapestToForce(side, v);
    if (edge !== NONE) this.grant(edge);
  }

  /** The best neighbour who wants `v`. One who is needed elsewhere is mostly left there, as taking it starts a chain. */
  private bestWilling(side: WorkingSide, v: Agent): Edge {
    const { matching } = this;
    const other = matching.opposite(side);
    // Those before its old cut-off who want it were blocking, and are left to moves of their own.
    const cutoff = this.trial.cutoffBefore(side, v);
    for (
      let slot = cutoff === ANY_RANK ? side.start[v] : side.slotOfRank(v, cutoff);
      slot < side.start[v + 1];
      slot++
    ) {
      const edge = side.edges[slot];
      matching.work += 3;
      if (!other.wants(edge) || matching.matched[edge] === 1) continue;
      const u = other.agent[edge];
      matching.work += other.load[u];
      if (other.rank[edge] < other.firmCutoff(u, side)) return edge;
      if (this.random.below(CHAIN_ODDS) === 0 && !this.trial.hasFlipped(edge)) return edge;
    }
    return NONE;
  }

  private cheapestToForce(side: WorkingSide, v: Agent): Edge {
    const { matching } = this;
    const other = matching.opposite(side);
    const length = side.start[v + 1] - side.start[v];
    let [cheapest, least] = [NONE, Infinity];
    for (let tries = Math.min(length, CANDIDATES); tries > 0; tries--) {
      const edge = side.edges[side.start[v] + this.random.below(length)];
      const u = other.agent[edge];
      matching.work += 10 + other.load[u];
      if (matching.matched[edge] === 1 || other.max[u] === 0 || this.trial.hasFlipped(edge)) continue;
      const isNeededElsewhere = other.isFull(u) && other.worstSurplus(u, side) === NONE;
      const harm = this.newBlockingPairs(other, edge, least) + (isNeededElsewhere ? CHAIN_HARM : 0);
      if (harm < least) [cheapest, least] = [edge, harm];
    }
    return cheapest;
  }

  /** The neighbours who would want the forced agent, and that it would want only once it has `edge`. Counts up to `most`. */
  private newBlockingPairs(side: WorkingSide, edge: Edge, most: number): number {
    const { matching } = this;
    const other = matching.opposite(side);
    const u = side.agent[edge];
    let count = 0;
    for (let slot = side.slotOfRank(u, side.cutoff[u]); slot < side.start[u + 1] && count < most; slot++) {
      const rival = side.edges[slot];
      if (side.rank[rival] >= side.rank[edge]) break;
      matching.work += 3;
      if (matching.matched[rival] === 0 && other.wants(rival)) count++;
    }
    return count;
  }
}
