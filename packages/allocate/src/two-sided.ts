import { InputError, isClassical, isIndifferent, type Matching, rulesBeyondLists } from "@crsm/core";
import type { SearchResult } from "@crsm/optimize";
import { hasHardRules } from "./hard-rules.js";
import type { Run } from "./run.js";
import { runAlgorithm } from "./run-algorithm.js";
import type { Judged } from "./solved.js";
import { seekLeastDeficiency, solveWithRules } from "./with-rules.js";

/** Proposes and searches, and proves if asked to. */
export async function solveTwoSided(run: Run): Promise<Judged> {
  const { instance, options } = run;
  if (options.exact && hasHardRules(instance)) throw cannotProve(run);
  const found =
    rulesBeyondLists(instance).length > 0
      ? await seekLeastDeficiency(run, await solveWithRules(run))
      : await proposeAndSearch(run);
  return options.exact ? prove(run, found, options.exact) : found;
}

/** Where only the options are in the way, it names those. */
function cannotProve({ instance, options: { exact, ranks }, side, effort }: Run): InputError {
  const needed = [
    exact === "blocking" && { option: "exact", value: "size" },
    side === "b" && { option: "proposer", value: "a" },
    ranks === "off" && { option: "ranks", value: "total" },
    effort === 0 && exact !== "ranks" && { option: "effort", value: 1 },
  ].filter((remedy) => remedy !== false);
  const isOneSided = isIndifferent(instance, "b");
  const scope = isOneSided
    ? "in a search for side A's best ranks"
    : "of a market in which side B has no preferences; allocate without one";
  const message = `with optional B-agents or slots that cross, an exact solution covers only the size and ranks ${scope}`;
  // Remedies are alternatives, so only the first is given.
  return new InputError([
    { place: "", message, code: "unsupported-rule", ...(isOneSided && { remedies: needed.slice(0, 1) }) },
  ]);
}

async function proposeAndSearch(run: Run): Promise<Judged> {
  const { instance, options, effort, print } = run;
  await run.report({ phase: "propose" });
  const solution = runAlgorithm(instance, options, print);
  const { guarantees } = solution;
  // With strict lists and no minimums, each proposer has its best stable partners already.
  if (effort === 0 || !guarantees.includes("relaxed-stable") || (!options.step && isClassical(instance))) {
    return { matching: solution, verdict: await run.judge(solution, guarantees), guarantees };
  }
  if (options.step) await run.judge(solution, guarantees);
  const { matching, wasStillGaining } = await search(run, solution);
  if (matching !== solution) {
    print?.(`The proposals end with ${solution.size.toLocaleString("en")} pairs, which the search then improves on.`);
  }
  return { matching, verdict: await run.judge(matching, guarantees), guarantees, search: { wasStillGaining } };
}

async function search(run: Run, start: Matching): Promise<SearchResult> {
  const { effort, side: proposer, objective: ranks } = run;
  const { improveInSteps } = await import("@crsm/optimize");
  return run.follow("search", improveInSteps(start, { effort, proposer, ranks, seed: run.options.seed }));
}

async function prove(run: Run, found: Judged, objective: NonNullable<Judged["exact"]>["objective"]): Promise<Judged> {
  const { seed, timeLimit, signal, createWorker } = run.options;
  await run.report({ phase: "prove" });
  const { solveExact } = await import("@crsm/exact");
  const ranks = run.objective ?? "off";
  const options = { objective, ranks, proposer: run.side, seed, timeLimit, signal, createWorker } as const;
  const proven = await solveExact(run.instance, { ...options, start: found.matching });
  // A program that sought size or blocking pairs has paid no heed to ranks.
  const hasMoved = proven.edges.some((edge, i) => edge !== found.matching.edges[i]);
  const matching = hasMoved && objective !== "ranks" && run.objective ? (await search(run, proven)).matching : proven;
  const verdict = Object.assign(await run.judge(matching, found.guarantees), { sizeBound: proven.sizeBound });
  return {
    ...found,
    matching,
    verdict,
    exact: { objective, optimal: proven.optimal, blockingBound: proven.blockingBound },
  };
}
