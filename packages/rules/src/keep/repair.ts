import { Random } from "@crsm/core";
import { deficiencyCosts, Flow, flowFromPins, type Market } from "@crsm/flow";
import { agentOf, type Aim } from "@crsm/flow/internal";
import { Cutoffs, ForcingCosts } from "@crsm/optimize";
import { doLimitsCross, grantInTurn, MOST_PASSES, nestedAround } from "../crossing.js";
import { fillRunning, solveNested } from "../nested.js";
import type { WaitingLists } from "./waiting-lists.js";

/** A new pair costs as much as this many blocking pairs, when pairs are forced for a min. */
const NEW_PAIR = 2;

/** Makes a valid matching critical and relaxed-stable among the limits that run, by few changes. */
export function* repair(
  running: Market,
  matched: Uint8Array,
  lists: WaitingLists,
  aim: Aim,
  seed: number,
): Generator<undefined, Uint8Array> {
  const [cutoffs, random] = [new Cutoffs(running, matched), new Random(seed)];
  yield* grantAll(cutoffs, lists, random);
  if (yield* meetMinimums(cutoffs)) yield* grantAll(cutoffs, lists, random);
  if (doLimitsCross(running) || cutoffs.unjustified().length === 0) return matched;
  // The grants went round in circles, which proposals never do.
  return yield* solveNested(running, aim, seed, false);
}

/** Free places go to the best applicants. Whoever else has a claim displaces someone, who then goes down their list. */
function* grantAll(cutoffs: Cutoffs, lists: WaitingLists, random: Random): Generator<undefined, void> {
  const { a } = cutoffs.market;
  for (let pass = 0; pass < MOST_PASSES; pass++) {
    yield* lists.offer(cutoffs);
    const claimants = [...new Set(cutoffs.unjustified().map((edge) => agentOf(a, edge)))];
    if (claimants.length === 0) return;
    yield* grantInTurn(cutoffs, claimants.splice(random.below(claimants.length)).concat(claimants));
  }
}

/** Tells whether a flow found less deficiency. It makes few new pairs, and few that block. */
function* meetMinimums(cutoffs: Cutoffs): Generator<undefined, boolean> {
  if (cutoffs.a.deficiency + cutoffs.b.deficiency === 0) return false;
  const restriction = nestedAround(cutoffs.market, cutoffs.matched);
  const [market, before] = [restriction.nested(), restriction.narrow(cutoffs.matched)];
  const flow = new Flow(market, before.slice(), flowFromPins(market).free);
  const { deficiency } = flow;
  yield* fillRunning(flow, market);
  yield* flow.minimiseInSteps(deficiencyCosts(market));
  if (flow.deficiency === deficiency) return false;
  const { cost } = new ForcingCosts(new Cutoffs(market, before)).update();
  yield* flow.minimiseInSteps({ edge: (edge) => (before[edge] === 1 ? -1 : NEW_PAIR + cost[edge]) });
  cutoffs.matched.set(restriction.widen(flow.matched));
  cutoffs.update();
  return true;
}
