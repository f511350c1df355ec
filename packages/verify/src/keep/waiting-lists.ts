import { drawLots, type Edge, findAgent, type Instance, type Matching } from "@crsm/core";
import { limitTableOf } from "../limits.js";
import { Occupancy } from "../occupancy.js";
import { rivalsIn } from "../team-rivals.js";
import { wellFormed } from "../well-formed.js";

export interface WaitingOptions {
  /** The seed of the allocation. @defaultValue 0 */
  readonly seed?: number;
  /** The A-agents who came late, in the order of their coming. */
  readonly late?: readonly string[];
}

/**
 * For each B-agent in input order, the edges of those who would rather have it than something that they have, or who
 * have room: by its own ranking, then by lot those who were in time, then latecomers. One that is closed or
 * cancelled has none, and nobody waits where they are kept apart from someone, or where their team can never fit.
 *
 * @example
 * ```js
 * import { createInstance, createMatching } from "@crsm/core";
 * import { waitingLists } from "@crsm/verify";
 *
 * const instance = createInstance({ a: [{ id: "Ana", preferences: ["Art"] }, { id: "Bo", preferences: ["Art"] }], b: [{ id: "Art" }] });
 * const [[first]] = waitingLists(createMatching(instance, [{ a: "Ana", b: "Art" }]));
 * console.log(instance.a.ids[instance.a.agent[first]]); // => Bo
 * ```
 */
export function waitingLists(matching: Matching, { seed = 0, late = [] }: WaitingOptions = {}): Int32Array[] {
  const { instance, edges } = wellFormed(matching);
  const limits = limitTableOf(instance);
  const rivals = rivalsIn(new Occupancy(limits, edges));
  const [{ loads }, { b }, order] = [rivals, instance, waitingOrder(instance, late, seed)];
  const isShut = (limit: number): boolean =>
    limits.max[limit] === 0 || loads.isCancelled(limit) || (limits.isApart(limit) && loads.isFull(limit));
  const isTooLarge = (edge: Edge): boolean =>
    instance.rules?.people !== undefined &&
    [...loads.after([], rivals.together(edge))].some(([limit, load]) => load - loads.of[limit] > limits.max[limit]);
  const waits = (edge: Edge): boolean =>
    loads.matched[edge] === 0 && rivals.wants("a", edge) && !limits.some(edge, isShut) && !isTooLarge(edge);
  return b.ids.map((_, agent) =>
    b.edges
      .subarray(b.start[agent], b.start[agent + 1])
      .filter(waits)
      .sort(order),
  );
}

/** Compares two edges of one B-agent. Without a `seed`, those whom only the lots tell apart are equal. */
export function waitingOrder({ a, b }: Instance, late: readonly string[], seed?: number): (x: Edge, y: Edge) => number {
  const turn = new Int32Array(a.count);
  if (seed !== undefined) drawLots(a.ids, seed).forEach((agent, place) => (turn[agent] = place));
  late.forEach((id, place) => (turn[findAgent(a, id)] = a.count + place));
  return (x, y) => b.rank[x] - b.rank[y] || turn[a.agent[x]] - turn[a.agent[y]];
}
