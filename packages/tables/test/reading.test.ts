import { readFileSync } from "node:fs";
import {
  applyReading,
  embedFiles,
  isReading,
  parseReading,
  proposeReading,
  refitColumns,
  writeReading,
} from "@crsm/formats";
import { describe, expect, onTestFinished, test } from "vitest";
import { GUESSERS } from "../src/guess/layouts/index.js";
import { guessMedals } from "./medals.js";
import { faultsOf, lists, read, RULES, sourcesOf, workbook } from "./support.js";

const aPrefs = "Autumn / Name,1st,2nd,Note / Ana,Bio,Art,Law / Bo,Law,Bio, / Total,2,2,";
const propose = async (tables, options) => (await proposeReading(sourcesOf(tables), options)).reading;
const withColumn = (reading, index, change) => {
  const [table, ...others] = reading.tables;
  const columns = table.columns.map((column) => (column.index === index ? { ...column, ...change } : column));
  return { ...reading, tables: [{ ...table, columns }, ...others] };
};

test("a reading says all of how a table is read", async () => {
  expect(await propose({ aPrefs }, { aMax: 2 })).toStrictEqual({
    format: "crsm-reading",
    version: 1,
    settings: { aMax: 2 },
    tables: [
      {
        purpose: "aPrefs",
        file: "aPrefs.csv",
        headerRows: [2],
        skippedRows: [
          { row: 1, text: "Autumn" },
          { row: 5, text: "Total" },
        ],
        layout: "choices",
        columns: [
          { index: 0, header: "Name", role: "id" },
          { index: 1, header: "1st", role: "choice", rank: 1 },
          { index: 2, header: "2nd", role: "choice", rank: 2 },
          { index: 3, header: "Note", role: "ignore" },
        ],
      },
    ],
  });
});

test("applying a reading follows it, whatever the headers say", async () => {
  const reading = withColumn(withColumn(await propose({ aPrefs }), 1, { rank: 9 }), 3, { role: "choice" });
  expect(lists((await applyReading(sourcesOf({ aPrefs }), reading)).input.a)).toBe("Ana: Art Law Bio; Bo: Bio Law");
});

test("applying a reading does not guess what its numbers are", async () => {
  const tables = { aPrefs: "Name,Rank [Art],Rank [Law] / Ana,1,2" };
  const reading = await propose(tables);
  const unsaid = { ...reading, tables: [{ ...reading.tables[0], values: undefined }] };
  expect(await faultsOf(applyReading(sourcesOf(tables), unsaid))).toMatchObject([{ code: "ranks-or-scores" }]);
});

test("the order of the guessers does not matter", async () => {
  const forms = [
    aPrefs,
    "Name,Art,Law / Ana,1,2",
    "Ana,Art,1 / Ana,Law,2",
    'Timestamp,Name,Clubs / 1,Ana,"Art, Law" / 2,Bo,"Art, Bio"',
  ];
  const proposals = () => Promise.all(forms.map((form) => proposeReading(sourcesOf({ aPrefs: form }))));
  const forwards = await proposals();
  GUESSERS.reverse();
  expect(await proposals().finally(() => GUESSERS.reverse())).toEqual(forwards);
});

test("the manual's example adds a layout in one file", async () => {
  const textOf = (path) => readFileSync(new URL(path, import.meta.url), "utf8");
  expect(textOf("../../../docs/programmer/readings.md")).toContain(textOf("medals.ts").replace("../src/guess", ".."));
  GUESSERS.push(guessMedals);
  onTestFinished(() => GUESSERS.pop());
  expect(lists((await read({ aPrefs: "Name,Bronze,Gold,Silver / Ana,Art,Bio,Law" })).input.a)).toBe("Ana: Bio Law Art");
});

test("a proposal has a reading and its sheets even where a cell is at fault", async () => {
  const { reading, questions, files, evidence } = await proposeReading(
    sourcesOf({ aPrefs: "Name,1st / Ana,Arts", bQuotas: "Course / Art", pin: "Ana,Art" }),
  );
  expect([reading.tables.length, questions, files.length, evidence.aPrefs.length]).toEqual([3, [], 3, 1]);
  expect(await faultsOf(applyReading(files, reading))).toMatchObject([
    { code: "unknown-id", cell: { file: "aPrefs.csv", row: 2, column: 2 } },
  ]);
});

test("a proposal knows the nouns while a question is open", async () => {
  const { nouns, questions } = await proposeReading(sourcesOf({ aPrefs: "Student,Course,Priority / Ana,Art,1" }));
  expect([nouns.a.many, nouns.b.many, questions.length]).toEqual(["students", "courses", 1]);
});

test("files that come with no purposes are told apart as sheets are", async () => {
  const names = {
    aPrefs: "responses",
    bPrefs: "grades",
    bQuotas: "courses",
    groups: "teachers",
    pin: "agreed",
    forbid: "ineligible",
  };
  const files = Object.entries(sourcesOf(RULES.tables)).map(([purpose, { data }]) => ({
    name: `${names[purpose]}.csv`,
    data,
  }));
  const { reading } = await proposeReading(files, RULES.options);
  expect(Object.fromEntries(reading.tables.map(({ purpose, file }) => [purpose, file.slice(0, -4)]))).toEqual(names);
  const fewer = await proposeReading(files, { ignoreSheet: ["agreed.csv"] });
  expect([fewer.reading.tables.length, fewer.warnings.map(({ code }) => code)]).toEqual([5, ["unread-slots"]]);
});

