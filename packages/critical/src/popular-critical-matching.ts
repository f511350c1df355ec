// Nasre, Nimbhorkar, Ranjan and Sarkar, "Popular critical matchings in the many-to-many setting".
import {
  type ArrangeOptions,
  Arrangement,
  checkInstance,
  firstWithTie,
  InputError,
  type Instance,
  isCritical,
  NONE,
  type Observer,
  type Outcome,
  paperSchedule,
  propose,
  quote,
  Solution,
} from "@crsm/core";
import { twoLevelStep } from "./steps/two-level.js";

export interface PopularOptions extends Pick<ArrangeOptions, "proposer"> {
  /** Is told of every proposal in the run that gave the result, and of what came of it. */
  readonly observer?: Observer;
}

/**
 * A largest matching among those that are critical and lose no vote to another critical matching. It need not be
 * relaxed-stable. It takes near-linear time on most markets, and quadratic time at worst.
 *
 * @throws InputError if a list has a tie: then a popular matching may not exist.
 */
export function popularCriticalMatching(instance: Instance, options: PopularOptions = {}): Solution {
  checkInstance(instance);
  for (const side of ["a", "b"] as const) {
    const agent = firstWithTie(instance[side]);
    if (agent === NONE) continue;
    const message = "has a tie, and popular matchings need strict lists; break the ties, or use the critical algorithm";
    throw new InputError([{ place: `${side} ${quote(instance[side].ids[agent])}`, message, code: "tie" }]);
  }
  // With strict lists, every order of proposals ends in the same matching.
  const arrangement = Arrangement.of(instance, options, "input");
  const market = arrangement.instance;
  const run = (levels: number, observer?: Observer): Outcome =>
    propose(market, twoLevelStep, { ...paperSchedule(market, levels), takesTurns: false }, observer);

  // Any number of levels that makes the result critical makes it popular too, and a few mostly do.
  // docs/researcher/algorithm.md has the argument.
  let levels = 0;
  let outcome = run(levels);
  while (!isCritical(market, outcome.edges)) {
    levels = Math.max(1, 2 * levels);
    outcome = run(levels);
  }
  if (options.observer) run(levels, options.observer);
  return new Solution(arrangement, outcome, ["critical", "popular"]);
}
