import type { SideName } from "@crsm/core";
import type { LimitName, LowerQuota } from "@crsm/verify";
import type { Result } from "../result.js";
import { figure, listed, type Nouns } from "./phrases.js";

/** Whom an explanation is about, and who reads it. */
export interface Voice {
  readonly nouns: Nouns;
  readonly side: SideName;
  readonly id: string;
  /** A letter speaks to an A-agent as "you", and tells of no other by name, or by how side B ranks it. */
  readonly isLetter: boolean;
  /** Whether the allocation is known to be drawn by lot from among the best. */
  readonly isDrawn?: boolean;
}

/** Only a solver that finds the optimum itself draws among all optima. It needs no bound on the mean. */
export function isDrawn({ ranks, madeWith, kept }: Result): boolean {
  // Without the earlier allocation, it cannot be told whether that decided.
  if (madeWith?.options?.moves !== undefined && !kept) return false;
  return ranks?.optimal === true && ranks.side === "a" && !ranks.withinGuarantees && ranks.meanBound === undefined;
}

export function subject({ id, isLetter }: Voice): string {
  return isLetter ? "you" : id;
}

/** "Ana is", or "you are". */
export function subjectIs(voice: Voice): string {
  return `${subject(voice)} ${voice.isLetter ? "are" : "is"}`;
}

/** "Latin", "the group Dr Ito", or "Ana in Morning". */
export function nameLimit({ id, isGroup, slot }: LimitName): string {
  return isGroup ? `the group ${id}` : slot === undefined ? id : `${id} in ${slot}`;
}

/** "the minimums of Latin (3) and Ana (1)". */
export function nameMinimums(quotas: readonly LowerQuota[], voice?: Voice): string {
  const isHidden = ({ side, id }: LowerQuota): boolean => voice?.isLetter === true && side === "a" && id !== voice.id;
  const names = quotas
    .filter((quota) => !isHidden(quota))
    .map((quota) => {
      const name = voice?.isLetter && quota.side === "a" ? (quota.slot ?? "your places") : nameLimit(quota);
      return `${name} (${figure(quota.min)})`;
    });
  if (voice && names.length < quotas.length) names.push(`other ${voice.nouns.a.many}`);
  return `the minimum${quotas.length > 1 || quotas.some(isHidden) ? "s" : ""} of ${listed(names)}`;
}
