import { type Agent, findAgent, indices, type Instance, type Matching } from "@crsm/core";
import type { Occupancy } from "./occupancy.js";
import { isBarredByTeam, splitTeams } from "./teams.js";
import type { BrokenRule, OverQuota, Violation } from "./verdict.js";

export function forbiddenPairs({ b, rules }: Instance): (agentA: Agent, agentB: Agent) => boolean {
  const keys = new Set(rules?.forbidden.map((pair) => pair.a * b.count + pair.b));
  return (agentA, agentB) => keys.has(agentA * b.count + agentB);
}

/** The strays, with those marked that a rule bars. */
export function strayPairs({ instance, strays }: Matching): readonly Violation[] {
  if (!instance.rules || strays.length === 0) return strays;
  const isForbidden = forbiddenPairs(instance);
  return strays.map((stray) => {
    if (stray.reason !== "not-acceptable" || "edge" in stray) return stray;
    const [a, b] = [findAgent(instance.a, stray.a), findAgent(instance.b, stray.b)];
    if (isForbidden(a, b)) return { ...stray, forbidden: true };
    return isBarredByTeam(instance, a, b) ? { ...stray, notForTeam: true } : stray;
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
  const optional = Array.from(indices(limits.count).filter((limit) => limits.isOptional(limit)));
  const split = splitTeams(limits.instance, matched).map((edges): BrokenRule => {
    const [absent, present] = [0, 1].map((flag) =>
      edges.filter((it) => matched[it] === flag).map((it) => a.ids[a.agent[it]]),
    );
    return { reason: "split-team", a: present[0], b: b.ids[b.agent[edges[0]]], absent };
  });
  return [
    ...missing.map((edge) => ({ reason: "missing-pin", a: a.ids[a.agent[edge]], b: b.ids[b.agent[edge]] }) as const),
    ...split,
    ...loads.deficient(optional).map((agent) => ({ reason: "too-few-to-run", ...agent }) as const),
  ];
}
