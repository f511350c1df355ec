import { createMatching, type Instance, type InstanceInput, type Matching, type Pair, toInstance } from "@crsm/core";
import { type Summary, type Verdict, verify } from "@crsm/verify";
import { DEFAULT_NOUNS, type Nouns } from "./words/phrases.js";

/** A matching with all that is known about it: what every output is made from. */
export interface Result {
  readonly matching: Matching;
  readonly verdict: Verdict;
  readonly nouns: Nouns;
  /** Present when the exact solver ran. */
  readonly exact?: {
    readonly objective: "size" | "blocking";
    readonly optimal: boolean;
    readonly blockingBound: number;
  };
}

/** What `allocate` returns, or any pairs. */
export interface PlainAllocation {
  readonly pairs: Iterable<Pair>;
  readonly summary?: Pick<Summary, "size" | "sizeBound" | "blockingPairs">;
  readonly exact?: Result["exact"];
}

/**
 * Joins an allocation to its market, and verifies it afresh. Only what the exact solver proved is taken on trust, and
 * only while the pairs agree with their summary.
 *
 * @param nouns What the agents are called, as `readTables` gives it.
 * @example
 * ```js
 * import { resultOf, summarize } from "@crsm/report";
 *
 * const market = { a: [{ id: "Ana", preferences: ["Art"] }], b: [{ id: "Art" }] };
 * const nouns = { a: { one: "student", many: "students" }, b: { one: "course", many: "courses" } };
 * const result = resultOf(market, { pairs: [{ a: "Ana", b: "Art" }] }, nouns);
 * console.log(summarize(result)[0].text); // => Placed 1 of 1 student with 1 of 1 course: 1 pair.
 * ```
 */
export function resultOf(
  market: InstanceInput | Instance,
  { pairs, summary, exact }: PlainAllocation,
  { a = DEFAULT_NOUNS.a, b = DEFAULT_NOUNS.b }: Partial<Nouns> = {},
): Result {
  const matching = createMatching(toInstance(market), pairs);
  const verdict = verify(matching);
  const result = { matching, verdict, nouns: { a, b } };
  if (!exact || summary?.size !== verdict.size || summary.blockingPairs !== verdict.blockingPairs) return result;
  return { ...result, verdict: Object.assign(verdict, { sizeBound: summary.sizeBound }), exact };
}
