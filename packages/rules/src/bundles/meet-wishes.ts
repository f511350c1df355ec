import { indices, type Random } from "@crsm/core";
import type { Criteria } from "@crsm/flow/internal";
import { WeightedMatching } from "./weighted-matching.js";

/** The moves are drawn by chance, so the search ends only after so many sweeps in a row have gained nothing. */
const IDLE_SWEEPS = 8;

/** Moves people into free places where a wish makes that worth it. It takes nobody's place, so no priority suffers. */
export function* meetWishes(criteria: Criteria, matched: Uint8Array, random: Random): Generator<undefined, Uint8Array> {
  const matching = new WeightedMatching(criteria, matched);
  const { wishes, has, flipped, max, load } = matching;
  const linked = indices(has.length).filter((bundle) => wishes.start[bundle + 1] > wishes.start[bundle]);
  const isBroken = (limit: number): boolean => matching.isBroken(limit);
  for (let idle = 0; idle < IDLE_SWEEPS; idle++) {
    for (const bundle of linked) {
      if (has[bundle] === 1 || matching.some(bundle, (it) => matching.sideOf(it) === "b" && load[it] >= max[it]))
        continue;
      const { unmet } = wishes;
      const gains = matching.takeWithFriends(bundle, random) && wishes.unmet < unmet && matching.rise < -1e-9;
      const isKept = gains && !flipped.some((each) => matching.some(each, isBroken));
      matching.settle(isKept);
      if (isKept) idle = -1;
    }
    yield;
  }
  return matching.flags();
}