test("sheets of one name in two files go by both names", async () => {
  const file = async (name, rows) => ({ ...(await workbook({ Sheet1: rows })), name });
  const files = [await file("x.xlsx", "Name,1st / p,q"), await file("y.xlsx", "Name,1st / q,p")];
  const [{ candidates }] = (await proposeReading(files)).questions;
  expect(candidates[1].options).toEqual({ aPrefsSheet: "y.xlsx: Sheet1" });
  const { reading, warnings } = await proposeReading(files, {
    ...candidates[1].options,
    ignoreSheet: ["x.xlsx: Sheet1"],
  });
  expect([reading.tables, warnings]).toMatchObject([[{ file: "y.xlsx", purpose: "aPrefs" }], []]);
});

describe("a reading", () => {
  test("takes new rows", async () => {
    const reading = await propose({ aPrefs: "Name,1st / Ana,Art" });
    expect(lists((await applyReading(sourcesOf({ aPrefs: "Name,1st / Ana,Art / Bo,Law" }), reading)).input.a)).toBe(
      "Ana: Art; Bo: Law",
    );
  });

  test.each([
    ["swapped columns", aPrefs.replace("1st,2nd", "2nd,1st"), 'column B is headed "2nd" and not "1st"'],
    ["a new column", aPrefs.replace("Note", "Note,3rd"), "this column is new"],
    ["a lost column", aPrefs.replace(",Note", ""), 'column D is headed "" and not "Note"'],
    ["a person in a skipped row", aPrefs.replace("Total", "Cy"), 'starts with "Cy" and not "Total"'],
  ])("is refused for a table with %s", async (_, changed, message) => {
    const [fault] = await faultsOf(applyReading(sourcesOf({ aPrefs: changed }), await propose({ aPrefs })));
    expect(fault).toMatchObject({ code: "reading-does-not-fit", message: expect.stringContaining(message) });
  });

  test.each([
    [{ role: "chioce" }, 'field "tables[0].columns[1].role"'],
    [{ rnak: 1 }, 'there is no field "rnak"'],
    [{ role: "members" }, 'cannot have the role "members" here'],
    [{ role: "value" }, "do not go with choices"],
  ])("is refused with the column %j", async (change, message) => {
    await expect(applyReading(sourcesOf({ aPrefs }), withColumn(await propose({ aPrefs }), 1, change))).rejects.toThrow(
      message,
    );
  });

  test("of a later version is refused as such", () => {
    expect(() => parseReading('{ "format": "crsm-reading", "version": 4 }')).toThrow("needs a newer crsm");
  });

  test("fits again once its columns follow a changed header", async () => {
    const { reading, files } = await proposeReading(sourcesOf({ aPrefs: "Name,Choices / Ana,Art" }));
    const tables = [refitColumns(files[0].sheets[0], { ...reading.tables[0], headerRows: [] })];
    expect(lists((await applyReading(files, { ...reading, tables })).input.a)).toBe("Ana: Art; Name: Choices");
  });

  test.each(["bytes", "cells"])("that holds its files' %s gives the same market by itself", async (kind) => {
    const sources = sourcesOf(RULES.tables);
    const { reading, files } = await proposeReading(sources, RULES.options);
    const saved = writeReading(
      embedFiles({ ...reading, solver: { seed: 3 } }, kind === "cells" ? files : Object.values(sources)),
    );
    expect([isReading(saved), parseReading(saved).solver]).toEqual([true, { seed: 3 }]);
    expect(await applyReading([], parseReading(Buffer.from(saved)))).toEqual(await read(RULES.tables, RULES.options));
  });
});

describe("edits", () => {
  const tables = { aPrefs: "Name,1st,2nd / Ana,Art,Law / Bo,Law,Art", bPrefs: "Name,Score / Ana,1 / Bo,2" };
  const edited = async (edits) => applyReading(sourcesOf(tables), { ...(await propose(tables)), edits });

  test("change quotas and add rules, and the ranking serves a new group", async () => {
    const rules = {
      slots: [{ id: "S", members: ["Art", "Law"] }],
      pinned: [{ a: "Ana", b: "Law" }],
      forbidden: [{ a: "Bo", b: "Art" }],
    };
    const { input } = await edited({
      ...rules,
      a: [{ id: "Bo", max: 2 }],
      b: [{ id: "Art", min: 1, optional: true }],
      groups: [{ id: "G", members: ["Art"], max: 1 }],
    });
    expect(input).toMatchObject({
      ...rules,
      version: 2,
      a: [{ max: 1 }, { max: 2 }],
      groups: [{ preferences: ["Bo", "Ana"] }],
    });
    expect(input.b[0]).toEqual({ id: "Art", min: 1, max: 1, optional: true });
  });

  test.each([{ a: [{ id: "Cy", max: 2 }] }, { pinned: [{ a: "Cy", b: "Art" }] }])(
    "of somebody who is gone are refused: %j",
    async (edits) => {
      await expect(edited(edits)).rejects.toThrow('"Cy"');
    },
  );
});
