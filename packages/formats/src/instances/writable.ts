// What the GraphMatching and Glasgow formats can hold.
import { createInstance, type Faults, type Instance, quote, rulesBeyondLists, toInput } from "@crsm/core";

export const UNWRITABLE = { code: "unwritable" } as const;

/** These formats have no mark for non-responders, but side B's lists can put them last. */
export function withNonRespondersLast(instance: Instance): Instance {
  const { rules } = instance;
  if (!rules || rules.beyondLists.length + rules.forbidden.length > 0) return instance;
  const { a, b } = toInput({ ...instance, rules: undefined }, false);
  // Moving them down can leave a rank empty.
  const closedUp = b.map((agent) => ({
    ...agent,
    preferences: agent.preferences?.filter((tie) => typeof tie === "string" || tie.length > 0),
  }));
  return createInstance({ a, b: closedUp });
}

export function checkRules(instance: Instance, format: string, held: readonly string[], faults: Faults): void {
  const { rules } = instance;
  const kinds = rulesBeyondLists(instance).filter((kind) => !held.includes(kind));
  if (rules && rules.forbidden.length > 0) kinds.push("forbidden pairs");
  if (rules?.nonResponders.includes(1)) kinds.push("A-agents who did not respond");
  if (kinds.length === 0) return;
  const message = `the ${format} format cannot hold this market's ${kinds.join(", ")}; write JSON instead`;
  faults.fail("", message, { code: "unsupported-rule" });
}

export function checkIds(
  ids: Record<string, readonly string[]>,
  forbidden: RegExp,
  rule: string,
  faults: Faults,
): void {
  for (const [kind, list] of Object.entries(ids)) {
    for (const id of list) {
      if (/^$|[\s\p{Cc}\p{Cs}]/u.test(id) || forbidden.test(id))
        faults.add(`${kind} ${quote(id)}`, `${rule}; write JSON instead`, UNWRITABLE);
    }
  }
}

export function bracketed(ties: readonly string[][], separator: string, place: () => string, faults: Faults): string {
  if (ties.some((tie) => tie.length === 0))
    faults.add(place(), "this list skips a rank with an empty tie, which only JSON can hold", UNWRITABLE);
  return ties.map((tie) => (tie.length === 1 ? tie[0] : `(${tie.join(separator)})`)).join(separator);
}
