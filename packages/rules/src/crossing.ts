// Limits that cross are made to nest by taking edges away. What those edges then block is granted, pair by pair.
import { flaggedEdges, indices, type Random } from "@crsm/core";
import type { Limit, Market, MarketSide } from "@crsm/flow";
import { agentOf, allLoadsOf, pathFrom } from "@crsm/flow/internal";
import type { Cutoffs } from "@crsm/optimize";
import { Restriction, type Tightening } from "./restriction.js";

/** So many times, only the agents with a clash lose edges. After that, all do. */
const GENTLE_CUTS = 4;
/** A stable matching may not exist, so granting blocking pairs may go round in circles. */
export const MOST_PASSES = 60;
const PASSES_IN_A_HURRY = 4;
const AGENTS_BETWEEN_PAUSES = 1024;

function sidesThatCross({ a, b }: Market): MarketSide[] {
  return [a, b].filter(({ crossingAt }) => crossingAt);
}

export function doLimitsCross(market: Market): boolean {
  return sidesThatCross(market).length > 0;
}

/** An agent who is beyond the max of a limit that crosses loses the edges that could clash. */
export const cutClashes: Tightening = ({ market, isKept, cuts }, matched, isHurried) => {
  const pairs = flaggedEdges(matched);
  for (const side of sidesThatCross(market)) {
    const load = allLoadsOf(side, pairs);
    const clashes = pairs.filter((pair) => side.crossingAt?.[side.ofEdge[pair]]?.some((it) => load[it] > side.max[it]));
    if (clashes.length === 0) continue;
    const clashing = new Set(clashes.map((pair) => agentOf(side, pair)));
    const left = isKept?.slice() ?? matched.map(() => 1);
    const atRisk = flaggedEdges(left).filter(
      (edge) => isHurried || cuts >= GENTLE_CUTS || clashing.has(agentOf(side, edge)),
    );
    cut(market, side, matched, atRisk, left);
    return new Restriction(market, left, cuts + 1);
  }
  return undefined;
};

/** A restriction that holds a valid matching, and in which no matching has a clash. */
export function nestedAround(market: Market, matched: Uint8Array): Restriction {
  if (!doLimitsCross(market)) return new Restriction(market);
  const isKept = matched.map(() => 1);
  for (const side of sidesThatCross(market)) cut(market, side, matched, flaggedEdges(isKept), isKept);
  return new Restriction(market, isKept);
}

/** Keeps pins, then pairs, then other edges, each best first, as long as the nested limits rule out any clash. */
function cut(market: Market, side: MarketSide, matched: Uint8Array, edges: Int32Array, isKept: Uint8Array): void {
  const { ofEdge, rank, max, crossingAt } = side;
  const claim = market.pinned().map((isPinned, edge) => isPinned + matched[edge]);
  /** For each limit that crosses: the paths of the most kept edges in it that could be matched together. */
  const together = new Map<Limit, Limit[][]>();
  for (const edge of edges.sort((x, y) => claim[y] - claim[x] || rank[x] - rank[y] || x - y)) {
    if (market.b.max[market.b.ofEdge[edge]] === 0) continue;
    const path = pathFrom(side, ofEdge[edge]);
    const fitsWith = (others: readonly Limit[][] = []): boolean =>
      path.every((limit) => others.filter((other) => other.includes(limit)).length < max[limit]);
    const fuller = crossingAt?.[ofEdge[edge]]?.filter((limit) => fitsWith(together.get(limit))) ?? [];
    if (fuller.some((limit) => (together.get(limit)?.length ?? 0) >= max[limit])) isKept[edge] = 0;
    else for (const limit of fuller) together.set(limit, [...(together.get(limit) ?? []), path]);
  }
}

/**
 * Grants unjustified blocking pairs, each A-agent's best first. If all courses share one ranking, a grant harms only
 * agents further down it, so this ends in a stable matching.
 */
export function* grantBlockingPairs(
  cutoffs: Cutoffs,
  random: Random,
  isHurried?: () => boolean,
): Generator<undefined, void> {
  const { agents } = cutoffs.market.a;
  for (
    let pass = 0;
    pass < (isHurried?.() ? PASSES_IN_A_HURRY : MOST_PASSES) && cutoffs.unjustified().length > 0;
    pass++
  ) {
    // A random place to begin breaks out of most circles.
    const first = random.below(agents);
    yield* grantInTurn(
      cutoffs,
      Array.from(indices(agents), (i) => (first + i) % agents),
      isHurried,
    );
  }
}

/** Grants each waiting A-agent's unjustified blocking pairs, best first. Whoever makes way joins the queue. */
export function* grantInTurn(
  cutoffs: Cutoffs,
  waiting: number[],
  isHurried?: () => boolean,
): Generator<undefined, void> {
  const { a, start, edgeCount } = cutoffs.market;
  for (let next = 0, most = a.agents + edgeCount; next < waiting.length && next < most; next++) {
    if (next % AGENTS_BETWEEN_PAUSES === 0) {
      if (isHurried?.()) most = 2 * a.agents;
      yield;
    }
    for (let edge = start[waiting[next]]; edge < start[waiting[next] + 1]; edge++)
      for (const rival of cutoffs.grant(edge)) waiting.push(agentOf(a, rival));
  }
  cutoffs.update();
}
