import { type Agent, type Edge, type Matching, otherSide, type SideName, UNLISTED } from "@crsm/core";
import { hasOnlyBounds } from "../forest.js";
import { type LimitIndex, type LimitTable, limitTableOf } from "../limits.js";
import { Occupancy } from "../occupancy.js";
import { Rivals } from "../rivals.js";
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
  private readonly cancellations = new Map<Agent, Cancellation>();
  private shortages: Record<SideName, Map<string, Shortage>> | undefined;
  private soughtByResponders: Set<LimitIndex> | undefined;
  private trades: TradeSearch | undefined;

  constructor(private readonly matching: Matching) {
    this.limits = limitTableOf(matching.instance);
    this.loads = new Occupancy(this.limits, matching.edges);
    this.rivals = new Rivals(this.loads);
    this.isForbidden = forbiddenPairs(matching.instance);
  }

  explain(side: SideName, agent: Agent): Explanation {
    const { limits, loads } = this;
    const own = limits.instance[side];
    const quota = limits.quota(side, agent);
    const held = this.listOf(side, agent).filter((edge) => loads.matched[edge] === 1);
    const partners = Array.from(held, (edge) => this.partner(side, edge));
    partners.sort((x, y) => Number(x.rank === UNLISTED) - Number(y.rank === UNLISTED));
    const facts = { side, id: own.ids[agent], min: own.min[agent], max: own.max[agent], partners };
    if (loads.isCancelled(quota)) return { ...facts, missed: [], cancelled: this.cancellation(agent) };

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
      ...(isSilent && { responded: false }),
      ...(isSilent && held.some((edge) => this.keepsResponderOut(edge)) && { isAheadOfResponders: true }),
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
      const forbidden = side === "a" ? this.isForbidden(agent, other) : this.isForbidden(other, agent);
      const choice = this.choiceOf(side, other, own.oneWay.rank[i]);
      missed.push({ ...choice, reason: "not-accepted", ...(forbidden && { forbidden }) });
    }
    return { missed: missed.sort((x, y) => x.rank - y.rank), ruledOut };
  }

  private closed(edge: Edge): Reason | undefined {
    const limit = this.limits.of(edge).findLast((each) => this.limits.max[each] === 0);
    return limit === undefined ? undefined : { reason: "closed", ...this.within(limit) };
  }

  /** Why an edge is unmatched, although the end opposite `theirSide` wants it. */
  private whyNot(theirSide: SideName, edge: Edge): Reason {
    const { limits, rivals } = this;
    if (this.loads.isCancelled(rivals.quotaAt("b", edge))) {
      return { reason: "closed", cancelled: this.cancellation(limits.instance.b.agent[edge]) };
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
    return lowerQuotas.length > 0 ? { reason: "overridden", lowerQuotas } : { reason: "unjustified" };
  }

  private full(side: SideName, edge: Edge): Full {
    const { limits, rivals } = this;
    const limit = rivals.fullLimit(side, edge);
    const [cutoff, theirRank] = [
      limits.hasOwnLists(limit) ? 0 : rivals.cutoff[limit],
      limits.instance[side].rank[edge],
    ];
    const pinned = this.loads.of[limit] - rivals.holders(limit).length;
    // The worst holder comes first, and side B ranks every non-responder last.
    const isTakenByResponders =
      side === "b" && cutoff > 0 && this.isSilent(edge) && !this.isSilent(rivals.holders(limit)[0]);
    const isTied = side === "b" && (theirRank === cutoff || limits.hasOwnLists(limit));
    const trade = isTied ? (this.trades ??= new TradeSearch(rivals)).find(edge) : undefined;
    return {
      reason: "full",
      max: limits.max[limit],
      cutoff,
      theirRank,
      ...this.within(limit),
      ...(isTakenByResponders && { isTakenByResponders }),
      ...(pinned > 0 && { pinned }),
      ...(trade && { trade }),
    };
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
    return { ...this.choice(side, edge), ...this.within(narrowest), partners };
  }

  private cancellation(agent: Agent): Cancellation {
    let cancellation = this.cancellations.get(agent);
    if (!cancellation) {
      const list = this.listOf("b", agent);
      const wouldCome = list.filter((edge) => this.rivals.wants("a", edge)).length;
      cancellation = { min: this.limits.instance.b.min[agent], acceptable: list.length, wouldCome };
      this.cancellations.set(agent, cancellation);
    }
    return cancellation;
  }

  private within(limit: LimitIndex): Within {
    const { id, isGroup, slot } = this.limits.nameOf(limit);
    return isGroup ? { group: id } : slot === undefined ? {} : { slot };
  }

  private choice(side: SideName, edge: Edge): Choice {
    const { instance } = this.limits;
    return this.choiceOf(side, instance[otherSide(side)].agent[edge], instance[side].rank[edge]);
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
