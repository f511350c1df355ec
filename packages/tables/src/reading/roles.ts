/** Which roles go together in a table. */
import { quote } from "@crsm/core";
import { type ColumnRole, isOfPeople, type TableReading } from "./reading.js";

const ANSWERS: ColumnRole[] = ["choice", "list", "ticks", "value"];
/** The roles that say who goes with whom. */
export const PEOPLE_ROLES: Record<"a" | "b", readonly ColumnRole[]> = {
  a: ["category", "team", "together", "separate", "apart", "friends", "size"],
  b: ["limit", "eligible"],
};
/** What a row may say of its agent beside the preferences. */
const DETAIL_ROLES: Record<"a" | "b", ColumnRole[]> = {
  a: ["name", "min", "max", "email", "priority", "responded", ...PEOPLE_ROLES.a],
  b: ["name", "min", "max", "group", "slots", "labels", "optional", ...PEOPLE_ROLES.b],
};
const SINGLE: ColumnRole[] = [
  "min",
  "max",
  "priority",
  "email",
  "time",
  "responded",
  "group",
  "period",
  "optional",
  "veto",
  "size",
];

/**
 * The roles that a table's columns can have, given its purpose and layout.
 *
 * @example
 * ```js
 * import { rolesFor } from "@crsm/tables";
 *
 * console.log(rolesFor({ purpose: "bPrefs", layout: "ranking" }).join()); // => id,value,ignore
 * ```
 */
export function rolesFor({
  purpose,
  layout,
  dialect,
}: Pick<TableReading, "purpose" | "layout" | "dialect">): ColumnRole[] {
  const isPairs = layout.endsWith("pairs");
  const side = purpose.startsWith("a") === (layout === "transposed") ? "b" : "a";
  const details = purpose === "groupPrefs" ? [] : DETAIL_ROLES[side];
  if (purpose === "categories") return ["id", "members", "partner", "min", "max", "optional", "ignore"];
  if (isOfPeople(purpose)) return ["id", "members", "partner", "ignore"];
  if (dialect === "openreview") return ["id", "partner", "value", "ignore"];
  if (purpose === "pin" || purpose === "forbid") return ["id", isPairs ? "partner" : "value", "ignore"];
  if (purpose === "groups" || purpose === "slots")
    return ["id", "members", "min", "max", ...(purpose === "groups" ? (["list", "choice"] as const) : []), "ignore"];
  if (purpose.endsWith("Quotas")) return ["id", ...details, ...(side === "b" ? (["period"] as const) : []), "ignore"];
  if (layout === "columns") return ["list", "ignore"];
  if (layout === "ranking") return ["id", "value", "ignore"];
  if (isPairs) return ["id", "partner", "value", "veto", ...details, "ignore"];
  return layout === "transposed"
    ? ["id", "value", ...details, "ignore"]
    : ["id", ...ANSWERS, "time", ...details, ...(purpose === "aPrefs" ? (["period"] as const) : []), "ignore"];
}

/** No role is ever passed over in silence. */
export function* conflictsIn(table: TableReading, all: readonly TableReading[]): Generator<string> {
  const { purpose, layout, columns } = table;
  const count = (...roles: ColumnRole[]): number => columns.filter(({ role }) => roles.includes(role)).length;
  const isPreferences = purpose.endsWith("Prefs");
  const layouts = purpose === "pin" || purpose === "forbid" ? ["pairs", "matrix", "transposed"] : ["rows"];
  if (isPreferences ? layout === "rows" || (layout === "ranking" && purpose !== "bPrefs") : !layouts.includes(layout))
    yield `a table for ${purpose} cannot have the layout ${quote(layout)}`;
  if (table.marksAllow && (purpose !== "forbid" || layout === "pairs"))
    yield "only a matrix of forbidden pairs can mark those that are allowed";
  const purposes = table.dialect === "hotcrp" ? ["aPrefs"] : ["pin", "forbid"];
  if (table.dialect && (layout !== "pairs" || !purposes.includes(purpose)))
    yield `the dialect ${quote(table.dialect)} is for the layout "pairs" in a table for ${purposes.join(" or ")}`;
  const allowed = rolesFor(table);
  for (const { role, header, period } of columns) {
    if (!allowed.includes(role))
      yield `column ${quote(header)} cannot have the role ${quote(role)} here, but one of ${allowed.join(", ")}`;
    if (period !== undefined && role !== "ignore" && (purpose !== "aPrefs" || !allowed.includes("choice")))
      yield `column ${quote(header)} cannot have a period, which is for side A's choices in a row for each agent`;
  }
  if (new Set(columns.map(({ index }) => index)).size < columns.length) yield "two columns have one index";
  const isSingleValue = isPreferences && (layout.endsWith("pairs") || layout === "ranking");
  const setsOf = (role: ColumnRole): number =>
    new Set(columns.flatMap((column) => (column.role === role ? (column.name ?? column.index) : []))).size;
  for (const role of isSingleValue ? [...SINGLE, "value" as const] : SINGLE)
    if ((role === "min" || role === "max" ? setsOf(role) : count(role)) > 1)
      yield `only one column can have the role ${quote(role)}`;
  if (count("value") > 0 && count(...ANSWERS) > count("value"))
    yield 'columns with the role "value" do not go with choices or lists';
  if (isPreferences && !isSingleValue && count(...ANSWERS) === 0) yield "no column holds preferences";
  if (count("priority") > 0 && all.some((other) => other.purpose === "bPrefs"))
    yield "a priority does not go with a table of side B's preferences";
}
