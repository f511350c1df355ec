import { type Instance, otherSide, type SideName } from "@crsm/core";
import type { Run } from "./run.js";

/**
 * Prices each edge by the blocking pairs that come of forcing it for a lower quota on `needySide`, if all else stays as
 * in `run`. The other end then has one place less for the better partners who want it, and those left over block.
 */
export function priceByHarm(instance: Instance, needySide: SideName, run: Run): Uint8Array {
  const [needy, forced] = [instance[needySide], instance[otherSide(needySide)]];
  const cutoff = run.cutoff[needySide];
  const price = new Uint8Array(instance.edgeCount);
  for (let agent = 0; agent < forced.count; agent++) {
    let [willing, rank, priceOfTie] = [0, 0, 0];
    for (let slot = forced.start[agent]; slot < forced.start[agent + 1]; slot++) {
      const edge = forced.edges[slot];
      if (forced.rank[edge] !== rank) {
        rank = forced.rank[edge];
        priceOfTie = priceOf(willing - (forced.max[agent] - 1));
      }
      price[edge] = priceOfTie;
      if (run.matched[edge] === 1 || needy.rank[edge] < cutoff[needy.agent[edge]]) willing++;
    }
  }
  return price;
}

/** Great harms count by their logarithm: forced partners of one agent share most of theirs, and prices stay small. */
function priceOf(harm: number): number {
  return harm <= 8 ? Math.max(0, harm) : 31 - Math.clz32(Math.min(harm, 2 ** 15) ** 2) + 2;
}
