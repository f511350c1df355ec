/** `only` is where a criterion counts. A market is one-sided if just the proposing side has preferences. */
const IN_ORDER = [
  { name: "deficiency" },
  { name: "size" },
  // In a one-sided market, the best by the other criteria is relaxed-stable by itself.
  { name: "blockingPairs", only: "two-sided" },
  { name: "nonResponders" },
  { name: "spread", only: "one-sided" },
  // These two count only on request: even sizes, and the total score of the A-agent who is worst off.
  { name: "balance" },
  { name: "lowestTotal" },
  // Or the scores, by the objective.
  { name: "ranks" },
  // Where ranks or scores count by their sum, a wish that is not met counts as so many of them instead.
  { name: "wishes" },
  // The pairs that an earlier allocation did not have, if there is one to keep.
  { name: "moves" },
  { name: "shortfalls", only: "one-sided", isTieBreak: true },
  { name: "firstChoices", only: "one-sided", isTieBreak: true },
  { name: "evenSizes", only: "one-sided", isTieBreak: true },
  { name: "lottery", only: "one-sided", isTieBreak: true },
] as const;

type Listed = (typeof IN_ORDER)[number];
export type CriterionName = Listed["name"];
export type TieBreakName = Extract<Listed, { isTieBreak: true }>["name"];
export type ObjectiveName = Exclude<CriterionName, TieBreakName>;

/**
 * The criteria by which matchings are compared: each chooses among those that are equal by all before it. The solvers
 * and the verifier share this order, and each gives the criteria their costs by itself.
 *
 * @example
 * ```js
 * import { criteriaFor } from "@crsm/core";
 *
 * console.log(criteriaFor("one-sided").tieBreaks.at(-1)); // => lottery
 * ```
 */
export function criteriaFor(market: "one-sided" | "two-sided"): {
  objectives: ObjectiveName[];
  tieBreaks: TieBreakName[];
} {
  const counted = IN_ORDER.filter((criterion) => !("only" in criterion) || criterion.only === market);
  return {
    objectives: counted.flatMap((criterion) => ("isTieBreak" in criterion ? [] : [criterion.name])),
    tieBreaks: counted.flatMap((criterion) => ("isTieBreak" in criterion ? [criterion.name] : [])),
  };
}
