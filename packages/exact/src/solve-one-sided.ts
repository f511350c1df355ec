import {
  checkFriendWorth,
  checkInstance,
  checkSeed,
  flaggedEdges,
  InputError,
  type Instance,
  isIndifferent,
  type Matching,
  type Measure,
  NONE,
  type ObjectiveName,
  PRIORITIES,
  RANK_OBJECTIVES,
  SCORE_OBJECTIVES,
  unitsPerPoint,
  type RankObjective,
  SolverError,
} from "@crsm/core";
import { Market } from "@crsm/flow";
import { Criteria, minsOf, optionalAround } from "@crsm/flow/internal";
import { type Solver, withHighs, type WorkerOptions } from "./highs/solver.js";
import { checkChoice, checkTimeLimit, MOST_EDGES } from "./options.js";
import { type Model, sumOf } from "./program.js";
import { LimitRows } from "./rows.js";
import { validMatchings } from "./rules/model.js";
import { type Problem, Stages } from "./stages.js";
import { targetsOf } from "./targets.js";

export interface OneSidedOptions extends WorkerOptions {
  /** Any valid matching. The better it is, the less there is to solve. @defaultValue the pinned pairs alone */
  readonly start?: Matching;
  /** How side A's ranks are judged. @defaultValue "total" */
  readonly ranks?: RankObjective | "off";
  /** As how many ranks a wish counts that is not met, to two decimals. @defaultValue 1 */
  readonly friendWorth?: number;
  /** Whether even sizes count before the ranks. They are then a part of the measure `"spread"`. @defaultValue false */
  readonly balance?: boolean;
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
  /** None with as little deficiency as this one has more pairs. A row with a size counts as so many. */
  readonly sizeBound: number;
  /** With `ranks: "total"` and no wishes: none that is as good by deficiency, size and spread has a lower sum of ranks. */
  readonly rankSumBound?: number;
  /** With `ranks: "fairest"`: none that is as good by those gives the A-agent who is worst off more. */
  readonly lowestBound?: number;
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
  const { ranks = "total", proven = [], timeLimit = 60, seed = 0, friendWorth, balance } = options;
  checkChoice("ranks", ranks, [...RANK_OBJECTIVES, ...SCORE_OBJECTIVES, "off"]);
  for (const measure of proven) checkChoice("each of proven", measure, PRIORITIES.oneSided);
  checkTimeLimit(timeLimit);
  checkSeed(seed);
  checkFriendWorth(friendWorth);
  if (!isIndifferent(instance, "b")) {
    const message = "side B has preferences, which solveOneSided would ignore; solveExact honours them";
    throw new InputError([{ place: "", message, code: "two-sided-market" }]);
  }
  const deadline = Date.now() + 1000 * timeLimit;

  const market = Market.byLot(instance, seed);
  const criteria = new Criteria(market, {
    side: "a",
    objective: ranks === "off" ? undefined : ranks,
    isOneSided: true,
    friendWorth,
    balance,
  });
  const rows = new LimitRows(market);
  const problem = bestOfAll(criteria, rows);
  const isAllPinned = (instance.rules?.pinned.length ?? 0) === instance.edgeCount;
  const given = criteria.objectives.filter((name) => isAllPinned || proven.includes(measureOf(name)));
  const stages = new Stages(problem, flagsOfStart(rows, options.start), given);
  if (instance.edgeCount <= MOST_EDGES) await stages.solve(solver, deadline);

  const open = stages.open().map(({ name }) => measureOf(name));
  const boundOf = (name: ObjectiveName): number =>
    sumOf(problem.targets.filter((target) => target.name === name).map((target) => stages.boundOf(target)));
  const measures = PRIORITIES.oneSided.filter((measure) => measure !== "ranks" || ranks !== "off");
  const firstOpen = measures.findIndex((measure) => open.includes(measure));
  return Object.assign(market.restore(flaggedEdges(stages.matched)), {
    optimal: open.length === 0,
    proven: firstOpen === -1 ? measures : measures.slice(0, firstOpen),
    deficiencyBound: minsThatAlwaysCount(market) + boundOf("deficiency"),
    sizeBound: 0 - boundOf("size"),
    ...(ranks === "fairest" && { lowestBound: (0 - boundOf("lowestTotal")) / unitsPerPoint(instance) }),
    ...(ranks === "total" && criteria.friendWorth === 0 && { rankSumBound: boundOf("ranks") }),
  });
}

/** The measure that an objective counts towards. */
function measureOf(name: ObjectiveName): Measure {
  if (name === "nonResponders" || name === "balance") return "spread";
  return name === "lowestTotal" || name === "wishes" || name === "moves" ? "ranks" : name;
}

/** The deficiency is this, plus its cost. */
function minsThatAlwaysCount({ a, b }: Market): number {
  const around = optionalAround(b);
  return sumOf(minsOf(a)) + sumOf(minsOf(b).filter((_, limit) => around[limit] === NONE));
}

function bestOfAll(criteria: Criteria, rows: LimitRows): Problem<Model> {
  const quotasOfB = rows.all.filter(({ side, limit }) => side === "b" && limit < rows.market.b.agents);
  const places = sumOf(quotasOfB.map(({ edges, max }) => Math.min(max, edges.length)));
  const floors: Partial<Record<ObjectiveName, number>> = {
    deficiency: -minsThatAlwaysCount(rows.market),
    size: -places,
  };
  return {
    targets: criteria.objectives
      .flatMap((name) => targetsOf(name, criteria, rows))
      .map((target) => {
        const floor = floors[target.name];
        return floor === undefined ? target : { ...target, least: () => Math.max(target.least(0), floor) };
      }),
    methods: ["dive", "branch-and-cut"],
    modelFrom: (start, deadline) => validMatchings(rows, start, deadline),
    check(matched) {
      if (!rows.isValid(matched)) throw new SolverError("its matching breaks a limit");
    },
  };
}

function flagsOfStart(rows: LimitRows, start: Matching | undefined): Uint8Array {
  const { market } = rows;
  const matched = start ? market.adopt(start.edges) : market.pinned();
  const isOwn =
    !start || (start.instance === market.instance && start.size === market.restore(flaggedEdges(matched)).size);
  if (isOwn && rows.isValid(matched)) return matched;
  const message = start
    ? "the start must be a valid matching of the same instance"
    : "the pinned pairs alone leave an optional limit below its min, so a start is needed";
  throw new InputError([{ place: "", message, code: "bad-start", remedies: start ? [] : [{ option: "start" }] }]);
}
