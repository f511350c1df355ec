import { type Instance, type InstanceInput, toInstance } from "@crsm/core";
import { type Allocation, toAllocation } from "./allocation.js";
import type { AllocateOptions } from "./options.js";
import { solveAndVerify } from "./solve.js";
import type { Solved } from "./solved.js";

/**
 * All that `crsm solve` does between reading and writing: it proposes, searches for a better result, proves it if
 * asked to, and verifies it.
 *
 * @throws InputError if the market or the options are wrong. Each fault has a `code`, and may have `remedies`.
 * @throws StepError if a step breaks the rules of the interface, or its guarantees.
 * @throws SolverError if HiGHS fails at a proof that `exact` asked for.
 * @example
 * ```js
 * import { allocate } from "@crsm/allocate";
 *
 * const { pairs, summary } = await allocate({
 *   a: [{ id: "Ana", preferences: ["Art", "Latin"] }],
 *   b: [{ id: "Art" }, { id: "Latin", min: 1 }],
 * });
 * console.log(pairs[0].b, summary.critical); // => Latin true
 * ```
 */
export async function allocate(market: InstanceInput | Instance, options: AllocateOptions = {}): Promise<Allocation> {
  return toAllocation(await solve(toInstance(market), options));
}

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
export function solve(instance: Instance, options: AllocateOptions = {}): Promise<Solved> {
  return solveAndVerify(instance, options, () => import("@crsm/exact"));
}
