import { flaggedEdges, indices, type Matching } from "@crsm/core";
import { Flow, loadsOf, Market, rootOf } from "@crsm/flow";
import { type Aim, type Counted, Criteria, unevenness } from "@crsm/flow/internal";
import { Cutoffs, type Measured } from "@crsm/optimize";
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
  const [before, cancelling] = [whole.adopt(start.edges), new Cancelling(whole)];
  const measured = (flags: Uint8Array): Measured & Counted => ({
    ...grantsIn(cancelling.around(flags), flags).quality(),
    edges: flaggedEdges(flags),
  });
  const costsNothing = (after: Uint8Array): boolean => {
    const [x, y] = [after, before].map(measured);
    const isWorse = x.unjustified > y.unjustified || x.blockingPairs > y.blockingPairs;
    return !isWorse && new Criteria(whole, aim).compare(x, y) <= 0;
  };
  const running = cancelling.around(before);
  const { agents, max, loosenedMin } = whole.b;
  // A cancelled B-agent may run too, if enough like it as well.
  for (let opened = indices(agents).filter((limit) => running.b.max[limit] < max[limit]); ;) {
    const quotas = running.b.max.slice();
    for (const limit of opened) quotas[limit] = max[limit];
    const after = yield* spread(running.withQuotas(running.b.min, quotas), before);
    if (after.every((flag, edge) => flag === before[edge])) return start;
    if (fits(whole, after) && costsNothing(after)) return whole.restore(flaggedEdges(after));
    if (opened.length === 0) return start;
    const load = loadsOf(whole.b, flaggedEdges(after));
    const short = opened.filter((it) => load[it] > 0 && load[it] < loosenedMin[it]).sort((x, y) => load[x] - load[y]);
    const closing = new Set(short.length > 0 ? short.subarray(0, Math.ceil(short.length / 2)) : opened);
    opened = opened.filter((limit) => load[limit] > 0 && !closing.has(limit));
  }
}

/** The most even sizes within a market's quotas, with the fewest moves. */
function* spread(running: Market, before: Uint8Array): Generator<undefined, Uint8Array> {
  const restriction = nestedAround(running, before);
  const [market, matched] = [restriction.nested(), restriction.narrow(before)];
  const flow = new Flow(market, matched, exchangeable(market, matched, soughtIn(running, before)));
  if (flow.free.length === 0) return before;
  for (const { limits, load, lower } of [flow.a, flow.b])
    load.forEach((pairs, it) => (lower[it] = Math.min(pairs, limits.min[it])));
  for (const bounds of [flow.a.lower, flow.a.upper]) bounds.set(flow.a.load);
  yield* flow.minimiseInSteps(unevenness(market));
  const was = restriction.narrow(before);
  yield* flow.minimiseInSteps({ edge: (edge) => 1 - was[edge] });
  return restriction.widen(matched);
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
