import {
  type Agent,
  type Edge,
  type Matching,
  NONE,
  otherSide,
  type People,
  scoreAt,
  type SideName,
  UNLISTED,
} from "@crsm/core";
import type { Sought } from "../charges.js";
import { hasOnlyBounds } from "../forest.js";
import { type LimitIndex, type LimitTable, limitTableOf } from "../limits.js";
import { Occupancy } from "../occupancy.js";
import type { Rivals } from "../rivals.js";
import { rivalsIn } from "../team-rivals.js";
import { isBarredByTeam } from "../teams.js";
import type { Shortage } from "../verdict.js";
import { forbiddenPairs } from "../violations.js";
import type {
  Cancellation,
  Choice,
  Explanation,
  Full,
  MissedChoice,
  Partner,
  Reason,
  RuledOutChoice,
  Within,
} from "./explanation.js";
import { indexShortages } from "./shortage-index.js";
import { TradeSearch } from "./trade-search.js";

/** Explains the agents of one matching, and keeps what their explanations share. */
export class Explainer {
  private readonly limits: LimitTable;
  private readonly loads: Occupancy;
  private readonly rivals: Rivals;
  private readonly isForbidden: (a: Agent, b: Agent) => boolean;
  private readonly cancellations = new Map<LimitIndex, Cancellation>();
  private shortages: Record<SideName, Map<string, Shortage>> | undefined;
  private soughtByResponders: Set<LimitIndex> | undefined;
  private trades: TradeSearch | undefined;
  private seeksTrades = true;

  constructor(
    private readonly matching: Matching,
    readonly sought: Sought,
  ) {
    this.limits = limitTableOf(matching.instance);
    this.loads = new Occupancy(this.limits, matching.edges);
    this.rivals = rivalsIn(this.loads);
    this.isForbidden = forbiddenPairs(matching.instance);
  }

  explain(side: SideName, agent: Agent, seeksTrades = true): Explanation {
    this.seeksTrades = seeksTrades;
    const { limits, loads } = this;
    const own = limits.instance[side];
    const quota = limits.quota(side, agent);
    const held = this.listOf(side, agent).filter((edge) => loads.matched[edge] === 1);
    const partners = Array.from(held, (edge) => this.partner(side, edge));
    partners.sort((x, y) => Number(x.rank === UNLISTED) - Number(y.rank === UNLISTED));
    const facts = { side, id: own.ids[agent], min: own.min[agent], max: own.max[agent], partners };
    if (loads.isCancelled(quota)) return { ...facts, missed: [], cancelled: this.cancellation(quota) };

    // Any choice is better than an empty place, or than an A-agent's pin that is not on its list.
    const wantsAny = !loads.isFull(quota) || (side === "a" && partners.at(-1)?.rank === UNLISTED);
    const worst = wantsAny ? Infinity : held.reduce((rank, edge) => Math.max(rank, own.rank[edge]), 0);
    const { missed, ruledOut } = this.choicesAbove(side, agent, worst);
    const isShort = loads.shortfall(quota) > 0;
    const shortage = isShort
      ? (this.shortages ??= indexShortages(this.matching, loads))[side].get(facts.id)
      : undefined;
    const isSilent = side === "a" && limits.instance.rules?.nonResponders[agent] === 1;
    const shortSlots = side === "a" ? loads.deficient(limits.slotsOf(agent)) : [];
    return {
      ...facts,
      missed,
      ...(ruledOut.length > 0 && { ruledOut }),
      ...(shortage && { shortage }),
      ...(isShort && !shortage && hasOnlyBounds(limits.instance) && { mayBeUnavoidable: true }),
      ...(shortSlots.length > 0 && { shortSlots }),
      ...(limits.instance.rules?.people && this.withOthers(side, agent, limits.instance.rules.people)),
      ...(isSilent && { responded: false }),
      ...(isSilent && held.some((edge) => this.keepsResponderOut(edge)) && { isAheadOfResponders: true }),
    };
  }

