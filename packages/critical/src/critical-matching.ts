import {
  type ArrangeOptions,
  Arrangement,
  checkInstance,
  type Guarantee,
  type Instance,
  isClassical,
  type Observer,
  paperSchedule,
  propose,
  quote,
  Solution,
  type Step,
} from "@crsm/core";
import { kiralyStep } from "@crsm/kiraly";
import { deferredAcceptance } from "./classical.js";
import { leastHarmfulRun } from "./guided/least-harm.js";

export interface CriticalOptions extends ArrangeOptions {
  /** The rule for proposals at level `t`. @defaultValue kiralyStep */
  readonly step?: Step;
  /**
   * `"guided"` takes near-linear time, and overrides as few preferences as it can. `"paper"` is the algorithm as
   * published: every level, in input order with no lottery, in up to quadratic time. @defaultValue "guided"
   */
  readonly schedule?: "guided" | "paper";
  /** Is told of every proposal in the run that gave the result, and of what came of it. */
  readonly observer?: Observer;
}

/**
 * A matching that meets the lower quotas as far as any can, overrides a preference only where a lower quota justifies
 * it, and has at least 2/3 of the pairs of the largest such matching. With another step, see the result's `guarantees`.
 */
export function criticalMatching(instance: Instance, options: CriticalOptions = {}): Solution {
  checkInstance(instance);
  const { step = kiralyStep, schedule = "guided", observer } = options;
  if (!["guided", "paper"].includes(schedule)) {
    throw new RangeError(`schedule must be "guided" or "paper", not ${quote(schedule)}`);
  }
  // With strict lists and no levels, every order of proposals ends in the same matching, and stars win nothing.
  const isPlain = step === kiralyStep && isClassical(instance);
  const needsLottery = schedule === "guided" && !isPlain;
  const arrangement = Arrangement.of(instance, options, needsLottery ? "lottery" : "input");
  const market = arrangement.instance;

  if (schedule === "paper") {
    // These levels prove criticality only if the step, too, takes each agent through its whole list.
    const guarantees = step.guarantees.includes("stable") ? guaranteesWith(step) : [];
    return new Solution(arrangement, propose(market, step, paperSchedule(market), observer), guarantees);
  }
  if (isPlain && !observer) return new Solution(arrangement, deferredAcceptance(market), guaranteesWith(step));
  const best = leastHarmfulRun(market, step);
  const outcome = observer ? propose(market, step, best.schedule, observer) : best.outcome;
  return new Solution(arrangement, outcome, guaranteesWith(step));
}

function guaranteesWith({ guarantees }: Step): Guarantee[] {
  if (!guarantees.includes("stable")) return ["critical"];
  return guarantees.includes("two-thirds")
    ? ["critical", "relaxed-stable", "two-thirds"]
    : ["critical", "relaxed-stable"];
}
