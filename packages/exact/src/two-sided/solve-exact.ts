import {
  checkInstance,
  checkSeed,
  InputError,
  type Instance,
  Matching,
  RANK_OBJECTIVES,
  type RankObjective,
  rulesBeyondLists,
  SCORE_OBJECTIVES,
  type SideName,
} from "@crsm/core";
import { criticalMatching } from "@crsm/critical";
import { refuseGeneral } from "@crsm/flow/internal";
import { improve } from "@crsm/optimize";
import { verify } from "@crsm/verify";
import { type Solver, withHighs, type WorkerOptions } from "../highs/solver.js";
import { checkChoice, checkTimeLimit } from "../options.js";
import { sumOf } from "../program.js";
import type { Objective, Part } from "./part.js";
import { partsOf } from "./parts.js";

export interface ExactOptions extends WorkerOptions {
  /**
   * `"size"`: the most pairs. `"blocking"`: the fewest blocking pairs, and then the most pairs. `"ranks"`: the most
   * pairs, and then the best ranks. All range over the critical relaxed-stable matchings. @defaultValue "size"
   */
  readonly objective?: Objective;
  /** How ranks are judged. The objective `"ranks"` does not take `"off"`. @defaultValue "total" */
  readonly ranks?: RankObjective | "off";
  /** Whether even sizes count before the ranks. @defaultValue false */
  readonly balance?: boolean;
  /** The side whose ranks count. @defaultValue "a" */
  readonly proposer?: SideName;
  /** Seconds for the proof, once there is a start, or Infinity. @defaultValue 60 */
  readonly timeLimit?: number;
  /**
   * A critical relaxed-stable matching to begin from. A market with groups, slots or pins needs one.
   * @defaultValue `improve(criticalMatching(instance))`
   */
  readonly start?: Matching;
  /** @defaultValue 0 */
  readonly seed?: number;
}

/** The best matching known, with what is proven about it. */
export interface ExactMatching extends Matching {
  /** Whether no matching is better by the objective. */
  readonly optimal: boolean;
  /** No critical relaxed-stable matching has more pairs. */
  readonly sizeBound: number;
  /** None has fewer blocking pairs. Only the objective `"blocking"` raises it above 0. */
  readonly blockingBound: number;
  /** With the objective `"ranks"` and `ranks: "total"`: the optimum has no lower sum of ranks. */
  readonly rankSumBound?: number;
}

/**
 * An optimal critical relaxed-stable matching, by integer programming. At the time limit it gives the best one known,
 * which is never worse than the start.
 *
 * @throws InputError if the start is not critical and relaxed-stable, or the market has limits that are optional
 * or cross, teams or friends.
 * @throws SolverError if HiGHS fails.
 * @example
 * ```js
 * import { createInstance } from "@crsm/core";
 * import { solveExact } from "@crsm/exact";
 *
 * const instance = createInstance({
 *   a: [
 *     { id: "Ana", preferences: ["Art", "Latin"] },
 *     { id: "Ben", preferences: [["Art", "Latin"]] },
 *   ],
 *   b: [{ id: "Art" }, { id: "Latin", preferences: ["Ana", "Ben"] }],
 * });
 * const matching = await solveExact(instance, { objective: "ranks" });
 * console.log(matching.optimal, matching.rankSumBound); // => true 2
 * ```
 */
export async function solveExact(instance: Instance, options: ExactOptions = {}): Promise<ExactMatching> {
  checkInstance(instance);
  return withHighs(options, (solver) => solveWith(solver, instance, options));
}

export async function solveWith(solver: Solver, instance: Instance, options: ExactOptions): Promise<ExactMatching> {
  const { objective = "size", ranks = "total", proposer = "a", timeLimit = 60, seed = 0, balance } = options;
  checkChoice("objective", objective, ["size", "blocking", "ranks"]);
  checkChoice("ranks", ranks, [...RANK_OBJECTIVES, ...SCORE_OBJECTIVES, ...(objective === "ranks" ? [] : ["off"])]);
  checkChoice("proposer", proposer, ["a", "b"]);
  checkTimeLimit(timeLimit);
  checkSeed(seed);
  refuseGeneral(instance, "an exact solution", "allocate without one");
  const start = options.start ?? defaultStart(instance, proposer, seed);
  const deadline = Date.now() + 1000 * timeLimit;

  const verdict = verify(start);
  if (start.instance !== instance || !verdict.critical || !verdict.relaxedStable) {
    const message = "the start must be a critical relaxed-stable matching of the same instance";
    throw new InputError([{ place: "", message, code: "bad-start" }]);
  }
  if (verdict.size === verdict.sizeBound && (objective === "size" || (objective === "blocking" && verdict.stable))) {
    const proof = { optimal: true, sizeBound: verdict.size, blockingBound: 0 };
    return Object.assign(new Matching(instance, start.edges), proof);
  }

  const aim = {
    proves: objective,
    side: proposer,
    objective: ranks === "off" ? undefined : ranks,
    balance,
    isOneSided: false,
  };
  const parts = partsOf(start, aim, seed);
  // Small parts go first, and none but the last may use up the time.
  const open = parts.solvable.filter((part) => !part.isOptimal);
  for (const part of open) await part.solve(solver, part === open.at(-1) ? deadline : (Date.now() + deadline) / 2);

  const total = (measure: (part: Part) => number): number => sumOf(parts.all.map(measure));
  return Object.assign(parts.join(), {
    optimal: parts.all.every((part) => part.isOptimal),
    sizeBound: total((part) => part.sizeBound),
    blockingBound: total((part) => part.blockingBound),
    ...(objective === "ranks" && ranks === "total" && { rankSumBound: total((part) => part.rankSumBound) }),
  });
}

function defaultStart(instance: Instance, proposer: SideName, seed: number): Matching {
  const kinds = rulesBeyondLists(instance);
  if (kinds.length === 0) return improve(criticalMatching(instance, { proposer, seed }), { seed });
  const message = `a market with ${kinds.join(", ")} needs a critical relaxed-stable matching to start from`;
  throw new InputError([{ place: "", message, code: "bad-start", remedies: [{ option: "start" }] }]);
}
