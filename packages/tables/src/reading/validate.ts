/** A reading may have been edited by hand, so none of its types is trusted. */
import { Faults, quote } from "@crsm/core";
import {
  COLUMN_ROLES,
  type ColumnRole,
  type Reading,
  TABLE_LAYOUTS,
  TABLE_PURPOSES,
  type TableReading,
} from "./reading.js";

/** Reports what is wrong with a value. */
type Check = (value: unknown, path: string, report: (path: string, message: string) => void) => void;

const is =
  (expected: string, test: (value: unknown) => boolean): Check =>
  (value, path, report) => {
    if (!test(value)) report(path, `expected ${expected}, not ${quote(value)}`);
  };
const text = is("a string", (value) => typeof value === "string");
const flag = is("true or false", (value) => typeof value === "boolean");
const from = (least: number): Check =>
  is(`a whole number from ${least} up`, (value) => Number.isSafeInteger(value) && Number(value) >= least);
const oneOf = (...words: unknown[]): Check =>
  is(`one of ${words.map(quote).join(", ")}`, (value) => words.includes(value));
const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && !Array.isArray(value);

const list =
  (item: Check): Check =>
  (value, path, report) => {
    if (Array.isArray(value)) value.forEach((entry, i) => item(entry, `${path}[${i}]`, report));
    else report(path, `expected a list, not ${quote(value)}`);
  };

const record =
  (needed: Record<string, Check>, optional: Record<string, Check> = {}): Check =>
  (value, path, report) => {
    if (!isRecord(value)) return report(path, `expected an object, not ${quote(value)}`);
    const checks = new Map(Object.entries({ ...needed, ...optional }));
    for (const key of new Set([
      ...Object.keys(needed),
      ...Object.keys(value).filter((key) => value[key] !== undefined),
    ])) {
      const check = checks.get(key);
      if (check) check(value[key], path ? `${path}.${key}` : key, report);
      else report(path, `there is no field ${quote(key)}`);
    }
  };

const [quota, kind] = [from(0), oneOf("rank", "score")];
const quotas = { min: quota, max: quota };
const limits = list(record({ id: text, members: list(text) }, quotas));
const pairs = list(record({ a: text, b: text }));
const bytes = record({
  name: text,
  base64: is(
    "base64",
    (value) => typeof value === "string" && value.length % 4 === 0 && /^[a-z\d+/]*={0,2}$/i.test(value),
  ),
});
const cells = record({ name: text, sheets: list(record({ name: text, rows: list(list(text)) })) });

const TABLE = record(
  {
    purpose: oneOf(...TABLE_PURPOSES),
    file: text,
    headerRows: list(from(1)),
    skippedRows: list(record({ row: from(1), text })),
    layout: oneOf(...TABLE_LAYOUTS, "rows"),
    columns: list(
      record(
        { index: from(0), header: text, role: oneOf(...Object.keys(COLUMN_ROLES)) },
        { rank: is("a number", Number.isFinite), name: text, period: text, values: kind, scale: list(list(text)) },
      ),
    ),
  },
  {
    sheet: text,
    swapped: flag,
    values: kind,
    rankZero: oneOf("first", "blank"),
    scale: list(list(text)),
    veto: list(text),
    exactIds: flag,
  },
);

const ALLOCATION = record(
  { pairs },
  {
    unplaced: list(text),
    late: list(text),
    cancelled: list(text),
    needed: is("an object", isRecord),
    madeWith: record(
      { seed: is("a whole number", Number.isSafeInteger) },
      { version: text, options: is("an object", isRecord) },
    ),
  },
);

const READING = record(
  {
    format: oneOf("crsm-reading"),
    version: oneOf(1, 2),
    settings: record(
      {},
      {
        aMin: quota,
        aMax: quota,
        bMin: quota,
        bMax: quota,
        unlisted: oneOf("last"),
        optional: flag,
        encoding: text,
        delimiter: text,
      },
    ),
    tables: list(TABLE),
  },
  {
    edits: record(
      {},
      {
        added: list(
          record(
            {
              id: text,
              preferences: list((value, ...rest) => (Array.isArray(value) ? list(text) : text)(value, ...rest)),
            },
            quotas,
          ),
        ),
        withdrawn: list(text),
        a: list(record({ id: text }, quotas)),
        b: list(record({ id: text }, { ...quotas, optional: flag })),
        groups: limits,
        slots: limits,
        pinned: pairs,
        forbidden: pairs,
      },
    ),
    solver: is(
      "an object of plain values",
      (value) => isRecord(value) && Object.values(value).every((item) => typeof item !== "object"),
    ),
    allocation: ALLOCATION,
    announced: ALLOCATION,
    files: list((value, path, report) => (isRecord(value) && "sheets" in value ? cells : bytes)(value, path, report)),
  },
);

