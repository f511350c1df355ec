import {
  Arrangement,
  checkRankOptions,
  compareQuality,
  countedRank,
  finish,
  flaggedEdges,
  type Guarantee,
  type Instance,
  isClassical,
  largestSize,
  Matching,
  PRIORITIES,
  quote,
  Random,
  type RankObjective,
  rulesBeyondLists,
  type SideName,
  sumOfMins,
} from "@crsm/core";
import { bestMatching, Market } from "@crsm/flow";
import { LocalSearch } from "./local-search.js";
import { NeighbourhoodSearch } from "./neighbourhood-search.js";
import { Search, type SearchProgress } from "./search.js";
import { checkStart } from "./start.js";

export interface ImproveOptions {
  /** How much work to spend. 1 is a few seconds' worth, or more on a very large market; 0 is none. @defaultValue 1 */
  readonly effort?: number;
  /** The same market, start and options give the same result, in any order of the rows. @defaultValue 0 */
  readonly seed?: number;
  /** How to judge ranks, which count once size and blocking pairs are equal. @defaultValue "off" */
  readonly ranks?: RankObjective | "off";
  /** The side whose ranks count. @defaultValue "a" */
  readonly proposer?: SideName;
}

/** If the start had `guarantees`, it has those that the search keeps. */
export interface ImprovedMatching extends Matching {
  readonly guarantees?: readonly Guarantee[];
}

export interface SearchResult {
  readonly matching: ImprovedMatching;
  /** Whether the budget ran out while the search was still gaining, so that more effort would help. */
  readonly wasStillGaining: boolean;
}

/** The work that an effort of 1 buys on a market that fits in the processor's cache. */
const WORK = 9e8;
/** On a large market it buys at least so much for each edge and agent: enough for several rounds. */
const WORK_EACH = { edge: 700, agent: 200 };

/**
 * Searches from a critical relaxed-stable matching for one with more pairs or fewer blocking pairs, or with `ranks`
 * better ranks. The result is critical and relaxed-stable, no smaller, and has no more blocking pairs. With no gain, it
 * is `matching` itself. It keeps groups, pins and slots that do not cross.
 *
 * @throws InputError if the start is not valid, critical and relaxed-stable, or the market has another rule.
 * @example
 * ```js
 * import { createInstance, createMatching } from "@crsm/core";
 * import { improve } from "@crsm/optimize";
 *
 * const instance = createInstance({
 *   a: [{ id: "Ana", preferences: [["Art", "Law"]] }, { id: "Bo", preferences: ["Art"] }],
 *   b: [{ id: "Art", preferences: ["Ana", "Bo"] }, { id: "Law" }],
 * });
 * console.log(improve(createMatching(instance, [{ a: "Ana", b: "Art" }])).size); // => 2
 * ```
 */
export function improve(matching: Matching, options: ImproveOptions = {}): ImprovedMatching {
  return finish(improveInSteps(matching, options)).matching;
}

/** `improve`, pausing after each move, so that a caller can show progress or stop. */
export function* improveInSteps(
  start: ImprovedMatching,
  options: ImproveOptions = {},
): Generator<SearchProgress, SearchResult> {
  const { effort = 1, seed = 0, ranks = "off", proposer: side = "a" } = options;
  if (!Number.isFinite(effort) || effort < 0)
    throw new RangeError(`effort must be a number from 0 up, not ${quote(effort)}`);
  const objective = checkRankOptions(ranks, side);
  const random = new Random(seed);
  const { instance } = start;
  checkStart(start);
  if (effort === 0 || (!objective && !instance.rules && isClassical(instance)))
    return { matching: start, wasStillGaining: false };

  const { market, original } = arrange(instance, seed);
  const given = new Uint8Array(instance.edgeCount);
  for (const edge of start.edges) given[edge] = 1;
  const matched = Uint8Array.from(original, (edge) => given[edge]);
  const goal = objective && { side, objective, ranks: original.map((edge) => countedRank(instance, side, edge)) };
  const large = new NeighbourhoodSearch(market, matched, random, goal);
  const local = market.instance.rules ? undefined : new LocalSearch(market.instance, matched, random);
  const budget = effort * budgetFor(instance);
  let bound: number | undefined;
  const sizeBound = (): number =>
    (bound ??= local ? largestSize(instance, start.edges) : bestMatching(instance, { ranks: "off" }).size);

  const leavesNoFreeGain =
    instance[side].max.every((max) => max <= 1) && sumOfMins(market.a) + sumOfMins(market.b) === 0;

  const before = large.quality;
  const search = new Search({ large, local, goal, leavesNoFreeGain, budget, effort, sizeBound, random });
  yield* search.run();
  const { wasStillGaining } = search;
  if (compareQuality(large.quality, before, PRIORITIES.size, objective) === 0)
    return { matching: start, wasStillGaining };
  const edges = flaggedEdges(matched).map((edge) => original[edge]);
  const guarantees = start.guarantees?.filter((guarantee) => guarantee !== "popular");
  return {
    matching: Object.assign(new Matching(instance, edges.sort()), guarantees && { guarantees }),
    wasStillGaining,
  };
}

/** Each doubling of a large market makes the same work slower, as more of it misses the cache. */
function budgetFor({ a, b, edgeCount }: Instance): number {
  const agents = a.count + b.count;
  const doublings = (count: number): number => Math.max(0, 17 - Math.clz32(count));
  const slowdown = 1 + 0.15 * doublings(edgeCount) + 0.5 * doublings(agents);
  return Math.max(WORK / slowdown, WORK_EACH.edge * edgeCount + WORK_EACH.agent * agents);
}

/** The market in lottery order, and the number that each of its edges has in `instance`. */
function arrange(instance: Instance, seed: number): { market: Market; original: Int32Array } {
  if (rulesBeyondLists(instance).length > 0) {
    const market = Market.byLot(instance, seed);
    return { market, original: market.original };
  }
  const arrangement = Arrangement.of(instance, { seed });
  const original = instance.a.edges.map((edge) => arrangement.originalEdge(edge));
  return { market: Market.of(arrangement.instance), original };
}
