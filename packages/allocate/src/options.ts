import {
  type EarlierAllocation,
  Faults,
  type Instance,
  isByScore,
  isFriendWorth,
  MOVES,
  type Moves,
  type Observer,
  type Pair,
  quote,
  RANK_OBJECTIVES,
  type RankObjective,
  readPoints,
  SCORE_OBJECTIVES,
  type SideName,
  type Step,
  type Warning,
} from "@crsm/core";
import type { WorkerOptions } from "@crsm/exact";
import { classify } from "@crsm/flow/internal";

export const ALGORITHMS = ["critical", "paper", "kiraly", "popular"] as const;
export const EXACT_OBJECTIVES = ["size", "blocking", "ranks"] as const;
export const RANKS = [...RANK_OBJECTIVES, "off"] as const;

export interface Progress {
  /** The phase that is under way. All but the last may be left out, or come again. */
  readonly phase: "propose" | "search" | "prove" | "verify";
  /** During a search: the share of its budget that is spent, and the best that it has found. It may end sooner. */
  readonly fraction?: number;
  readonly size?: number;
  readonly blockingPairs?: number;
}

/** The solver flags of `crsm solve`, with the same defaults, and the means to watch and to stop a run. */
export interface AllocateOptions {
  /** Which matching to find. Only `"critical"` is followed by a search. @defaultValue "critical" */
  readonly algorithm?: (typeof ALGORITHMS)[number];
  /** The side that proposes. @defaultValue "a" */
  readonly proposer?: SideName;
  /** The seed of the lottery that settles ties. @defaultValue 0 */
  readonly seed?: number;
  /** How long to search for a better result; 0 turns that off. @defaultValue 1, or 0 with a `step` */
  readonly effort?: number;
  /** How to judge the proposing side's ranks. `"off"` leaves them to the lottery. `"score"` and `"fairest"` count side A's scores instead. @defaultValue "total", or "score" with `points` */
  readonly ranks?: RankObjective | "off";
  /** Scores for the first choices of each A-agent who has none, for its second, and so on: `[10, 6, 3, 1]`, or as text. */
  readonly points?: readonly number[] | string;
  /** Whether even sizes count before ranks. Without it, they are a tie-break. @defaultValue false */
  readonly balance?: boolean;
  /** As how many ranks or points a wish to be with a friend counts, if it is not met. @defaultValue 1 */
  readonly friendWorth?: number;
  /** Proves the most pairs, the fewest blocking pairs, or the best ranks among the largest, by integer programming. */
  readonly exact?: (typeof EXACT_OBJECTIVES)[number];
  /**
   * Seconds after which HiGHS stops with the best that it knows. In a market that no flow can hold, it covers the
   * search too.
   * @defaultValue 60 with `exact`; 15 for each unit of effort where such a market calls on HiGHS
   */
  readonly timeLimit?: number;
  /** An earlier allocation, or its pairs, to change as little as can be. Its seed serves if no other is given. */
  readonly keep?: EarlierAllocation | readonly Pair[];
  /** With `keep`: whether nobody moves, only to a better place, or the fewest for all guarantees. @defaultValue "up" */
  readonly moves?: Moves;
  /** A proposal step of your own. */
  readonly step?: Step;
  /** Tells the run proposal by proposal: line by line to a function, or with `true` in the result's `trace`. */
  readonly trace?: boolean | ((line: string) => void);
  /** Is told of the same events as `trace`, as data. */
  readonly observer?: Observer;
  /** Stops the run, which then rejects with the signal's reason. */
  readonly signal?: WorkerOptions["signal"];
  /** Ends the search and any proof early. The run then gives the best allocation so far, verified. */
  readonly stop?: WorkerOptions["stop"];
  /** Starts the worker of `@crsm/exact`, in a page that may not start one from a `blob:` URL. */
  readonly createWorker?: WorkerOptions["createWorker"];
  readonly onProgress?: (progress: Progress) => void;
  /** Is told of each warning about the options before the work begins. The result lists them too. */
  readonly onWarning?: (warning: Warning) => void;
}

interface Expectation {
  readonly text: string;
  readonly isMet: (value: unknown) => boolean;
}

