import {
  flaggedEdges,
  type Instance,
  largestSize,
  quote,
  Random,
  type RankObjective,
  type SideName,
  sumOfMins,
} from "@crsm/core";
import { flowFromPins, type Market, sizeCosts } from "@crsm/flow";
import { Criteria } from "@crsm/flow/internal";
import { LocalSearch } from "./local-search.js";
import { NeighbourhoodSearch } from "./neighbourhood-search.js";
import { Search, type SearchProgress } from "./search.js";

export interface MarketSearchOptions {
  readonly effort: number;
  readonly seed: number;
  /** Whose ranks count, and how. */
  readonly side: SideName;
  readonly objective?: RankObjective;
  readonly balance?: boolean;
  /** The market as an instance with the same numbers, if it has no rules. It allows the local moves. */
  readonly plain?: Instance;
  /** Is asked between moves. Once it says yes, the search ends with the best that it has found. */
  readonly shouldStop?: () => boolean;
}

/** The work that an effort of 1 buys on a market that fits in the processor's cache. */
const WORK = 9e8;
/** On a large market it buys at least so much for each agent, and each edge beyond those, which gives a choice. */
const WORK_EACH = { agent: 100, choice: 750 };

/**
 * Improves a relaxed-stable matching in place, and leaves it as it is if there is no gain. No limit that has its min
 * loses it. Returns whether more effort would help.
 */
export function* searchMarket(
  market: Market,
  matched: Uint8Array,
  options: MarketSearchOptions,
): Generator<SearchProgress, boolean> {
  const { effort, side, objective, balance, plain, shouldStop } = options;
  const random = new Random(options.seed);
  const criteria = new Criteria(market, { side, objective, balance, isOneSided: false });
  const large = new NeighbourhoodSearch(criteria, matched.slice(), random);
  const local = plain && new LocalSearch(plain, matched, random);
  let bound: number | undefined;
  const sizeBound = (): number =>
    (bound ??= plain ? largestSize(plain, flaggedEdges(large.matched)) : largestFlow(market));
  const takesOne = market.instance[side].max.every((max) => max <= 1);
  const leavesNoFreeGain = takesOne && sumOfMins(market.a) + sumOfMins(market.b) === 0;

  const before = large.quality;
  const budget = effort * budgetFor(market);
  const search = new Search({
    large,
    local,
    ranker: objective && side,
    leavesNoFreeGain,
    budget,
    effort,
    sizeBound,
    random,
    shouldStop,
  });
  yield* search.run();
  if (criteria.compare(large.quality, before) < 0) matched.set(large.matched);
  return search.wasStillGaining;
}

export function checkEffort(effort: number): void {
  if (!Number.isFinite(effort) || effort < 0)
    throw new RangeError(`effort must be a number from 0 up, not ${quote(effort)}`);
}

/** Each edge's rank. A non-responder's edges come last, so a lower sum never gives them another's place. */
export function ranksToLower(market: Market, side: SideName): Int32Array {
  const ranks = market.countedRanks(side);
  if (!market.instance.rules?.nonResponders.includes(1)) return ranks;
  const last = 1 + ranks.reduce((worst, rank) => Math.max(worst, rank), 0);
  return ranks.map((rank) => rank || last);
}

function largestFlow(market: Market): number {
  const flow = flowFromPins(market);
  flow.minimise(sizeCosts(market));
  return flaggedEdges(flow.matched).length;
}

/** Each doubling of a large market makes the same work slower, as more of it misses the cache. */
function budgetFor({ a, b, edgeCount }: Market): number {
  const agents = a.agents + b.agents;
  const doublings = (count: number): number => Math.max(0, 17 - Math.clz32(count));
  const slowdown = 1 + 0.15 * doublings(edgeCount) + 1.5 * doublings(agents);
  return Math.max(WORK / slowdown, WORK_EACH.agent * agents + WORK_EACH.choice * Math.max(0, edgeCount - agents));
}
