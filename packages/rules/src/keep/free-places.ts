import { flaggedEdges, NONE, type SideName } from "@crsm/core";
import type { Market, MarketSide } from "@crsm/flow";
import { allLoadsOf } from "@crsm/flow/internal";

/**
 * What is left of a market beside some pairs that fit it: the places that are free, and the edges that have room at
 * both ends. Optional limits that have nobody are left out unless they `mayOpen`.
 */
export function freePlaces(market: Market, fixed: Uint8Array, mayOpen: boolean): Market {
  const pairs = flaggedEdges(fixed);
  const [a, b] = [market.a, market.b].map((side): MarketSide => {
    const taken = allLoadsOf(side, pairs);
    const less = (bounds: Float64Array): Float64Array =>
      bounds.map((bound, limit) => Math.max(0, bound - taken[limit]));
    const isOptional = side.isOptional.map((flag, limit) => (taken[limit] > 0 ? 0 : flag));
    const max = less(side.max).map((places, limit) => (isOptional[limit] === 1 && !mayOpen ? 0 : places));
    return { ...side, min: less(side.min), max, loosenedMin: less(side.loosenedMin), isOptional, taken };
  });
  const hasRoom: Record<SideName, Uint8Array> = { a: roomIn(a), b: roomIn(b) };
  const isOpen = fixed.map((isFixed, edge) => (1 - isFixed) & hasRoom.a[a.ofEdge[edge]] & hasRoom.b[b.ofEdge[edge]]);
  return market.withPins(fixed).withSides({ a, b }).withEdges(isOpen);
}

/** 1 for each innermost limit under which a pair would fit. */
function roomIn({ count, parent, max, crossingAt }: MarketSide): Uint8Array {
  return new Uint8Array(count).map((_, inner) => {
    let limit = inner;
    while (limit !== NONE && max[limit] > 0) limit = parent[limit];
    return Number(limit === NONE && !crossingAt?.[inner]?.some((other) => max[other] === 0));
  });
}
