// Limits that cross are made to nest by taking edges away.
import { flaggedEdges } from "@crsm/core";
import type { Limit, Market, MarketSide } from "@crsm/flow";
import { agentOf, allLoadsOf, pathFrom } from "@crsm/flow/internal";
import { Restriction, type Tightening } from "./restriction.js";

/** So many times, only the agents with a clash lose edges. After that, all do. */
const GENTLE_CUTS = 4;

function sidesThatCross({ a, b }: Market): MarketSide[] {
  return [a, b].filter(({ crossingAt }) => crossingAt);
}

export function doLimitsCross(market: Market): boolean {
  return sidesThatCross(market).length > 0;
}

/** An agent who is beyond the max of a limit that crosses loses the edges that could clash. */
export const cutClashes: Tightening = (restriction, matched, isHurried) => {
  const { market, isKept, cuts, areTeamsSettled } = restriction;
  const pairs = flaggedEdges(matched);
  for (const side of sidesThatCross(market)) {
    const load = allLoadsOf(side, pairs);
    const clashes = pairs.filter((pair) => side.crossingAt?.[side.ofEdge[pair]]?.some((it) => load[it] > side.max[it]));
    if (clashes.length === 0) continue;
    const clashing = new Set(clashes.map((pair) => agentOf(side, pair)));
    const left = isKept?.slice() ?? matched.map(() => 1);
    const atRisk = flaggedEdges(left).filter(
      (edge) => isHurried || cuts >= GENTLE_CUTS || clashing.has(agentOf(side, edge)),
    );
    cut(market, side, matched, atRisk, left);
    return new Restriction(market, left, cuts + 1, areTeamsSettled);
  }
  return undefined;
};

/** Takes edges away until no matching has a clash, but none of a valid matching's. */
export function cutAround({ market, isKept }: Restriction, matched: Uint8Array): Restriction {
  const left = isKept?.slice() ?? matched.map(() => 1);
  for (const side of sidesThatCross(market)) cut(market, side, matched, flaggedEdges(left), left);
  return new Restriction(market, left);
}

/** Keeps pins, then pairs, then other edges, each best first, as long as the nested limits rule out any clash. */
function cut(market: Market, side: MarketSide, matched: Uint8Array, edges: Int32Array, isKept: Uint8Array): void {
  const { ofEdge, rank, max, crossingAt } = side;
  const claim = market.pinned().map((isPinned, edge) => 2 * isPinned + matched[edge]);
  /** For each limit that crosses: the paths of the most kept edges in it that could be matched together. */
  const together = new Map<Limit, Limit[][]>();
  for (const edge of edges.sort(
    (x, y) => claim[y] - claim[x] || rank[x] - rank[y] || market.a.rank[x] - market.a.rank[y] || x - y,
  )) {
    if (market.b.max[market.b.ofEdge[edge]] === 0) continue;
    const path = pathFrom(side, ofEdge[edge]);
    const fitsWith = (others: readonly Limit[][] = []): boolean =>
      path.every((limit) => others.filter((other) => other.includes(limit)).length < max[limit]);
    const fuller = crossingAt?.[ofEdge[edge]]?.filter((limit) => fitsWith(together.get(limit))) ?? [];
    if (fuller.some((limit) => (together.get(limit)?.length ?? 0) >= max[limit])) isKept[edge] = 0;
    else for (const limit of fuller) together.set(limit, [...(together.get(limit) ?? []), path]);
  }
}
