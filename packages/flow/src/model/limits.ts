import { type Edge, NONE, type SideName } from "@crsm/core";

/** A set of pairs with a min and a max, such as an agent's quota, numbered within its side. */
export type Limit = number;

/**
 * The limits at one end of the pairs, nested to any depth. The agents' own quotas come first, under the agents'
 * numbers; groups follow in their order.
 */
export interface Limits {
  readonly count: number;
  readonly min: Float64Array;
  readonly max: Float64Array;
  /** The limit around each, or `NONE`. */
  readonly parent: Int32Array;
  /** The innermost limit that each edge counts against. A limit may have both edges and limits in it. */
  readonly ofEdge: Int32Array;
}

export interface NestedLimits extends Record<SideName, Limits> {
  /** The slot that each of side A's limits stands for, or `NONE`. */
  readonly slotOf: Int32Array;
}

/** The limits at one end, with what a flow cannot hold of them. */
export interface SideLimits extends Limits {
  /** The limits before this number are agents' quotas. */
  readonly agents: number;
  /** 1 for each limit whose agents compare only their own applicants. */
  readonly hasOwnLists: Uint8Array;
  /** 1 for each limit that has its min, or nobody. */
  readonly isOptional: Uint8Array;
  /** The min of each limit that is optional or crosses. Its entry in `min` is 0. */
  readonly loosenedMin: Float64Array;
  /**
   * By innermost limit, the limits that its edges count against too, and that cross others. A flow sees those as
   * empty. Absent if none crosses.
   */
  readonly crossingAt?: readonly (readonly Limit[] | undefined)[];
}

/** The outermost limit of an edge. */
export function rootOf({ parent, ofEdge }: Limits, edge: Edge): Limit {
  let limit = ofEdge[edge];
  while (parent[limit] !== NONE) limit = parent[limit];
  return limit;
}

/** The agent at this end of an edge. */
export function agentOf({ parent, ofEdge, agents }: SideLimits, edge: Edge): Limit {
  let limit = ofEdge[edge];
  while (limit >= agents) limit = parent[limit];
  return limit;
}

/** A limit and those around it, innermost first. */
export function pathFrom({ parent }: Limits, limit: Limit): Limit[] {
  const path: Limit[] = [];
  for (; limit !== NONE; limit = parent[limit]) path.push(limit);
  return path;
}

/** All that the edges of an innermost limit count against. */
export function limitsAround(side: SideLimits, limit: Limit): Limit[] {
  return pathFrom(side, limit).concat(side.crossingAt?.[limit] ?? []);
}

/** The optional quota that each limit lies in, or `NONE`. If that has nobody, those in it lack nothing. */
export function optionalAround({ parent, isOptional, agents }: SideLimits): Int32Array {
  return parent.map((outer, limit) => {
    while (outer >= agents && limit >= agents) outer = parent[outer];
    return outer !== NONE && isOptional[outer] === 1 ? outer : NONE;
  });
}

/** The mins that count in the deficiency. */
export function minsOf({ min, crossingAt, loosenedMin, isOptional }: Limits & Partial<SideLimits>): Float64Array {
  if (!crossingAt || !loosenedMin) return min;
  return min.map((nested, limit) => (isOptional?.[limit] ? nested : nested + loosenedMin[limit]));
}

/** How many of the edges count against each limit in a flow. The counts replace those in `load`, if it is given. */
export function loadsOf(
  limits: Limits,
  edges: Int32Array,
  load: Int32Array = new Int32Array(limits.count),
): Int32Array {
  const { ofEdge } = limits;
  load.fill(0);
  for (let i = 0; i < edges.length; i++) load[ofEdge[edges[i]]]++;
  return addToParents(limits, load);
}

/** The same, with the limits that cross. */
export function allLoadsOf(side: SideLimits, edges: Int32Array, into?: Int32Array): Int32Array {
  const load = loadsOf(side, edges, into);
  side.crossingAt?.forEach((crossing, limit) => crossing?.forEach((other) => (load[other] += load[limit])));
  return load;
}

/** Adds the count of each limit to those of all limits around it. */
export function addToParents({ count, parent }: Limits, counts: Int32Array): Int32Array {
  let own: Int32Array | undefined;
  for (let limit = 0; limit < count; limit++) {
    if (parent[limit] === NONE) continue;
    own ??= counts.slice();
    for (let outer = parent[limit]; outer !== NONE; outer = parent[outer]) counts[outer] += own[limit];
  }
  return counts;
}
