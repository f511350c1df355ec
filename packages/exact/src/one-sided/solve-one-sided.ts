import {
  checkInstance,
  checkSeed,
  flaggedEdges,
  InputError,
  type Instance,
  isIndifferent,
  Matching,
  type Measure,
  PRIORITIES,
  RANK_OBJECTIVES,
  type RankObjective,
} from "@crsm/core";
import { sumOf } from "../criteria.js";
import { type Solver, withHighs, type WorkerOptions } from "../highs/solver.js";
import { checkChoice, checkTimeLimit, MOST_EDGES } from "../options.js";
import { Market } from "../rules/market.js";
import { Stages } from "../stages.js";
import { oneSidedProblem } from "./problem.js";

export interface OneSidedOptions extends WorkerOptions {
  /** Any valid matching. The better it is, the less there is to solve. @defaultValue the pinned pairs alone */
  readonly start?: Matching;
  /** How side A's ranks are judged. @defaultValue "total" */
  readonly ranks?: RankObjective | "off";
  /** Measures that need no solving: no matching that is as good as `start` by the earlier ones beats it by these. */
  readonly proven?: readonly Measure[];
  /** Seconds, or Infinity. @defaultValue 60 */
  readonly timeLimit?: number;
  /** The seed of the lottery. @defaultValue 0 */
  readonly seed?: number;
}

/** The best matching known, with what is proven about it. */
export interface OneSidedMatching extends Matching {
  /** Whether every measure is proven. */
  readonly optimal: boolean;
  /** The measures by which it is proven best: `"deficiency"`, `"size"`, `"spread"` and `"ranks"`, or the first few. */
  readonly proven: readonly Measure[];
  /** No valid matching has less deficiency. */
  readonly deficiencyBound: number;
  /** None with as little deficiency as this one has more pairs. */
  readonly sizeBound: number;
  /** With `ranks: "total"`: none that is as good by deficiency, size and spread has a lower sum of ranks. */
  readonly rankSumBound?: number;
}

/**
 * The best matching of a market in which side B has no preferences, under any rules: the least deficiency, then the
 * most pairs, then the most even spread of places over the A-agents, then the best ranks. At the time limit it gives
 * the best one known, which is never worse than the start.
 *
 * @throws InputError if side B has preferences, or the start is not valid.
 * @throws SolverError if HiGHS fails.
 * @example
 * ```js
 * import { createInstanceWithRules } from "@crsm/core";
 * import { solveOneSided } from "@crsm/exact";
 *
 * const instance = createInstanceWithRules({
 *   a: [
 *     { id: "Ana", preferences: ["Art", "Latin"] },
 *     { id: "Ben", preferences: ["Latin"] },
 *   ],
 *   b: [{ id: "Art" }, { id: "Latin", min: 2, max: 9, optional: true }],
 * });
 * const matching = await solveOneSided(instance);
 * console.log(matching.size, matching.optimal, matching.rankSumBound); // => 2 true 3
 * ```
 */
export async function solveOneSided(instance: Instance, options: OneSidedOptions = {}): Promise<OneSidedMatching> {
  checkInstance(instance);
  return withHighs(options, (solver) => solveOneSidedWith(solver, instance, options));
}

export async function solveOneSidedWith(
  solver: Solver,
  instance: Instance,
  options: OneSidedOptions,
): Promise<OneSidedMatching> {
  const { ranks = "total", proven = [], timeLimit = 60, seed = 0 } = options;
  checkChoice("ranks", ranks, [...RANK_OBJECTIVES, "off"]);
  for (const measure of proven) checkChoice("each of proven", measure, PRIORITIES.oneSided);
  checkTimeLimit(timeLimit);
  checkSeed(seed);
  if (!isIndifferent(instance, "b")) {
    const message = "side B has preferences, which solveOneSided would ignore; solveExact honours them";
    throw new InputError([{ place: "", message, code: "two-sided-market" }]);
  }
  const deadline = Date.now() + 1000 * timeLimit;

  const market = new Market(instance, seed);
  const problem = oneSidedProblem(market, ranks);
  const isAllPinned = market.pinned.size === instance.edgeCount;
  const stages = new Stages(problem, flagsOfStart(market, options.start), isAllPinned ? problem.measures : proven);
  if (instance.edgeCount <= MOST_EDGES) await stages.solve(solver, deadline);

  const open = stages.open();
  const boundOf = (measure: Measure): number =>
    stages.boundOf(problem.criteria.filter((criterion) => criterion.measure === measure)[0]);
  const measures = PRIORITIES.oneSided.filter((measure) => measure !== "ranks" || ranks !== "off");
  return Object.assign(new Matching(instance, flaggedEdges(stages.matched)), {
    optimal: open.length === 0,
    proven: measures.filter((measure) => !open.some((criterion) => criterion.measure === measure)),
    deficiencyBound: boundOf("deficiency"),
    sizeBound: 0 - boundOf("size"),
    ...(ranks === "total" && { rankSumBound: boundOf("ranks") }),
  });
}

function flagsOfStart(market: Market, start: Matching | undefined): Uint8Array {
  const matched = new Uint8Array(market.edges.length);
  for (const edge of start?.edges ?? market.pinned) matched[edge] = 1;
  const isOwn = !start || (start.instance === market.instance && start.size === sumOf(matched));
  if (isOwn && market.isValid(matched)) return matched;
  const message = start
    ? "the start must be a valid matching of the same instance"
    : "the pinned pairs alone leave an optional B-agent below its min, so a start is needed";
  throw new InputError([{ place: "", message, code: "bad-start", remedies: start ? [] : [{ option: "start" }] }]);
}
