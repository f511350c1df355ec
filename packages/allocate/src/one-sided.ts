// Where the other side has no preferences, the best ranks can be had along with every guarantee.
import { isIndifferent, type Matching, otherSide, type RankObjective, rulesBeyondLists } from "@crsm/core";
import { bestMatchingInSteps } from "@crsm/flow";
import { checkCertificate } from "@crsm/verify";
import { hasHardRules } from "./hard-rules.js";
import type { Run } from "./run.js";
import { runAlgorithm } from "./run-algorithm.js";
import type { Judged } from "./solved.js";
import { askHighs, notProven, solveWithRules, verifiedIn, withDeficiencyBound } from "./with-rules.js";

/** The best matching by `PRIORITIES.oneSided`, or `undefined` if that is not what the market and options call for. */
export async function solveOneSided(run: Run): Promise<Judged | undefined> {
  const { instance, options, side, objective } = run;
  if (!objective || options.step || options.exact === "blocking" || !isIndifferent(instance, otherSide(side)))
    return undefined;
  const best = await (hasHardRules(instance) ? byIntegerProgram(run, objective) : byFlow(run, objective));
  if (!best || !options.exact) return best;
  const { critical, size, sizeBound } = best.verdict;
  const optimal = options.exact === "size" ? critical && size === sizeBound : best.ranks?.optimal === true;
  return { ...best, exact: { objective: options.exact, optimal, blockingBound: 0 } };
}

async function byFlow(run: Run, objective: RankObjective): Promise<Judged | undefined> {
  const { instance, options, side, print } = run;
  if ((print ?? options.observer) && rulesBeyondLists(instance).length === 0) {
    const { size } = runAlgorithm(instance, options, print);
    print?.(`The proposals end with ${size.toLocaleString("en")} pairs. The result is the flow with the best ranks.`);
  }
  const steps = bestMatchingInSteps(instance, { proposer: side, seed: options.seed, ranks: objective });
  const matching = await run.follow("propose", steps);
  const verdict = await run.judge(matching, ["critical"]);
  // Non-responders rank last with side B, which the most pairs can, rarely, override for no minimum's sake.
  if (!verdict.relaxedStable && instance.rules?.nonResponders.includes(1)) return undefined;
  const { certificate } = matching;
  if (!verdict.relaxedStable || !checkCertificate(matching, certificate))
    throw new Error("the flow's result is not the best");
  return {
    matching,
    verdict: Object.assign(verdict, { sizeBound: verdict.size }),
    guarantees: ["critical", "relaxed-stable", "two-thirds"],
    ranks: { objective, side, optimal: true },
    certificate,
  };
}

/** A search gives an answer at any size, and HiGHS improves on it for as long as it may. */
async function byIntegerProgram(run: Run, objective: RankObjective): Promise<Judged | undefined> {
  const { instance, side } = run;
  // The program knows side A's ranks alone.
  if (side === "b") return undefined;
  const found = await solveWithRules(run, { effort: run.effort / 2 });
  const best = await askHighs(run, instance, { start: found.matching, ranks: objective });
  if (!best) return found;

  let [matching, verdict]: [Matching, Judged["verdict"]] = [best, await run.judge(best, [])];
  // Short of the optimum, a matching may have pairs that block for no reason.
  if (!verdict.relaxedStable)
    ({ matching, verdict } = await solveWithRules(run, { start: best, effort: run.effort / 10 }));
  const isKept = matching === best;
  withDeficiencyBound(verdict, best.deficiencyBound);
  if (isKept) Object.assign(verdict, { sizeBound: Math.min(verdict.sizeBound, best.sizeBound) });
  const ranks = { objective, side, optimal: isKept && best.optimal };
  if (!best.optimal && !run.options.exact) run.warn(notProven("before it proved the best choices"));
  return { ...found, matching, verdict, guarantees: verifiedIn(verdict), ranks };
}
