import { checkMatching, InputError, isCritical, type Matching, rulesBeyondLists } from "@crsm/core";
import { deficiencyCosts, flowFromPins, Market } from "@crsm/flow";
import { refuseGeneral } from "@crsm/flow/internal";
import { Cutoffs } from "./cutoffs.js";

/** @throws InputError unless the search can keep its promises from this matching. */
export function checkStart(start: Matching): void {
  checkMatching(start);
  refuseGeneral(start.instance, "improve");
  if (isSound(start)) return;
  const message = "improve needs a valid, critical and relaxed-stable matching; verify tells what this one lacks";
  throw new InputError([{ place: "", message, code: "bad-start" }]);
}

function isSound({ instance, edges, strays }: Matching): boolean {
  const market = Market.of(instance);
  const matched = market.adopt(edges);
  const cutoffs = new Cutoffs(market, matched);
  const keepsMax = [cutoffs.a, cutoffs.b].every(({ load, side }) =>
    load.every((pairs, limit) => pairs <= side.max[limit]),
  );
  const hasPins = instance.rules?.pinned.every((edge) => matched[edge] === 1) ?? true;
  // A repeated or unknown edge sets no flag of its own.
  if (strays.length > 0 || cutoffs.edges.length !== edges.length || !keepsMax || !hasPins) return false;

  const { unjustified, deficiency } = cutoffs.quality();
  if (unjustified > 0) return false;
  if (deficiency === 0) return true;
  if (rulesBeyondLists(instance).length === 0) return isCritical(instance, edges);
  const flow = flowFromPins(market);
  flow.minimise(deficiencyCosts(market));
  return deficiency === flow.deficiency;
}
