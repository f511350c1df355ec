import { type Instance, quote, UNLISTED, type Warning } from "@crsm/core";
import { NOWHERE, Problems } from "../problems.js";
import type { MarketDraft } from "../reading/market.js";

/**
 * Only an acceptable pair keeps its score, so a pinned one that is not adds 0 to the total. The `market` of the scores,
 * where it is at hand, tells which of them had a cell.
 */
export function doubtPins({ a, b, rules, scores }: Instance, market?: MarketDraft): Warning[] {
  const problems = new Problems();
  for (const edge of scores && rules ? rules.pinned : []) {
    const [idA, idB] = [a.ids[a.agent[edge]], b.ids[b.agent[edge]]];
    if (a.rank[edge] !== UNLISTED || (market && !isRuledOut(market, idA, idB))) continue;
    const message = `the pinned pair of ${quote(idA)} and ${quote(idB)} is not acceptable, so it counts as 0 in the totals, whatever its score`;
    problems.warn(NOWHERE, "unscored-pin", message);
  }
  return problems.warnings();
}

function isRuledOut({ a, b, vetoes, offerings }: MarketDraft, idA: string, idB: string): boolean {
  return (vetoes[a.find(idA)] ?? []).flatMap((other) => offerings.get(other) ?? other).includes(b.find(idB));
}
