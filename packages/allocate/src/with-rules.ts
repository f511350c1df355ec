import { type Guarantee, type Instance, Matching, sumOfMins } from "@crsm/core";
import type { OneSidedMatching, OneSidedOptions } from "@crsm/exact";
import { limitsOf } from "@crsm/flow";
import type { RulesOptions } from "@crsm/rules";
import type { Verdict } from "@crsm/verify";
import type { Run } from "./run.js";
import type { Judged } from "./solved.js";

/** The seconds that HiGHS gets for each unit of effort, where `exact` did not ask for it. */
const SECONDS = 15;

/** Cancelling and slots that cross make the problem NP-hard, and may leave no relaxed-stable matching. */
export function hasHardRules({ rules }: Instance): boolean {
  return rules !== undefined && (rules.slotsCross || rules.optional.includes(1));
}

/** Solves and searches a market with groups, slots, optional B-agents or pins. */
export async function solveWithRules(run: Run, overrides: RulesOptions = {}): Promise<Judged> {
  const { instance, side: proposer, effort, objective } = run;
  const { matchWithRulesInSteps } = await import("@crsm/rules");
  const options: RulesOptions = { proposer, effort, seed: run.options.seed, ranks: objective ?? "off", ...overrides };
  const steps = matchWithRulesInSteps(instance, options);
  const { matching, wasStillGaining } = await run.follow(effort > 0 ? "search" : "propose", steps);
  const promised = promisedUnder(instance);
  const verdict = await run.judge(matching, promised);
  const guarantees = hasHardRules(instance) ? verifiedIn(verdict) : promised;
  return { matching, verdict, guarantees, ...(effort > 0 && { search: { wasStillGaining } }) };
}

/** docs/rules.md argues for these. */
function promisedUnder(instance: Instance): Guarantee[] {
  if (hasHardRules(instance)) return [];
  const { a, b } = limitsOf(instance);
  const isLarge = sumOfMins(a) + sumOfMins(b) === 0 && !instance.rules?.groups.some(({ hasOwnLists }) => hasOwnLists);
  return ["critical", "relaxed-stable", ...(isLarge ? (["two-thirds"] as const) : [])];
}

export function verifiedIn({ critical, relaxedStable }: Verdict): Guarantee[] {
  return [...(critical ? (["critical"] as const) : []), ...(relaxedStable ? (["relaxed-stable"] as const) : [])];
}

/** Raises a verdict's bound on the deficiency to one that HiGHS proved. */
export function withDeficiencyBound(verdict: Verdict, bound: number): Verdict {
  const minimumDeficiency = Math.max(verdict.minimumDeficiency, bound);
  const isCritical = verdict.deficiency === minimumDeficiency;
  return Object.assign(verdict, { minimumDeficiency }, isCritical && { critical: true, criticality: "critical" });
}

/** Asks HiGHS for the best matching by side A's wishes. Unless `exact` asked for it, a failure is a warning. */
export async function askHighs(
  run: Run,
  instance: Instance,
  options: OneSidedOptions,
): Promise<OneSidedMatching | undefined> {
  const { seed, signal, createWorker, exact, timeLimit = exact ? undefined : SECONDS * run.effort } = run.options;
  await run.report({ phase: "prove" });
  const { solveOneSided, SolverError } = await import("@crsm/exact");
  try {
    return await solveOneSided(instance, { ...options, seed, signal, createWorker, timeLimit });
  } catch (error) {
    if (exact || !(error instanceof SolverError)) throw error;
    run.warn({ code: error.code, count: 1, message: `${error.message}; the result is the best that the search found` });
    return undefined;
  }
}

/** Where the search may have missed the least deficiency, HiGHS finds it, and the search begins again from there. */
export async function seekLeastDeficiency(run: Run, found: Judged): Promise<Judged> {
  if (found.verdict.critical || run.effort === 0) return found;
  const { instance } = run;
  const unranked = { ...instance, b: { ...instance.b, rank: instance.b.rank.map((rank) => Math.min(1, rank)) } };
  const start = new Matching(unranked, found.matching.edges);
  const least = await askHighs(run, unranked, { start, ranks: "off" });
  if (!least) return found;
  const again = await solveWithRules(run, { start: least });
  const { verdict, ...best } = again.verdict.deficiency < found.verdict.deficiency ? again : found;
  return { ...best, verdict: withDeficiencyBound(verdict, least.deficiencyBound), guarantees: verifiedIn(verdict) };
}
