// What a flow cannot hold leaves blocking pairs. They are granted, one by one.
import { hasTeams, indices, type Random } from "@crsm/core";
import type { Market } from "@crsm/flow";
import { agentOf, wishesOf } from "@crsm/flow/internal";
import { Cutoffs } from "@crsm/optimize";
import { BundleGrants } from "./bundles/bundle-grants.js";
import { doLimitsCross } from "./crossing.js";

/** A stable matching may not exist, so granting blocking pairs may go round in circles. */
export const MOST_PASSES = 60;
const PASSES_IN_A_HURRY = 4;
const AGENTS_BETWEEN_PAUSES = 1024;

/** A valid matching, with the means to find and to grant its blocking pairs. */
export type Grants = Pick<
  Cutoffs,
  "market" | "matched" | "edges" | "update" | "loadAtB" | "quality" | "unjustified" | "grant"
>;

/** Whether an edge's worth depends on others in some way that is no limit. */
export function areEdgesLinked(market: Market): boolean {
  return hasTeams(market.instance) || wishesOf(market).length > 0;
}

export function grantsIn(market: Market, matched: Uint8Array): Grants {
  return areEdgesLinked(market) ? new BundleGrants(market, matched) : new Cutoffs(market, matched);
}

/** Whether proposals alone may not make a matching relaxed-stable, once it is settled which optional limits run. */
export function needsGrants(market: Market): boolean {
  return doLimitsCross(market) || areEdgesLinked(market);
}

/**
 * Grants unjustified blocking pairs, each A-agent's best first. If all courses share one ranking, a grant harms only
 * agents further down it, so this ends in a stable matching.
 */
export function* grantBlockingPairs(
  grants: Grants,
  random: Random,
  isHurried?: () => boolean,
): Generator<undefined, void> {
  const { agents } = grants.market.a;
  for (
    let pass = 0;
    pass < (isHurried?.() ? PASSES_IN_A_HURRY : MOST_PASSES) && grants.unjustified().length > 0;
    pass++
  ) {
    // A random place to begin breaks out of most circles.
    const first = random.below(agents);
    yield* grantInTurn(
      grants,
      Array.from(indices(agents), (i) => (first + i) % agents),
      isHurried,
    );
  }
}

/** Grants each waiting A-agent's unjustified blocking pairs, best first. Whoever makes way joins the queue. */
export function* grantInTurn(grants: Grants, waiting: number[], isHurried?: () => boolean): Generator<undefined, void> {
  const { a, start, edgeCount } = grants.market;
  for (let next = 0, most = a.agents + edgeCount; next < waiting.length && next < most; next++) {
    if (next % AGENTS_BETWEEN_PAUSES === 0) {
      if (isHurried?.()) most = 2 * a.agents;
      yield;
    }
    for (let edge = start[waiting[next]]; edge < start[waiting[next] + 1]; edge++)
      for (const rival of grants.grant(edge)) waiting.push(agentOf(a, rival));
  }
  grants.update();
}
