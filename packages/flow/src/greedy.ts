import { flaggedEdges, NONE } from "@crsm/core";
import { type Limit, type Limits, loadsOf } from "./model/limits.js";
import type { Market } from "./model/market.js";

/**
 * Adds to `matched` the edges that fit, first those that side B's minimums need. Where that meets every minimum and
 * fills side A, a flow proves the deficiency and the size with no look at the edges.
 */
export function fillGreedily(market: Market, matched: Uint8Array): Uint8Array {
  const { a, b, start } = market;
  const given = flaggedEdges(matched);
  const [loadA, loadB] = [a, b].map((side) => loadsOf(side, given));
  const fillTo = (wanted: Float64Array): void => {
    for (let agent = 0; agent < a.agents; agent++) {
      for (let edge = start[agent]; edge < start[agent + 1] && loadA[agent] < a.max[agent]; edge++) {
        const v = b.ofEdge[edge];
        if (matched[edge] === 1 || loadB[v] >= wanted[v]) continue;
        if (!hasRoom(b, loadB, v) || !hasRoom(a, loadA, a.ofEdge[edge])) continue;
        matched[edge] = 1;
        take(a, loadA, a.ofEdge[edge]);
        take(b, loadB, v);
      }
    }
  };
  if (b.min.some(Boolean)) fillTo(b.min);
  fillTo(b.max);
  return matched;
}

function hasRoom({ max, parent }: Limits, load: Int32Array, limit: Limit): boolean {
  for (; limit !== NONE; limit = parent[limit]) if (load[limit] >= max[limit]) return false;
  return true;
}

function take({ parent }: Limits, load: Int32Array, limit: Limit): void {
  for (; limit !== NONE; limit = parent[limit]) load[limit]++;
}
