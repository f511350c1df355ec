// The two solvers for a market whose limits nest, and in which it is settled which optional limits run.
import { NONE } from "@crsm/core";
import { deficiencyCosts, Flow, flowFromPins, type Market } from "@crsm/flow";
import { type Aim, breakTiesInSteps, costsInOrder, Criteria, wishesOf } from "@crsm/flow/internal";
import { Cutoffs, ForcingCosts } from "@crsm/optimize";
import { proposeUnderLimits } from "./proposals.js";

const MOST_BONUS = 1e9;
/** Forcing pairs shifts the cut-offs that priced them, so each round prices anew. */
const MOST_ROUNDS = 3;
/** Another round follows only if the last removed this share of the blocking pairs. */
const WORTHWHILE_GAIN = 0.05;
/** Beyond this many edges, a second round doubles the time, and removes few. */
const LARGE = 2 ** 18;

/**
 * Gives 1 for each matched edge. The min of an optional limit that runs comes before all others. A trial skips the
 * tie-breaks, and all rounds of pricing but the first.
 */
export function solveNested(
  market: Market,
  aim: Aim,
  seed: number,
  isTrial: boolean,
): Generator<undefined, Uint8Array> {
  if (aim.isOneSided) return byFlow(market, aim, isTrial ? undefined : seed);
  return byProposals(market, aim, isTrial || market.edgeCount > LARGE ? 1 : MOST_ROUNDS);
}

/** Critical and relaxed-stable: deferred acceptance alone if that is critical, or else guided by a harmless flow. */
function* byProposals(market: Market, { side }: Aim, rounds: number): Generator<undefined, Uint8Array> {
  const run = new Cutoffs(market, yield* proposeUnderLimits(market, side, market.pinned()));
  const deficiency = run.a.deficiency + run.b.deficiency;
  if (deficiency === 0) return run.matched;
  const forcing = new ForcingCosts(run);
  let best = { matched: run.matched, blockingPairs: Infinity, size: 0 };
  for (let round = 0; round < rounds; round++) {
    const guide = new Flow(market, run.matched.slice(), flowFromPins(market).free);
    const lacked = yield* fillRunning(guide, market);
    yield* guide.minimiseInSteps(deficiencyCosts(market));
    if (round === 0 && !lacked && guide.deficiency === deficiency) break;
    const { cost } = forcing.update();
    yield* guide.minimiseInSteps({ edge: (edge) => cost[edge] });

    const matched = yield* proposeUnderLimits(market, side, guide.matched);
    run.matched.set(matched);
    run.update();
    const { blockingPairs, size } = run.quality();
    const isWorthAnother = blockingPairs > 0 && blockingPairs < (1 - WORTHWHILE_GAIN) * best.blockingPairs;
    if ((blockingPairs - best.blockingPairs || best.size - size) < 0) best = { matched, blockingPairs, size };
    if (!isWorthAnother) break;
  }
  return best.matched;
}

/** The best by the objectives. With a `seed`, the tie-breaks choose among equals. */
function* byFlow(market: Market, aim: Aim, seed?: number): Generator<undefined, Uint8Array> {
  const flow = flowFromPins(market);
  yield* fillRunning(flow, market);
  for (const [, costs] of costsInOrder(flow, market, aim)) yield* flow.minimiseInSteps(costs);
  if (seed !== undefined) yield* breakTiesInSteps(flow, market, aim.side, seed);
  return flow.matched;
}

/** The best by the objectives near a valid matching. A flow sees no wish, so the pairs that meet one get its worth. */
export function* polishByFlow(market: Market, matched: Uint8Array, aim: Aim): Generator<undefined, Uint8Array> {
  const served = new Int32Array(matched.length);
  for (const wish of wishesOf(market)) {
    const way = wish.find((edges) => edges.every((edge) => edge === NONE || matched[edge] === 1)) ?? [];
    for (const edge of way) if (edge !== NONE) served[edge]++;
  }
  const [flow, criteria] = [new Flow(market, matched, flowFromPins(market).free), new Criteria(market, aim)];
  yield* fillRunning(flow, market);
  for (const [, costs] of criteria.costsOf(criteria.objectives, flow)) {
    const { edge: costOf, wish = 0 } = costs;
    yield* flow.minimiseInSteps(
      wish > 0
        ? { ...costs, edge: (edge) => (costOf?.(edge) ?? 0) - Math.min(wish * served[edge], MOST_BONUS) }
        : costs,
    );
  }
  return matched;
}

/** Gives the optional limits that run their mins, as far as can be. Tells whether any lacked its min before. */
export function* fillRunning(flow: Flow, { b }: Market): Generator<undefined, boolean> {
  const needs = b.min.map((min, limit) => min * b.isOptional[limit]);
  const lacked = needs.some((min, limit) => flow.b.load[limit] < min);
  if (needs.some(Boolean)) yield* flow.minimiseInSteps({ b: (limit, place) => (place <= needs[limit] ? -1 : 0) });
  return lacked;
}
