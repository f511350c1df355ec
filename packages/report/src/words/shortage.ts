import { type Instance, otherSide, type SideName, sumOfMins } from "@crsm/core";
import type { Criticality, DeficientAgent, LimitName, Shortage, Verdict } from "@crsm/verify";
import { capitalised, counted, figure, listed, type Nouns } from "./phrases.js";
import { nameLimit, nameMinimums } from "./voice.js";

export function hasMinimums({ a, b, rules }: Instance): boolean {
  const limits = [...(rules?.groups ?? []), ...(a.count > 0 ? (rules?.slots ?? []) : [])];
  return sumOfMins(a) + sumOfMins(b) > 0 || limits.some(({ min }) => min > 0);
}

/** Why a set of minimums cannot all be met. */
export function describeShortage(shortage: Shortage, side: SideName, nouns: Nouns): string {
  const { need, supply, minimums, bottlenecks = [] } = shortage;
  const limits = bottlenecks.map((limit) => `${nameLimit(limit)} (${figure(limit.max)})`);
  const within = limits.length > 0 ? ` within the maximum${limits.length > 1 ? "s" : ""} of ${listed(limits)}` : "";
  const empty = `${counted(need - supply, "place")} ${need - supply === 1 ? "stays" : "stay"} empty whatever is done`;
  if (!minimums) return `${describeSupply(shortage, side, nouns)}${within}, so ${empty}.`;
  const needs = `${capitalised(nameMinimums(minimums))} ${minimums.length > 1 ? "ask" : "asks"} for ${counted(need, "place")}`;
  return `${needs}, but ${supply === 0 ? "none" : `only ${figure(supply)}`} can be filled${within}, so ${empty}.`;
}

function describeSupply({ ids, need, supply, neighbours }: Shortage, side: SideName, nouns: Nouns): string {
  const partner = nouns[otherSide(side)];
  const isOne = ids.length === 1;
  const needs = `${listed(ids)} ${isOne ? "needs" : "need"} ${counted(need, partner)}${isOne ? "" : " between them"}`;
  const them = isOne ? ids[0] : ids.length === 2 ? "either" : "any of them";
  const offer =
    neighbours === 0
      ? `no ${partner.one} is available to ${them}`
      : neighbours === supply
        ? `only ${figure(supply)} ${supply === 1 ? "is" : "are"} available to ${them}`
        : `the ${counted(neighbours, partner)} available to ${them} can fill ${supply === 0 ? "none" : `only ${figure(supply)}`}`;
  return `${needs}, but ${offer}`;
}

const WITHOUT_SHORTAGE: Record<Criticality, string> = {
  critical: "No allocation meets more of the minimums.",
  "not-critical": "Another allocation meets more of the minimums.",
  "not-proven": "It is not proven that this is unavoidable.",
};

/** Why a limit is below its minimum, given the shortage that it is part of, if there is one. */
export function whyShort(
  shortage: Shortage | undefined,
  side: SideName,
  nouns: Nouns,
  criticality: Criticality,
): string {
  return shortage ? describeShortage(shortage, side, nouns) : WITHOUT_SHORTAGE[criticality];
}

export interface Shortfall extends DeficientAgent {
  readonly side: SideName;
  /** "course", "group", or "student in Morning". */
  readonly kind: string;
  readonly reason: string;
}

/** Every limit that is below its minimum, side B first. */
export function listShortfalls(verdict: Verdict, nouns: Nouns): Shortfall[] {
  const sides = ["b", "a"] as const;
  const keyOf = (side: SideName, { id, isGroup, slot }: LimitName): string => JSON.stringify([side, id, isGroup, slot]);
  const reasons = new Map<string, string>();
  for (const side of sides) {
    for (const shortage of verdict[side].shortages) {
      const reason = describeShortage(shortage, side, nouns);
      for (const limit of shortage.minimums ?? shortage.ids.map((id) => ({ side, id })))
        reasons.set(keyOf(limit.side, limit), reason);
    }
  }
  return sides.flatMap((side) =>
    verdict[side].deficient.map((limit) => ({
      ...limit,
      side,
      kind: limit.isGroup ? "group" : nameLimit({ ...limit, id: nouns[side].one }),
      reason: reasons.get(keyOf(side, limit)) ?? WITHOUT_SHORTAGE[verdict.criticality],
    })),
  );
}
