import { accumulate, drawLots, type Instance, NONE, type SideName } from "@crsm/core";
import type { Limits } from "@crsm/flow";
import { agentAbove, treesAt } from "../forest.js";
import type { LimitTable } from "../limits.js";

/** One side of the forest, as the verifier gives it to a flow. */
export interface FlowLimits extends Limits {
  /** Each limit's number in the `LimitTable`, or `NONE` if it has no bounds. */
  readonly own: Int32Array;
}

export function flowLimitsAt(table: LimitTable, side: SideName): FlowLimits {
  const { instance } = table;
  const trees = treesAt(instance, side);
  const named = instance[side].count + (side === "b" ? (instance.rules?.groups.length ?? 0) : 0);
  const own = trees.setOf.map((set, limit) => {
    if (set === NONE) return limit < named ? table.quota(side, limit) : NONE;
    const agent = agentAbove(trees, limit, instance[side].count);
    return side === "a" ? table.slotLimit(agent, set) : table.mixLimit(agent, set);
  });
  return { ...trees, own };
}

/** Edges in an order that depends on their ids alone. */
export function sortedByIds({ a, b }: Instance, isWanted: Uint8Array): Int32Array {
  const placeOf = new Int32Array(a.count);
  drawLots(a.ids, 0).forEach((agent, place) => (placeOf[agent] = place));
  const next = new Int32Array(a.count + 1);
  isWanted.forEach((flag, edge) => (next[placeOf[a.agent[edge]] + 1] += flag));
  const sorted = new Int32Array(accumulate(next)[a.count]);
  for (const agent of drawLots(b.ids, 0)) {
    for (const edge of b.edges.subarray(b.start[agent], b.start[agent + 1]))
      if (isWanted[edge] === 1) sorted[next[placeOf[a.agent[edge]]]++] = edge;
  }
  return sorted;
}

/** Numbers the limits as these edges meet them. A flow then depends on the order of the edges, and on no other. */
export function inOrderOf(edges: Int32Array, { count, min, max, parent, ofEdge, own }: FlowLimits): FlowLimits {
  const [order, numberOf] = [new Int32Array(count), new Int32Array(count).fill(NONE)];
  let numbered = 0;
  const meet = (limit: number): void => {
    for (; limit !== NONE && numberOf[limit] === NONE; limit = parent[limit])
      order[(numberOf[limit] = numbered++)] = limit;
  };
  for (const edge of edges) meet(ofEdge[edge]);
  for (let limit = 0; limit < count; limit++) meet(limit);
  return {
    count,
    min: min.map((_, i) => min[order[i]]),
    max: max.map((_, i) => max[order[i]]),
    parent: order.map((limit) => (parent[limit] === NONE ? NONE : numberOf[parent[limit]])),
    ofEdge: ofEdge.map((limit) => numberOf[limit]),
    own: order.map((limit) => own[limit]),
  };
}
