import type { Remedy } from "@crsm/core";
import type { TableOptions } from "./options.js";

const LISTS = ["ignoreColumn", "ignoreSheet", "veto", "slots", "aColumn", "bColumn"] as const;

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
export function withRemedy(options: TableOptions, { option, value }: Remedy): TableOptions {
  const list = LISTS.find((it) => it === option);
  if (value === undefined) return options;
  return { ...options, [option]: list ? [...(options[list] ?? []), String(value)] : value };
}