  private withOthers(side: SideName, agent: Agent, { teams, teamOf, friends }: People): Partial<Explanation> {
    const { limits, loads, rivals } = this;
    if (side === "b") {
      const mix = limits.mix.sets.map((_, set) => limits.mixLimit(agent, set)).filter((limit) => limit !== NONE);
      const shortCategories = loads.deficient(mix);
      const taken = loads.of[limits.quota("b", agent)];
      const hasRows = this.listOf("b", agent).filter((edge) => loads.matched[edge] === 1).length < taken;
      return { ...(shortCategories.length > 0 && { shortCategories }), ...(hasRows && { taken }) };
    }
    const named = (agents: readonly Agent[]): string[] => agents.map((each) => limits.instance.a.ids[each]);
    const wished = friends.get(agent);
    return {
      ...(teamOf[agent] !== NONE && { teammates: named(teams[teamOf[agent]].filter((member) => member !== agent)) }),
      ...(wished && { friends: { named: named(wished), with: named(rivals.wishes.friendsWith(agent)) } }),
    };
  }

  private isSilent(edge: Edge): boolean {
    const { a, rules } = this.limits.instance;
    return rules?.nonResponders[a.agent[edge]] === 1;
  }

  private keepsResponderOut(pair: Edge): boolean {
    const { limits, loads, rivals } = this;
    const isSought = (edge: Edge): boolean =>
      loads.matched[edge] === 0 && !this.isSilent(edge) && rivals.wants("a", edge);
    const inTheWay = (edge: Edge): LimitIndex[] => [rivals.quotaAt("b", edge), rivals.fullLimit("b", edge)];
    this.soughtByResponders ??= new Set(Array.from(limits.instance.a.edges.filter(isSought)).flatMap(inTheWay));
    return limits.of(pair, "b").some((limit) => this.soughtByResponders?.has(limit));
  }

  /** The unmatched entries of an agent's list that are better than `rank`, each with its reason. */
  private choicesAbove(
    side: SideName,
    agent: Agent,
    rank: number,
  ): { missed: MissedChoice[]; ruledOut: RuledOutChoice[] } {
    const own = this.limits.instance[side];
    const missed: MissedChoice[] = [];
    const ruledOut: RuledOutChoice[] = [];
    for (const edge of this.listOf(side, agent)) {
      if (own.rank[edge] >= rank) break;
      if (this.loads.matched[edge] === 1) continue;
      const closed = this.closed(edge);
      if (closed || this.rivals.wants(side, edge)) {
        missed.push({ ...this.choice(side, edge), ...(closed ?? this.whyNot(otherSide(side), edge)) });
      } else ruledOut.push(this.ruleOut(side, edge));
    }
    for (let i = own.oneWay.start[agent]; i < own.oneWay.start[agent + 1] && own.oneWay.rank[i] < rank; i++) {
      const other = own.oneWay.other[i];
      const [a, b] = side === "a" ? [agent, other] : [other, agent];
      const forbidden = this.isForbidden(a, b);
      const notForTeam = !forbidden && isBarredByTeam(this.limits.instance, a, b);
      const listed = this.choiceOf(side, other, own.oneWay.rank[i]);
      const choice = side === "a" ? this.withScore(listed, agent, listed.rank) : listed;
      missed.push({
        ...choice,
        reason: "not-accepted",
        ...(forbidden && { forbidden }),
        ...(notForTeam && { notForTeam }),
      });
    }
    return { missed: missed.sort((x, y) => x.rank - y.rank), ruledOut };
  }

  private closed(edge: Edge): Reason | undefined {
    const limit = this.limits.of(edge).findLast((each) => this.limits.max[each] === 0);
    if (limit !== undefined) return { reason: "closed", ...this.within(limit, edge) };
    const empty = this.rivals.cancelledAt(edge);
    if (!this.limits.isMix(empty) || this.loads.isCancelled(this.limits.hostOf(empty))) return undefined;
    return { reason: "closed", cancelled: this.cancellation(empty), ...this.within(empty, edge) };
  }

