import { type Agent, findAgent, type Instance, type Matching } from "@crsm/core";
import type { Occupancy } from "./occupancy.js";
import type { BrokenRule, OverQuota, Violation } from "./verdict.js";

export function forbiddenPairs({ b, rules }: Instance): (agentA: Agent, agentB: Agent) => boolean {
  const keys = new Set(rules?.forbidden.map((pair) => pair.a * b.count + pair.b));
  return (agentA, agentB) => keys.has(agentA * b.count + agentB);
}

/** The strays, with the forbidden pairs among them marked. */
export function strayPairs({ instance, strays }: Matching): readonly Violation[] {
  if (!instance.rules || strays.length === 0) return strays;
  const isForbidden = forbiddenPairs(instance);
  return strays.map((stray) => {
    const isKnown = stray.reason === "not-acceptable" && !("edge" in stray);
    return isKnown && isForbidden(findAgent(instance.a, stray.a), findAgent(instance.b, stray.b))
      ? { ...stray, forbidden: true }
      : stray;
  });
}

export function overLimits({ limits, of }: Occupancy): OverQuota[] {
  const over: OverQuota[] = [];
  of.forEach((matched, limit) => {
    const max = limits.max[limit];
    if (matched > max)
      over.push({ reason: "over-quota", side: limits.sideOf(limit), ...limits.nameOf(limit), matched, max });
  });
  return over;
}

export function brokenRules(loads: Occupancy): BrokenRule[] {
  const { limits, matched } = loads;
  const { a, b, rules } = limits.instance;
  const missing = Array.from(rules?.pinned ?? []).filter((edge) => matched[edge] === 0);
  const optional = b.ids.map((_, agent) => limits.quota("b", agent)).filter((limit) => limits.isOptional(limit));
  return [
    ...missing.map((edge) => ({ reason: "missing-pin", a: a.ids[a.agent[edge]], b: b.ids[b.agent[edge]] }) as const),
    ...loads.deficient(optional).map((agent) => ({ reason: "too-few-to-run", ...agent }) as const),
  ];
}
