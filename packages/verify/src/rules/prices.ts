import { IntList, NONE, type SideName } from "@crsm/core";
import type { Flow } from "@crsm/flow";
import { type Adjacency, adjacency } from "../adjacency.js";

const HUB = 0;

/**
 * A price for each limit of a flow of least deficiency: 1 if its min cannot be met beside the others so priced, and
 * below 0 if its max stands in their way. They are differences of node potentials, kept as near to 0 as they can be, so
 * that a shortage names no more than it must.
 */
export function leastPrices(flow: Flow, unpinned: Int32Array): Record<SideName, Int32Array> {
  const first = { a: 1, b: 1 + flow.a.limits.count };
  const nodes = first.b + flow.b.limits.count;
  const outerOf = (side: SideName, limit: number): number => {
    const parent = flow[side].limits.parent[limit];
    return parent === NONE ? HUB : first[side] + parent;
  };

  // Each arc asks that its head's potential be at most its tail's plus its cost.
  const [tails, heads, costs] = [new IntList(), new IntList(), new IntList()];
  const add = (tail: number, head: number, cost: number): void => {
    tails.push(tail);
    heads.push(head);
    costs.push(cost);
  };
  for (const side of ["a", "b"] as const) {
    const { limits, load } = flow[side];
    for (let limit = 0; limit < limits.count; limit++) {
      const [inner, outer] = [first[side] + limit, outerOf(side, limit)];
      const [from, to] = side === "a" ? [outer, inner] : [inner, outer];
      if (load[limit] < limits.max[limit]) add(from, to, load[limit] < limits.min[limit] ? -1 : 0);
      add(to, from, load[limit] <= limits.min[limit] && limits.min[limit] > 0 ? 1 : 0);
    }
  }
  for (const edge of unpinned) {
    const [atA, atB] = [first.a + flow.a.limits.ofEdge[edge], first.b + flow.b.limits.ofEdge[edge]];
    if (flow.matched[edge] === 1) add(atB, atA, 0);
    else add(atA, atB, 0);
  }

  const [forward, backward] = [
    adjacency(nodes, tails.view(), heads.view()),
    adjacency(nodes, heads.view(), tails.view()),
  ];
  const distances = (arcs: Adjacency): Float64Array =>
    lower(new Float64Array(nodes).fill(Infinity, HUB + 1), arcs, costs.values);
  const [fromHub, toHub] = [distances(forward), distances(backward)];
  const nearestToZero = fromHub.map((most, node) => Math.min(most, Math.max(0, -toHub[node])));
  const potential = lower(nearestToZero, forward, costs.values);
  const pricesOf = (side: SideName, sign: number): Int32Array =>
    flow[side].load.map((_, limit) => sign * (potential[outerOf(side, limit)] - potential[first[side] + limit]));
  return { a: pricesOf("a", 1), b: pricesOf("b", -1) };
}

/** Lowers the potentials until they suit every arc, by Bellman and Ford's method with a queue. */
function lower(potential: Float64Array, { start, arcs, far }: Adjacency, cost: Int32Array): Float64Array {
  let queue = Array.from(potential.keys()).filter((node) => potential[node] < Infinity);
  const isQueued = new Uint8Array(potential.length);
  for (const node of queue) isQueued[node] = 1;
  for (let round = 0; queue.length > 0; round++) {
    if (round > potential.length) throw new Error("the flow does not have the least deficiency");
    const next: number[] = [];
    for (const node of queue) {
      isQueued[node] = 0;
      for (let i = start[node]; i < start[node + 1]; i++) {
        const head = far[arcs[i]];
        if (potential[node] + cost[arcs[i]] >= potential[head]) continue;
        potential[head] = potential[node] + cost[arcs[i]];
        if (isQueued[head] === 0) next.push(head);
        isQueued[head] = 1;
      }
    }
    queue = next;
  }
  return potential;
}