  /** Why an edge is unmatched, although the end opposite `theirSide` wants it. */
  private whyNot(theirSide: SideName, edge: Edge): Reason {
    const { limits, rivals } = this;
    if (this.loads.isCancelled(rivals.quotaAt("b", edge))) {
      return { reason: "closed", cancelled: this.cancellation(rivals.quotaAt("b", edge)) };
    }
    if (!rivals.wants(theirSide, edge)) return this.full(theirSide, edge);
    const needed = (["a", "b"] as const)
      .filter((side) => rivals.justifies(side, edge))
      .flatMap((side) =>
        rivals
          .likedLess(side, edge)
          .toReversed()
          .flatMap((rival) => rivals.neededFor(side, edge, rival)),
      );
    const lowerQuotas = Array.from(new Set(needed), (limit) => limits.lowerQuota(limit));
    if (lowerQuotas.length > 0) return { reason: "overridden", lowerQuotas };
    if (!rivals.justifies("a", edge))
      return this.isForBalance(edge) ? { reason: "balance" } : { reason: "unjustified" };
    const wishers = new Set(rivals.likedLess("a", edge).flatMap((rival) => rivals.wishesLost(edge, rival)));
    return { reason: "friends", wishers: Array.from(wishers, (agent) => limits.instance.a.ids[agent]) };
  }

  /** Whether even sizes came first, and the A-agent's move to a free place would make them less even. */
  private isForBalance(edge: Edge): boolean {
    const { rivals, loads, limits } = this;
    if (!this.sought.balance || rivals.fullLimit("a", edge) === NONE || rivals.fullLimit("b", edge) !== NONE)
      return false;
    const unevenness = (after: ReadonlyMap<LimitIndex, number>): number =>
      [...after].reduce((sum, [limit, load]) => {
        const isSize = limits.sideOf(limit) === "b" && limits.agentOf(limit) !== NONE;
        return sum + (isSize ? (load ** 2 - loads.of[limit] ** 2) / limits.max[limit] : 0);
      }, 0);
    return rivals
      .likedLess("a", edge)
      .some((rival) => unevenness(loads.after(rivals.together(rival), rivals.together(edge))) > 1e-12);
  }

  private full(side: SideName, edge: Edge): Full {
    const { limits, rivals } = this;
    const limit = this.plainestFull(side, edge);
    const [cutoff, theirRank] = [
      limits.hasOwnLists(limit) ? 0 : rivals.cutoff[limit],
      limits.instance[side].rank[edge],
    ];
    const pinned = limits.instance.rules?.pinned.length
      ? rivals.holders(limit).reduce((left, held) => left - limits.placesOf(held, limit), this.loads.of[limit])
      : 0;
    // The worst holder comes first, and side B ranks every non-responder last.
    const isTakenByResponders =
      side === "b" && cutoff > 0 && this.isSilent(edge) && !this.isSilent(rivals.holders(limit)[0]);
    const isTied = side === "b" && (theirRank === cutoff || limits.hasOwnLists(limit));
    const trade =
      this.seeksTrades && isTied && rivals.isAlone(edge)
        ? (this.trades ??= new TradeSearch(rivals, this.sought)).find(edge)
        : undefined;
    return {
      reason: "full",
      max: limits.max[limit],
      cutoff,
      theirRank,
      ...this.within(limit, edge),
      ...(cutoff > theirRank && limits.instance.rules?.people && { hasWorse: true }),
      ...(isTakenByResponders && { isTakenByResponders }),
      ...(pinned > 0 && { pinned }),
      ...(trade && { trade }),
    };
  }

