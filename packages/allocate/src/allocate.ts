import { type Instance, type InstanceInput, toInstance } from "@crsm/core";
import { type Allocation, toAllocation } from "./allocation.js";
import type { AllocateOptions } from "./options.js";
import { solve } from "./solve.js";

/**
 * All that `crsm solve` does between reading and writing: it proposes, searches for a better result, proves it if
 * asked to, and verifies it.
 *
 * @throws InputError if the market or the options are wrong. Each fault has a `code`, and may have `remedies`.
 * @throws StepError if a step breaks the rules of the interface, or its guarantees.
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
