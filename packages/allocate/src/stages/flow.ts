import { optimumInSteps } from "@crsm/flow/internal";
import { checkCertificate } from "@crsm/verify";
import type { SolveRun } from "../run.js";
import { runAlgorithm } from "../run-algorithm.js";
import type { Found } from "../solved.js";

/** The optimum of a one-sided market, with a certificate that the verifier has accepted. */
export async function bestFlow(run: SolveRun): Promise<Found | undefined> {
  const { instance, options, aim, print } = run;
  if ((print ?? options.observer) && run.marketClass === "plain" && !run.kept) {
    const { size } = runAlgorithm(instance, options, print);
    print?.(`The proposals end with ${size.toLocaleString("en")} pairs. The result is the flow with the best ranks.`);
  }
  const steps = optimumInSteps(instance, { ...aim, stands: run.kept?.earlier.stands }, run.seed);
  const matching = await run.follow("propose", steps);
  const { relaxedStable } = await run.judge(matching, ["critical"]);
  // Side B ranks non-responders last, and the optimum can, rarely, override that with no minimum to justify it.
  if (!relaxedStable && !aim.balance && instance.rules?.nonResponders.includes(1)) return undefined;
  const { certificate } = matching;
  if (!checkCertificate(matching, certificate)) throw new Error("the flow's result is not the best");
  const guarantees = aim.balance ? (["critical"] as const) : (["critical", "relaxed-stable", "two-thirds"] as const);
  return { matching, guarantees, certificate, bounds: { sizeBound: matching.size }, bestRanks: "of all" };
}
