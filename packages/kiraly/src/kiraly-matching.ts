import {
  type ArrangeOptions,
  Arrangement,
  checkInstance,
  type Instance,
  isClassical,
  type Observer,
  propose,
  Solution,
} from "@crsm/core";
import { kiralyStep } from "./kiraly-step.js";

export interface KiralyOptions extends ArrangeOptions {
  /** Is told of every proposal, and of what came of it. */
  readonly observer?: Observer;
}

/** A stable matching with at least 2/3 of the pairs of the largest one, in near-linear time. Ignores lower quotas. */
export function kiralyMatching(instance: Instance, options: KiralyOptions = {}): Solution {
  checkInstance(instance);
  // With strict lists, every order of proposals ends in the same matching.
  const arrangement = Arrangement.of(instance, options, isClassical(instance) ? "input" : "lottery");
  const outcome = propose(arrangement.instance, kiralyStep, {}, options.observer);
  return new Solution(arrangement, outcome, kiralyStep.guarantees);
}
