// What follows from a result by a pass over it. Several outputs need the same, so each is worked out once.
import type { Matching } from "@crsm/core";
import { type ChangedPlaces, changesSince, waitingLists } from "@crsm/verify";
import type { Result } from "./result.js";

function once<T>(derive: (result: Result) => T): (result: Result) => T {
  const known = new WeakMap<Matching, { result: Result; value: T }>();
  return (result) => {
    const last = known.get(result.matching);
    const isSame =
      last && (["kept", "late", "madeWith"] as const).every((field) => last.result[field] === result[field]);
    const value = isSame ? last.value : derive(result);
    known.set(result.matching, { result, value });
    return value;
  };
}

/** Who has other places than in the earlier allocation, if there is one. */
export const changesIn: (result: Result) => readonly ChangedPlaces[] = once(({ matching, kept }) =>
  kept ? changesSince(matching, kept.earlier) : [],
);

/** Each B-agent's waiting list. */
export const waitingIn: (result: Result) => readonly Int32Array[] = once(({ matching, madeWith, late }) =>
  waitingLists(matching, { seed: madeWith?.seed, late }),
);

/** For each edge, its place on a waiting list from 1, or 0. */
export const waitingPlacesIn: (result: Result) => Int32Array = once((result) => {
  const places = new Int32Array(result.matching.instance.edgeCount);
  for (const list of waitingIn(result)) list.forEach((edge, i) => (places[edge] = i + 1));
  return places;
});
