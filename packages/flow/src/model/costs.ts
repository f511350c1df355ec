import type { Edge, SideName } from "@crsm/core";
import { allLoadsOf, type Limit, type SideLimits } from "./limits.js";

/** What the `place`-th pair of a limit costs, from 1. It never falls from one place to the next. */
export type PlaceCost = (limit: Limit, place: number) => number;

/** Small whole costs for edges, and for the places of each side's limits. What is left out is free. */
export interface Costs extends Partial<Readonly<Record<SideName, PlaceCost>>> {
  readonly edge?: (edge: Edge) => number;
  /** Whether the number of pairs must stay as it is. */
  readonly keepsSize?: boolean;
}

/** What a matching costs. */
export function totalCost(costs: Costs, limits: Record<SideName, SideLimits>, edges: Int32Array): number {
  let total = 0;
  if (costs.edge) for (let i = 0; i < edges.length; i++) total += costs.edge(edges[i]);
  for (const side of ["a", "b"] as const) {
    const costOf = costs[side];
    if (!costOf) continue;
    allLoadsOf(limits[side], edges).forEach((load, limit) => {
      for (let place = 1; place <= load; place++) total += costOf(limit, place);
    });
  }
  return total;
}
