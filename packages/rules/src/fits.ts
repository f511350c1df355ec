import { flaggedEdges, hasTeams } from "@crsm/core";
import type { Market } from "@crsm/flow";
import { allLoadsOf, splitsTeam } from "@crsm/flow/internal";

/** Whether a matching keeps every max and every team whole, and gives each optional limit its min or nobody. */
export function fits(market: Market, matched: Uint8Array): boolean {
  const edges = flaggedEdges(matched);
  if (hasTeams(market.instance) && splitsTeam(market, matched)) return false;
  return [market.a, market.b].every((side) =>
    allLoadsOf(side, edges).every(
      (load, limit) =>
        load <= side.max[limit] && !(side.isOptional[limit] === 1 && load > 0 && load < side.loosenedMin[limit]),
    ),
  );
}
