import { type Agent, IntList, NONE } from "@crsm/core";
import type { Column } from "../table/column.js";
import type { NameReader } from "../table/name-reader.js";

/** Rows that follow each other and have one agent. In a table that is in order, there is one run for each agent. */
interface Runs {
  readonly agents: IntList;
  readonly ends: IntList;
}

/** Each agent's rows, with the agents in the order in which they first come. */
export function groupRows(rows: Int32Array, owner: Column, names: NameReader): Map<Agent, Int32Array> {
  const runs = { agents: new IntList(rows.length), ends: new IntList(rows.length) };
  const met: Agent[] = [];
  // By the agent plus 1, which leaves a place for NONE.
  const sizes: number[] = [];
  for (let from = 0, to; from < rows.length; from = to) {
    const agent = names.read(owner, rows[from]);
    to = from + 1 + names.readSame(owner, rows, from);
    while (sizes.length <= agent + 1) sizes.push(0);
    if (sizes[agent + 1] === 0) met.push(agent);
    sizes[agent + 1] += to - from;
    runs.agents.push(agent);
    runs.ends.push(to);
  }
  const [starts, groups] = [new Int32Array(sizes.length), new Map<Agent, Int32Array>()];
  const ordered = runs.agents.length > met.length ? new Int32Array(rows.length) : rows;
  let start = 0;
  for (const agent of met) {
    starts[agent + 1] = start;
    groups.set(agent, ordered.subarray(start, (start += sizes[agent + 1])));
  }
  if (ordered !== rows) gather(rows, runs, starts, ordered);
  groups.delete(NONE);
  return groups;
}

function gather(rows: Int32Array, { agents, ends }: Runs, next: Int32Array, ordered: Int32Array): void {
  for (let i = 0, run = 0; i < rows.length; i++) {
    if (i === ends.values[run]) run++;
    ordered[next[agents.values[run] + 1]++] = rows[i];
  }
}
