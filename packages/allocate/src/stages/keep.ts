import type { Matching } from "@crsm/core";
import { verifyPromises } from "@crsm/verify";
import { tryHighs } from "../highs.js";
import type { SolveRun } from "../run.js";
import type { Found } from "../solved.js";
import { promisedFor, searchUnderLimits } from "./limits.js";
import { propose } from "./paper.js";

/** The seconds that HiGHS gets at least to keep the most places. That is a promise, so the effort has no say. */
const SECONDS_FOR_A_PROMISE = 15;

/** Changes an earlier allocation as little as the option `moves` allows. */
export async function reallocate(run: SolveRun): Promise<Found | undefined> {
  if (!run.kept) return undefined;
  const { earlier, moves } = run.kept;
  const { aim, seed, effort, marketClass } = run;
  const { Reallocation } = await import("@crsm/rules/internal");
  const reallocation = new Reallocation(earlier, { aim, seed, effort, moves });
  const baseFrom = async (hint?: Matching): Promise<{ matching: Matching; keepsAll: boolean }> =>
    (await run.follow("propose", reallocation.base(hint))) ??
    baseFrom((await searchUnderLimits(run, { effort: 0 })).matching);

  let base = await baseFrom();
  if (!base.keepsAll && marketClass === "general" && moves !== "any") {
    const [start, timeLimit] = [base.matching, run.secondsLeft() ?? SECONDS_FOR_A_PROMISE * Math.max(1, effort)];
    const most = await tryHighs(run, ({ keepMost }, usual) =>
      keepMost(earlier.standing, start, { ...usual, timeLimit }),
    );
    if (most?.optimal === false)
      run.warnOfLimit("HiGHS reached its limit of time or size while it sought to keep more places");
    if (most && String(most.edges) !== String(start.edges)) base = await baseFrom(most);
  }
  const matching = await run.follow("propose", reallocation.complete(base.matching));
  if (moves === "any") return { matching, guarantees: promisedFor(run).filter((name) => name !== "two-thirds") };

  await run.judge(matching, []);
  const { broken } = verifyPromises(matching, earlier, { moves, seed, balance: run.putsSizesFirst });
  if (broken.length > 0) throw new Error(`the result breaks the promise "${broken[0].promise}"`);
  return { matching, guarantees: [] };
}

/** A repair keeps the size that it finds. Where a fresh run promises 2/3 of the largest, this sees to that. */
export async function keepTwoThirds(run: SolveRun, found: Found): Promise<Found> {
  if (run.marketClass !== "plain" && !promisedFor(run).includes("two-thirds")) return found;
  const kept: Found = { ...found, guarantees: [...found.guarantees, "two-thirds"] };
  const { size, sizeBound } = await run.judge(found.matching, found.guarantees);
  if (3 * size >= 2 * sizeBound) return kept;
  const other = await (run.marketClass === "plain" ? propose(run) : searchUnderLimits(run, { effort: 0 }));
  if (size >= other.matching.size) return kept;
  const largest = await tryHighs(run, ({ solveExact }, usual) =>
    solveExact(run.instance, { ...usual, start: other.matching }),
  );
  return largest && 3 * size >= 2 * largest.sizeBound ? kept : other;
}
