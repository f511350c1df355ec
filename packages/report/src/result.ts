import {
  createMatching,
  type Earlier,
  type EarlierAllocation,
  findAgent,
  findEarlier,
  findEdge,
  type Instance,
  type InstanceInput,
  isIndifferent,
  type Matching,
  type Moves,
  type Pair,
  type RankObjective,
  SCORE_OBJECTIVES,
  type SideName,
  withPoints,
  toInstance,
  writtenRank,
} from "@crsm/core";
import {
  explain,
  type Explanation,
  type PromiseVerdict,
  type ProvenBounds,
  type Sought,
  type Summary,
  type Verdict,
  verify,
} from "@crsm/verify";
import { DEFAULT_NOUNS, type Nouns, PLAIN_NOUNS } from "./words/phrases.js";

interface WithScore {
  readonly totalScore?: number;
}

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
    /** With `"fairest"`: no such matching gives the A-agent who is worst off a higher total. */
    readonly lowestBound?: number;
    /** Even sizes counted before the objective. */
    readonly balance?: true;
  };
  /** Present when the search ran. */
  readonly search?: { readonly wasStillGaining: boolean };
  /** What made it. The seed orders the waiting lists. */
  readonly madeWith?: {
    readonly version?: string;
    readonly seed: number;
    readonly options?: Readonly<Record<string, string | number>>;
  };
  /** The A-agents who came after the first allocation. */
  readonly late?: readonly string[];
  /** Present where it follows an earlier allocation. */
  readonly kept?: { readonly earlier: Earlier; readonly moves: Moves };
  /** Present where the promises to those of that allocation have been judged. */
  readonly promises?: PromiseVerdict;
  /** The figures of an allocation that could move anybody. */
  readonly ifAny?: Readonly<Record<"size" | "deficiency" | "unjustifiedPairs" | "rankSum" | "moved", number>> &
    WithScore;
  /** The figures of an allocation that was made without the rules on who goes with whom. */
  readonly withoutPeopleRules?: Readonly<Record<"size" | "rankSum" | "firstChoices", number>> & WithScore;
}

/** `explain`, with all that a result knows. */
export function explainIn(
  result: Pick<Result, "matching" | "kept" | "ranks" | "madeWith">,
  side: SideName,
  id: string,
): Explanation {
  return explain(result.matching, side, id, result.kept, soughtIn(result));
}

/**
 * What a result is judged by. It has an `objective` just if that is by scores, as it is in a market that has them,
 * unless the result is known to be made by ranks.
 *
 * @example
 * ```js
 * import { resultOf, soughtIn } from "@crsm/report";
 *
 * const market = { a: [{ id: "P1", scores: { Ida: 0.9 } }], b: [{ id: "Ida" }] };
 * console.log(soughtIn(resultOf(market, { pairs: [] })).objective); // => score
 * ```
 */
export function soughtIn({ matching, ranks, madeWith }: Pick<Result, "matching" | "ranks" | "madeWith">): Sought {
  const options: Partial<Record<string, unknown>> | undefined = madeWith?.options;
  // Scores with faults cannot have been added up.
  const assumed = matching.instance.scores?.faults ? "total" : "score";
  const known = ranks?.objective ?? (options ? (options.ranks ?? "total") : assumed);
  const objective = matching.instance.scores && SCORE_OBJECTIVES.find((name) => name === known);
  return { objective, balance: ranks ? ranks.balance : options?.balance !== undefined };
}

/** Where side B has no preferences, even sizes keep people from free places, as was asked for. */
export function putsSizesFirst(result: Result): boolean {
  const { matching, verdict } = result;
  return soughtIn(result).balance === true && !verdict.relaxedStable && isIndifferent(matching.instance, "b");
}

/** What `allocate` returns, or any pairs. */
export interface PlainAllocation extends Pick<
  Result,
  "exact" | "ranks" | "search" | "madeWith" | "late" | "ifAny" | "withoutPeopleRules"
> {
  readonly pairs: Iterable<Pair & { readonly rankA?: number | null; readonly rankB?: number | null }>;
  readonly points?: readonly number[];
  readonly summary?: Pick<Summary, "size" | "sizeBound" | "blockingPairs" | "deficiency" | "minimumDeficiency">;
}

/**
 * Joins an allocation to its market, and verifies it afresh. Only what the solvers proved is taken on trust, and only
 * while the pairs agree with their ranks and their summary.
 *
 * @param nouns What the agents are called, as `readTables` gives it. A side that it leaves out is "people" or "options".
 * @param options The options of `allocate`, if it kept an earlier allocation.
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
  { pairs, summary, exact, ranks, search, madeWith, late, ifAny, withoutPeopleRules, points }: PlainAllocation,
  { a = PLAIN_NOUNS.a, b = PLAIN_NOUNS.b }: Partial<Nouns> = DEFAULT_NOUNS,
  { keep, moves = "up" }: { readonly keep?: EarlierAllocation | readonly Pair[]; readonly moves?: Moves } = {},
): Result {
  const given = [...pairs];
  const matching = createMatching(points ? withPoints(toInstance(market), points) : toInstance(market), given);
  const verdict = verify(matching);
  const kept = keep && { earlier: findEarlier(matching.instance, keep), moves };
  const result = {
    matching,
    verdict,
    nouns: { a, b },
    ...(madeWith && { madeWith }),
    ...(late && { late }),
    ...(kept && { kept }),
  };
  const isAsSolved =
    verdict.valid &&
    (["size", "blockingPairs", "deficiency"] as const).every((figure) => summary?.[figure] === verdict[figure]) &&
    given.every((pair) => hasItsRanks(matching.instance, pair));
  if (!summary || !isAsSolved) return result;
  const bounds = { sizeBound: summary.sizeBound, minimumDeficiency: summary.minimumDeficiency };
  return {
    ...result,
    bounds,
    ...(exact && { exact }),
    ...(ranks && { ranks }),
    ...(search && { search }),
    ...(ifAny && { ifAny }),
    ...(withoutPeopleRules && { withoutPeopleRules }),
  };
}

function hasItsRanks(instance: Instance, { a, b, rankA, rankB }: Pair & { rankA?: unknown; rankB?: unknown }): boolean {
  const edge = findEdge(instance, findAgent(instance.a, a), findAgent(instance.b, b));
  return rankA === (instance.a.rank[edge] || null) && rankB === (writtenRank(instance, "b", edge) || null);
}
