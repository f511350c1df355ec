// The columns that lists and letters may show: a class, a teacher, a room.
import { InputError, quote, type SideName } from "@crsm/core";
import { nearestName } from "./cells/spelling.js";
import { keyOf, listSome } from "./cells/text.js";
import type { TableColumn } from "./options.js";
import { titleOf } from "./people/trait.js";

/**
 * The column with this header. "Class" also finds "Which class are you in?". Where both sides have it, "a:" or "b:"
 * before it says whose.
 *
 * @param option The option that named it, for the message.
 * @throws InputError if there is none, or both sides have one.
 * @example
 * ```js
 * import { findColumn, readTables } from "@crsm/tables";
 *
 * const { columns } = await readTables({ aPrefs: { name: "form.csv", data: "Name,Class,1st choice\nAna,7B,Art" } });
 * console.log(findColumn(columns, "class").values.Ana); // => 7B
 * ```
 */
export function findColumn(columns: readonly TableColumn[], name: string, option = "show"): TableColumn {
  const [, side, rest = name] = (/^([ab]):(.+)$/is.exec(name) ?? []) as (string | undefined)[];
  const among = (wanted: string, only?: string): TableColumn[] => {
    const some = columns.filter((column) => only === undefined || column.side === only.toLowerCase());
    const exact = some.filter(({ header }) => keyOf(header) === keyOf(wanted));
    if (exact.length > 0) return exact;
    const short = some.filter(({ header }) => keyOf(titleOf(header)) === keyOf(wanted));
    return short.map((column) => ({ ...column, header: titleOf(column.header) }));
  };
  const found = among(name).length > 0 ? among(name) : among(rest, side);
  if (found.length === 1) return found[0];
  const headers = [...new Set(columns.map(({ header }) => header))];
  const sides = new Set<SideName>(found.map((column) => column.side));
  const nearest = nearestName(rest, headers);
  const why =
    sides.size === 2
      ? `both sides have a column ${quote(name)}`
      : found.length > 1
        ? `several columns could be ${quote(name)}; give the whole header`
        : `there is no column ${quote(name)}${headers.length > 0 ? `. ${nearest === undefined ? `The tables have ${listSome(headers.map(quote))}` : `The nearest is ${quote(nearest)}`}` : ", as this market was not read from tables with other columns"}`;
  const remedies = sides.size === 2 ? [...sides].sort().map((it) => ({ option, value: `${it}:${name}` })) : [];
  const code = found.length > 1 ? "ambiguous-column" : "unknown-column";
  throw new InputError([{ place: "", message: `the option ${option}: ${why}`, code, remedies }]);
}
