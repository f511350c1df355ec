// How one is chosen among matchings that are equally good by the objective.
import { flaggedEdges, NONE, Random, type SideName } from "@crsm/core";
import type { Flow, PlaceCost } from "./flow.js";
import { type Limits, loadsOf } from "./limits.js";
import { Loads } from "./loads.js";
import type { Market } from "./market.js";

/** More tickets make equal draws rarer, and take more phases. */
const TICKETS = 64;
/** Among more free edges than this, ties would take as long as the objective. The agents' order by lot decides them. */
const MOST_FREE_EDGES = 50_000;
/** Shortfalls beyond this count alike, which bounds the costs. */
const LARGEST_SHORTFALL = 256;

export function breakTies(flow: Flow, market: Market, side: SideName, seed: number): void {
  if (flow.deficiency > 0) spreadShortfalls(flow);
  if (flow.free.length > MOST_FREE_EDGES) return;
  spreadFirstChoices(flow, market, side, market.countedRanks(side));
  drawAmongOptima(flow, seed);
}

/** A place counts for more, the further short its limit would be without it. */
function spreadShortfalls(flow: Flow): void {
  const byShortfall = ({ limits: { min }, upper }: Loads): PlaceCost => {
    return (limit, place) => Math.min(0, place - 1 - Math.min(min[limit], upper[limit] + LARGEST_SHORTFALL));
  };
  flow.minimise({ a: byShortfall(flow.a), b: byShortfall(flow.b) });
}

/** Gives a first choice to as many agents as can be. Where limits nest already, it only seeks the most first choices. */
function spreadFirstChoices(flow: Flow, market: Market, side: SideName, ranks: Int32Array): void {
  const { count, agents, min, max, ofEdge } = market[side];
  if (count > agents || max.every((places) => places <= 1)) {
    return flow.minimise({ edge: (edge) => (ranks[edge] === 1 ? -1 : 0) });
  }

  // Each agent gets one inner limit for its first choices, and one for the rest.
  const limits: Limits = {
    count: 3 * agents,
    min: new Float64Array(3 * agents),
    max: new Float64Array(3 * agents).fill(Infinity),
    parent: new Int32Array(3 * agents).map((_, limit) => (limit < agents ? NONE : limit % agents)),
    ofEdge: ofEdge.map((agent, edge) => agent + (ranks[edge] === 1 ? agents : 2 * agents)),
  };
  limits.min.set(min);
  limits.max.set(max);
  const outer = flow[side];
  const split = (flow[side] = new Loads(limits, loadsOf(limits, flaggedEdges(flow.matched))));
  split.lower.set(outer.lower);
  split.upper.set(outer.upper);
  const costOf: PlaceCost = (limit, place) => (limit >= agents && limit < 2 * agents && place === 1 ? -1 : 0);
  flow.minimise({ [side]: costOf });
}

/** Gives each edge a random cost, so that of any two matchings left, each is as likely to beat the other. */
function drawAmongOptima(flow: Flow, seed: number): void {
  const random = new Random(seed);
  flow.minimise({ edge: () => random.below(TICKETS) });
}
