import type { SideName } from "@crsm/core";
import type { LimitName, LowerQuota } from "@crsm/verify";
import type { Result } from "../result.js";
import { figure, listed, type Nouns } from "./phrases.js";

/** Whom an explanation is about, and who reads it. */
export interface Voice {
  readonly nouns: Nouns;
  readonly side: SideName;
  readonly id: string;
  /** A letter speaks to an A-agent as "you", and tells of no other by name or rank, and of no category. */
  readonly isLetter: boolean;
  /** Whether the allocation is known to be drawn by lot from among the best. */
  readonly isDrawn?: boolean;
}

/** Only a solver that finds the optimum itself draws among all optima. It needs no bound on the mean. */
export function isDrawn({ ranks, madeWith, kept }: Result): boolean {
  // Without the earlier allocation, it cannot be told whether that decided.
  if (madeWith?.options?.moves !== undefined && !kept) return false;
  return (
    ranks?.optimal === true &&
    ranks.objective !== "fairest" &&
    ranks.side === "a" &&
    !ranks.withinGuarantees &&
    ranks.meanBound === undefined
  );
}

export function subject({ id, isLetter }: Voice): string {
  return isLetter ? "you" : id;
}

/** "Ana is", or "you are". */
export function subjectIs(voice: Voice): string {
  return `${subject(voice)} ${voice.isLetter ? "are" : "is"}`;
}

/** "Latin", "the group Dr Ito", "Ana in Morning", or "Year 7 in Art". */
export function nameLimit({ id, isGroup, slot, category, apart }: LimitName): string {
  if (category !== undefined || apart) return `${category ?? listed(apart ?? [], 4, "or")} in ${id}`;
  return isGroup ? `the group ${id}` : slot === undefined ? id : `${id} in ${slot}`;
}

/** "the minimums of Latin (3) and Ana (1)". */
export function nameMinimums(quotas: readonly LowerQuota[], voice?: Voice): string {
  const isHidden = ({ side, id, category }: LowerQuota): boolean =>
    voice?.isLetter === true && (category !== undefined || (side === "a" && id !== voice.id));
  const names = quotas
    .filter((quota) => !isHidden(quota))
    .map((quota) => {
      const name = voice?.isLetter && quota.side === "a" ? (quota.slot ?? "your places") : nameLimit(quota);
      return `${name} (${figure(quota.min)})`;
    });
  const hiddenOn = (side: SideName): boolean => quotas.some((quota) => quota.side === side && isHidden(quota));
  if (voice && hiddenOn("a")) names.push(`other ${voice.nouns.a.many}`);
  if (voice && hiddenOn("b")) names.push(`some ${voice.nouns.b.many}`);
  return `the minimum${quotas.length > 1 || quotas.some(isHidden) ? "s" : ""} of ${listed(names)}`;
}
