// The two solvers for a market whose limits nest, and in which it is settled which B-agents run.
import { compareQuality, PRIORITIES, type RankObjective, type SideName } from "@crsm/core";
import { breakTies, criteriaInOrder, deficiencyCosts, Flow, flowFromPins, type Market } from "@crsm/flow";
import { Cutoffs, ForcingCosts } from "@crsm/optimize";
import { deferredAcceptance } from "./deferred-acceptance.js";

/** Gives 1 for each matched edge. The min of a running optional B-agent comes before all others. */
export type Solver = (market: Market) => Uint8Array;

/** Forcing pairs shifts the cut-offs that priced them, so each round prices anew. */
const MOST_ROUNDS = 3;
/** Another round follows only if the last removed this share of the blocking pairs. */
const WORTHWHILE_GAIN = 0.05;
/** Beyond this many edges, a second round doubles the time, and removes few. */
const LARGE = 2 ** 18;

/** Critical and relaxed-stable: deferred acceptance alone if that is critical, or else guided by a harmless flow. */
export function byProposals(proposer: SideName, mostRounds = MOST_ROUNDS): Solver {
  return (market) => {
    const run = new Cutoffs(market, deferredAcceptance(market, proposer, market.pinned()));
    const { deficiency } = run.quality();
    if (deficiency === 0) return run.matched;
    const forcing = new ForcingCosts(run);
    let best: { matched: Uint8Array; blockingPairs: number } | undefined;
    for (let round = 0; round < (market.edgeCount > LARGE ? 1 : mostRounds); round++) {
      const guide = new Flow(market, run.matched.slice(), flowFromPins(market).free);
      const lacked = fillRunning(guide, market);
      guide.minimise(deficiencyCosts(market));
      if (round === 0 && lacked === 0 && guide.deficiency === deficiency) break;
      const { cost } = forcing.update();
      guide.minimise({ edge: (edge) => cost[edge] });

      const matched = deferredAcceptance(market, proposer, guide.matched);
      run.matched.set(matched);
      run.update();
      const now = { matched, blockingPairs: run.quality().blockingPairs };
      const isWorthAnother = now.blockingPairs < (1 - WORTHWHILE_GAIN) * (best?.blockingPairs ?? Infinity);
      if (!best || compareQuality(now, best, PRIORITIES.blocking) < 0) best = now;
      if (!isWorthAnother || now.blockingPairs === 0) break;
    }
    return (best ?? run).matched;
  };
}

/** The best by `PRIORITIES.oneSided`. With a `seed`, a lottery chooses among equals. */
export function byFlow(side: SideName, objective: RankObjective, seed?: number): Solver {
  return (market) => {
    const flow = flowFromPins(market);
    fillRunning(flow, market);
    for (const [, costs] of criteriaInOrder(flow, market, side, objective)) flow.minimise(costs);
    if (seed !== undefined) breakTies(flow, market, side, seed);
    return flow.matched;
  };
}

/** Gives the optional B-agents that run their mins, as far as can be. Returns how many of them lacked theirs. */
function fillRunning(flow: Flow, { b, instance }: Market): number {
  const needs = b.min.map((min, limit) => (instance.rules?.optional[b.original[limit]] === 1 ? min : 0));
  const lacking = needs.filter((min, limit) => flow.b.load[limit] < min).length;
  if (needs.some((min) => min > 0)) flow.minimise({ b: (limit, place) => (place <= needs[limit] ? -1 : 0) });
  return lacking;
}
