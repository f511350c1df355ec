import {
  checkInstance,
  checkScored,
  isByScore,
  readPoints,
  withPoints,
  createInstanceWithRules,
  InputError,
  type Instance,
  quote,
  rulesBeyondLists,
  toInput,
} from "@crsm/core";
import { changesSince } from "@crsm/verify";
import { version } from "../package.json";
import { claimsOf } from "./claims.js";
import { requireHighs } from "./highs.js";
import { doubtsAbout } from "./keep-warnings.js";
import { type AllocateOptions, checkOptions, DEFAULT_ALGORITHM, ranksIn } from "./options.js";
import { hasPromised, runStages } from "./plans.js";
import { type LoadExact, SolveRun } from "./run.js";
import { longRunWarnings } from "./run-algorithm.js";
import type { Alternative, MadeWith, Solved, Unconstrained } from "./solved.js";

/** On more edges than this, a second allocation to compare with would double the time of a run. */
const MOST_EDGES_TO_COMPARE = 250_000;

const SOME_SEARCH = 0.25;

/** `solve`, for either entry point. */
export async function solveAndVerify(
  given: Instance,
  options: AllocateOptions,
  loadExact?: LoadExact,
): Promise<Solved> {
  checkInstance(given);
  const unused = checkOptions(options, given);
  const points = options.points === undefined ? undefined : readPoints(options.points);
  const instance = points ? withPoints(given, points) : given;
  const run = new SolveRun(instance, options, loadExact);
  if (isByScore(ranksIn(options))) checkScored(instance);
  checkRules(run);
  if (options.exact && !loadExact) await requireHighs(run);
  const doubts = run.kept ? doubtsAbout(run.kept.earlier, options.balance) : [];
  for (const warning of [...unused, ...doubts, ...longRunWarnings(instance, options)]) run.warn(warning);

  const found = await runStages(run);
  const { matching, guarantees, bounds, certificate, search } = found;
  const verdict = await run.judge(matching, guarantees);
  const [ifAny, withoutPeopleRules] = [await alternativeTo(run), await unconstrained(run)];
  return {
    matching,
    verdict,
    ...claimsOf(run, found, verdict),
    madeWith: madeWith(run),
    ...(points && { points }),
    ...(run.kept && { kept: run.kept, late: run.kept.earlier.late }),
    ...(ifAny && { ifAny }),
    ...(withoutPeopleRules && { withoutPeopleRules }),
    ...(bounds && { bounds }),
    ...(certificate && { certificate }),
    ...(search && { search }),
    warnings: run.warnings,
    ...(options.trace === true && { trace: run.traceLines }),
  };
}

function madeWith({ options, seed, kept }: SolveRun): MadeWith {
  const { algorithm, proposer, effort, balance, friendWorth, exact, timeLimit, step } = options;
  const given = Object.entries({
    algorithm,
    proposer,
    effort,
    ranks: ranksIn(options),
    balance: balance ? "yes" : undefined,
    friendWorth,
    exact,
    timeLimit,
    step: step?.name,
    moves: kept?.moves,
  });
  const written = given.flatMap(([name, value]) =>
    value === undefined ? [] : [[name, value === Infinity ? "Infinity" : value] as const],
  );
  return { version, seed, options: Object.fromEntries(written) };
}

/** What the promises cost. */
async function alternativeTo(run: SolveRun): Promise<Alternative | undefined> {
  const { instance, options, kept, loadExact } = run;
  if (!kept || !hasPromised(run) || instance.edgeCount > MOST_EDGES_TO_COMPARE || options.stop?.aborted)
    return undefined;
  const quiet = { ...options, moves: "any", trace: undefined, observer: undefined, onWarning: undefined } as const;
  const { matching, verdict } = await solveAndVerify(instance, quiet, loadExact);
  const moved = changesSince(matching, kept.earlier).filter(
    ({ cause, id }) => !(cause?.kind === "late" && cause.a === id),
  ).length;
  const { size, deficiency, unjustifiedPairs } = verdict;
  return {
    size,
    deficiency,
    unjustifiedPairs,
    rankSum: verdict.a.rankSum,
    ...(verdict.scores && { totalScore: verdict.scores.total }),
    moved,
  };
}

/** What the rules on who goes with whom cost. The search alone is enough to show that. */
async function unconstrained({ instance, options, kept, seed, effort }: SolveRun): Promise<Unconstrained | undefined> {
  const { people } = instance.rules ?? {};
  if (!people || kept || instance.edgeCount > MOST_EDGES_TO_COMPARE || options.stop?.aborted) return undefined;
  const { categories, apart, together, a, b, ...rest } = toInput(instance, true);
  if (!(categories ?? apart ?? together) && people.friends.size === 0) return undefined;
  const free = {
    ...rest,
    a: a.map((agent) => ({ ...agent, friends: undefined })),
    b: b.map((agent) => ({ ...agent, categories: undefined })),
  };
  const { proposer, balance, signal, stop } = options;
  const quick = {
    proposer,
    balance,
    signal,
    stop,
    seed,
    ranks: ranksIn(options),
    effort: Math.min(effort, SOME_SEARCH),
  };
  try {
    const { size, scores, a: side } = (await solveAndVerify(createInstanceWithRules(free), quick)).verdict;
    return {
      size,
      rankSum: side.rankSum,
      ...(scores && { totalScore: scores.total }),
      firstChoices: side.bestRankProfile.at(0) ?? 0,
    };
  } catch (error) {
    // That market need not make sense: one who only went along with a team has no scores, say.
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** Only the default algorithm knows rules, and it makes no proposals by levels that could be traced. */
function checkRules(run: SolveRun): void {
  const { algorithm = "critical", step, trace, observer } = run.options;
  const kinds = rulesBeyondLists(run.instance).join(", ");
  if (run.kept && (trace ?? observer))
    return run.warn({ code: "unused-flag", count: 1, message: "an earlier result is kept with no trace" });
  if (kinds === "") return;
  if (step || algorithm !== "critical") {
    const message = `${step ? `the step ${quote(step.name)}` : `the algorithm ${quote(algorithm)}`} cannot honour this market's ${kinds}`;
    throw new InputError([
      { place: "", message, code: "unsupported-rule", ...(!step && { remedies: DEFAULT_ALGORITHM }) },
    ]);
  }
  if (trace || observer)
    run.warn({ code: "unused-flag", count: 1, message: `a market with ${kinds} is solved with no trace` });
}
