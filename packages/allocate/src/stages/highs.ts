import { InputError, isIndifferent, Matching } from "@crsm/core";
import { rulesBeyondFlows } from "@crsm/flow/internal";
import { askHighs, requireHighs, unranked } from "../highs.js";
import type { SolveRun } from "../run.js";
import type { Found } from "../solved.js";
import { searchUnderLimits } from "./limits.js";
import { searchFrom } from "./paper.js";

/** With the option `exact`: the best of the critical relaxed-stable matchings. */
export async function proveByHighs(run: SolveRun, found: Found): Promise<Found> {
  const { exact: objective, seed, timeLimit, signal, stop, createWorker } = run.options;
  if (!objective) return found;
  await run.report({ phase: "prove" });
  const { solveExact } = await requireHighs(run);
  const { side: proposer, objective: ranks = "off" } = run.aim;
  const start = found.matching;
  const matching = await solveExact(run.instance, {
    objective,
    ranks,
    balance: run.aim.balance,
    proposer,
    seed,
    timeLimit,
    signal,
    stop,
    createWorker,
    start,
  });
  const { optimal, blockingBound, sizeBound } = matching;
  const proven: Found = { ...found, matching, bounds: { sizeBound }, exact: { objective, optimal, blockingBound } };
  if (objective === "ranks") return optimal ? { ...proven, bestRanks: "within the guarantees" } : proven;
  // A program that sought size or blocking pairs has paid no heed to ranks.
  const hasMoved = matching.edges.some((edge, i) => edge !== start.edges[i]);
  return hasMoved && ranks !== "off" ? { ...(await searchFrom(run, proven)), search: found.search } : proven;
}

/** The search gives an answer at any size, and HiGHS improves on it for as long as it may. */
export async function bestByHighs(run: SolveRun, found: Found): Promise<Found> {
  const best = await askHighs(run, run.instance, {
    start: found.matching,
    ranks: run.aim.objective,
    friendWorth: run.aim.friendWorth,
    balance: run.aim.balance,
  });
  if (!best) return found;
  if (!best.optimal && !run.options.exact)
    run.warnOfLimit("HiGHS reached its limit of time or size before it proved the best choices");
  const bounds = { minimumDeficiency: best.deficiencyBound };
  if (run.putsSizesFirst || (await run.judge(best, [])).relaxedStable)
    return {
      ...found,
      matching: best,
      lowestBound: best.lowestBound,
      bounds: { ...bounds, sizeBound: best.sizeBound },
      ...(best.optimal && { bestRanks: "of all" }),
    };
  // Short of the optimum, a matching may have pairs that block for no reason.
  const { matching } = await searchUnderLimits(run, { start: best, effort: run.effort / 10 });
  return { ...found, matching, bounds };
}

/** On more pairs than this, HiGHS seldom raises the lowest total in its time, and is left out unless it is asked for. */
const MOST_EDGES_FOR_FAIREST = 5_000;

export function fairestByHighs(run: SolveRun, found: Found): Promise<Found> {
  const isWorthIt = run.options.exact !== undefined || run.instance.edgeCount <= MOST_EDGES_FOR_FAIREST;
  return isWorthIt ? bestByHighs(run, found) : Promise.resolve(found);
}

/** Where the search may have missed the least deficiency, HiGHS finds it, and the search begins again from there. */
export async function leastDeficiencyByHighs(run: SolveRun, found: Found): Promise<Found> {
  const { critical, deficiency } = await run.judge(found.matching, []);
  if (critical || run.effort === 0) return found;
  const instance = unranked(run.instance);
  const least = await askHighs(run, instance, { start: new Matching(instance, found.matching.edges), ranks: "off" });
  if (!least) return found;
  if (!least.optimal)
    run.warnOfLimit("HiGHS reached its limit of time or size while it sought to meet more of the minimums");
  const bounds = { minimumDeficiency: least.deficiencyBound };
  const start = new Matching(run.instance, least.edges);
  const hasGained = (await run.judge(start, [])).deficiency < deficiency;
  return { ...(hasGained ? await searchUnderLimits(run, { start }) : found), bounds };
}

/** HiGHS has no program for the stable matchings of a general market. If only an option is in the way, this names it. */
export function refuseProof({ instance, options: { exact, ranks }, aim: { side }, effort }: SolveRun): never {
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
  const message = `with ${rulesBeyondFlows(instance).join(" and ")}, an exact solution covers only the size and ranks ${scope}`;
  // Remedies are alternatives, so only the first is given.
  throw new InputError([
    { place: "", message, code: "unsupported-rule", ...(isOneSided && { remedies: needed.slice(0, 1) }) },
  ]);
}
