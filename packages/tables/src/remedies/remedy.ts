import type { Remedy } from "@crsm/core";
import type { RowKind, TableOptions } from "../options.js";
import type { FiledSheet, Table } from "../table/table.js";

const LISTS = [
  "ignoreColumn",
  "ignoreSheet",
  "veto",
  "slots",
  "aColumn",
  "bColumn",
  "row",
  "rename",
  "join",
  "mix",
  "together",
  "apart",
  "friends",
] as const;

/**
 * The options with a remedy added, such as one of a fault, a warning or a question. An option that is a list grows.
 *
 * @example
 * ```js
 * import { withRemedy } from "@crsm/tables";
 *
 * const options = withRemedy({ ignoreColumn: ["Age"] }, { option: "ignoreColumn", value: "Year" });
 * console.log(options.ignoreColumn.join()); // => Age,Year
 * ```
 */
export function withRemedy(options: TableOptions, { option, value, also = [] }: Remedy): TableOptions {
  const list = LISTS.find((it) => it === option);
  if (value === undefined) return options;
  const changed = { ...options, [option]: list ? [...(options[list] ?? []), String(value)] : value };
  return also.reduce(withRemedy, changed);
}

/** Several options as one remedy. */
export function together([first, ...also]: readonly Remedy[]): Remedy {
  const effect = also.find((it) => it.effect)?.effect;
  return also.length > 0 ? { ...(effect && { effect }), ...first, also } : first;
}

/** Says what a row of a sheet is. */
export function declaringRow({ file, sheet }: FiledSheet, number: number, kind: RowKind, effect?: string): Remedy {
  return { option: "row", value: `${sheet.name || file}:${number}=${kind}`, ...(effect && { effect }) };
}

/** Leaves out a row of a table's data. */
export function skipping(table: Table, row: number): Remedy {
  const [part, number] = table.locate(row);
  return declaringRow([table.source, ...(table.source.continued ?? [])][part], number, "skip");
}
