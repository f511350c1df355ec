import { checkInstance, InputError, type Instance, quote, rulesBeyondLists } from "@crsm/core";
import { claimsOf } from "./claims.js";
import { requireHighs } from "./highs.js";
import { type AllocateOptions, checkOptions, DEFAULT_ALGORITHM } from "./options.js";
import { runStages } from "./plans.js";
import { type LoadExact, SolveRun } from "./run.js";
import { longRunWarnings } from "./run-algorithm.js";
import type { Solved } from "./solved.js";

/** `solve`, for either entry point. */
export async function solveAndVerify(
  instance: Instance,
  options: AllocateOptions,
  loadExact?: LoadExact,
): Promise<Solved> {
  checkInstance(instance);
  const unused = checkOptions(options, instance);
  const run = new SolveRun(instance, options, loadExact);
  checkRules(run);
  if (options.exact && !loadExact) await requireHighs(run);
  for (const warning of [...unused, ...longRunWarnings(instance, options)]) run.warn(warning);

  const found = await runStages(run);
  const { matching, guarantees, bounds, certificate, search } = found;
  const verdict = await run.judge(matching, guarantees);
  return {
    matching,
    verdict,
    ...claimsOf(run, found, verdict),
    ...(bounds && { bounds }),
    ...(certificate && { certificate }),
    ...(search && { search }),
    warnings: run.warnings,
    ...(options.trace === true && { trace: run.traceLines }),
  };
}

/** Only the default algorithm knows rules, and it makes no proposals by levels that could be traced. */
function checkRules(run: SolveRun): void {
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
