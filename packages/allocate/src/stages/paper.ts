import { isClassical } from "@crsm/core";
import type { SolveRun } from "../run.js";
import { runAlgorithm } from "../run-algorithm.js";
import type { Found } from "../solved.js";

export async function propose(run: SolveRun): Promise<Found> {
  await run.report({ phase: "propose" });
  const matching = runAlgorithm(run.instance, run.options, run.print);
  return { matching, guarantees: matching.guarantees };
}

export async function improve(run: SolveRun, found: Found): Promise<Found> {
  const { instance, options, effort } = run;
  // With strict lists and no minimums, each proposer has its best stable partners already.
  if (effort === 0 || !found.guarantees.includes("relaxed-stable") || (!options.step && isClassical(instance)))
    return found;
  if (options.step) await run.judge(found.matching, found.guarantees);
  const improved = await searchFrom(run, found);
  if (improved.matching !== found.matching)
    run.print?.(
      `The proposals end with ${found.matching.size.toLocaleString("en")} pairs, which the search then improves on.`,
    );
  return improved;
}

export async function searchFrom(run: SolveRun, found: Found): Promise<Found> {
  const { effort, aim } = run;
  const { improveInSteps } = await import("@crsm/optimize");
  const steps = improveInSteps(found.matching, {
    effort,
    proposer: aim.side,
    ranks: aim.objective,
    balance: aim.balance,
    seed: run.seed,
    shouldStop: run.isStopped,
  });
  const { matching, wasStillGaining } = await run.follow("search", steps);
  return { ...found, matching, search: { wasStillGaining } };
}
