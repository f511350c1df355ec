import type { Instance } from "@crsm/core";

/** Cancelling and slots that cross make the problem NP-hard, and may leave no relaxed-stable matching. */
export function hasHardRules({ rules }: Instance): boolean {
  return rules !== undefined && (rules.slotsCross || rules.optional.includes(1));
}
