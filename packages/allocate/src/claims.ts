// What may be said of a result: only what the verdict, or a proof beside it, bears out.
import { type Guarantee, isByScore, largestSize, type Matching, sumOfMins } from "@crsm/core";
import { rankSumBound } from "@crsm/flow";
import { conclusionsOf, type Verdict } from "@crsm/verify";
import { hasPromised } from "./plans.js";
import type { SolveRun } from "./run.js";
import type { Found, Notes, RankReport } from "./solved.js";

export function claimsOf(run: SolveRun, found: Found, verdict: Verdict): Pick<Notes, "guarantees" | "ranks" | "exact"> {
  const { lowestBound } = found;
  const { criticality, sizeBound } = conclusionsOf({ verdict, bounds: found.bounds });
  const isCritical = criticality === "critical";
  const verified: Guarantee[] = [
    ...(isCritical ? ["critical" as const] : []),
    ...(verdict.relaxedStable ? ["relaxed-stable" as const] : []),
  ];
  const report = reportRanks(run, found, verdict);
  const ranks = report && {
    ...report,
    ...(run.aim.balance && { balance: true as const }),
    ...(lowestBound !== undefined && { lowestBound }),
  };

  const objective = run.options.exact;
  const isLargest = isCritical && verdict.size === sizeBound && !run.instance.rules?.people?.size;
  const { optimal: isProven = false, blockingBound = 0 } = found.exact ?? {};
  const optimal =
    isProven || (objective === "size" ? isLargest : objective === "ranks" && isLargest && ranks?.optimal === true);
  return {
    guarantees: run.marketClass === "general" || hasPromised(run) || run.putsSizesFirst ? verified : found.guarantees,
    ...(ranks && { ranks }),
    ...(objective && { exact: { objective, optimal, blockingBound } }),
  };
}

function reportRanks(run: SolveRun, found: Found, verdict: Verdict): RankReport | undefined {
  const [{ instance }, { side, objective }] = [run, run.aim];
  const { matching, guarantees, bestRanks } = found;
  if (!objective || (!guarantees.includes("relaxed-stable") && !instance.rules && !run.putsSizesFirst))
    return undefined;
  if (bestRanks === "of all") return { objective, side, optimal: true };
  // A repair seeks no better ranks, so a bound would say little of it.
  if (run.kept) return { objective, side, optimal: false };
  const report = { objective, side, ...(bestRanks ? { optimal: true, withinGuarantees: true } : { optimal: false }) };
  const pairs = verdict[side].rankProfile.reduce((sum, count) => sum + count, 0);
  // With non-responders, matchings of one size differ in how many pairs count.
  // And the least sum of ranks says nothing of wishes, or of rows that count several times.
  const { friends, size } = instance.rules?.people ?? {};
  if (pairs === 0 || instance.rules?.nonResponders.includes(1) || friends?.size || size) return report;
  if (isByScore(objective) || run.aim.balance) return report;

  const bound = rankSumBound(matching, side);
  // The least sum settles the other objectives only if every pair is a first choice.
  const isBestOfItsSize =
    verdict.critical && bound === verdict[side].rankSum && (objective === "total" || bound === pairs);
  const isBest = isBestOfItsSize && !couldLargerBeBetter(run, matching, verdict, objective === "firsts");
  return { ...(isBest ? { objective, side, optimal: true } : report), meanBound: bound / pairs };
}

/** More pairs can hold more first choices. And two good pairs can meet the two minimums that one poor pair meets. */
function couldLargerBeBetter(
  { instance, marketClass }: SolveRun,
  { edges }: Matching,
  verdict: Verdict,
  countsFirsts: boolean,
): boolean {
  if (marketClass !== "plain") return verdict.size < verdict.sizeBound;
  // The verdict of a plain market may bound only its stable matchings.
  const couldBeBetter = countsFirsts || sumOfMins(instance.a) + sumOfMins(instance.b) > 0;
  return couldBeBetter && verdict.size < largestSize(instance, edges);
}
