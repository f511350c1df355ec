import {
  checkMatching,
  type Earlier,
  findAgent,
  InputError,
  isByScore,
  type Matching,
  type Moves,
  NONE,
  quote,
  type SideName,
} from "@crsm/core";
import type { Sought } from "../charges.js";
import { explainKept } from "../keep/explain-kept.js";
import { wellFormed } from "../well-formed.js";
import { Explainer } from "./explainer.js";
import type { Explanation } from "./explanation.js";

const explainers = new WeakMap<Matching, Explainer>();

/**
 * Tells what one agent got in a valid matching, and why it got nothing better. It knows nothing of how the matching was
 * made. The first call for a matching takes a pass over it, and later calls share their searches. With
 * `kept`, a place that was announced is a reason too. The last argument says by what trades are judged, if not by ranks.
 * With `trades: false` none is sought, which is far quicker.
 *
 * @throws InputError if there is no such agent, or the matching holds a number that is no edge, or an edge twice.
 * @example
 * ```js
 * import { createInstance, createMatching } from "@crsm/core";
 * import { explain } from "@crsm/verify";
 *
 * const instance = createInstance({
 *   a: [{ id: "Ana", preferences: ["Art", "Law"] }, { id: "Bo", preferences: ["Art", "Latin", "Law"] }],
 *   b: [{ id: "Art" }, { id: "Latin", max: 0 }, { id: "Law" }],
 * });
 * const matching = createMatching(instance, [{ a: "Ana", b: "Law" }, { a: "Bo", b: "Art" }]);
 * const [{ id, reason, trade }] = explain(matching, "a", "Ana").missed;
 * console.log(id, reason, trade.gain, trade.ranksLost); // => Art full 1 2
 * ```
 */
export function explain(
  matching: Matching,
  side: SideName,
  id: string,
  kept?: { readonly earlier: Earlier; readonly moves: Moves },
  { objective, balance = false, trades = true }: Sought & { readonly trades?: boolean } = {},
): Explanation {
  checkMatching(matching);
  if (!["a", "b"].includes(side))
    throw new InputError([{ place: "", message: `the side is "a" or "b", not ${quote(side)}`, code: "bad-option" }]);
  const agent = findAgent(matching.instance[side], id);
  if (agent === NONE) {
    throw new InputError([{ place: "", message: `there is no ${quote(id)} on side ${side}`, code: "unknown-id" }]);
  }
  let explainer = explainers.get(matching);
  const sought = { objective: isByScore(objective) && matching.instance.scores ? objective : undefined, balance };
  if (!explainer || explainer.sought.objective !== sought.objective || explainer.sought.balance !== balance) {
    const sorted = wellFormed(matching);
    if (sorted.edges.length < matching.edges.length) {
      const message =
        "only a valid matching can be explained, and this one has an edge that is repeated or does not exist";
      throw new InputError([{ place: "", message, code: "invalid-matching" }]);
    }
    explainers.set(matching, (explainer = new Explainer(sorted, sought)));
  }
  const explanation = explainer.explain(side, agent, trades);
  return kept ? explainKept(explanation, kept.earlier, kept.moves) : explanation;
}
