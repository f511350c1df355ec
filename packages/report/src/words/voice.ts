import type { SideName } from "@crsm/core";
import type { LimitName, LowerQuota } from "@crsm/verify";
import type { Result } from "../result.js";
import { figure, listed, type Nouns } from "./phrases.js";

/** Whom an explanation is about. */
export interface Voice {
  readonly nouns: Nouns;
  readonly side: SideName;
  readonly id: string;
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

/** "Latin", "the group Dr Ito", "Ana in Morning", or "Year 7 in Art". */
export function nameLimit({ id, isGroup, slot, category, apart }: LimitName): string {
  if (category !== undefined || apart) return `${category ?? listed(apart ?? [], 4, "or")} in ${id}`;
  return isGroup ? `the group ${id}` : slot === undefined ? id : `${id} in ${slot}`;
}

/** "the minimums of Latin (3) and Ana (1)". */
export function nameMinimums(quotas: readonly LowerQuota[]): string {
  const names = quotas.map((quota) => `${nameLimit(quota)} (${figure(quota.min)})`);
  return `the minimum${quotas.length > 1 ? "s" : ""} of ${listed(names)}`;
}
