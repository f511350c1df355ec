import { InputError } from "@crsm/core";
import type { Verdict } from "./verdict.js";

/** What a solver has proven, beyond what the verifier finds by itself. */
export interface ProvenBounds {
  /** No matching with this one's guarantees is larger. */
  readonly sizeBound?: number;
  /** No valid matching has less deficiency. */
  readonly minimumDeficiency?: number;
}

export type Conclusions = Pick<Verdict, "sizeBound" | "minimumDeficiency" | "criticality">;

/**
 * What follows from a verdict and a solver's proof together. The verdict stays as it is, and a bound that it refutes
 * counts for nothing.
 *
 * @example
 * ```js
 * import { createInstance, createMatching } from "@crsm/core";
 * import { conclusionsOf, verify } from "@crsm/verify";
 *
 * const instance = createInstance({ a: [{ id: "Ana", preferences: ["Art"] }], b: [{ id: "Art" }] });
 * const verdict = verify(createMatching(instance, [{ a: "Ana", b: "Art" }]));
 * console.log(conclusionsOf({ verdict, bounds: { sizeBound: 0 } }).sizeBound); // => 1
 * ```
 */
export function conclusionsOf({
  verdict,
  bounds = {},
}: {
  readonly verdict: Verdict;
  readonly bounds?: ProvenBounds;
}): Conclusions {
  if (!(verdict as Verdict | undefined)) {
    const message =
      "expected a result with a verdict, as solve or resultOf gives; an allocation has its summary already";
    throw new InputError([{ place: "", message, code: "wrong-type" }]);
  }
  const { size, deficiency, criticality } = verdict;
  const { sizeBound = Infinity, minimumDeficiency = 0 } = bounds;
  const isRaised =
    criticality === "not-proven" && minimumDeficiency > verdict.minimumDeficiency && minimumDeficiency <= deficiency;
  return {
    sizeBound: sizeBound >= size ? Math.min(sizeBound, verdict.sizeBound) : verdict.sizeBound,
    minimumDeficiency: isRaised ? minimumDeficiency : verdict.minimumDeficiency,
    criticality: isRaised && minimumDeficiency === deficiency ? "critical" : criticality,
  };
}
