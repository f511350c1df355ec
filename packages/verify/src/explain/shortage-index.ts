import { type Matching, rulesBeyondLists, type SideName } from "@crsm/core";
import { isQuota } from "../limits.js";
import type { Occupancy } from "../occupancy.js";
import { boundDeficiency } from "../rules/least-deficiency.js";
import { Relaxation } from "../rules/relaxation.js";
import { provenShortages } from "../shortages.js";
import type { Shortage } from "../verdict.js";

/** By side and id, the shortage that each agent's lower quota is part of. */
export function indexShortages(matching: Matching, loads: Occupancy): Record<SideName, Map<string, Shortage>> {
  const shortages =
    rulesBeyondLists(matching.instance).length > 0
      ? boundDeficiency(loads, new Relaxation(loads.limits)).shortages
      : { a: provenShortages(matching, "a"), b: provenShortages(matching, "b") };
  const index = { a: new Map<string, Shortage>(), b: new Map<string, Shortage>() };
  for (const side of ["a", "b"] as const) {
    for (const shortage of shortages[side]) {
      const agents = shortage.minimums?.filter(isQuota);
      for (const agent of agents ?? shortage.ids.map((id) => ({ side, id }))) index[agent.side].set(agent.id, shortage);
    }
  }
  return index;
}
