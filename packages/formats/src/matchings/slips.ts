import { type EarlierAllocation, findAgent, type Instance, NONE, quote, type Warning } from "@crsm/core";
import { slipFor } from "@crsm/tables";

const MOST_COMPARED = 200;

/** A name that is misspelt in a result passes for one who has left, and the right name for one who is new. */
export function slipsIn(instance: Instance, { pairs, unplaced = [] }: EarlierAllocation, file: string): Warning[] {
  return (["a", "b"] as const).flatMap((side) => {
    const unknown = new Set(pairs.map((pair) => pair[side]).filter((id) => findAgent(instance[side], id) === NONE));
    if (unknown.size === 0 || unknown.size > MOST_COMPARED) return [];
    const named = new Set(side === "a" ? [...unplaced, ...pairs.map(({ a }) => a)] : []);
    const others = instance[side].ids.filter((id) => !named.has(id));
    return [...unknown].flatMap((id) => {
      const meant = slipFor(id, others);
      if (meant === undefined) return [];
      const message = `${file}: ${quote(id)} is not in the market, and counts as gone. Did you mean ${quote(meant)}?`;
      return { code: "similar-names", count: 1, message };
    });
  });
}
