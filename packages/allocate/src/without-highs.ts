// The package without HiGHS, which is nearly all of its size in a bundle. The option `exact` is refused, and a market
// that no flow can hold gets the search alone.
import { type Instance, type InstanceInput, toInstance } from "@crsm/core";
import { type Allocation, toAllocation } from "./allocation.js";
import type { AllocateOptions } from "./options.js";
import { solveAndVerify } from "./solve.js";
import type { Solved } from "./solved.js";

export * from "./common.js";

/**
 * `allocate` of `@crsm/allocate`, with no integer program.
 *
 * @example
 * ```js
 * import { allocate } from "@crsm/allocate/without-highs";
 *
 * const { pairs } = await allocate({ a: [{ id: "Ana", preferences: ["Art"] }], b: [{ id: "Art" }] });
 * console.log(pairs[0].b); // => Art
 * ```
 */
export async function allocate(market: InstanceInput | Instance, options: AllocateOptions = {}): Promise<Allocation> {
  return toAllocation(await solve(toInstance(market), options));
}

/** `solve` of `@crsm/allocate`, with no integer program. */
export function solve(instance: Instance, options: AllocateOptions = {}): Promise<Solved> {
  return solveAndVerify(instance, options);
}
