import type { Edge, Matching } from "@crsm/core";
import type { Verdict } from "@crsm/verify";
import { type Building, type Model, ONE, Program, type Sum, times, total } from "../program.js";
import { SideModel } from "./side-model.js";

/** A program whose solutions are the critical relaxed-stable matchings. */
export interface StableModel extends Model {
  /** If they were to be counted: at least the number of blocking pairs, and equal to it where it is minimised. */
  readonly blockingPairs: Sum;
}

/** With `countsBlocking` and a stable start, the model may leave out the matchings that have blocking pairs. */
export type BuildModel = (
  start: Matching,
  verdict: Verdict,
  countsBlocking: boolean,
  deadline: number,
) => Building<StableModel>;

/** For a market of the paper's kind. */
export const buildModel: BuildModel = function* (start, verdict, countsBlocking, deadline) {
  const { instance } = start;
  const program = new Program(deadline);
  const startEdges = new Set(start.edges);
  const matched = Array.from(instance.a.edges, (edge) => program.binary(startEdges.has(edge)));
  const a = new SideModel(program, instance.a, matched, verdict.a.shortages);
  yield;
  const b = new SideModel(program, instance.b, matched, verdict.b.shortages);

  // An end with one place excuses and justifies its own matched edge, which then need not be counted again.
  const singles = (edge: Edge): number =>
    [instance.a, instance.b].filter((side) => side.max[side.agent[edge]] === 1).length;
  /** At least 1 if the edge does not block. */
  const settled = (edge: Edge): Sum =>
    total([a.excuses[edge], b.excuses[edge], times(1 - singles(edge), matched[edge])]);
  const mayBlock = !countsBlocking || !verdict.stable;
  if (mayBlock) {
    a.addJustifications(b);
    b.addJustifications(a);
  }

  const blocking: Sum[] = [];
  for (const edge of instance.a.edges) {
    yield;
    if (!mayBlock || (a.justifies[edge] === a.excuses[edge] && b.justifies[edge] === b.excuses[edge])) {
      program.atMost(ONE, settled(edge));
      continue;
    }
    program.atMost(
      ONE,
      total([a.justifies[edge], b.justifies[edge], times(1 - Math.min(1, singles(edge)), matched[edge])]),
    );
    if (!countsBlocking) continue;
    const blocks = program.binary(program.valueAtStart(settled(edge)) === 0);
    program.atMost(ONE, total([settled(edge), blocks]));
    blocking.push(blocks);
  }

  return { program, matched, blockingPairs: total(blocking) };
};
