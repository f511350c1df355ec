import { flaggedEdges, indices, type Matching, unitsPerPoint } from "@crsm/core";
import { Flow, Market } from "@crsm/flow";
import { agentOf, boundOnLowest, scoresIn, totalsOf } from "@crsm/flow/internal";

/** Only so many of those who are worst off get a weight, and fewer if they have more edges than this between them. */
const WEIGHED = { agents: 150, edges: 60_000 };
const ROUNDS = 40;
/** How fast the weights shift, at first. */
const RATE = 3;
const HEAVIEST = 1000;
/** Scores are rounded up to so many steps, so that a weighted one is still a cost. */
const STEPS = 1e6;

/**
 * No valid matching gives the A-agent who is worst off more than this. Under any weights, the lowest total is at most
 * the weighted mean of the totals, and a flow finds the greatest that can be. The weights shift to those who have least.
 */
export function* fairestBound({ instance, edges }: Matching, seed: number): Generator<undefined, number> {
  const whole = Market.byLot(instance, seed);
  const totals = totalsOf(whole, scoresIn(whole), flaggedEdges(whole.adopt(edges)));
  const lowest = totals.reduce((x, y) => Math.min(x, y), Infinity);
  const [weights, isKept] = [new Float64Array(whole.a.agents), new Uint8Array(whole.edgeCount)];
  let count = 0;
  const weighed = indices(whole.a.agents)
    .sort((x, y) => totals[x] - totals[y] || x - y)
    .subarray(0, WEIGHED.agents)
    .filter(
      (agent) => totals[agent] < Infinity && (count += whole.start[agent + 1] - whole.start[agent]) <= WEIGHED.edges,
    );
  for (const agent of weighed) {
    weights[agent] = HEAVIEST;
    isKept.fill(1, whole.start[agent], whole.start[agent + 1]);
  }

  const market = whole.withEdges(isKept);
  const step = Math.ceil(scoresIn(market).reduce((most, score) => Math.max(most, score), 1) / STEPS);
  const scores = scoresIn(market).map((score) => Math.max(0, Math.ceil(score / step)));
  let bound = boundOnLowest(whole, scoresIn(whole));
  for (let round = 0; round < ROUNDS && weighed.length > 0 && bound > lowest; round++) {
    const rounded = weights.map(Math.round);
    const flow = new Flow(market, new Uint8Array(market.edgeCount), indices(market.edgeCount));
    yield* flow.minimiseInSteps({ edge: (edge) => -rounded[agentOf(market.a, edge)] * scores[edge], areFine: true });
    const best = totalsOf(market, scores, flaggedEdges(flow.matched));
    const mean =
      weighed.reduce((sum, it) => sum + rounded[it] * best[it], 0) / weighed.reduce((sum, it) => sum + rounded[it], 0);
    bound = Math.min(bound, Math.floor(mean * step + 1e-6));
    for (const agent of weighed)
      weights[agent] *= Math.exp(Math.max(-1, 1 - best[agent] / Math.max(1, mean)) * (RATE / Math.sqrt(round + 1)));
    const heaviest = weights.reduce((x, y) => Math.max(x, y));
    for (const agent of weighed) weights[agent] *= HEAVIEST / heaviest;
  }
  return bound / unitsPerPoint(instance);
}
