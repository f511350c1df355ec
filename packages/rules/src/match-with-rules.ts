import {
  checkFriendWorth,
  checkInstance,
  checkRankOptions,
  finish,
  type Instance,
  type Matching,
  type RankObjective,
} from "@crsm/core";
import { Market } from "@crsm/flow";
import { aimIn } from "@crsm/flow/internal";
import { checkEffort, type ImproveOptions, type SearchProgress } from "@crsm/optimize";
import { GeneralSearch, type RulesResult } from "./general-search.js";

export interface RulesOptions extends ImproveOptions {
  /** How to judge the proposing side's ranks. @defaultValue "total" */
  readonly ranks?: RankObjective | "off";
  /** As how many ranks a wish counts that is not met, to two decimals. @defaultValue 1 */
  readonly friendWorth?: number;
  /** A valid matching, such as one of least deficiency. The result has no more deficiency than it. */
  readonly start?: Matching;
}

/**
 * A valid matching under any rules. Unless limits cross or there are teams or friends, it is critical and
 * relaxed-stable in the market of the optional limits that run. Otherwise it seeks that, and `verify` tells.
 *
 * @throws InputError if a pin keeps an optional limit running, and no way is found to give that its min.
 * @example
 * ```js
 * import { createInstanceWithRules } from "@crsm/core";
 * import { matchWithRules } from "@crsm/rules";
 *
 * const instance = createInstanceWithRules({
 *   a: [{ id: "Ana", preferences: ["Latin", "Art"] }, { id: "Bo", preferences: ["Law", "Art"] }],
 *   b: [{ id: "Art" }, { id: "Latin" }, { id: "Law" }],
 *   groups: [{ id: "Dr Roy", members: ["Latin", "Law"], max: 1, preferences: ["Bo", "Ana"] }],
 * });
 * console.log(matchWithRules(instance).pairs()); // => [ { a: 'Ana', b: 'Art' }, { a: 'Bo', b: 'Law' } ]
 * ```
 */
export function matchWithRules(instance: Instance, options: RulesOptions = {}): Matching {
  return finish(matchWithRulesInSteps(instance, options)).matching;
}

/** `matchWithRules`, pausing often, so that a caller can show progress or stop. */
export function* matchWithRulesInSteps(
  instance: Instance,
  options: RulesOptions = {},
): Generator<SearchProgress, RulesResult> {
  checkInstance(instance);
  const { proposer = "a", seed = 0, effort = 1, ranks = "total", start, friendWorth, balance } = options;
  checkEffort(effort);
  checkFriendWorth(friendWorth);
  const objective = checkRankOptions(ranks, proposer);
  const aim = { ...aimIn(instance, proposer, effort > 0 ? objective : undefined), friendWorth, balance };
  const steps = new GeneralSearch(Market.byLot(instance, seed), {
    aim,
    seed,
    effort,
    start,
    shouldStop: options.shouldStop,
  }).run();
  for (let progress = { fraction: 0, size: 0, blockingPairs: 0 }; ;) {
    const step = steps.next();
    if (step.done) return step.value;
    yield (progress = step.value ?? progress);
  }
}
