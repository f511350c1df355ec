import type { Market } from "@crsm/flow";
import { totalsOf } from "@crsm/flow/internal";
import { constant, type Model, type Sum, times, total } from "../program.js";

/** At most the total score of the A-agent who is worst off, and equal to it where it is maximised. */
export function lowestTotalIn({ program, matched }: Model, market: Market, scores: Int32Array): Sum {
  const counts = totalsOf(market, scores, new Int32Array(0));
  const totals = Array.from(counts.keys())
    .filter((agent) => counts[agent] < Infinity)
    .map((agent) =>
      total(
        Array.from(scores.subarray(market.start[agent], market.start[agent + 1]), (score, i) =>
          times(score, matched[market.start[agent] + i]),
        ),
      ),
    );
  if (totals.length === 0) return constant(0);
  // A column cannot be below 0, and a total can.
  const floor = constant(scores.reduce((sum, score) => sum + Math.min(0, score), 0));
  const atStart = totals.reduce((least, each) => Math.min(least, program.valueAtStart(each)), Infinity);
  const lowest = total([floor, program.continuous(Infinity, atStart - floor.constant)]);
  for (const each of totals) program.atMost(lowest, each);
  return lowest;
}
