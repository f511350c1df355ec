import {
  type Agent,
  flaggedEdges,
  leastDeficiency,
  type Matching,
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
  const tally = new Int32Array(other.count);
  const shortages = splitIntoGroups(side, other, witness).map((group) => measure(side, other, group, tally));

  // The whole set is measured too, so the proof does not rest on how it was split.
  const bounds = [shortfall([measure(side, other, witness, tally)]), shortfall(shortages)];
  const reached = deficiencyOf(side, other, flaggedEdges(reachedBy));
  if (bounds.some((bound) => bound !== reached)) {
    throw new Error(`the least deficiency of side ${sideName} is unproven: between ${bounds[0]} and ${reached}`);
  }
  return shortages;
}

export function shortfall(shortages: readonly Shortage[]): number {
  return shortages.reduce((sum, { need, supply }) => sum + need - supply, 0);
}

/** `tally` is scratch space, all zero before and after. */
function measure(side: Side, other: Side, group: Agent[], tally: Int32Array): Shortage {
  let [need, supply] = [0, 0];
  for (const agent of group) need += side.min[agent];
  const neighbours: Agent[] = [];
  forEachNeighbour(side, other, group, (neighbour) => tally[neighbour]++ === 0 && neighbours.push(neighbour));
  for (const neighbour of neighbours) {
    supply += Math.min(tally[neighbour], other.max[neighbour]);
    tally[neighbour] = 0;
  }
  return { ids: group.map((agent) => side.ids[agent]), need, supply, neighbours: neighbours.length };
}

function forEachNeighbour(side: Side, other: Side, group: Agent[], visit: (neighbour: Agent) => unknown): void {
  for (const agent of group) {
    for (let slot = side.start[agent]; slot < side.start[agent + 1]; slot++) visit(other.agent[side.edges[slot]]);
  }
}

/** Two agents belong together when they compete for a neighbour who cannot serve all of the witness that it accepts. */
function splitIntoGroups(side: Side, other: Side, witness: Agent[]): Agent[][] {
  const demand = new Int32Array(other.count);
  forEachNeighbour(side, other, witness, (neighbour) => demand[neighbour]++);
  const ungrouped = new Uint8Array(side.count);
  for (const agent of witness) ungrouped[agent] = 1;

  const groups: Agent[][] = [];
  for (const first of witness) {
    if (ungrouped[first] === 0) continue;
    ungrouped[first] = 0;
    const group = [first];
    forEachNeighbour(side, other, group, (neighbour) => {
      if (demand[neighbour] <= other.max[neighbour] || other.max[neighbour] === 0) return;
      demand[neighbour] = 0;
      forEachNeighbour(other, side, [neighbour], (rival) => {
        if (ungrouped[rival] === 1) group.push(rival); // the outer walk reaches it in turn
        ungrouped[rival] = 0;
      });
    });
    groups.push([...Int32Array.from(group).sort()]);
  }
  return groups;
}

/** The deficiency that these edges leave on `side`, or Infinity if they are no matching. */
function deficiencyOf(side: Side, other: Side, edges: Int32Array): number {
  const [load, otherLoad] = [new Int32Array(side.count), new Int32Array(other.count)];
  for (let i = 0; i < edges.length; i++) {
    const agent = side.agent[edges[i]];
    const partner = other.agent[edges[i]];
    if (++load[agent] > side.max[agent] || ++otherLoad[partner] > other.max[partner]) return Infinity;
  }
  return side.min.reduce((sum, min, agent) => sum + Math.max(0, min - load[agent]), 0);
}
