import { quote } from "@crsm/core";
import { parseScale } from "../cells/scales.js";
import { keyOf } from "../cells/text.js";
import { checkOptions } from "../checks/options.js";
import type { TableOptions } from "../options.js";
import { amendMix } from "../people/amend.js";
import { NOWHERE, refuse } from "../problems.js";
import { defined } from "./edits.js";
import { READING_SETTINGS, type Reading, type ReadingSettings, type TableReading } from "./reading.js";

/** The options that hold for the whole market. */
export function settingsOf(options: TableOptions): ReadingSettings {
  const mix = [options.mix ?? []].flat();
  const given = { ...options, optional: options.optional === true || undefined, mix: mix.length > 0 ? mix : undefined };
  return defined(Object.fromEntries(READING_SETTINGS.map((name) => [name, given[name]])));
}

/**
 * A reading with the options that need no new guess: its settings, what its values mean, and columns to leave out.
 *
 * @throws InputError if an option is wrong, or names a column that is not there.
 * @example
 * ```js
 * import { amendReading, proposeReading } from "@crsm/tables";
 *
 * const { reading } = await proposeReading([{ name: "form.csv", data: "Name,1st choice\nAna,Art" }]);
 * console.log(amendReading(reading, { bMax: 5 }).settings.bMax); // => 5
 * ```
 */
export function amendReading(reading: Reading, options: TableOptions): Reading {
  checkOptions(options);
  const { ignoreColumn = [], veto, scale, rankZero } = options;
  const headers = new Set(reading.tables.flatMap(({ columns }) => columns.map(({ header }) => keyOf(header))));
  for (const name of ignoreColumn.filter((it) => !headers.has(keyOf(it))))
    refuse(NOWHERE, "unknown-column", `no table has a column ${quote(name)}`, [{ option: "ignoreColumn" }]);

  const given = settingsOf(options);
  const isForPriority = reading.tables.some(({ columns }) => columns.some(({ role }) => role === "priority"));
  const amended = (table: TableReading): TableReading => {
    const columns = table.columns.map((column) => {
      const { index, header, role } = column;
      if (role === "priority" && scale !== undefined) column = { ...column, scale: parseScale(scale) };
      return ignoreColumn.some((name) => keyOf(name) === keyOf(header))
        ? { index, header, role: "ignore" as const }
        : column;
    });
    if (!table.purpose.endsWith("Prefs") || !columns.some(({ role }) => role === "value")) return { ...table, columns };
    const values = options[table.purpose === "aPrefs" ? "aValues" : "bValues"] ?? options.values;
    const vetoes = veto && [...(table.veto ?? []), ...veto];
    return {
      ...table,
      columns,
      ...defined({
        values,
        rankZero,
        veto: vetoes,
        scale: scale === undefined || (isForPriority && !table.scale) ? undefined : parseScale(scale),
      }),
    };
  };
  const rename = given.rename && [...(reading.settings.rename ?? []), ...given.rename];
  const { mix, tables } = amendMix(reading, given.mix ?? [], ignoreColumn);
  return {
    ...reading,
    settings: defined({ ...reading.settings, ...defined({ ...given, rename }), mix }),
    tables: tables.map(amended),
  };
}
