/** A mix that is put on top of a saved reading, or taken off it. Only the headers are at hand. */
import { quote } from "@crsm/core";
import { keyOf } from "../cells/text.js";
import { NOWHERE, refuse } from "../problems.js";
import { type ColumnReading, type Reading, sideOf, type TableReading } from "../reading/reading.js";
import { readHeading } from "./headings.js";
import { columnOfMix, Trait } from "./trait.js";

/** The reading's mixes. Those `given` replace the saved ones of their columns, and a column that is `ignored` has none. */
export function amendMix(
  { settings, tables }: Reading,
  given: readonly string[],
  ignored: readonly string[],
): { mix?: string[]; tables: TableReading[] } {
  const ofA = tables.filter(({ purpose }) => sideOf(purpose) === "a").flatMap(({ columns }) => columns);
  const columnOf = (mix: string): string =>
    columnOfMix(
      mix,
      ofA.map(({ header }) => header),
    ) ?? mix;
  const isIgnored = (header: string): boolean => ignored.some((name) => keyOf(name) === keyOf(header));
  const [saved, asked] = [settings.mix ?? [], given.map(columnOf)];
  for (const header of asked.filter(isIgnored))
    refuse(NOWHERE, "conflicting-options", `column ${quote(header)} cannot be both mixed by and left out`);
  const mix = [...saved.filter((it) => !asked.includes(columnOf(it))), ...given].filter(
    (it) => !isIgnored(columnOf(it)),
  );

  const before = [
    ...new Set([...saved.map(columnOf), ...ofA.flatMap(({ role, header }) => (role === "category" ? header : []))]),
  ];
  const added = [...new Set(asked)].filter((header) => !before.includes(header)).map(standIn);
  const removed = before.filter(isIgnored).map(standIn);
  const isLast = removed.length > 0 && added.length === 0 && before.every(isIgnored);
  const amendedOfB = (column: ColumnReading): ColumnReading => {
    const { index, header, role } = column;
    if (role === "limit" || role === "eligible")
      return isLast || readHeading(header, removed).trait ? { index, header, role: "ignore" } : column;
    const heading = added.length > 0 ? readHeading(header, added) : {};
    // With no mix, "Min Year 7" may have been taken for a quota.
    const isFree = role === "ignore" || ((role === "min" || role === "max") && heading.trait);
    return heading.role && isFree ? { index, header, role: heading.role } : column;
  };
  const amendedOfA = (column: ColumnReading): ColumnReading =>
    column.role === "ignore" && asked.includes(column.header) ? { ...column, role: "category" } : column;
  const amended = (table: TableReading): TableReading => {
    if (table.purpose === "bQuotas") return { ...table, columns: table.columns.map(amendedOfB) };
    return sideOf(table.purpose) === "a" ? { ...table, columns: table.columns.map(amendedOfA) } : table;
  };
  return { mix: mix.length > 0 ? mix : undefined, tables: tables.map(amended) };
}

/** A trait with the values that its name suggests, which is enough to know "Max girls" and "Min Year 7". */
function standIn(header: string): Trait {
  const trait = new Trait(header);
  if (["gender", "sex", "geschlecht", "sexe", "género"].some((word) => trait.isCalled(word)))
    return trait.with(["F", "M"]);
  return trait.with(trait.isCalled("year") || trait.isCalled("age") ? ["1"] : []);
}
