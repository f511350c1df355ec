import {
  createMatching,
  findAgent,
  findEdge,
  type Instance,
  type InstanceInput,
  type Matching,
  type Pair,
  type RankObjective,
  type SideName,
  toInstance,
  writtenRank,
} from "@crsm/core";
import { type ProvenBounds, type Summary, type Verdict, verify } from "@crsm/verify";
import { DEFAULT_NOUNS, type Nouns } from "./words/phrases.js";

/** A matching with all that is known about it: what every output is made from. */
export interface Result {
  readonly matching: Matching;
  readonly verdict: Verdict;
  readonly nouns: Nouns;
  /** What a solver proved beyond the verdict. */
  readonly bounds?: ProvenBounds;
  /** Present when the exact solver ran. */
  readonly exact?: {
    readonly objective: "size" | "blocking" | "ranks";
    readonly optimal: boolean;
    readonly blockingBound: number;
  };
  /** Present when the ranks of a side were optimised. */
  readonly ranks?: {
    readonly objective: RankObjective;
    readonly side: SideName;
    /** No matching with as little deficiency, as many pairs and as even a spread is better by the objective. */
    readonly optimal: boolean;
    /** `optimal` is proven only against the critical relaxed-stable matchings. */
    readonly withinGuarantees?: boolean;
    /** No critical matching with as many pairs has a lower mean rank. */
    readonly meanBound?: number;
  };
  /** Present when the search ran. */
  readonly search?: { readonly wasStillGaining: boolean };
}

/** What `allocate` returns, or any pairs. */
export interface PlainAllocation extends Pick<Result, "exact" | "ranks" | "search"> {
  readonly pairs: Iterable<Pair & { readonly rankA?: number | null; readonly rankB?: number | null }>;
  readonly summary?: Pick<Summary, "size" | "sizeBound" | "blockingPairs" | "deficiency" | "minimumDeficiency">;
}

/**
 * Joins an allocation to its market, and verifies it afresh. Only what the solvers proved is taken on trust, and only
 * while the pairs agree with their ranks and their summary.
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
  { pairs, summary, exact, ranks, search }: PlainAllocation,
  { a = DEFAULT_NOUNS.a, b = DEFAULT_NOUNS.b }: Partial<Nouns> = {},
): Result {
  const given = [...pairs];
  const matching = createMatching(toInstance(market), given);
  const verdict = verify(matching);
  const result = { matching, verdict, nouns: { a, b } };
  const isAsSolved =
    verdict.valid &&
    (["size", "blockingPairs", "deficiency"] as const).every((figure) => summary?.[figure] === verdict[figure]) &&
    given.every((pair) => hasItsRanks(matching.instance, pair));
  if (!summary || !isAsSolved) return result;
  const bounds = { sizeBound: summary.sizeBound, minimumDeficiency: summary.minimumDeficiency };
  return { ...result, bounds, ...(exact && { exact }), ...(ranks && { ranks }), ...(search && { search }) };
}

function hasItsRanks(instance: Instance, { a, b, rankA, rankB }: Pair & { rankA?: unknown; rankB?: unknown }): boolean {
  const edge = findEdge(instance, findAgent(instance.a, a), findAgent(instance.b, b));
  return rankA === (instance.a.rank[edge] || null) && rankB === (writtenRank(instance, "b", edge) || null);
}
