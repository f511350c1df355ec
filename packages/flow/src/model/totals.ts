// Each A-agent's total score, for the criterion that raises the lowest.
import { checkScored, countedScoresIn, hasTotal, type Instance, unitsPerPoint } from "@crsm/core";
import { agentOf } from "./limits.js";
import type { Market } from "./market.js";

const known = new WeakMap<Int32Array, Int32Array>();

/** Each edge's score in whole units. @throws InputError if the market lacks scores, or they are too far apart. */
export function scoresIn({ instance, original }: Market): Int32Array {
  const isOwn = original !== instance.a.edges;
  let scores = isOwn ? known.get(original) : undefined;
  if (scores) return scores;
  checkScored(instance);
  scores = inUnits(instance, original);
  // Instances that differ only in their points share their own edges.
  if (isOwn) known.set(original, scores);
  return scores;
}

function inUnits(instance: Instance, edges: Int32Array): Int32Array {
  const [scores, units] = [new Int32Array(edges.length), unitsPerPoint(instance)];
  const countedScore = countedScoresIn(instance);
  for (let i = 0; i < edges.length; i++) scores[i] = Math.round(units * countedScore(edges[i]));
  return scores;
}

/** Infinity stands for an agent who cannot be the one who is worst off. */
export function totalsOf({ instance, a, fixed }: Market, scores: Int32Array, edges: Int32Array): Float64Array {
  const outside = new Float64Array(instance.a.count);
  // In what is left of a market, the fixed pairs are no edges, but their scores count.
  if (a.taken) inUnits(instance, fixed).forEach((score, i) => (outside[instance.a.agent[fixed[i]]] += score));
  const totals = Float64Array.from(a.original.subarray(0, a.agents), (agent) =>
    hasTotal(instance, agent) ? outside[agent] : Infinity,
  );
  for (let i = 0; i < edges.length; i++) totals[agentOf(a, edges[i])] += scores[edges[i]];
  return totals;
}

export function leastOf(totals: Float64Array): number {
  const least = totals.reduce((x, y) => Math.min(x, y), Infinity);
  return least === Infinity ? 0 : least;
}

export function lowestTotal(market: Market, scores: Int32Array, edges: Int32Array): number {
  return leastOf(totalsOf(market, scores, edges));
}

/** No matching has a higher lowest total, since no agent can have more than its own best choices. */
export function boundOnLowest(market: Market, scores: Int32Array): number {
  const { a, b, start } = market;
  const best = totalsOf(market, scores, new Int32Array(0)).map((total, agent) => {
    const open = scores
      .slice(start[agent], start[agent + 1])
      .filter((score, i) => score > 0 && b.max[agentOf(b, start[agent] + i)] > 0);
    return open
      .sort()
      .slice(Math.max(0, open.length - a.max[agent]))
      .reduce((sum, score) => sum + score, total);
  });
  return leastOf(best);
}
