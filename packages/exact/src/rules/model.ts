import type { Edge } from "@crsm/core";
import { agentOf } from "@crsm/flow/internal";
import { type Building, loadIn, type Model, ONE, Program, times } from "../program.js";
import type { LimitRow, LimitRows } from "../rows.js";
import { cliquesOf, gather } from "./cliques.js";

/** A program whose solutions are the valid matchings. It has no rows for stability. */
export function* validMatchings({ market, all }: LimitRows, start: Uint8Array, deadline: number): Building<Model> {
  const program = new Program(deadline);
  const matched = Array.from(market.pinned(), (isPinned, edge) => (isPinned ? ONE : program.binary(start[edge] === 1)));
  const model = { program, matched };
  const cap = (edges: readonly Edge[], max: number): void => {
    if (edges.length > max) program.require(-Infinity, loadIn(model, edges), max);
  };

  const isClash = ({ side, limit, max }: LimitRow): boolean => max === 1 && limit >= market[side].agents;
  for (const row of all) {
    if (row.isOptional && row.min > 1) addOptional(model, row);
    else if (!isClash(row)) cap(row.edges, row.max);
    yield;
  }
  const byAgent = gather(all.filter(isClash), ({ side, edges }) => [`${side}${agentOf(market[side], edges[0])}`]);
  for (const clashes of byAgent.values()) {
    for (const clique of cliquesOf(clashes)) cap(clique, 1);
    yield;
  }
  return model;
}

function addOptional(model: Model, { edges, min, max }: LimitRow): void {
  const { program, matched } = model;
  const load = loadIn(model, edges);
  const runs = program.leadingBinary(program.valueAtStart(load) > 0);
  program.atMost(times(min, runs), load);
  if (edges.length > max) program.atMost(load, times(max, runs));
  // Without a row for each pair, the relaxation runs a fraction of a course for a single student.
  for (const edge of edges) program.atMost(matched[edge], runs);
}
