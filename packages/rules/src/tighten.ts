import type { Market } from "@crsm/flow";
import type { Cancelling } from "./cancelling.js";
import { cutAround, cutClashes, doLimitsCross } from "./crossing.js";
import { Restriction, type Tightening } from "./restriction.js";
import { settleTeams } from "./teams.js";

/** Solves the loosened market, tightens whatever that breaks, and solves again until nothing is left to tighten. */
export function* tightenUntilValid(
  market: Market,
  cancelling: Cancelling,
  solve: (nested: Market) => Generator<undefined, Uint8Array>,
  isHurried?: () => boolean,
): Generator<undefined, Uint8Array> {
  // One for each kind of rule that a flow cannot hold.
  const tightenings: Tightening[] = [cancelling.closeEmptiest, settleTeams, cutClashes];
  for (let restriction = new Restriction(market); ;) {
    const [before, matched] = [restriction, restriction.widen(yield* solve(restriction.nested()))];
    for (const tighten of tightenings)
      restriction = tighten(restriction, matched, isHurried?.() === true) ?? restriction;
    if (restriction === before) return matched;
  }
}

/** A restriction that holds a valid matching, and whose every matching keeps each max and each team whole. */
export function nestedAround(market: Market, matched: Uint8Array): Restriction {
  const loose = new Restriction(market);
  const settled = settleTeams(loose, matched, true) ?? loose;
  return doLimitsCross(market) ? cutAround(settled, matched) : settled;
}
