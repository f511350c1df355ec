import { type Guarantee, InputError, type Instance, Matching, sumOfMins, type Warning } from "@crsm/core";
import type { OneSidedMatching, OneSidedOptions } from "@crsm/exact";
import { limitsOf } from "@crsm/flow";
import type { RulesOptions } from "@crsm/rules";
import { type Verdict, verify } from "@crsm/verify";
import { hasHardRules } from "./hard-rules.js";
import type { Run } from "./run.js";
import type { Judged } from "./solved.js";

/** The seconds that HiGHS gets for each unit of effort, where `exact` did not ask for it. */
const SECONDS = 15;

/** Solves and searches a market with groups, slots, optional B-agents or pins. */
export async function solveWithRules(run: Run, overrides: RulesOptions = {}): Promise<Judged> {
  try {
    return await searchWithRules(run, overrides);
  } catch (error) {
    // Where slots cross, the search may miss every way to fill an optional B-agent that a pin keeps running.
    const isMissed = error instanceof InputError && error.faults[0].code === "pinned-cannot-run";
    const start = isMissed && !overrides.start && (await fillPinned(run));
    if (!start) throw error;
    return searchWithRules(run, { ...overrides, start });
  }
}

/** A valid matching, if slots cross and HiGHS finds one. Only the mins that a pin makes binding count. */
async function fillPinned(run: Run): Promise<Matching | undefined> {
  const { a, b, rules } = run.instance;
  if (!rules?.slotsCross) return undefined;
  const hasPin = new Set(Array.from(rules.pinned, (edge) => b.agent[edge]));
  const withoutMin = <T>(limit: T): T => ({ ...limit, min: 0 });
  const relaxed = unranked({
    ...run.instance,
    a: { ...a, min: a.min.map(() => 0) },
    b: { ...b, min: b.min.map((min, agent) => min * rules.optional[agent]) },
    rules: {
      ...rules,
      optional: rules.optional.map((isOptional, agent) => (hasPin.has(agent) ? 0 : isOptional)),
      groups: rules.groups.map(withoutMin),
      slots: rules.slots.map(withoutMin),
    },
  });
  const found = await askHighs(run, relaxed, { ranks: "off" });
  const matching = found && new Matching(run.instance, found.edges);
  return matching && verify(matching).valid ? matching : undefined;
}

/** The same market, but side B has no preferences. */
function unranked(instance: Instance): Instance {
  return { ...instance, b: { ...instance.b, rank: instance.b.rank.map((rank) => Math.min(1, rank)) } };
}

async function searchWithRules(run: Run, overrides: RulesOptions): Promise<Judged> {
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

/** docs/algorithm.md argues for these. */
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

/** The warning that HiGHS, which ran unasked, was stopped. `when` says how far it had come. */
export function notProven(when: string): Warning {
  return {
    code: "not-proven",
    count: 1,
    message: `HiGHS reached its limit of time or size ${when}; the result is the best that was found`,
    remedies: [{ option: "timeLimit", effect: "gives it longer" }],
  };
}

/** Where the search may have missed the least deficiency, HiGHS finds it, and the search begins again from there. */
export async function seekLeastDeficiency(run: Run, found: Judged): Promise<Judged> {
  if (found.verdict.critical || run.effort === 0) return found;
  const instance = unranked(run.instance);
  const least = await askHighs(run, instance, { start: new Matching(instance, found.matching.edges), ranks: "off" });
  if (!least) return found;
  if (!least.optimal) run.warn(notProven("while it sought to meet more of the minimums"));
  const again = await solveWithRules(run, { start: least });
  const { verdict, ...best } = again.verdict.deficiency < found.verdict.deficiency ? again : found;
  return { ...best, verdict: withDeficiencyBound(verdict, least.deficiencyBound), guarantees: verifiedIn(verdict) };
}
