import { InputError, type Instance, SolverError } from "@crsm/core";
import type { OneSidedMatching, OneSidedOptions } from "@crsm/exact";
import type { LoadExact, SolveRun } from "./run.js";

/** The seconds that HiGHS gets for each unit of effort, where `exact` did not ask for it. */
const SECONDS = 15;
const ABSENT = 'this entry point has no HiGHS, which "@crsm/allocate" has';

/** @throws InputError in the entry point that has no HiGHS. */
export function requireHighs({ loadExact }: SolveRun): ReturnType<LoadExact> {
  if (loadExact) return loadExact();
  throw new InputError([{ place: 'option "exact"', message: ABSENT, code: "bad-option" }]);
}

/** Asks HiGHS for the best matching by side A's wishes. Unless `exact` asked for it, a failure is a warning. */
export async function askHighs(
  run: SolveRun,
  instance: Instance,
  options: OneSidedOptions,
): Promise<OneSidedMatching | undefined> {
  const { seed, signal, createWorker, exact } = run.options;
  const outcome = "the result is the best that the search found";
  if (!exact && !run.loadExact) return run.warn({ code: "not-proven", count: 1, message: `${ABSENT}; ${outcome}` });
  await run.report({ phase: "prove" });
  const { solveOneSided } = await requireHighs(run);
  const timeLimit = run.secondsLeft() ?? (exact ? undefined : SECONDS * run.effort);
  try {
    return await solveOneSided(instance, { seed, signal, createWorker, timeLimit, ...options });
  } catch (error) {
    if (exact || !(error instanceof SolverError)) throw error;
    return run.warn({ code: error.code, count: 1, message: `${error.message}; ${outcome}` });
  }
}

/** The same market, but side B has no preferences. */
export function unranked(instance: Instance): Instance {
  return { ...instance, b: { ...instance.b, rank: instance.b.rank.map((rank) => Math.min(1, rank)) } };
}
