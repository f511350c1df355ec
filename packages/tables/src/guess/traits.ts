/** Side B's table is guessed first, but its "Max girls" makes sense only with the columns of side A. */
import { keyOf } from "../cells/text.js";
import type { TableOptions } from "../options.js";
import { namesTrait, titleOf, Trait } from "../people/trait.js";
import type { TablePurpose } from "../reading/reading.js";
import type { Column } from "../table/column.js";
import type { Table } from "../table/table.js";
import { guessFrame } from "./frame.js";
import { Doubts } from "./guess.js";
import type { Overrides } from "./overrides.js";
import type { Purposes } from "./sheet-contents.js";
import type { Setting } from "./table.js";

const MOST_KINDS = 100;

export function lookAhead(
  sheets: Purposes,
  { aHeader }: TableOptions,
  overrides: Overrides,
): Pick<Setting, "traits" | "likelyTraits"> {
  const traitsIn = (pick: (table: Table, purpose: TablePurpose) => Column[]): Trait[] => {
    const traits = new Map<string, Trait>();
    for (const purpose of ["aQuotas", "aPrefs"] as const) {
      const [source, isMain] = [sheets[purpose], purpose === "aPrefs"];
      if (!source) continue;
      const headerRows =
        isMain && aHeader !== undefined ? (String(aHeader).match(/\d+/g) ?? []).map(Number) : undefined;
      const table = guessFrame(source, new Doubts(), {
        headerRows,
        declared: (sheet) => overrides.rowsOf(sheet, isMain),
      });
      for (const { name, texts } of pick(table, purpose)) {
        const trait = traits.get(keyOf(titleOf(name))) ?? new Trait(name);
        traits.set(keyOf(trait.title), trait.with(texts));
      }
    }
    return [...traits.values()];
  };
  const isLikely = (column: Column): boolean => namesTrait(column.header) && column.distinct <= MOST_KINDS;
  let likely: Trait[] | undefined;
  return {
    traits: overrides.asksForTraits ? traitsIn((table, purpose) => overrides.traitColumns(table, purpose)) : [],
    likelyTraits: () => (likely ??= traitsIn(({ columns }) => columns.filter(isLikely))),
  };
}
