import { type Guarantee, type Matching, StepError } from "@crsm/core";
import { improve } from "@crsm/optimize";
import { type Verdict, verify } from "@crsm/verify";
import type { Context } from "../context.js";
import type { Market } from "../market.js";
import { resumeOptimiser } from "../optimiser.js";
import { figure } from "../words/phrases.js";
import type { Result } from "../words/summary.js";
import type { SolverFlags } from "./flags.js";
import { runAlgorithm } from "./run-algorithm.js";

/** Proposes, searches, proves if asked to, and verifies. */
export async function solveMarket(context: Context, { instance, nouns }: Market, flags: SolverFlags): Promise<Result> {
  const { seed, exact: objective, timeLimit } = flags;
  if (flags.algorithm === "paper" || flags.algorithm === "popular" || flags.step !== undefined) resumeOptimiser();
  const solution = await context.phase("solve", "Solving", () => runAlgorithm(instance, flags, context.terminal));
  const judge = async (matching: Matching): Promise<Verdict> => {
    const verdict = await context.phase("verify", "Verifying", () => verify(matching));
    checkPromises(verdict, solution.guarantees, flags.step);
    return verdict;
  };

  // Whoever tries a step of their own wants to see its result, so there the search is off unless asked for.
  const effort = flags.algorithm === "critical" ? (flags.effort ?? (flags.step === undefined ? 1 : 0)) : 0;
  if (effort > 0 || objective) resumeOptimiser();
  let matching: Matching = solution;
  if (effort > 0 && solution.guarantees.includes("relaxed-stable")) {
    if (flags.step !== undefined) await judge(solution);
    matching = await context.phase("improve", "Searching for a better allocation", () =>
      improve(solution, { effort, seed }),
    );
    if (flags.trace && matching !== solution) {
      context.terminal.print(
        `The proposals end with ${figure(solution.size)} pairs, which the search then improves on.`,
      );
    }
  }
  if (objective === undefined) return { matching, verdict: await judge(matching), nouns };

  const { solveExact } = await import("@crsm/exact");
  const options = { objective, timeLimit, seed, start: matching };
  const proven = await context.phase("exact", "Looking for a proof", () => solveExact(instance, options));
  const verdict = Object.assign(await judge(proven), { sizeBound: proven.sizeBound });
  return {
    matching: proven,
    verdict,
    nouns,
    exact: { objective, optimal: proven.optimal, blockingBound: proven.blockingBound },
  };
}

function checkPromises(verdict: Verdict, guarantees: readonly Guarantee[], stepPath: string | undefined): void {
  const holds = {
    valid: verdict.valid,
    critical: verdict.critical,
    "relaxed-stable": verdict.relaxedStable,
    stable: verdict.stable,
  };
  const broken = Object.entries(holds).find(([name, isKept]) => !isKept && ["valid", ...guarantees].includes(name));
  if (!broken) return;
  const fault = `the result is not ${broken[0]}`;
  if (stepPath === undefined) throw new Error(fault);
  throw new StepError(
    `${stepPath}: ${fault}, which the step guarantees; checkStep in @crsm/verify/conformance can find a small example`,
  );
}