const oneOf = (values: readonly unknown[]): Expectation => ({
  text: `one of ${values.map(quote).join(", ")}`,
  isMet: (value) => values.includes(value),
});
const isAmount = (value: unknown): boolean => typeof value === "number" && value >= 0;
const CALLBACK: Expectation = { text: "a function", isMet: (value) => typeof value === "function" };
const SIGNAL: Expectation = {
  text: "an AbortSignal",
  isMet: (value) => CALLBACK.isMet((value as { throwIfAborted?: unknown } | null)?.throwIfAborted),
};

const EXPECTED: Record<keyof AllocateOptions, Expectation> = {
  algorithm: oneOf(ALGORITHMS),
  proposer: oneOf(["a", "b"]),
  seed: { text: "a whole number", isMet: Number.isSafeInteger },
  effort: { text: "a finite number from 0 up", isMet: (value) => isAmount(value) && value !== Infinity },
  ranks: oneOf([...RANK_OBJECTIVES, ...SCORE_OBJECTIVES, "off"]),
  points: { text: "a list of numbers", isMet: (value) => typeof value === "string" || Array.isArray(value) },
  balance: { text: "true or false", isMet: (value) => typeof value === "boolean" },
  friendWorth: { text: "a number from 0 to 1000 with at most two decimals", isMet: isFriendWorth },
  exact: oneOf(EXACT_OBJECTIVES),
  timeLimit: { text: "a number of seconds from 0 up", isMet: isAmount },
  step: { text: "a step, which is { name, guarantees, start(context) }", isMet: isStep },
  trace: { text: "true, false or a function", isMet: (value) => typeof value === "boolean" || CALLBACK.isMet(value) },
  observer: CALLBACK,
  keep: {
    text: "an earlier allocation, or a list of pairs",
    isMet: (value) => typeof value === "object" && value !== null,
  },
  moves: oneOf(MOVES),
  signal: SIGNAL,
  stop: SIGNAL,
  createWorker: CALLBACK,
  onProgress: CALLBACK,
  onWarning: CALLBACK,
};

/** Whether a value has the shape of a step. `checkStep` in `@crsm/verify/conformance` tests how one behaves. */
export function isStep(value: unknown): value is Step {
  const { name, guarantees, start } = Object(value) as Partial<Record<keyof Step, unknown>>;
  const isKnown = (guarantee: unknown): boolean => guarantee === "stable" || guarantee === "two-thirds";
  return (
    typeof name === "string" && typeof start === "function" && Array.isArray(guarantees) && guarantees.every(isKnown)
  );
}

/**
 * Checks options as `allocate` does, for a front end that would refuse them before it reads a market.
 *
 * @returns a warning for each option that has no effect. Without `instance`, only those that hold for every market.
 * @throws InputError with the code `unknown-option`, `bad-option` or `conflicting-options`.
 * @example
 * ```js
 * import { checkOptions } from "@crsm/allocate";
 *
 * console.log(checkOptions({ algorithm: "paper", seed: 1 })[0].remedies[0].value); // => critical
 * ```
 */
export function checkOptions(options: AllocateOptions, instance?: Instance): Warning[] {
  checkValues(options);
  if (options.points !== undefined) readPoints(options.points);
  const settled = { ...options, ranks: ranksIn(options) };
  checkConflicts(settled);
  return unusedIn(settled, instance);
}

export function ranksIn({ ranks, points }: AllocateOptions): AllocateOptions["ranks"] {
  return ranks ?? (points === undefined ? undefined : "score");
}

/** Trusts no type: the caller may be JavaScript, or a form. */
function checkValues(options: unknown): void {
  const faults = new Faults();
  if (typeof options !== "object" || options === null || Array.isArray(options))
    return faults.fail("options", `expected an object, not ${quote(options)}`, { code: "bad-option" });
  for (const [name, value] of Object.entries(options)) {
    const place = `option ${quote(name)}`;
    if (!Object.hasOwn(EXPECTED, name)) {
      faults.add(place, `it is unknown; the options are ${Object.keys(EXPECTED).join(", ")}`, {
        code: "unknown-option",
      });
      continue;
    }
    const { text, isMet } = EXPECTED[name as keyof AllocateOptions];
    if (value !== undefined && !isMet(value))
      faults.add(place, `expected ${text}, not ${quote(value)}`, { code: "bad-option" });
  }
  faults.throwIfAny();
}

