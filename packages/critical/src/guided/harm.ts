import { type Agent, type Instance, otherSide, type Side, type SideName } from "@crsm/core";
import type { Run } from "./run.js";

/**
 * Prices each edge by the blocking pairs that come of forcing it for a lower quota on `needySide`, if all else stays as
 * in `run`. The other end then has one place less for the better partners who want it, and those left over block.
 */
export function priceByHarm(instance: Instance, needySide: SideName, run: Run): Uint8Array {
  const forced = instance[otherSide(needySide)];
  // Each edge's flag is read just before its price takes its place.
  const price = willingEdges(instance[needySide], run.cutoff[needySide], run.matched);
  for (let agent = 0; agent < forced.count; agent++) priceList(forced, agent, price);
  return price;
}

/**
 * The same, for a run that no later round corrects. An edge that its forced end does not want pushes out a partner who
 * was as good. That does no harm by itself, but many such shift the cut-offs, so none is free.
 */
export function priceWithCaution(instance: Instance, needySide: SideName, run: Run): Uint8Array {
  const price = priceByHarm(instance, needySide, run);
  const { agent, rank } = instance[otherSide(needySide)];
  const cutoff = run.cutoff[otherSide(needySide)];
  for (let edge = 0; edge < price.length; edge++) {
    if (price[edge] === 0 && run.matched[edge] === 0 && rank[edge] >= cutoff[agent[edge]]) price[edge] = 1;
  }
  return price;
}

/** 1 for each edge that its end on this side has or wants. */
function willingEdges({ agent, rank }: Side, cutoff: Int32Array, matched: Uint8Array): Uint8Array {
  const isWilling = matched.slice();
  for (let edge = 0; edge < rank.length; edge++) if (rank[edge] < cutoff[agent[edge]]) isWilling[edge] = 1;
  return isWilling;
}

function priceList({ start, edges, rank, max }: Side, agent: Agent, price: Uint8Array): void {
  const otherPlaces = max[agent] - 1;
  let willing = 0;
  for (let slot = start[agent], rankOfTie = 0, priceOfTie = 0; slot < start[agent + 1]; slot++) {
    const edge = edges[slot];
    if (rank[edge] !== rankOfTie) {
      rankOfTie = rank[edge];
      priceOfTie = priceOf(Math.max(0, willing - otherPlaces));
    }
    willing += price[edge];
    price[edge] = priceOfTie;
  }
}

/** Great harms count by their logarithm: forced partners of one agent share most of theirs, and prices stay small. */
function priceOf(harm: number): number {
  if (harm <= 8) return harm;
  const doublings = 28 - Math.clz32(harm);
  return 9 + 2 * doublings + ((harm >> (doublings + 2)) & 1);
}
