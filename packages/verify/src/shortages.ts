import {
  type Agent,
  DisjointSets,
  flaggedEdges,
  leastDeficiency,
  type Matching,
  NONE,
  otherSide,
  type Side,
  type SideName,
  sumOfMins,
} from "@crsm/core";
import type { Shortage } from "./verdict.js";

/**
 * The groups on one side whose lower quotas no matching meets. A flow suggests them, and is not trusted: counting shows
 * that no matching does better than their shortfalls, and that the flow's own matching does as well.
 */
export function provenShortages({ instance, edges }: Matching, sideName: SideName): Shortage[] {
  const [side, other] = [instance[sideName], instance[otherSide(sideName)]];
  if (sumOfMins(side) === 0 || deficiencyOf(side, other, edges) === 0) return [];
  const { witness, reachedBy } = leastDeficiency(instance, sideName, edges);
  const demand = demandOf(side, other, witness);
  const tally = new Int32Array(other.count);
  const shortages = splitIntoGroups(side, other, witness, demand).map((group) => measure(side, other, group, tally));

  // The whole set is measured too, so the proof does not rest on how it was split.
  const bounds = [needOf(side, witness) - supplyOf(other, demand), shortfall(shortages)];
  const reached = deficiencyOf(side, other, flaggedEdges(reachedBy));
  if (bounds.some((bound) => bound !== reached)) {
    throw new Error(`the least deficiency of side ${sideName} is unproven: between ${bounds[0]} and ${reached}`);
  }
  return shortages;
}

export function shortfall(shortages: readonly Shortage[]): number {
  return shortages.reduce((sum, { need, supply }) => sum + need - supply, 0);
}

function needOf({ min }: Side, group: Agent[]): number {
  return group.reduce((sum, agent) => sum + min[agent], 0);
}

/** How many of the group each agent of the other side accepts. */
function demandOf(side: Side, other: Side, group: Agent[]): Int32Array {
  const demand = new Int32Array(other.count);
  countNeighbours(side, other, group, demand);
  return demand;
}

function supplyOf({ max }: Side, demand: Int32Array): number {
  return demand.reduce((sum, count, neighbour) => sum + Math.min(count, max[neighbour]), 0);
}

/** Adds the group's edges to `tally`, and returns the neighbours that were new to it. */
function countNeighbours({ start, edges }: Side, other: Side, group: Agent[], tally: Int32Array): Agent[] {
  const neighbours: Agent[] = [];
  for (let i = 0; i < group.length; i++) {
    for (let slot = start[group[i]], end = start[group[i] + 1]; slot < end; slot++) {
      const neighbour = other.agent[edges[slot]];
      if (tally[neighbour]++ === 0) neighbours.push(neighbour);
    }
  }
  return neighbours;
}

/** `tally` is scratch space, all zero before and after. */
function measure(side: Side, other: Side, group: Agent[], tally: Int32Array): Shortage {
  const neighbours = countNeighbours(side, other, group, tally);
  let supply = 0;
  for (const neighbour of neighbours) {
    supply += Math.min(tally[neighbour], other.max[neighbour]);
    tally[neighbour] = 0;
  }
  return {
    ids: group.map((agent) => side.ids[agent]),
    need: needOf(side, group),
    supply,
    neighbours: neighbours.length,
  };
}

/** Two agents belong together when they compete for a neighbour who cannot serve all of the witness that it accepts. */
function splitIntoGroups({ count, start, edges }: Side, other: Side, witness: Agent[], demand: Int32Array): Agent[][] {
  const sets = new DisjointSets(count);
  const firstRival = new Int32Array(other.count).fill(NONE);
  for (const agent of witness) {
    for (let slot = start[agent]; slot < start[agent + 1]; slot++) {
      const neighbour = other.agent[edges[slot]];
      if (demand[neighbour] <= other.max[neighbour] || other.max[neighbour] === 0) continue;
      if (firstRival[neighbour] === NONE) firstRival[neighbour] = agent;
      else sets.union(agent, firstRival[neighbour]);
    }
  }
  return sets.group(witness, (agent) => agent);
}

/** The deficiency that these edges leave on `side`, or Infinity if they are no matching. */
function deficiencyOf(side: Side, other: Side, edges: Int32Array): number {
  const [load, otherLoad] = [new Int32Array(side.count), new Int32Array(other.count)];
  let deficiency = sumOfMins(side);
  for (let i = 0; i < edges.length; i++) {
    const agent = side.agent[edges[i]];
    const partner = other.agent[edges[i]];
    if (++load[agent] > side.max[agent] || ++otherLoad[partner] > other.max[partner]) return Infinity;
    if (load[agent] <= side.min[agent]) deficiency--;
  }
  return deficiency;
}
