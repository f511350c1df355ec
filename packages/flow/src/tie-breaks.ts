// Each tie-break of `criteriaFor`, as costs. Only a flow applies them, since they depend on what it has left open.
import { criteriaFor, finish, flaggedEdges, NONE, Random, type SideName, type TieBreakName } from "@crsm/core";
import type { Flow } from "./flow.js";
import { Loads } from "./loads.js";
import type { Costs, PlaceCost } from "./model/costs.js";
import { unevenness } from "./model/criteria.js";
import { type Limits, loadsOf } from "./model/limits.js";
import type { Market } from "./model/market.js";

/** More tickets make equal draws rarer, and take more phases. */
const TICKETS = 64;
/** Among more free edges than this, these would take as long as the objective. The agents' order by lot decides instead. */
const SLOW: readonly TieBreakName[] = ["firstChoices", "lottery"];
const MOST_FREE_EDGES = 50_000;
/** Shortfalls beyond this count alike, which bounds the costs. */
const LARGEST_SHORTFALL = 256;

type TieBreak = (flow: Flow, market: Market, side: SideName, seed: number) => Costs | false;

const TIE_BREAKS: Record<TieBreakName, TieBreak> = {
  shortfalls: (flow) => flow.deficiency > 0 && evenShortfalls(flow),
  firstChoices: (flow, market, side) => shareFirstChoices(flow, market, side),
  evenSizes: (_flow, market) => unevenness(market),
  lottery: (_flow, _market, _side, seed) => drawAmongOptima(seed),
};

export function breakTies(flow: Flow, market: Market, side: SideName, seed: number): void {
  finish(breakTiesInSteps(flow, market, side, seed));
}

export function* breakTiesInSteps(
  flow: Flow,
  market: Market,
  side: SideName,
  seed: number,
): Generator<undefined, void> {
  let isLarge = false;
  for (const name of criteriaFor("one-sided").tieBreaks) {
    isLarge ||= SLOW.includes(name) && flow.free.length > MOST_FREE_EDGES;
    if (isLarge && SLOW.includes(name)) continue;
    if (isLarge) flow.fixIdleEdges();
    const costs = TIE_BREAKS[name](flow, market, side, seed);
    if (costs) yield* flow.minimiseInSteps(costs);
  }
}

/** A place counts for more, the further short its limit would be without it. */
function evenShortfalls(flow: Flow): Costs {
  const byShortfall = ({ limits: { min }, upper }: Loads): PlaceCost => {
    return (limit, place) => Math.min(0, place - 1 - Math.min(min[limit], upper[limit] + LARGEST_SHORTFALL));
  };
  return { a: byShortfall(flow.a), b: byShortfall(flow.b) };
}

/** Gives a first choice to as many agents as can be. Where limits nest already, it only seeks the most first choices. */
function shareFirstChoices(flow: Flow, market: Market, side: SideName): Costs {
  const [{ count, agents, min, max, ofEdge }, ranks] = [market[side], market.countedRanks(side)];
  if (count > agents || max.every((places) => places <= 1)) return { edge: (edge) => (ranks[edge] === 1 ? -1 : 0) };

  // Each agent gets one inner limit for its first choices, and one for the rest.
  const limits: Limits = {
    count: 3 * agents,
    min: new Float64Array(3 * agents),
    max: new Float64Array(3 * agents).fill(Infinity),
    parent: new Int32Array(3 * agents).map((_, limit) => (limit < agents ? NONE : limit % agents)),
    ofEdge: new Int32Array(ofEdge.length),
  };
  // No other edge can be matched any more.
  const pairs = flaggedEdges(flow.matched);
  for (const edges of [pairs, flow.free])
    for (const edge of edges) limits.ofEdge[edge] = ofEdge[edge] + (ranks[edge] === 1 ? agents : 2 * agents);
  limits.min.set(min);
  limits.max.set(max);
  const outer = flow[side];
  const split = (flow[side] = new Loads(limits, loadsOf(limits, pairs)));
  split.lower.set(outer.lower);
  split.upper.set(outer.upper);
  const costOf: PlaceCost = (limit, place) => (limit >= agents && limit < 2 * agents && place === 1 ? -1 : 0);
  return { [side]: costOf };
}

/** Gives each edge a random cost, so that of any two matchings left, each is as likely to beat the other. */
function drawAmongOptima(seed: number): Costs {
  const random = new Random(seed);
  return { edge: () => random.below(TICKETS) };
}
