import { expect, test } from "vitest";
import { lists, read } from "./support.js";

const aPrefs = "Student,1st choice,2nd choice,Comment / Ana,Art,Law,hi / Bo,Law,Art,";
const bQuotas = "Course,Max,Room / Art,2,North / Law,2,South";

test.each([
  [{ aPrefs, bQuotas }, "Coment", 'no table has a column "Coment". Did you mean "Comment"?'],
  [{ aPrefs, bQuotas }, "Ana", 'no table has a column "Ana"'],
  [{ aPrefs, bQuotas: "Course,Seats,Places / Art,1,2 / Law,1,2" }, "Plaecs", 'Did you mean "Places"?'],
])("refuses to ignore a column that no table has (%#)", async (tables, header, message) => {
  await expect(read(tables, { ignoreColumn: [header] })).rejects.toThrow(message);
});

test("ignores a column that only one table has", async () => {
  expect((await read({ aPrefs, bQuotas }, { ignoreColumn: ["comment", "Room"] })).warnings).toEqual([]);
});

test.each([
  { bLayout: "matrix" },
  { bValues: "rank" },
  { aValues: "rank" },
  { values: "score" },
  { rankZero: "first" },
  { bId: "Course" },
  { bHeader: "none" },
  { scale: "Good > Bad" },
  { veto: ["Never"] },
  { periods: "separate" },
  { aPrefsSheet: "Form" },
  { bQuotasSheet: "Courses" },
  { ignoreSheet: ["Old"] },
])("warns that %j has no effect", async (options) => {
  expect((await read({ aPrefs }, options)).warnings).toEqual([
    { code: "unused-flag", count: 1, message: expect.stringContaining(`${Object.keys(options)[0]} has no effect: `) },
  ]);
});

test("does not warn of options that act", async () => {
  const options = { aId: "Name", aLayout: "matrix", aValues: "rank", rankZero: "blank", delimiter: "," };
  expect((await read({ aPrefs: "Name,Art,Law / Ana,1,2 / Bo,0,1", bQuotas }, options)).warnings).toEqual([]);
});

test.each([
  [{ aMin: 2 }, { option: "aMax", value: 2 }],
  [{ bMin: 2 }, { option: "bMax", value: 2 }],
  [
    { aMin: 3, aMax: 2 },
    { option: "aMax", value: 3 },
  ],
])("%j is one fault", async (options, remedy) => {
  await expect(read({ aPrefs }, options)).rejects.toMatchObject({
    faults: [{ code: "min-above-max", remedies: [remedy] }],
  });
});

test("a default min may exceed the default max where a table gives every max", async () => {
  expect((await read({ aPrefs, bQuotas }, { bMin: 2 })).input.b.map(({ min }) => min)).toEqual([2, 2]);
});

test("choices for two terms are periods, unless an option ties them or leaves one out", async () => {
  const terms = { aPrefs: "Student,Fall 1st choice,Spring 1st choice / Ana,Art,Law / Bo,Law,Art", bQuotas };
  expect((await read(terms)).warnings).toMatchObject([
    { code: "periods-assumed", remedies: [{ option: "periods", value: "tied" }] },
  ]);
  expect(lists((await read(terms, { periods: "tied" })).input.a)).toBe("Ana: Art=Law; Bo: Art=Law");
  const { input, warnings } = await read(terms, { ignoreColumn: ["Spring 1st choice"] });
  expect([lists(input.a), warnings]).toEqual(["Ana: Art; Bo: Law", []]);
  expect((await read({ ...terms, aPrefs: terms.aPrefs.replace("Spring", "Fall") })).warnings).toEqual([]);
});
