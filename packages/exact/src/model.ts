import type { Edge, Matching } from "@crsm/core";
import type { Verdict } from "@crsm/verify";
import { ONE, Program, type ProgramData, type Sum, times, total } from "./program.js";
import { SideModel } from "./side-model.js";

/** What to maximise: the pairs, the pairs without a rise in blocking pairs, or minus the blocking pairs. */
export type Goal = "size" | "size-at-same-blocking" | "blocking";

/** A program whose solutions are the critical relaxed-stable matchings. Its first columns are the edges. */
export function buildModel(start: Matching, verdict: Verdict, goal: Goal, deadline: number): ProgramData {
  const { instance } = start;
  const program = new Program(deadline);
  const startEdges = new Set(start.edges);
  const matched = Array.from(instance.a.edges, (edge) => program.binary(startEdges.has(edge)));
  const a = new SideModel(program, instance.a, matched, verdict.a.shortages);
  const b = new SideModel(program, instance.b, matched, verdict.b.shortages);

  // An end with one place excuses and justifies its own matched edge, which then need not be counted again.
  const singles = (edge: Edge): number =>
    [instance.a, instance.b].filter((side) => side.max[side.agent[edge]] === 1).length;
  /** At least 1 if the edge does not block. */
  const settled = (edge: Edge): Sum =>
    total([a.excuses[edge], b.excuses[edge], times(1 - singles(edge), matched[edge])]);
  const mayBlock = goal === "size" || !verdict.stable;
  if (mayBlock) {
    a.addJustifications(b);
    b.addJustifications(a);
  }

  const blocking: Sum[] = [];
  for (const edge of instance.a.edges) {
    if (!mayBlock || (a.justifies[edge] === a.excuses[edge] && b.justifies[edge] === b.excuses[edge])) {
      program.atMost(ONE, settled(edge));
      continue;
    }
    program.atMost(
      ONE,
      total([a.justifies[edge], b.justifies[edge], times(1 - Math.min(1, singles(edge)), matched[edge])]),
    );
    if (goal === "size") continue;
    const blocks = program.binary(program.valueAtStart(settled(edge)) === 0);
    program.atMost(ONE, total([settled(edge), blocks]));
    blocking.push(blocks);
  }

  if (goal === "size-at-same-blocking") program.require(0, total(blocking), verdict.blockingPairs);
  program.maximise(goal === "blocking" ? times(-1, total(blocking)) : total(matched));
  return program.data;
}
