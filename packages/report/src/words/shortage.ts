import { otherSide, type SideName } from "@crsm/core";
import type { DeficientAgent, Shortage, Verdict } from "@crsm/verify";
import { counted, figure, listed, type Nouns } from "./phrases.js";

/** Why a group's minimums cannot all be met. */
export function describeShortage({ ids, need, supply, neighbours }: Shortage, side: SideName, nouns: Nouns): string {
  const partner = nouns[otherSide(side)];
  const isOne = ids.length === 1;
  const needs = `${listed(ids)} ${isOne ? "needs" : "need"} ${counted(need, partner)}${isOne ? "" : " between them"}`;
  const them = isOne ? ids[0] : ids.length === 2 ? "either" : "any of them";
  const offer =
    neighbours === 0
      ? `no ${partner.one} is available to ${them}`
      : neighbours === supply
        ? `only ${figure(supply)} ${supply === 1 ? "is" : "are"} available to ${them}`
        : `the ${counted(neighbours, partner)} available to ${them} can fill only ${figure(supply)}`;
  const empty = need - supply;
  return `${needs}, but ${offer}, so ${counted(empty, "place")} ${empty === 1 ? "stays" : "stay"} empty whatever is done.`;
}

/** Why an agent is below its minimum, given the group that it cannot all be filled with, if there is one. */
export function whyShort(shortage: Shortage | undefined, side: SideName, nouns: Nouns): string {
  return shortage ? describeShortage(shortage, side, nouns) : "Another allocation meets more of the minimums.";
}

export interface Shortfall extends DeficientAgent {
  readonly side: SideName;
  readonly reason: string;
}

/** Every agent that is below its minimum, side B first. */
export function listShortfalls(verdict: Verdict, nouns: Nouns): Shortfall[] {
  return (["b", "a"] as const).flatMap((side) => {
    const { deficient, shortages } = verdict[side];
    const shortageOf = new Map(shortages.flatMap((group) => group.ids.map((id) => [id, group] as const)));
    return deficient.map((agent) => ({ ...agent, side, reason: whyShort(shortageOf.get(agent.id), side, nouns) }));
  });
}
