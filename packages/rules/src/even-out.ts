import { flaggedEdges, indices, type Matching } from "@crsm/core";
import { Flow, Market, rootOf } from "@crsm/flow";
import { type Aim, Criteria, unevenness } from "@crsm/flow/internal";
import { Cutoffs } from "@crsm/optimize";
import { Cancelling } from "./cancelling.js";
import { fits } from "./fits.js";
import { grantsIn } from "./grants.js";
import { nestedAround } from "./tighten.js";

/**
 * The tie-break of even sizes, for a matching that no flow has chosen. People move only among choices that they rank
 * the same, and only out of places for which nobody waits. It gives `start` itself unless that costs nothing.
 */
export function* evenOut(start: Matching, aim: Aim, seed: number): Generator<undefined, Matching> {
  const whole = Market.byLot(start.instance, seed);
  const before = whole.adopt(start.edges);
  const running = new Cancelling(whole).around(before);
  const restriction = nestedAround(running, before);
  const [market, matched] = [restriction.nested(), restriction.narrow(before)];
  const flow = new Flow(market, matched, exchangeable(market, matched, soughtIn(running, before)));
  if (flow.free.length === 0) return start;
  for (const { limits, load, lower } of [flow.a, flow.b])
    load.forEach((pairs, it) => (lower[it] = Math.min(pairs, limits.min[it])));
  for (const bounds of [flow.a.lower, flow.a.upper]) bounds.set(flow.a.load);
  yield* flow.minimiseInSteps(unevenness(market));
  const was = restriction.narrow(before);
  yield* flow.minimiseInSteps({ edge: (edge) => 1 - was[edge] });

  const after = restriction.widen(matched);
  if (after.every((flag, edge) => flag === before[edge]) || !fits(whole, after)) return start;
  const [x, y] = [after, before].map((flags) => ({
    ...grantsIn(running, flags).quality(),
    edges: flaggedEdges(flags),
  }));
  const isWorse =
    x.unjustified > y.unjustified || x.blockingPairs > y.blockingPairs || new Criteria(whole, aim).compare(x, y) > 0;
  return isWorse ? start : whole.restore(x.edges);
}

/** The B-agents and groups, by their outermost limits, that somebody would rather have. */
function soughtIn(market: Market, matched: Uint8Array): Set<number> {
  const { a } = new Cutoffs(market, matched);
  const wanted = indices(market.edgeCount).filter((edge) => matched[edge] === 0 && a.wants(edge));
  return new Set(wanted.map((edge) => market.b.original[rootOf(market.b, edge)]));
}

/** Under each innermost limit of side A, the edges that tie with its worst pair, unless their B-end is sought. */
function exchangeable(market: Market, matched: Uint8Array, sought: ReadonlySet<number>): Int32Array {
  const [{ a, b }, pinned] = [market, market.pinned()];
  const worst = new Int32Array(a.count).fill(-1);
  for (const edge of flaggedEdges(matched)) worst[a.ofEdge[edge]] = Math.max(worst[a.ofEdge[edge]], a.rank[edge]);
  return indices(market.edgeCount).filter(
    (edge) => a.rank[edge] === worst[a.ofEdge[edge]] && pinned[edge] === 0 && !sought.has(b.original[rootOf(b, edge)]),
  );
}
