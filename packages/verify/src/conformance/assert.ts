import { quote, type Step } from "@crsm/core";
import { type CheckOptions, checkSolver, type Counterexample, type Solver } from "./check.js";
import { checkStep } from "./check-step.js";
import type { Property } from "./properties.js";

/**
 * `checkStep` for a test runner.
 *
 * @throws Error that tells the counterexample and how to replay it, and has it as its `cause`.
 * @example
 * ```js
 * import { kiralyStep } from "@crsm/kiraly";
 * import { assertStep } from "@crsm/verify/conformance";
 *
 * await assertStep(kiralyStep, { runs: 100 });
 * ```
 */
export async function assertStep(step: Step, options: CheckOptions = {}): Promise<void> {
  throwIfFound(`the step ${quote(step.name)}`, await checkStep(step, options), options);
}

/**
 * `checkSolver` for a test runner.
 *
 * @throws Error that tells the counterexample and how to replay it, and has it as its `cause`.
 * @example
 * ```js
 * import { kiralyMatching } from "@crsm/kiraly";
 * import { assertSolver } from "@crsm/verify/conformance";
 *
 * await assertSolver(kiralyMatching, ["stable", "two-thirds"], { runs: 100 });
 * ```
 */
export async function assertSolver(
  solve: Solver,
  properties: readonly Property[],
  options: CheckOptions = {},
): Promise<void> {
  throwIfFound("the solver", await checkSolver(solve, properties, options), options);
}

function throwIfFound(subject: string, found: Counterexample | undefined, { shape }: CheckOptions): void {
  if (!found) return;
  const { property, setting, reason, market, pairs, seed } = found;
  const lines = [
    `${subject} fails ${quote(property)}${setting ? ` (${setting})` : ""}: ${reason}`,
    `market: ${JSON.stringify(market)}`,
    `pairs: ${JSON.stringify(pairs)}`,
    `replay with the options ${JSON.stringify({ seed, runs: 1, shape })}`,
  ];
  throw new Error(lines.join("\n"), { cause: found });
}
