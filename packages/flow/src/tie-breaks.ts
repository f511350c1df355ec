// How one is chosen among matchings that are equally good by the objective.
import { flaggedEdges, NONE, Random, type SideName } from "@crsm/core";
import type { Flow, PlaceCost } from "./flow.js";
import { type Limits, loadsOf } from "./limits.js";
import { Loads } from "./loads.js";
import type { Market } from "./market.js";

/** Tickets times free edges. More tickets make ties between draws rarer, and take more phases. */
const LOTTERY_WORK = 2 ** 20;
const [FEWEST_TICKETS, MOST_TICKETS] = [2, 256];

/** A place counts for more, the further short its limit would be without it. */
export function spreadShortfalls(flow: Flow): void {
  const byShortfall = ({ limits: { min }, upper }: Loads): PlaceCost => {
    return (limit, place) => Math.min(0, place - 1 - Math.min(min[limit], upper[limit] + MOST_TICKETS));
  };
  flow.minimise({ a: byShortfall(flow.a), b: byShortfall(flow.b) });
}

/** Gives a first choice to as many agents as can be. Where limits nest already, it only seeks the most first choices. */
export function spreadFirstChoices(flow: Flow, market: Market, side: SideName, ranks: Int32Array): void {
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
export function drawAmongOptima(flow: Flow, seed: number): void {
  const random = new Random(seed);
  const tickets = Math.max(FEWEST_TICKETS, Math.min(MOST_TICKETS, Math.floor(LOTTERY_WORK / flow.free.length)));
  flow.minimise({ edge: () => random.below(tickets) });
}
