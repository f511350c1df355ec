import {
  findAgent,
  type Instance,
  type InstanceInput,
  limitOn,
  Matching,
  otherSide,
  type SideName,
  sumOfMins,
  toInstance,
  writtenList,
} from "@crsm/core";
import {
  conclusionsOf,
  type Criticality,
  type DeficientAgent,
  type LimitName,
  type Shortage,
  type Verdict,
  verify,
} from "@crsm/verify";
import type { Result } from "../result.js";
import { capitalised, counted, DEFAULT_NOUNS, figure, listed, type Nouns } from "./phrases.js";
import { nameLimit, nameMinimums } from "./voice.js";

export function hasMinimums({ a, b, rules }: Instance): boolean {
  const limits = [...(rules?.groups ?? []), ...(a.count > 0 ? (rules?.slots ?? []) : [])];
  const inMix = rules?.people?.categories.some((category) =>
    b.ids.some((_, agent) => limitOn(category, agent).min > 0),
  );
  return sumOfMins(a) + sumOfMins(b) > 0 || limits.some(({ min }) => min > 0) || inMix === true;
}

/**
 * The shortages that no allocation avoids, which are known before solving. With limits that are optional or cross, or
 * with teams, there may be more.
 *
 * @example
 * ```js
 * import { describeShortages } from "@crsm/report";
 *
 * const market = { a: [{ id: "Ana", preferences: ["Art"] }], b: [{ id: "Art", min: 3, max: 9 }] };
 * console.log(describeShortages(market)[0].endsWith("so 2 places stay empty whatever is done.")); // => true
 * ```
 */
export function describeShortages(market: InstanceInput | Instance, nouns: Nouns = DEFAULT_NOUNS): string[] {
  const instance = toInstance(market);
  if (!hasMinimums(instance)) return [];
  return shortagesIn(verify(new Matching(instance, instance.rules?.pinned ?? new Int32Array(0))), nouns, instance);
}

/** Side B's first. */
export function shortagesIn(verdict: Verdict, nouns: Nouns, instance: Instance): string[] {
  return (["b", "a"] as const).flatMap((side) =>
    verdict[side].shortages.map((each) => describeShortage(each, side, nouns, instance)),
  );
}

/** Why a set of minimums cannot all be met. */
function describeShortage(shortage: Shortage, side: SideName, nouns: Nouns, instance?: Instance): string {
  const { need, supply, minimums, bottlenecks = [] } = shortage;
  const limits = bottlenecks.map((limit) => `${nameLimit(limit)} (${figure(limit.max)})`);
  const within = limits.length > 0 ? ` within the maximum${limits.length > 1 ? "s" : ""} of ${listed(limits)}` : "";
  const [first, lack] = [minimums?.[0], need - supply];
  if (minimums?.length === 1 && first?.category !== undefined && instance && choosersOf(instance, first) === supply)
    return `${first.id} needs ${figure(need)} from ${first.category}, and ${supply === 0 ? "none" : figure(supply)} chose it.`;
  // Others may take the places that a category leaves.
  const empty = minimums?.some(({ category }) => category !== undefined)
    ? `the minimums fall short by ${figure(lack)} whatever is done`
    : `${counted(lack, "place")} ${lack === 1 ? "stays" : "stay"} empty whatever is done`;
  if (!minimums) return `${describeSupply(shortage, side, nouns)}${within}, so ${empty}.`;
  const needs = `${capitalised(nameMinimums(minimums))} ${minimums.length > 1 ? "ask" : "asks"} for ${counted(need, "place")}`;
  return `${needs}, but ${supply === 0 ? "none" : `only ${figure(supply)}`} can be filled${within}, so ${empty}.`;
}

/** How many of a category wrote a B-agent on their lists. */
function choosersOf(instance: Instance, { id, category }: LimitName): number {
  const { a, b, rules } = instance;
  const members = new Set(rules?.people?.categories.find((each) => each.id === category)?.members);
  const agent = findAgent(b, id);
  const applicants = Array.from(b.edges.subarray(b.start[agent], b.start[agent + 1]), (edge) => a.agent[edge]);
  const refused = a.oneWay.other.includes(agent) ? [...members] : [];
  return [...new Set([...applicants, ...refused])]
    .filter(
      (it) => members.has(it) && rules?.nonResponders[it] !== 1 && writtenList(instance, "a", it).flat().includes(id),
    )
    .reduce((sum, it) => sum + (rules?.people?.size?.[it] ?? 1), 0);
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
  /** "course", "group", "student in Morning", or "from Year 7". */
  readonly kind: string;
  readonly reason: string;
}

/** Every limit that is below its minimum, side B first. */
export function listShortfalls({ matching, verdict, bounds, nouns }: Result): Shortfall[] {
  const { criticality } = conclusionsOf({ verdict, bounds });
  const sides = ["b", "a"] as const;
  const keyOf = (side: SideName, { id, isGroup, slot, category }: LimitName): string =>
    JSON.stringify([side, id, isGroup, slot, category]);
  const reasons = new Map<string, string>();
  for (const side of sides) {
    for (const shortage of verdict[side].shortages) {
      const reason = describeShortage(shortage, side, nouns, matching.instance);
      for (const limit of shortage.minimums ?? shortage.ids.map((id) => ({ side, id })))
        reasons.set(keyOf(limit.side, limit), reason);
    }
  }
  return sides.flatMap((side) =>
    verdict[side].deficient.map((limit) => ({
      ...limit,
      side,
      kind: limit.isGroup
        ? "group"
        : limit.category !== undefined
          ? `from ${limit.category}`
          : nameLimit({ ...limit, id: nouns[side].one }),
      reason: reasons.get(keyOf(side, limit)) ?? WITHOUT_SHORTAGE[criticality],
    })),
  );
}
