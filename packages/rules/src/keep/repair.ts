import { Random } from "@crsm/core";
import { deficiencyCosts, Flow, flowFromPins, type Market } from "@crsm/flow";
import { agentOf, type Aim } from "@crsm/flow/internal";
import { Cutoffs, ForcingCosts } from "@crsm/optimize";
import { fits } from "../fits.js";
import { grantInTurn, type Grants, grantsIn, MOST_PASSES, needsGrants } from "../grants.js";
import { fillRunning, solveNested } from "../nested.js";
import { nestedAround } from "../tighten.js";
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
  const [grants, random] = [grantsIn(running, matched), new Random(seed)];
  yield* grantAll(grants, lists, random);
  if (yield* meetMinimums(grants)) yield* grantAll(grants, lists, random);
  if (needsGrants(running) || grants.unjustified().length === 0) return matched;
  // The grants went round in circles, which proposals never do.
  return yield* solveNested(running, aim, seed, false);
}

/** Free places go to the best applicants. Whoever else has a claim displaces someone, who then goes down their list. */
function* grantAll(grants: Grants, lists: WaitingLists, random: Random): Generator<undefined, void> {
  const { a } = grants.market;
  for (let pass = 0; pass < MOST_PASSES; pass++) {
    yield* lists.offer(grants);
    const claimants = [...new Set(grants.unjustified().map((edge) => agentOf(a, edge)))];
    if (claimants.length === 0) return;
    yield* grantInTurn(grants, claimants.splice(random.below(claimants.length)).concat(claimants));
  }
}

/** Tells whether a flow found less deficiency. It makes few new pairs, and few that block. */
function* meetMinimums(grants: Grants): Generator<undefined, boolean> {
  if (grants.quality().deficiency === 0) return false;
  const restriction = nestedAround(grants.market, grants.matched);
  const [market, before] = [restriction.nested(), restriction.narrow(grants.matched)];
  const flow = new Flow(market, before.slice(), flowFromPins(market).free);
  const { deficiency } = flow;
  yield* fillRunning(flow, market);
  yield* flow.minimiseInSteps(deficiencyCosts(market));
  if (flow.deficiency === deficiency) return false;
  const { cost } = new ForcingCosts(new Cutoffs(market, before)).update();
  yield* flow.minimiseInSteps({ edge: (edge) => (before[edge] === 1 ? -1 : NEW_PAIR + cost[edge]) });
  // A flow does not see the min of a limit that crosses.
  const found = restriction.widen(flow.matched);
  if (!fits(grants.market, found)) return false;
  grants.matched.set(found);
  grants.update();
  return true;
}
