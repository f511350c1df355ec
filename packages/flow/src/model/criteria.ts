// Each objective of `criteriaFor`, as costs. The flow, the searches and the integer program all take them from here.
import {
  compareQuality,
  criteriaFor,
  type Instance,
  isByScore,
  isIndifferent,
  NONE,
  type ObjectiveName,
  otherSide,
  type Quality,
  type RankObjective,
  type SideName,
  unitsOfUnevenness,
  unitsPerPoint,
} from "@crsm/core";
import { type Costs, type PlaceCost, totalCost } from "./costs.js";
import { type Limit, type Limits, minsOf, optionalAround } from "./limits.js";
import type { Market } from "./market.js";
import { scoresIn } from "./totals.js";

/** `rank 3` is the number of third choices: the most under `firsts`, and the fewest under `worst`. */
export type Criterion =
  "deficiency" | "size" | "spread" | "balance" | "lowest" | "score" | "total" | `rank ${number}` | "wishes" | "moves";

/** What is sought in a market. */
export interface Aim {
  /** Whose choices count. */
  readonly side: SideName;
  /** Absent if ranks are left to the lottery. */
  readonly objective?: RankObjective;
  /** Whether those choices alone decide, so that blocking pairs do not count. */
  readonly isOneSided: boolean;
  /** 1 for each edge of the instance that an earlier allocation had. */
  readonly stands?: Uint8Array;
  /** Whether even sizes count before ranks. */
  readonly balance?: boolean;
  /** As how many ranks or points a wish counts that is not met, to two decimals. @defaultValue 1 */
  readonly friendWorth?: number;
}

export function aimIn(instance: Instance, side: SideName, objective?: RankObjective): Aim {
  return { side, objective, isOneSided: objective !== undefined && isIndifferent(instance, otherSide(side)) };
}

/** The edges on which the matchings in question may differ. A flow narrows them from one cost to the next. */
interface Open {
  readonly free: Int32Array;
}

/** An objective is some costs, to be minimised in turn. It has none where all matchings are equal by it. */
const COSTS: Record<ObjectiveName, (criteria: Criteria, open: Open) => Iterable<[Criterion, Costs]>> = {
  deficiency: ({ market }) =>
    [market.a, market.b].some((side) => minsOf(side).some(Boolean))
      ? [["deficiency", { ...deficiencyCosts(market), running: minsWithin(market) }]]
      : [],
  size: ({ market }) => [["size", sizeCosts(market)]],
  // They depend on several pairs at once, so each solver counts them.
  blockingPairs: () => [],
  nonResponders: ({ market, aim }) => {
    const isSilent = nonRespondersOf(market, aim.side);
    return isSilent ? [["spread", { a: (limit) => Number(isSilent(limit)) }]] : [];
  },
  spread: ({ market, aim: { side } }) =>
    market.instance[side].max.some((max) => max > 1) ? [["spread", { [side]: risingCost(market, side) }]] : [],
  balance: ({ market, aim }) => (aim.balance ? [["balance", unevenness(market)]] : []),
  lowestTotal: ({ market, aim }) =>
    aim.objective === "fairest" ? [["lowest", { lowestTotal: scoresIn(market) }]] : [],
  ranks: ({ market, ranks, friendWorth, aim: { objective } }, open) => {
    if (isByScore(objective)) return [["score", scoresAndWishes(market, friendWorth)]];
    if (objective === "total" && friendWorth > 0) return [["total", ranksAndWishes(ranks, friendWorth)]];
    return objective ? rankCosts(open, ranks, objective) : [];
  },
  wishes: ({ friendWorth, aim: { objective } }) =>
    (objective === "firsts" || objective === "worst") && friendWorth > 0 ? [["wishes", { wish: 1 }]] : [],
  moves: ({ market: { original }, aim: { stands } }) =>
    stands ? [["moves", { edge: (edge) => 1 - stands[original[edge]] }]] : [],
};

/** The measures that a search has counted anyway. They come first, and the others are about who gets what. */
const COUNTED = ["deficiency", "size", "blockingPairs"] as const;

/** A matching with its counts. */
export interface Counted extends Quality {
  readonly edges: Int32Array;
}

/** The objectives in one market. */
export class Criteria {
  /** In the order in which they count. */
  readonly objectives: readonly ObjectiveName[];
  /** Those after the size and the blocking pairs. There are none if ranks are left to the lottery. */
  readonly choices: readonly ObjectiveName[];
  readonly ranks: Int32Array;
  /** It is 0 if nobody has a wish. */
  readonly friendWorth: number;

  constructor(
    readonly market: Market,
    readonly aim: Aim,
  ) {
    this.objectives = criteriaFor(aim.isOneSided ? "one-sided" : "two-sided").objectives;
    this.choices = aim.objective ? this.objectives.filter((name) => !COUNTED.some((each) => each === name)) : [];
    this.ranks = market.countedRanks(aim.side);
    this.friendWorth = market.instance.rules?.people?.friends.size ? (aim.friendWorth ?? 1) : 0;
  }

  *costsOf(names: readonly ObjectiveName[], open: Open): Generator<[Criterion, Costs]> {
    for (const name of names) yield* COSTS[name](this, open);
  }

