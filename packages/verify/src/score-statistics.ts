import { countedScore, hasTotal, type Matching } from "@crsm/core";
import type { ScoreStatistics } from "./verdict.js";

/** Adding up decimals leaves errors in the last bits. */
export function tidied(sum: number): number {
  return Number(sum.toPrecision(12)) + 0;
}

/**
 * Each A-agent's total score. It is NaN for one who gave no answer, or could have no partner.
 *
 * @example
 * ```js
 * import { toMatching } from "@crsm/core";
 * import { totalScores } from "@crsm/verify";
 *
 * const market = { a: [{ id: "P1", max: 2, scores: { Ida: 0.1, Teo: 0.2 } }], b: [{ id: "Ida" }, { id: "Teo" }] };
 * console.log(totalScores(toMatching(market, { pairs: [{ a: "P1", b: "Ida" }, { a: "P1", b: "Teo" }] }))[0]); // => 0.3
 * ```
 */
export function totalScores({ instance, edges }: Matching): Float64Array {
  const totals = new Float64Array(instance.a.count).map((_, agent) => (hasTotal(instance, agent) ? 0 : NaN));
  for (const edge of edges) totals[instance.a.agent[edge]] += countedScore(instance, edge);
  return totals.map(tidied);
}

export function scoreStatistics(matching: Matching): ScoreStatistics {
  const { a, rules } = matching.instance;
  const byAgent = totalScores(matching);
  const totals = byAgent.filter((total) => !Number.isNaN(total)).sort();
  const sum = byAgent.reduce((all, total, agent) => all + (total || 0) * (rules?.people?.size?.[agent] ?? 1), 0);
  const [lowest = 0, median = 0, highest = 0] = [0, (totals.length - 1) >> 1, -1].map((index) => totals.at(index));
  return {
    total: tidied(sum),
    lowest,
    median,
    highest,
    worstOff: a.ids.filter((_, agent) => byAgent[agent] === lowest),
  };
}
