import { Criteria } from "@crsm/flow/internal";
import { type Sum, sumOf, total } from "../program.js";
import type { LimitRows } from "../rows.js";
import { validMatchings } from "../rules/model.js";
import { Stability } from "../rules/stability.js";
import { targetsOf } from "../targets.js";
import type { BuildModel } from "./model.js";

/** The rows compare each two pairs of a limit. Beyond this many comparisons, they outgrow the solver's memory. */
const MOST_COMPARISONS = 10_000_000;

export function fitsInMemory({ all }: LimitRows): boolean {
  return sumOf(all.map(({ edges }) => edges.length ** 2)) <= MOST_COMPARISONS;
}

/** For a market whose limits nest. The start is critical, so its deficiency is the least. */
export function modelUnderRules(rows: LimitRows): BuildModel {
  const { market } = rows;
  const deficiency = targetsOf("deficiency", new Criteria(market, { side: "a", isOneSided: false }), rows);
  return function* ({ edges }, _verdict, countsBlocking, deadline) {
    const [start, pinned] = [market.adopt(edges), market.pinned()];
    const model = yield* validMatchings(rows, start, deadline);
    for (const target of deficiency) model.program.require(-Infinity, target.sumIn(model), target.valueOf(start));
    const stability = new Stability(rows, model, pinned);
    const blocking: Sum[] = [];
    for (const edge of pinned.keys()) {
      if (pinned[edge] === 1) continue;
      stability.requireJustified(edge);
      if (countsBlocking) blocking.push(stability.blocks(edge));
      yield;
    }
    return { ...model, blockingPairs: total(blocking) };
  };
}