  /** Below 0 if `x` is the better, and above 0 if `y` is. */
  compare(x: Counted, y: Counted): number {
    const counted = COUNTED.filter((name) => this.objectives.includes(name));
    const order = compareQuality(x, y, counted);
    if (order !== 0) return order;
    const free = new Int32Array(x.edges.length + y.edges.length);
    free.set(x.edges);
    free.set(y.edges, x.edges.length);
    for (const [, costs] of this.costsOf(this.choices, { free })) {
      const difference = totalCost(costs, this.market, x.edges) - totalCost(costs, this.market, y.edges);
      if (difference !== 0) return difference;
    }
    return 0;
  }
}

export function deficiencyCosts({ a, b }: Record<SideName, Limits>): Costs {
  const towards =
    (min: Float64Array): PlaceCost =>
    (limit, place) =>
      place <= min[limit] ? -1 : 0;
  return { a: towards(minsOf(a)), b: towards(minsOf(b)) };
}

/** What the limits within an optional one come to lack once it runs. */
function minsWithin({ b }: Market): Costs["running"] {
  if (!b.isOptional.includes(1)) return undefined;
  const [mins, within] = [minsOf(b), new Float64Array(b.count)];
  optionalAround(b).forEach((outer, limit) => outer !== NONE && (within[outer] += mins[limit]));
  return (limit) => within[limit];
}

/** In the largest unit in which both are whole. */
function ranksAndWishes(ranks: Int32Array, friendWorth: number): Costs {
  const hundredths = Math.round(100 * friendWorth);
  const unit = [100, 50, 25, 20, 10, 5, 4, 2].find((divisor) => hundredths % divisor === 0) ?? 1;
  return { edge: (edge) => (ranks[edge] * 100) / unit, wish: hundredths / unit };
}

/** The size is settled earlier, so each pair can pay for what it lacks of the top score. */
function scoresAndWishes(market: Market, friendWorth: number): Costs {
  const [scores, units] = [scoresIn(market), unitsPerPoint(market.instance)];
  const top = Math.round(units * topScore(market.instance));
  // A wish may be worth a fraction of the scores' unit.
  const finer =
    [1, 10].find((factor) => Number.isInteger(+(friendWorth * units * factor).toFixed(6)) || top * factor > 1e6) ?? 100;
  return { edge: (edge) => finer * (top - scores[edge]), wish: Math.round(finer * units * friendWorth), areFine: true };
}

function topScore({ a, scores }: Instance): number {
  let top = 0;
  for (let agent = 0; scores && agent < a.count; agent++)
    if (scores.start[agent + 1] > scores.start[agent]) top = Math.max(top, scores.values[scores.start[agent]]);
  return top;
}

/** The sum over the B-agents of the load squared, divided by the max. */
export function unevenness({ instance, b }: Market): Costs {
  const units = unitsOfUnevenness(instance);
  const costOf: PlaceCost = (limit, place) =>
    limit < b.agents && instance.b.max[b.original[limit]] > 0
      ? Math.round((2 * (place + (b.taken?.[limit] ?? 0)) - 1) * (units / instance.b.max[b.original[limit]]))
      : 0;
  return { b: costOf, areFine: true };
}

export function sizeCosts({ a }: Market): Costs {
  return { a: (limit) => (limit < a.agents ? -1 : 0) };
}

/** The non-responders and the spread as one cost, which in a flow has the same optima as the two in turn. */
export function spreadCosts(market: Market, side: SideName): Costs {
  const [rising, isSilent] = [risingCost(market, side), nonRespondersOf(market, side)];
  const costOf: PlaceCost = (limit, place) => rising(limit, place) + (isSilent?.(limit) ? market.b.agents : 0);
  return { [side]: costOf };
}

/** Each place of an agent costs more than the one before. */
function risingCost(market: Market, side: SideName): PlaceCost {
  const { agents, taken } = market[side];
  return (limit, place) => (limit < agents ? place - 1 + (taken ? taken[limit] : 0) : 0);
}

/** The steps of a rank objective, for `flow.minimise`. A rank that no free edge has needs none. */
export function* rankCosts(flow: Open, ranks: Int32Array, objective: RankObjective): Generator<[Criterion, Costs]> {
  if (objective === "total") {
    yield ["total", { edge: (edge) => ranks[edge] }];
    return;
  }
  const direction = objective === "firsts" ? 1 : -1;
  for (let done = -direction * Infinity; ;) {
    let next = direction * Infinity;
    for (const edge of flow.free) {
      const rank = ranks[edge];
      if (rank > 0 && direction * rank > direction * done && direction * rank < direction * next) next = rank;
    }
    if (!Number.isFinite(next)) return;
    const rank = (done = next);
    yield [`rank ${rank}`, { edge: (edge) => (ranks[edge] === rank ? -direction : 0) }];
  }
}

/** Tells whether a limit is the quota of a non-responder. It is `undefined` if the side has none. */
function nonRespondersOf({ instance, a }: Market, side: SideName): ((limit: Limit) => boolean) | undefined {
  const flags = side === "a" ? instance.rules?.nonResponders : undefined;
  return flags?.includes(1) ? (limit) => limit < a.agents && flags[a.original[limit]] === 1 : undefined;
}
