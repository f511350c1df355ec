/** A reading may have been edited by hand, so none of its types is trusted. */
import { Faults, quote } from "@crsm/core";
import * as v from "valibot";
import { COLUMN_ROLES, type Reading, TABLE_LAYOUTS, TABLE_PURPOSES } from "./reading.js";
import { conflictsIn } from "./roles.js";

let schema: v.GenericSchema | undefined;

/** Each schema's message says what it expects. */
function schemaOfReading(): v.GenericSchema {
  const [text, flag] = [v.string("a string"), v.boolean("true or false")];
  const number = (expected: string, test: (value: number) => boolean): v.GenericSchema =>
    v.pipe(v.number(expected), v.check(test, expected));
  const from = (least: number): v.GenericSchema =>
    number(`a whole number from ${least} up`, (value) => Number.isSafeInteger(value) && value >= least);
  const oneOf = (words: readonly (string | number)[]): v.GenericSchema =>
    v.picklist(words, `one of ${words.map(quote).join(", ")}`);
  const list = (item: v.GenericSchema): v.GenericSchema => v.array(item, "a list");
  const record = (needed: v.ObjectEntries, optional: v.ObjectEntries = {}): v.GenericSchema =>
    v.strictObject({ ...needed, ...v.partial(v.object(optional)).entries }, "an object");

  const [quota, kind, texts] = [from(0), oneOf(["rank", "score"]), list(text)];
  const quotas = { min: quota, max: quota };
  const [limits, pairs] = [list(record({ id: text, members: texts }, quotas)), list(record({ a: text, b: text }))];
  const plainValues = v.record(text, v.union([text, v.number(), flag], "a plain value"), "an object");
  const frame = { file: text, headerRows: list(from(1)), skippedRows: list(record({ row: from(1), text })) };
  const column = record(
    { index: from(0), header: text, role: oneOf(Object.keys(COLUMN_ROLES)) },
    {
      rank: number("a number", Number.isFinite),
      name: text,
      period: text,
      shown: flag,
      values: kind,
      scale: list(texts),
    },
  );
  const table = record(
    { purpose: oneOf(TABLE_PURPOSES), ...frame, layout: oneOf([...TABLE_LAYOUTS, "rows"]), columns: list(column) },
    {
      ...{
        sheet: text,
        swapped: flag,
        continued: list(record(frame, { sheet: text })),
        exactIds: flag,
        marksAllow: flag,
        dialect: oneOf(["hotcrp", "openreview"]),
      },
      ...{ values: kind, rankZero: oneOf(["first", "blank"]), scale: list(texts), veto: texts },
    },
  );
  const settings = {
    ...{ aMin: quota, aMax: quota, bMin: quota, bMax: quota, unlisted: oneOf(["last"]), optional: flag },
    ...{
      minScore: number("a number", Number.isFinite),
      points: text,
      scoresAcrossPeriods: flag,
      mix: texts,
      inPeriods: texts,
      rename: texts,
      repeats: oneOf(["first", "last", "apart"]),
      encoding: text,
      delimiter: text,
    },
  };
  const edits = {
    added: list(
      record(
        { id: text, preferences: list(v.union([text, texts], "a name or a list of names")) },
        { ...quotas, memberOf: texts },
      ),
    ),
    withdrawn: texts,
    a: list(record({ id: text }, quotas)),
    b: list(record({ id: text }, { ...quotas, optional: flag })),
    ...{ groups: limits, slots: limits, pinned: pairs, forbidden: pairs },
  };
  const madeWith = record(
    { seed: number("a whole number", Number.isSafeInteger) },
    { version: text, options: plainValues },
  );
  const allocation = record(
    { pairs },
    { unplaced: texts, withoutChoices: texts, late: texts, cancelled: texts, needed: plainValues, madeWith },
  );
  const isBase64 = (data: string): boolean => data.length % 4 === 0 && /^[a-z\d+/]*={0,2}$/i.test(data);
  const bytes = record({ name: text, base64: v.pipe(v.string("base64"), v.check(isBase64, "base64")) });
  const cells = record({ name: text, sheets: list(record({ name: text, rows: list(texts) })) });
  const file = v.lazy((value) => ("sheets" in Object(value) ? cells : bytes));
  return record(
    { format: oneOf(["crsm-reading"]), version: oneOf([1, 2, 3]), settings: record({}, settings), tables: list(table) },
    { edits: record({}, edits), solver: plainValues, allocation, announced: allocation, files: list(file) },
  );
}

export function checkReading(reading: unknown): asserts reading is Reading {
  const faults = new Faults();
  const report = (path: string, message: string): void =>
    faults.add(path && `field ${quote(path)}`, message, { code: "bad-reading" });
  const { version } = Object(reading) as { version?: unknown };
  if (Number(version) > 3)
    faults.fail("", `this reading is of version ${quote(version)}, and needs a newer crsm`, { code: "version" });

  schema ??= schemaOfReading();
  for (const { path = [], expected, message, input } of v.safeParse(schema, reading).issues ?? []) {
    const keys = path.map(({ key }) => (typeof key === "number" ? `[${key}]` : `.${String(key)}`));
    if (expected === "never") report(keys.slice(0, -1).join("").slice(1), `there is no field ${quote(input)}`);
    else
      report(
        keys.join("").slice(1),
        input === undefined ? "it is missing" : `expected ${message}, not ${quote(input)}`,
      );
  }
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