export function checkReading(reading: unknown): asserts reading is Reading {
  const faults = new Faults();
  const report = (path: string, message: string): void =>
    faults.add(path && `field ${quote(path)}`, message, { code: "bad-reading" });
  if (isRecord(reading) && Number(reading.version) > 2)
    faults.fail("", `this reading is of version ${quote(reading.version)}, and needs a newer crsm`, {
      code: "version",
    });
  READING(reading, "", report);
  faults.throwIfAny();
  const { tables } = reading as Reading;
  if (!tables.some(({ purpose }) => purpose === "aPrefs")) report("tables", "side A's preferences are missing");
  for (const [i, table] of tables.entries()) {
    if (tables.findIndex(({ purpose }) => purpose === table.purpose) < i)
      report(`tables[${i}]`, `two tables are for ${table.purpose}`);
    for (const message of conflictsIn(table, tables)) report(`tables[${i}]`, message);
  }
  faults.throwIfAny();
}

const ANSWERS: ColumnRole[] = ["choice", "list", "ticks", "value"];
/** What a row may say of its agent beside the preferences. */
export const DETAIL_ROLES: Record<"a" | "b", ColumnRole[]> = {
  a: ["min", "max", "email", "priority", "responded"],
  b: ["min", "max", "group", "slots", "optional"],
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
export function rolesFor({ purpose, layout }: Pick<TableReading, "purpose" | "layout">): ColumnRole[] {
  const isPairs = layout.endsWith("pairs");
  const side = purpose.startsWith("a") === (layout === "transposed") ? "b" : "a";
  const details = purpose === "groupPrefs" ? [] : DETAIL_ROLES[side];
  if (purpose === "pin" || purpose === "forbid") return ["id", isPairs ? "partner" : "value", "ignore"];
  if (purpose === "groups" || purpose === "slots")
    return ["id", "members", "min", "max", ...(purpose === "groups" ? (["list", "choice"] as const) : []), "ignore"];
  if (purpose.endsWith("Quotas")) return ["id", ...details, ...(side === "b" ? (["period"] as const) : []), "ignore"];
  if (layout === "columns") return ["list", "ignore"];
  if (layout === "ranking") return ["id", "value", "ignore"];
  if (isPairs) return ["id", "partner", "value", "veto", ...details, "ignore"];
  return layout === "transposed"
    ? ["id", "value", ...details, "ignore"]
    : ["id", ...ANSWERS, "time", ...details, "ignore"];
}

/** No role is ever passed over in silence. */
function* conflictsIn(table: TableReading, all: readonly TableReading[]): Generator<string> {
  const { purpose, layout, columns } = table;
  const count = (...roles: ColumnRole[]): number => columns.filter(({ role }) => roles.includes(role)).length;
  const isPreferences = purpose.endsWith("Prefs");
  const layouts = purpose === "pin" || purpose === "forbid" ? ["pairs", "matrix", "transposed"] : ["rows"];
  if (isPreferences ? layout === "rows" || (layout === "ranking" && purpose !== "bPrefs") : !layouts.includes(layout))
    yield `a table for ${purpose} cannot have the layout ${quote(layout)}`;
  const allowed = rolesFor(table);
  for (const { role, header, period } of columns) {
    if (!allowed.includes(role))
      yield `column ${quote(header)} cannot have the role ${quote(role)} here, but one of ${allowed.join(", ")}`;
    if (period !== undefined && role !== "ignore" && (purpose !== "aPrefs" || !allowed.includes("choice")))
      yield `column ${quote(header)} cannot have a period, which is for side A's choices in a row for each agent`;
  }
  if (new Set(columns.map(({ index }) => index)).size < columns.length) yield "two columns have one index";
  const isSingleValue = isPreferences && (layout.endsWith("pairs") || layout === "ranking");
  for (const role of isSingleValue ? [...SINGLE, "value" as const] : SINGLE)
    if (count(role) > 1) yield `only one column can have the role ${quote(role)}`;
  if (count("value") > 0 && count(...ANSWERS) > count("value"))
    yield 'columns with the role "value" do not go with choices or lists';
  if (isPreferences && !isSingleValue && count(...ANSWERS) === 0) yield "no column holds preferences";
  if (count("priority") > 0 && all.some((other) => other.purpose === "bPrefs"))
    yield "a priority does not go with a table of side B's preferences";
}
