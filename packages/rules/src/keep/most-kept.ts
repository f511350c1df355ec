import { flaggedEdges, hasTeams } from "@crsm/core";
import { type Costs, flowFromPins, type Market } from "@crsm/flow";
import { type Aim, bundlesOf, breakTiesInSteps, Criteria } from "@crsm/flow/internal";
import { Cancelling } from "../cancelling.js";
import { fits } from "../fits.js";
import { fillRunning } from "../nested.js";
import { tightenUntilValid } from "../tighten.js";

/**
 * A valid matching with as many of the `held` pairs as can be found, if there is one; where limits nest, with the most.
 * Those optional limits run that have somebody in `running`, or else only those that have enough there.
 */
export function* mostKept(
  market: Market,
  held: Uint8Array,
  aim: Aim,
  seed: number,
  running = held,
): Generator<undefined, Uint8Array | undefined> {
  const cancelling = new Cancelling(market);
  const isHeld = new Uint8Array(market.instance.edgeCount);
  for (const edge of flaggedEdges(withTeammates(market, held))) isHeld[market.original[edge]] = 1;
  const choices = [
    cancelling.around(running),
    ...(market.b.isOptional.includes(1) ? [cancelling.around(running, true)] : []),
  ];
  let [best, most] = [undefined as Uint8Array | undefined, -1];
  for (const choice of choices) {
    const matched = yield* tightenUntilValid(choice, cancelling, (nested) => byFlow(nested, isHeld, aim, seed));
    const kept = countShared(matched, held);
    if (kept > most && fits(market, matched)) [best, most] = [matched, kept];
  }
  return best;
}

/** The same pairs, and those that they take along. */
export function withTeammates(market: Market, matched: Uint8Array): Uint8Array {
  if (!hasTeams(market.instance)) return matched;
  const all = matched.slice();
  for (const bundle of bundlesOf(market).edges)
    if (bundle.some((edge) => matched[edge] === 1)) for (const edge of bundle) all[edge] = 1;
  return all;
}

export function countShared(x: Uint8Array, y: Uint8Array): number {
  return x.reduce((count, flag, edge) => count + (flag & y[edge]), 0);
}

/** Where not all can stay, the usual criteria choose who goes. Side B's ranking stands in for the blocking pairs. */
function* byFlow(market: Market, isHeld: Uint8Array, aim: Aim, seed: number): Generator<undefined, Uint8Array> {
  const { original, b } = market;
  const flow = flowFromPins(market);
  const criteria = new Criteria(market, aim);
  function* inOrder(): Generator<Costs> {
    yield { edge: (edge) => -isHeld[original[edge]] };
    for (const [, costs] of criteria.costsOf(["deficiency"], flow)) yield costs;
    if (!aim.isOneSided) yield { edge: (edge) => isHeld[original[edge]] * b.rank[edge] };
    for (const [, costs] of criteria.costsOf(["size", ...criteria.choices], flow)) yield costs;
  }
  yield* fillRunning(flow, market);
  for (const costs of inOrder()) yield* flow.minimiseInSteps(costs);
  yield* breakTiesInSteps(flow, market, aim.side, seed);
  return flow.matched;
}
