import {
  cheapestCover,
  type Instance,
  type Levels,
  levelsAlong,
  type Schedule,
  type SideName,
  sumOfMins,
} from "@crsm/core";
import { priceByHarm } from "./harm.js";
import type { Run } from "./run.js";

/**
 * One level below the step and one above, on which agents propose only along a maximum flow for the lower quotas. Any
 * maximum flows make the result critical; these are the ones that would do `previous` the least harm.
 */
export function guidedSchedule(instance: Instance, previous: Run, pricing = priceByHarm): Schedule {
  const [below, above] = (["b", "a"] as const).map((side) =>
    sumOfMins(instance[side]) > 0
      ? guidedLevel(instance, side, pricing(instance, side, previous), previous)
      : undefined,
  );
  return { below, above };
}

function guidedLevel(instance: Instance, needySide: SideName, price: Uint8Array, previous: Run): Levels {
  const used = cheapestCover(instance, needySide, price, previous.outcome.edges);
  const level = levelsAlong(instance, 1, (edge) => used[edge] === 1);
  if (needySide === "a") cheapestFirst(level, price);
  return level;
}

/** A deficient agent stops at its lower quota, so it may never need its dearer edges. */
function cheapestFirst({ start, edges }: Levels, price: Uint8Array): void {
  for (let agent = 0; agent + 1 < start.length; agent++) {
    let slot = start[agent] + 1;
    while (slot < start[agent + 1] && price[edges[slot - 1]] <= price[edges[slot]]) slot++;
    if (slot < start[agent + 1])
      edges.subarray(start[agent], start[agent + 1]).sort((x, y) => price[x] - price[y] || x - y);
  }
}
