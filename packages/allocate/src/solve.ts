import { checkInstance, InputError, type Instance, quote, rulesBeyondLists } from "@crsm/core";
import { rankSumBound } from "@crsm/flow";
import { solveOneSided } from "./one-sided.js";
import { type AllocateOptions, checkOptions, DEFAULT_ALGORITHM } from "./options.js";
import { Run } from "./run.js";
import { longRunWarnings } from "./run-algorithm.js";
import type { Judged, RankReport, Solved } from "./solved.js";
import { solveTwoSided } from "./two-sided.js";

/**
 * Proposes, searches, proves if asked to, and verifies. It is `allocate` without an object for each pair, and with the
 * whole verdict.
 *
 * @throws InputError if the options are wrong, or the algorithm does not take this market.
 * @throws StepError if a step breaks the rules of the interface, or its guarantees.
 * @example
 * ```js
 * import { solve } from "@crsm/allocate";
 * import { createInstance } from "@crsm/core";
 *
 * const instance = createInstance({ a: [{ id: "Ana", preferences: ["Art"] }], b: [{ id: "Art", min: 1 }] });
 * const { matching, verdict } = await solve(instance);
 * console.log(matching.size, verdict.critical); // => 1 true
 * ```
 */
export async function solve(instance: Instance, options: AllocateOptions = {}): Promise<Solved> {
  checkInstance(instance);
  const unused = checkOptions(options, instance);
  const run = new Run(instance, options);
  checkRules(run);
  for (const warning of [...unused, ...longRunWarnings(instance, options)]) run.warn(warning);

  const found = (await solveOneSided(run)) ?? (await solveTwoSided(run));
  const ranks = found.ranks?.optimal ? found.ranks : reportRanks(run, found);
  return {
    ...found,
    ...(ranks && { ranks }),
    warnings: run.warnings,
    ...(options.trace === true && { trace: run.traceLines }),
  };
}

/** Only the default algorithm knows rules, and it makes no proposals by levels that could be traced. */
function checkRules(run: Run): void {
  const { algorithm = "critical", step, trace, observer } = run.options;
  const kinds = rulesBeyondLists(run.instance).join(", ");
  if (kinds === "") return;
  if (step || algorithm !== "critical") {
    const message = `${step ? `the step ${quote(step.name)}` : `the algorithm ${quote(algorithm)}`} cannot honour this market's ${kinds}`;
    throw new InputError([
      { place: "", message, code: "unsupported-rule", ...(!step && { remedies: DEFAULT_ALGORITHM }) },
    ]);
  }
  if (trace || observer)
    run.warn({ code: "unused-flag", count: 1, message: `a market with ${kinds} is solved with no trace` });
}

function reportRanks(
  { instance, side, objective }: Run,
  { matching, verdict, guarantees }: Judged,
): RankReport | undefined {
  if (!objective || (!guarantees.includes("relaxed-stable") && !instance.rules)) return undefined;
  const report = { objective, side, optimal: false };
  // With non-responders, matchings of one size differ in how many pairs count.
  if (instance.rules?.nonResponders.includes(1)) return report;
  const pairs = verdict[side].rankProfile.reduce((sum, count) => sum + count, 0);
  if (pairs === 0) return report;
  const bound = rankSumBound(matching, side);
  const isLeast = bound === verdict[side].rankSum && verdict.critical;
  return { ...report, optimal: isLeast && (objective === "total" || bound === pairs), meanBound: bound / pairs };
}
