import { isClassical, largestSize, type Matching, type SideName, sumOfMins } from "@crsm/core";
import type { Judgement, SideFacts } from "../judgement.js";
import { provenShortages, shortfall } from "../shortages.js";
import type { DeficientAgent, OverQuota } from "../verdict.js";
import { type Position, positionsIn } from "./position.js";

/** Judges a matching in a market of the paper's kind, whose only limits are the agents' quotas. */
export function judgeByQuotas(matching: Matching): Judgement {
  const { instance, edges } = matching;
  const ends = positionsIn(matching);
  const [a, b] = (["a", "b"] as const).map((side): SideFacts => {
    const { load } = ends[side];
    if (sumOfMins(instance[side]) === 0) return { load, deficient: [], shortages: [] };
    return { load, deficient: deficient(ends[side]), shortages: provenShortages(matching, side) };
  });
  return {
    overLimits: [...overQuota(ends.a, "a"), ...overQuota(ends.b, "b")],
    brokenRules: [],
    cancelled: [],
    groups: [],
    a,
    b,
    ends,
    isHarmless: (edge) => ends.a.priceOfTaking(edge) + ends.b.priceOfTaking(edge) <= 0,
    // One matching reaches the least deficiency of both sides at once (Mendelsohn and Dulmage).
    reached: shortfall(a.shortages) + shortfall(b.shortages),
    // With strict lists and no lower quotas, all stable matchings have one size (the rural hospitals theorem).
    sizeBound: (isStable) => (isStable && isClassical(instance) ? edges.length : largestSize(instance, edges)),
  };
}

function overQuota({ side: { count, ids, max }, load }: Position, side: SideName): OverQuota[] {
  const over: OverQuota[] = [];
  for (let agent = 0; agent < count; agent++) {
    if (load[agent] <= max[agent]) continue;
    over.push({ reason: "over-quota", side, id: ids[agent], matched: load[agent], max: max[agent] });
  }
  return over;
}

function deficient({ side: { count, ids, min }, load }: Position): DeficientAgent[] {
  const short: DeficientAgent[] = [];
  for (let agent = 0; agent < count; agent++) {
    if (load[agent] < min[agent]) short.push({ id: ids[agent], matched: load[agent], min: min[agent] });
  }
  return short;
}
