import type { AllocatedPair } from "@crsm/allocate";
import type { SideName } from "@crsm/core";
import type { Place } from "@crsm/report";

/** Each agent's partners, with the A-agent's rank of the pair. */
export function placesOf(pairs: readonly AllocatedPair[], side: SideName): Map<string, Place[]> {
  const places = new Map<string, Place[]>();
  for (const pair of pairs) {
    const own = places.get(pair[side]) ?? [];
    own.push({ id: side === "a" ? pair.b : pair.a, rank: pair.rankA });
    places.set(pair[side], own);
  }
  return places;
}
