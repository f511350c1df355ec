import { readdirSync, readFileSync } from "node:fs";
import { createInstance } from "@crsm/core";
import { readSheets, readTables, writeWorkbook } from "@crsm/formats";
import { describe, expect, test } from "vitest";
import { publicData } from "../../../test/support/shared.js";
import { canonical, fixture, FIXTURES } from "./support.js";

describe.each(readdirSync(FIXTURES))("%s", (folder) => {
  const { sources, options, expected } = fixture(folder);

  test("gives its expected market, and a line for each table", async () => {
    const { input, readings } = await readTables(sources, options);
    expect(canonical(input)).toEqual(canonical(expected));
    expect(readings.map((line) => line.split(":")[0]).sort()).toEqual(
      Object.values(sources)
        .map(({ name }) => name)
        .sort(),
    );
  });

  test.each(["forwards", "backwards"])("gives the same from one workbook with unnamed sheets, %s", async (order) => {
    const tables = await Promise.all(
      Object.values(sources).map(async (source) => (await readSheets(source)).sheets[0].rows),
    );
    if (order === "backwards") tables.reverse();
    const data = await writeWorkbook(tables.map((rows, i) => ({ name: `Sheet${i + 1}`, rows })));
    const { input } = await readTables({ workbook: { name: "all.xlsx", data } }, options);
    expect(canonical(input)).toEqual(canonical(expected));
  });
});

test("each repair to a form's export is a named, counted warning", async () => {
  const { warnings, nouns } = await readTables(fixture("choice-columns").sources);
  expect(Object.fromEntries(warnings.map(({ code, count }) => [code, count]))).toEqual({
    "repeated-response": 1,
    "name-variant": 1,
    "repeated-choice": 1,
    "no-answer": 1,
    "empty-list": 1,
  });
  expect(nouns).toEqual({ b: { one: "course", many: "courses" } });
});

test("the WPI matrices read as published", async (context) => {
  const file = (name) => ({ name, data: readFileSync(publicData(context, `wpi/2017-2018/${name}.csv`)) });
  const sources = {
    aPrefs: file("student_preference"),
    bPrefs: file("project_preference"),
    bQuotas: file("project_capacity"),
  };
  const { input, nouns } = await readTables(sources, { values: "score" });
  expect(createInstance(input)).toMatchObject({ edgeCount: 14_359, warnings: [] });
  expect([input.a.length, input.b.length, input.a[0].id, input.b[0].id]).toEqual([928, 46, "1.0", "1"]);
  expect([nouns.a.many, nouns.b.many]).toEqual(["students", "projects"]);
});
