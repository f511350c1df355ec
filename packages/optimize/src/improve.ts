import {
  Arrangement,
  checkRankOptions,
  checkSeed,
  finish,
  flaggedEdges,
  type Guarantee,
  isClassical,
  type Matching,
  type RankObjective,
  rulesBeyondLists,
  type SideName,
} from "@crsm/core";
import { Market } from "@crsm/flow";
import { checkEffort, searchMarket } from "./search-market.js";
import type { SearchProgress } from "./search.js";
import { checkStart } from "./start.js";

export interface ImproveOptions {
  /** How much work to spend. 1 is a few seconds' worth, or more on a very large market; 0 is none. @defaultValue 1 */
  readonly effort?: number;
  /** The same market, start and options give the same result, in any order of the rows. @defaultValue 0 */
  readonly seed?: number;
  /** How to judge ranks, which count once size and blocking pairs are equal. @defaultValue "off" */
  readonly ranks?: RankObjective | "off";
  /** With `ranks`: whether even sizes count before them. @defaultValue false */
  readonly balance?: boolean;
  /** The side whose ranks count. @defaultValue "a" */
  readonly proposer?: SideName;
  /** Is asked often. Once it says yes, the search ends with the best that it has found. */
  readonly shouldStop?: () => boolean;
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
  checkEffort(effort);
  checkSeed(seed);
  const objective = checkRankOptions(ranks, side);
  checkStart(start);
  const { instance } = start;
  const hasRules = rulesBeyondLists(instance).length > 0;
  if (effort === 0 || (!objective && !hasRules && isClassical(instance)))
    return { matching: start, wasStillGaining: false };

  const arrangement = hasRules ? undefined : Arrangement.of(instance, { seed });
  const market = arrangement ? Market.ofArrangement(arrangement) : Market.byLot(instance, seed);
  const matched = market.adopt(start.edges);
  const before = matched.slice();
  const wasStillGaining = yield* searchMarket(market, matched, {
    effort,
    seed,
    side,
    objective,
    balance: options.balance,
    plain: arrangement?.instance,
    shouldStop: options.shouldStop,
  });
  if (matched.every((flag, edge) => flag === before[edge])) return { matching: start, wasStillGaining };
  const guarantees = start.guarantees?.filter((guarantee) => guarantee !== "popular");
  return {
    matching: Object.assign(market.restore(flaggedEdges(matched)), guarantees && { guarantees }),
    wasStillGaining,
  };
}
