// Comparing matchings by their counts alone. The whole order of criteria is in criteria.ts.
import { quote } from "./text.js";

/** How the ranks of the proposing side are judged: their sum, the most of the best, or the fewest of the worst. */
export const RANK_OBJECTIVES = ["total", "firsts", "worst"] as const;
/** In a market with scores: their greatest total, or before that the most for the A-agent who is worst off. */
export const SCORE_OBJECTIVES = ["score", "fairest"] as const;
export type RankObjective = (typeof RANK_OBJECTIVES | typeof SCORE_OBJECTIVES)[number];

/**
 * Whether an objective counts scores, and not ranks.
 *
 * @example
 * ```js
 * import { isByScore } from "@crsm/core";
 *
 * console.log(isByScore("fairest")); // => true
 * ```
 */
export function isByScore(objective: unknown): boolean {
  return SCORE_OBJECTIVES.some((name) => name === objective);
}

/** The objective that a solver's options `ranks` and `proposer` ask for, if any. @throws RangeError for a bad value. */
export function checkRankOptions(ranks: RankObjective | "off", proposer: string): RankObjective | undefined {
  if (!["a", "b"].includes(proposer)) throw new RangeError(`proposer must be "a" or "b", not ${quote(proposer)}`);
  if (ranks === "off") return undefined;
  if (isByScore(ranks) && proposer === "b")
    throw new RangeError(`ranks of "${ranks}" count side A's scores, so side A must propose`);
  const known = [...RANK_OBJECTIVES, ...SCORE_OBJECTIVES];
  if (known.includes(ranks)) return ranks;
  throw new RangeError(`ranks must be ${known.join(", ")} or off, not ${quote(ranks)}`);
}

/** Whether a wish can count as so many ranks. The solvers' costs are small whole numbers. */
export function isFriendWorth(worth: unknown): boolean {
  return typeof worth === "number" && worth >= 0 && worth <= 1000 && Number(worth.toFixed(2)) === worth;
}

/** @throws RangeError for a bad value of a solver's option `friendWorth`. */
export function checkFriendWorth(worth = 1): void {
  if (!isFriendWorth(worth))
    throw new RangeError(`friendWorth must be a number from 0 to 1000 with at most two decimals, not ${quote(worth)}`);
}

/** The measures of a valid matching. One that is left out counts as equal. */
export interface Quality {
  readonly deficiency?: number;
  readonly size?: number;
  readonly blockingPairs?: number;
  /** The sum of 1 for each proposer's first place, 2 for its second, and so on. Less is more even. */
  readonly spread?: number;
  /** At index `i`, how many pairs the proposing side ranks `i + 1`. */
  readonly ranks?: ArrayLike<number>;
}

export type Measure = keyof Quality;

/** The order in which the measures count, for each aim. */
export const PRIORITIES = {
  size: ["deficiency", "size", "blockingPairs", "ranks"],
  blocking: ["deficiency", "blockingPairs", "size", "ranks"],
  ranks: ["deficiency", "size", "ranks", "blockingPairs"],
  /** Where the other side has no preferences, the best by this order is relaxed-stable by itself. */
  oneSided: ["deficiency", "size", "spread", "ranks"],
} as const satisfies Record<string, readonly Measure[]>;

/** Below 0 if `x` is the better by the first of the `measures` that tells them apart, and above 0 if `y` is. */
export function compareQuality(
  x: Quality,
  y: Quality,
  measures: readonly Measure[],
  objective: RankObjective = "total",
): number {
  for (const measure of measures) {
    const difference = compareBy(measure, x, y, objective);
    if (difference !== 0) return difference;
  }
  return 0;
}

/**
 * The search's rule, which trades nothing: no more deficiency, no fewer pairs and no more blocking pairs. Ranks count
 * only where those are all equal.
 */
export function isNoWorse(x: Quality, y: Quality, objective?: RankObjective): boolean {
  const [deficiency, size, blocking] = [
    compareBy("deficiency", x, y),
    compareBy("size", x, y),
    compareBy("blockingPairs", x, y),
  ];
  if (deficiency > 0 || size > 0 || blocking > 0) return false;
  return deficiency + size + blocking < 0 || compareBy("ranks", x, y, objective) <= 0;
}

/** The one trade that is made: the guided schedule may give up this share of the pairs for fewer blocking pairs. */
export const SIZE_TO_SPARE = 0.005;

function compareBy(measure: Measure, x: Quality, y: Quality, objective: RankObjective = "total"): number {
  if (measure === "ranks") return x.ranks && y.ranks ? compareRanks(x.ranks, y.ranks, objective) : 0;
  const [first, second] = [x[measure], y[measure]];
  if (first === undefined || second === undefined) return 0;
  return measure === "size" ? second - first : first - second;
}

function compareRanks(x: ArrayLike<number>, y: ArrayLike<number>, objective: RankObjective): number {
  const length = Math.max(x.length, y.length);
  let sum = 0;
  for (let step = 0; step < length; step++) {
    const i = objective === "worst" ? length - 1 - step : step;
    const more = (i < x.length ? x[i] : 0) - (i < y.length ? y[i] : 0);
    if (more !== 0 && (objective === "firsts" || objective === "worst")) return objective === "worst" ? more : -more;
    sum += more * (i + 1);
  }
  return sum;
}

/**
 * What a flow pays for a pair that makes so many blocking pairs. A flow takes a phase for each price, so great harms
 * count by their logarithm. A cap would not do: in a large market, it would let a pair do harm by the thousand.
 */
export function priceOfHarm(blockingPairs: number): number {
  if (blockingPairs <= 8) return blockingPairs;
  const doublings = 28 - Math.clz32(blockingPairs);
  return 9 + 2 * doublings + ((blockingPairs >> (doublings + 2)) & 1);
}
