import { type Edge, NONE } from "@crsm/core";
import { agentOf, bundlesOf, minsOf, optionalAround } from "@crsm/flow/internal";
import { type Building, loadIn, type Model, ONE, Program, type Sum, times, ZERO } from "../program.js";
import type { LimitRow, LimitRows } from "../rows.js";
import { cliquesOf, gather } from "./cliques.js";

/** A program whose solutions are the valid matchings. It has no rows for stability. */
export function* validMatchings({ market, all }: LimitRows, start: Uint8Array, deadline: number): Building<Model> {
  const program = new Program(deadline);
  const [bundles, pinned] = [bundlesOf(market), market.pinned()];
  const columns = bundles.edges.map(([edge]) => (pinned[edge] === 1 ? ONE : program.binary(start[edge] === 1)));
  const matched = Array.from(bundles.of, (bundle) => (bundle === NONE ? ZERO : columns[bundle]));
  const model = { program, matched, runs: new Map<number, Sum>() };
  const mins = minsOf(market.b);
  const hasMinsWithin = new Set(optionalAround(market.b).filter((_, limit) => mins[limit] > 0));
  const cap = (edges: readonly Edge[], max: number): void => {
    if (edges.length > max) program.require(-Infinity, loadIn(model, edges), max);
  };

  const isClash = ({ side, limit, max }: LimitRow): boolean => max === 1 && limit >= market[side].agents;
  for (const row of all) {
    if (row.isOptional && (row.min > 1 || hasMinsWithin.has(row.limit)))
      model.runs.set(row.limit, addOptional(model, row));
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

function addOptional(model: Model, { edges, min, max }: LimitRow): Sum {
  const { program, matched } = model;
  const load = loadIn(model, edges);
  const runs = program.leadingBinary(program.valueAtStart(load) > 0);
  program.atMost(times(min, runs), load);
  if (edges.length > max) program.atMost(load, times(max, runs));
  // Without a row for each pair, the relaxation runs a fraction of a course for a single student.
  for (const edge of edges) program.atMost(matched[edge], runs);
  return runs;
}