  /** A limit on the mix is given only if no wider one turns the edge away by itself. */
  private plainestFull(side: SideName, edge: Edge): LimitIndex {
    const { limits, loads, rivals } = this;
    const narrowest = rivals.fullLimit(side, edge);
    if (!limits.isMix(narrowest)) return narrowest;
    const turnsAway = (limit: LimitIndex): boolean =>
      loads.isFull(limit) && !limits.isGroup(limit) && rivals.cutoff[limit] <= limits.instance.b.rank[edge];
    const full = limits.of(edge, "b").filter(turnsAway);
    // More room in a category would not help one who is kept apart.
    return full.find((limit) => !limits.isMix(limit) || limits.isApart(limit)) ?? full.at(0) ?? narrowest;
  }

  /** For an edge that this end has no room for, and no worse rival to give up. */
  private ruleOut(side: SideName, edge: Edge): RuledOutChoice {
    const { limits, loads } = this;
    const narrowest = this.rivals.fullLimit(side, edge);
    const slots = limits.of(edge, side).filter((limit) => limits.isSlot(limit) && loads.isFull(limit));
    const isInTheWay = (held: Edge): boolean =>
      loads.matched[held] === 1 &&
      (slots.length > 0 ? slots.some((slot) => limits.counts(held, slot)) : this.rivals.pinned[held] === 1);
    const inTheWay = limits.isGroup(narrowest)
      ? []
      : this.listOf(side, limits.instance[side].agent[edge]).filter(isInTheWay);
    const partners = Array.from(inTheWay, (held) => this.partner(side, held));
    return { ...this.choice(side, edge), ...this.within(narrowest, edge), partners };
  }

  private cancellation(limit: LimitIndex): Cancellation {
    const { limits, rivals } = this;
    let cancellation = this.cancellations.get(limit);
    if (!cancellation) {
      const list = this.listOf("b", limits.agentOf(limits.hostOf(limit))).filter((edge) => limits.counts(edge, limit));
      const [acceptable, wouldCome] = [list, list.filter((edge) => rivals.wants("a", edge))].map((edges) =>
        edges.reduce((sum, edge) => sum + limits.placesOf(edge, limit), 0),
      );
      this.cancellations.set(limit, (cancellation = { min: limits.min[limit], acceptable, wouldCome }));
    }
    return cancellation;
  }

  private within(limit: LimitIndex, edge: Edge): Within {
    const { limits, loads, rivals } = this;
    const { a, b } = limits.instance;
    const { id, isGroup, slot, category, apart } = limits.nameOf(limit);
    const isInTheWay = (held: Edge): boolean => loads.matched[held] === 1 && limits.counts(held, limit);
    const team = rivals.together(edge).reduce((sum, own) => sum + (limits.size?.[a.agent[own]] ?? 1), 0);
    return {
      ...(isGroup && { group: id }),
      ...(slot !== undefined && { slot }),
      ...(category !== undefined && { category }),
      ...(apart && {
        apart: Array.from(this.listOf("b", b.agent[edge]).filter(isInTheWay), (it) => a.ids[a.agent[it]]),
      }),
      ...(team > 1 && { team }),
    };
  }

  private choice(side: SideName, edge: Edge): Choice {
    const { instance } = this.limits;
    const choice = this.choiceOf(side, instance[otherSide(side)].agent[edge], instance[side].rank[edge]);
    return this.withScore(choice, instance.a.agent[edge], instance.a.rank[edge]);
  }

  private withScore(choice: Choice, agentA: Agent, rank: number): Choice {
    const score = this.sought.objective && scoreAt(this.limits.instance, agentA, rank);
    return score === undefined ? choice : { ...choice, score };
  }

  private choiceOf(side: SideName, other: Agent, rank: number): Choice {
    const { instance } = this.limits;
    const isSilent = side === "b" && instance.rules?.nonResponders[other] === 1;
    return { id: instance[otherSide(side)].ids[other], rank, ...(isSilent && { responded: false }) };
  }

  private partner(side: SideName, edge: Edge): Partner {
    return { ...this.choice(side, edge), ...(this.rivals.pinned[edge] === 1 && { pinned: true }) };
  }

  private listOf(side: SideName, agent: Agent): Int32Array {
    const { edges, start } = this.limits.instance[side];
    return edges.subarray(start[agent], start[agent + 1]);
  }
}
