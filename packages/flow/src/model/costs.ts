import type { Edge, SideName } from "@crsm/core";
import { allLoadsOf, type Limit } from "./limits.js";
import type { Market } from "./market.js";
import { lowestTotal } from "./totals.js";
import { isMet, wishesOf } from "./wishes.js";

/** What the `place`-th pair of a limit costs, from 1. It never falls from one place to the next. */
export type PlaceCost = (limit: Limit, place: number) => number;

/** Whole costs for edges, and for the places of each side's limits. What is left out is free. */
export interface Costs extends Partial<Readonly<Record<SideName, PlaceCost>>> {
  readonly edge?: (edge: Edge) => number;
  /** For each optional limit of side B that has anybody. A flow does not see it. */
  readonly running?: (limit: Limit) => number;
  /** For each wish that is not met. A flow does not see it. */
  readonly wish?: number;
  /** For each point of the total of the A-agent who is worst off, -1. These are the edges' scores. A flow does not see it. */
  readonly lowestTotal?: Int32Array;
  /** Whether the costs may be up to 2,000,000,000, and nearly all differ. Otherwise they must be small, or few. */
  readonly areFine?: boolean;
  /** Whether the number of pairs must stay as it is. */
  readonly keepsSize?: boolean;
}

/** What a matching costs. */
export function totalCost(costs: Costs, market: Market, edges: Int32Array): number {
  let total = costs.lowestTotal ? 0 - lowestTotal(market, costs.lowestTotal, edges) : 0;
  if (costs.edge) for (let i = 0; i < edges.length; i++) total += costs.edge(edges[i]);
  for (const side of ["a", "b"] as const) {
    const costOf = costs[side];
    if (!costOf) continue;
    allLoadsOf(market[side], edges).forEach((load, limit) => {
      if (side === "b" && load > 0) total += costs.running?.(limit) ?? 0;
      for (let place = 1; place <= load; place++) total += costOf(limit, place);
    });
  }
  if (!costs.wish) return total;
  const matched = new Uint8Array(market.edgeCount);
  for (const edge of edges) matched[edge] = 1;
  return total + costs.wish * wishesOf(market).filter((wish) => !isMet(wish, matched)).length;
}
