import type { EarlierAllocation } from "@crsm/core";
import type { TableMarket } from "../options.js";

/**
 * An earlier allocation under a market's present ids. Someone's id changes when a namesake comes or goes, and they must
 * not lose their place by that.
 *
 * @example
 * ```js
 * import { withNamesOf } from "@crsm/tables";
 *
 * const otherNames = new Map([["Ana Li", "Ana Li (7B)"]]);
 * console.log(withNamesOf({ otherNames }, { pairs: [{ a: "Ana Li", b: "Art" }] }).pairs[0].a); // => Ana Li (7B)
 * ```
 */
export function withNamesOf(
  { otherNames }: Pick<TableMarket, "otherNames">,
  earlier: EarlierAllocation,
): EarlierAllocation {
  if (!otherNames) return earlier;
  const now = (id: string): string => otherNames.get(id) ?? id;
  const { pairs, unplaced, withoutChoices, late } = earlier;
  return {
    ...earlier,
    pairs: pairs.map(({ a, b }) => ({ a: now(a), b })),
    unplaced: unplaced?.map(now),
    withoutChoices: withoutChoices?.map(now),
    late: late?.map(now),
  };
}
