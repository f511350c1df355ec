import { InputError, type Instance, SolverError, type Warning } from "@crsm/core";
import type { KeepMostOptions, OneSidedMatching, OneSidedOptions } from "@crsm/exact";
import type { LoadExact, SolveRun } from "./run.js";

/** The seconds that HiGHS gets for each unit of effort, where `exact` did not ask for it. */
const SECONDS = 15;
const ABSENT = 'this entry point has no HiGHS, which "@crsm/allocate" has';

/** @throws InputError in the entry point that has no HiGHS. */
export function requireHighs({ loadExact }: SolveRun): ReturnType<LoadExact> {
  if (loadExact) return loadExact();
  throw new InputError([{ place: 'option "exact"', message: ABSENT, code: "bad-option" }]);
}

/** Asks HiGHS for the best matching by side A's wishes. */
export function askHighs(
  run: SolveRun,
  instance: Instance,
  options: OneSidedOptions,
): Promise<OneSidedMatching | undefined> {
  return tryHighs(run, ({ solveOneSided }, usual) => solveOneSided(instance, { ...usual, ...options }));
}

/** Unless `exact` asked for HiGHS, its absence or failure is a warning. */
export async function tryHighs<T>(
  run: SolveRun,
  ask: (highs: Awaited<ReturnType<LoadExact>>, usual: KeepMostOptions) => Promise<T>,
): Promise<T | undefined> {
  const { signal, stop, createWorker, exact } = run.options;
  const doWithout = (code: Warning["code"], why: string): undefined => {
    run.warn({ code, count: 1, message: `${why}; the result is the best that the search found` });
    return undefined;
  };
  if (!exact && !run.loadExact) return doWithout("not-proven", ABSENT);
  await run.report({ phase: "prove" });
  const highs = await requireHighs(run);
  const timeLimit = run.secondsLeft() ?? (exact ? undefined : SECONDS * run.effort);
  try {
    return await ask(highs, { seed: run.seed, signal, stop, createWorker, timeLimit });
  } catch (error) {
    if (exact || !(error instanceof SolverError)) throw error;
    return doWithout(error.code, error.message);
  }
}

/** The same market, but side B has no preferences. */
export function unranked(instance: Instance): Instance {
  return { ...instance, b: { ...instance.b, rank: instance.b.rank.map((rank) => Math.min(1, rank)) } };
}
