import { type Instance, paperSchedule, type Schedule, type Step } from "@crsm/core";
import { type CheckOptions, checkSolver, type Counterexample, type Setting, type Solver } from "./check.js";
import type { MarketShape } from "./markets.js";
import type { Property } from "./properties.js";
import { runStep, runStepAgain } from "./step-runs.js";

/** Markets too large for brute force, where rare orders of events come up more often. */
const CROWDED: MarketShape = { agents: 30, pairs: 100 };

/**
 * Holds a step to the rules of the interface and to the guarantees that it declares, alone and among levels. Gives a
 * shrunk counterexample, or `undefined` if it passes.
 *
 * @throws RangeError if an option is unknown or out of range.
 * @example
 * ```js
 * import { galeShapleyStep } from "@crsm/critical";
 * import { checkStep } from "@crsm/verify/conformance";
 *
 * const { property, setting } = await checkStep({ ...galeShapleyStep, guarantees: ["stable", "two-thirds"] });
 * console.log(property, setting); // => two-thirds alone
 * ```
 */
export async function checkStep(step: Step, options: CheckOptions = {}): Promise<Counterexample | undefined> {
  const within =
    (schedule: (instance: Instance) => Schedule): Solver =>
    (instance) =>
      runStep(step, instance, schedule(instance));
  const [alone, takingTurns] = [within(() => ({})), within(() => ({ takesTurns: true }))];
  const amongOneLevel = within((instance) => ({ ...paperSchedule(instance, 1), takesTurns: false }));

  const invariant: Property[] = step.guarantees.includes("two-thirds") ? ["path-invariant"] : [];
  const ifStable = (...properties: Property[]): Property[] =>
    step.guarantees.includes("stable") ? [...properties, ...invariant] : [];
  const trials: [Setting, Solver, readonly Property[], MarketShape?][] = [
    ["run again", (instance) => runStepAgain(step, instance), []],
    ["alone", alone, step.guarantees],
    ["taking turns", takingTurns, ifStable("stable"), CROWDED],
    ["alone", alone, ifStable("stable"), CROWDED],
    ["among the paper's levels", within(paperSchedule), ifStable("critical", "relaxed-stable")],
    ["between two levels", amongOneLevel, ifStable("relaxed-stable"), CROWDED],
  ];
  for (const [setting, solve, properties, shape] of trials) {
    const found = await checkSolver(
      solve,
      properties,
      shape ? { ...options, shape: { ...shape, ...options.shape } } : options,
    );
    if (found) return { ...found, setting };
  }
  return undefined;
}
