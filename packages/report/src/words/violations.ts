import { quote } from "@crsm/core";
import type { BrokenRule, OverQuota, Verdict, Violation } from "@crsm/verify";
import { counted, figure, listed, type Nouns } from "./phrases.js";

/** A sentence for each thing that makes a matching invalid. */
export function describeViolations({ violations, brokenRules }: Verdict, nouns: Nouns): string[] {
  return [...violations, ...brokenRules].map((violation) => describe(violation, nouns));
}

function describe(violation: Violation | BrokenRule, nouns: Nouns): string {
  if (violation.reason === "over-quota") return describeExcess(violation, nouns);
  if (violation.reason === "too-few-to-run") {
    const { id, category, matched, min } = violation;
    if (category !== undefined)
      return `${nouns.b.one} ${quote(id)} has ${figure(matched)} from ${quote(category)}, but takes none or at least ${figure(min)}.`;
    return `${nouns.b.one} ${quote(id)} has ${counted(matched, "partner")}, but runs only with ${figure(min)} or more.`;
  }
  if ("edge" in violation) return `There is no edge ${violation.edge}.`;
  const [a, b] = [quote(violation.a), quote(violation.b)];
  if (violation.reason === "split-team")
    return `${a} has ${b} without ${listed(violation.absent.map(quote))}, but they must be together.`;
  if ("notForTeam" in violation) return `${a} and ${b} are paired, but a teammate of ${a} cannot have ${b}.`;
  if ("forbidden" in violation) return `${a} and ${b} are paired, but that is forbidden.`;
  return {
    "unknown-a": `There is no ${nouns.a.one} ${a} (paired with ${b}).`,
    "unknown-b": `There is no ${nouns.b.one} ${b} (paired with ${a}).`,
    "not-acceptable": `${a} and ${b} are paired, but do not both accept the other.`,
    repeated: `${a} and ${b} are paired twice.`,
    "missing-pin": `${a} and ${b} are pinned, but not paired.`,
  }[violation.reason];
}

function describeExcess({ side, id, isGroup, slot, category, apart, matched, max }: OverQuota, nouns: Nouns): string {
  if (apart)
    return `${nouns.b.one} ${quote(id)} has ${figure(matched)} of ${listed(apart.map(quote))}, who must be apart.`;
  if (category !== undefined)
    return `${nouns.b.one} ${quote(id)} has ${figure(matched)} from ${quote(category)}, above its maximum of ${figure(max)}.`;
  const has = `${isGroup ? "group" : nouns[side].one} ${quote(id)} has ${counted(matched, "partner")}`;
  return `${has}${slot === undefined ? "" : ` in the slot ${quote(slot)}`}, above its maximum of ${figure(max)}.`;
}