export const DEFAULT_ALGORITHM = [{ option: "algorithm", value: "critical" }];
export const MORE_TIME = [{ option: "timeLimit", effect: "gives it longer" }];
const SOME_EFFORT = [{ option: "effort", value: 1 }];

function checkConflicts({ algorithm = "critical", exact, step, ranks, proposer, keep, moves }: AllocateOptions): void {
  const faults = new Faults();
  const code = "conflicting-options";
  const chosen = `the algorithm ${quote(algorithm)}`;
  if (exact && algorithm !== "critical")
    faults.add("", `an exact solution does not go with ${chosen}`, { code, remedies: DEFAULT_ALGORITHM });
  if (step && (algorithm === "kiraly" || algorithm === "popular"))
    faults.add("", `a step does not go with ${chosen}, which has its own`, { code, remedies: DEFAULT_ALGORITHM });
  if (moves && !keep)
    faults.add("", "the moves need an earlier result to keep", { code, remedies: [{ option: "keep" }] });
  if (keep && algorithm !== "critical")
    faults.add("", `an earlier result cannot be kept by ${chosen}`, { code, remedies: DEFAULT_ALGORITHM });
  if (keep && (step ?? exact))
    faults.add(
      "",
      `an earlier result cannot be kept by ${step ? "a step" : "an exact solution"}; leave one of them out`,
      { code },
    );
  if (step && exact) faults.add("", "a step does not go with an exact solution; leave one of them out", { code });
  if (isByScore(ranks) && proposer === "b")
    faults.add("", "the scores are side A's, and count only if it proposes", {
      code,
      remedies: [{ option: "proposer", value: "a" }],
    });
  if (exact === "ranks" && ranks === "off")
    faults.add("", "the best ranks cannot be proven with ranks off", {
      code,
      remedies: [{ option: "ranks", value: "total" }],
    });
  faults.throwIfAny();
}

function unusedIn(options: AllocateOptions, instance: Instance | undefined): Warning[] {
  const { algorithm = "critical", exact, effort, seed, timeLimit, ranks = "off", step } = options;
  const warnings: Warning[] = [];
  const warn = (message: string, remedies: Warning["remedies"]): void => {
    warnings.push({ code: "unused-flag", count: 1, message, remedies });
  };
  const chosen = `the algorithm ${quote(algorithm)}`;
  if (effort && algorithm !== "critical")
    warn(`the effort has no effect: ${chosen} runs alone, with no search`, DEFAULT_ALGORITHM);
  if (seed && (algorithm === "paper" || algorithm === "popular"))
    warn(`the seed has no effect: ${chosen} draws no lots`, DEFAULT_ALGORITHM);
  if (ranks !== "off" && algorithm !== "critical")
    warn(`the ranks are not optimised: ${chosen} runs alone, with no search`, DEFAULT_ALGORITHM);
  else if (ranks !== "off" && exact !== "ranks" && effort === 0)
    warn("the ranks are not optimised at an effort of 0", SOME_EFFORT);
  else if (ranks !== "off" && step && effort === undefined)
    warn("the ranks are not optimised: no search follows a step of your own unless you ask for one", SOME_EFFORT);
  const hasWishes = instance && Boolean(instance.rules?.people?.friends.size);
  if (options.friendWorth !== undefined && hasWishes === false)
    warn("the worth of a friend has no effect: nobody names one", [{ option: "friends" }]);
  const lacking =
    algorithm !== "critical"
      ? DEFAULT_ALGORITHM
      : options.ranks === "off"
        ? [{ option: "ranks", value: "total" }]
        : (effort ?? (step ? 0 : 1)) === 0 && exact !== "ranks" && SOME_EFFORT;
  if (lacking && hasWishes)
    warn("wishes to be with a friend are sought along with the ranks, and so are not sought now", lacking);
  if (lacking && options.balance)
    warn("even sizes are sought along with the ranks, and so are not sought now", lacking);
  if (options.points !== undefined && !isByScore(ranks))
    warn("the points have no effect, as ranks count and not scores", [{ option: "ranks", value: "score" }]);
  // A general market keeps to the time limit in any case.
  if (timeLimit !== undefined && !exact && instance && classify(instance) !== "general" && ranks !== "fairest")
    warn("the time limit has no effect without an exact solution", [{ option: "exact", value: "size" }]);
  return warnings;
}
