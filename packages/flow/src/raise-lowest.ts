import { flaggedEdges, NONE, type Random } from "@crsm/core";
import type { Flow } from "./flow.js";
import type { Costs } from "./model/costs.js";
import { agentOf } from "./model/limits.js";
import type { Market } from "./model/market.js";
import { leastOf, totalsOf } from "./model/totals.js";

/** What it costs to be as far below the target as the lowest total is now. */
const FULL_SHORTFALL = 4096;

/**
 * A total is no cost of edges, but it is one where each agent exchanges one pair at most. So this draws for each agent
 * a pair that may go, and keeps the edges free that would leave it no lower than the lowest is now. It returns their
 * costs: the square of how far below `target` each leaves its agent.
 */
export function towardsTotal(flow: Flow, market: Market, scores: Int32Array, target: number, random: Random): Costs {
  const { a } = market;
  const { matched, free } = flow;
  const rest = totalsOf(market, scores, flaggedEdges(matched));
  const lowest = leastOf(rest);
  const [leaving, met] = [new Int32Array(a.agents).fill(NONE), new Int32Array(a.agents)];
  for (const edge of free)
    if (matched[edge] === 1 && random.below(++met[agentOf(a, edge)]) === 0) leaving[agentOf(a, edge)] = edge;
  leaving.forEach((edge, agent) => edge !== NONE && (rest[agent] -= scores[edge]));

  const totalWith = (edge: number): number => rest[agentOf(a, edge)] + scores[edge];
  flow.free = free.filter((edge) =>
    matched[edge] === 1 ? leaving[agentOf(a, edge)] === edge : totalWith(edge) >= lowest,
  );
  const costOf = (total: number): number =>
    total >= target ? 0 : Math.ceil(FULL_SHORTFALL * Math.min(2, (target - total) / Math.max(1, target - lowest)) ** 2);
  const kept = flow.a.load.slice(0, a.agents).map((load, agent) => load - Number(leaving[agent] !== NONE));
  return {
    edge: (edge) => costOf(totalWith(edge)),
    // Having nothing in its place has a cost too.
    a: (limit, place) => (limit < a.agents && place <= kept[limit] + 1 ? -costOf(rest[limit]) : 0),
    areFine: true,
  };
}
