import type { AgentInput, InstanceInput } from "./input.js";
import { type Agent, type Instance, otherSide, type SideName } from "./instance.js";

/** An agent's list as written, one-way entries included: the tie at index `i` holds the ids of rank `i + 1`. */
export function writtenList(instance: Instance, sideName: SideName, agent: Agent): string[][] {
  const { start, edges, rank, oneWay } = instance[sideName];
  const other = instance[otherSide(sideName)];
  const ties: string[][] = [];
  const add = (listed: Agent, at: number): void => {
    while (ties.length < at) ties.push([]);
    ties[at - 1].push(other.ids[listed]);
  };
  for (let slot = start[agent]; slot < start[agent + 1]; slot++) add(other.agent[edges[slot]], rank[edges[slot]]);
  for (let i = oneWay.start[agent]; i < oneWay.start[agent + 1]; i++) add(oneWay.other[i], oneWay.rank[i]);
  return ties;
}

/** The market as plain data again, with every field spelled out. `createInstance` turns it back into the same. */
export function toInput(instance: Instance): InstanceInput {
  const agents = (side: SideName): AgentInput[] =>
    instance[side].ids.map((id, agent) => ({
      id,
      min: instance[side].min[agent],
      max: instance[side].max[agent],
      preferences: writtenList(instance, side, agent).map((tie) => (tie.length === 1 ? tie[0] : tie)),
    }));
  return { version: 1, a: agents("a"), b: agents("b") };
}
