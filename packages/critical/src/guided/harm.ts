import { type Agent, type Instance, otherSide, priceOfHarm, type Side, type SideName } from "@crsm/core";
import type { Run } from "./run.js";

const HAS = 1;
const WANTS = 2;

/**
 * Prices each edge by the blocking pairs that come of forcing it for a lower quota on `needySide`, if all else stays as
 * in `run`. The other end then has one place less for the better partners who want it, and those left over block.
 */
export function priceByHarm(instance: Instance, needySide: SideName, run: Run): Uint8Array {
  const forced = instance[otherSide(needySide)];
  const { load } = run.standing[otherSide(needySide)];
  // Each edge's attitude is read just before its price takes its place.
  const price = attitudes(instance[needySide], run.standing[needySide].cutoff, run.matched);
  for (let agent = 0; agent < forced.count; agent++) priceList(forced, agent, load[agent], price);
  return price;
}

/**
 * The same, for a run that no later round corrects. An edge that its forced end does not want pushes out a partner who
 * was as good. That does no harm by itself, but many such shift the cut-offs, so none is free.
 */
export function priceWithCaution(instance: Instance, needySide: SideName, run: Run): Uint8Array {
  const price = priceByHarm(instance, needySide, run);
  const { agent, rank } = instance[otherSide(needySide)];
  const { cutoff } = run.standing[otherSide(needySide)];
  for (let edge = 0; edge < price.length; edge++) {
    if (price[edge] === 0 && run.matched[edge] === 0 && rank[edge] >= cutoff[agent[edge]]) price[edge] = 1;
  }
  return price;
}

/** Bits for each edge: whether its end on this side has it, and whether it wants it. */
function attitudes({ agent, rank }: Side, cutoff: Int32Array, matched: Uint8Array): Uint8Array {
  const bits = matched.slice();
  for (let edge = 0; edge < rank.length; edge++) if (rank[edge] < cutoff[agent[edge]]) bits[edge] |= WANTS;
  return bits;
}

/**
 * Partners that are forced on one agent share their blocking pairs. So each pair is charged in equal parts to all who
 * are ranked after it, which draws the next flow to the agents that have many, and frees those that have few.
 */
function priceList({ start, edges, rank, max }: Side, agent: Agent, load: number, price: Uint8Array): void {
  let spare = max[agent] - 1;
  let sharers = load;
  let charge = 0;
  for (let slot = start[agent], rankOfTie = 0, priceOfTie = 0; slot < start[agent + 1]; slot++) {
    const edge = edges[slot];
    if (rank[edge] !== rankOfTie) {
      rankOfTie = rank[edge];
      if (spare < 0) {
        charge -= spare / Math.max(1, sharers);
        spare = 0;
        priceOfTie = priceOfHarm(Math.ceil(charge));
      }
    }
    if (price[edge] !== 0) spare--;
    sharers -= price[edge] & HAS;
    price[edge] = priceOfTie;
  }
}
