import { InputError } from "./errors.js";
import type { InstanceInput } from "./instance/input.js";
import type { Instance } from "./instance/instance.js";
import { toInstance } from "./instance/to-instance.js";
import { createMatching, type Matching, type Pair } from "./matching.js";
import { withPoints } from "./scores/scores.js";

/**
 * Joins what `allocate` returned to its market, for `verify`, `explain` and `checkCertificate`.
 *
 * @throws InputError if the market is wrong, or the allocation has no pairs.
 * @example
 * ```js
 * import { toMatching } from "@crsm/core";
 *
 * const market = { a: [{ id: "Ana", preferences: ["Art"] }], b: [{ id: "Art" }] };
 * console.log(toMatching(market, { pairs: [{ a: "Ana", b: "Art" }] }).size); // => 1
 * ```
 */
export function toMatching(
  market: InstanceInput | Instance,
  allocation: { readonly pairs: readonly Pair[]; readonly points?: readonly number[] },
): Matching {
  if (Array.isArray((allocation as Partial<typeof allocation> | undefined)?.pairs))
    return createMatching(
      allocation.points ? withPoints(toInstance(market), allocation.points) : toInstance(market),
      allocation.pairs,
    );
  throw new InputError([{ place: "", message: 'expected an allocation, with a list of "pairs"', code: "wrong-type" }]);
}
