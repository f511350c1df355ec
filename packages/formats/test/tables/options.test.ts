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
  [{ bLayout: "matrix" }, "--b-layout"],
  [{ bValues: "rank" }, "--b-values"],
  [{ aValues: "rank" }, "--a-values"],
  [{ values: "score" }, "--values"],
  [{ rankZero: "first" }, "--rank-zero"],
  [{ bId: "Course" }, "--b-id"],
  [{ aPrefsSheet: "Form" }, "--a-prefs-sheet"],
  [{ bQuotasSheet: "Courses" }, "--b-quotas-sheet"],
  [{ ignoreSheet: ["Old"] }, "--ignore-sheet"],
])("warns that %j has no effect", async (options, flag) => {
  expect((await read({ aPrefs }, options)).warnings).toEqual([
    { code: "unused-flag", count: 1, message: expect.stringContaining(`${flag} has no effect: `) },
  ]);
});

test("does not warn of options that act", async () => {
  const options = { aId: "Name", aLayout: "matrix", aValues: "rank", rankZero: "blank", delimiter: "," };
  expect((await read({ aPrefs: "Name,Art,Law / Ana,1,2 / Bo,0,1", bQuotas }, options)).warnings).toEqual([]);
});

test.each([
  [{ aMin: 2 }, "--a-min", "2 is above the default max of 1; raise it with --a-max"],
  [{ bMin: 2 }, "--b-min", "2 is above the default max of 1; raise it with --b-max"],
  [{ aMin: 3, aMax: 2 }, "--a-min", "3 is above --a-max 2"],
])("%j is one fault", async (options, place, message) => {
  await expect(read({ aPrefs }, options)).rejects.toMatchObject({ faults: [{ place, message }] });
});

test("a default min may exceed the default max where a table gives every max", async () => {
  expect((await read({ aPrefs, bQuotas }, { bMin: 2 })).input.b.map(({ min }) => min)).toEqual([2, 2]);
});

test("warns where differently worded columns share a rank", async () => {
  const terms = { aPrefs: "Student,Fall 1st choice,Spring 1st choice / Ana,Art,Law / Bo,Law,Art", bQuotas };
  expect((await read(terms)).warnings).toMatchObject([
    { code: "choices-tied", message: expect.stringMatching(/"Fall 1st choice" and "Spring.*--ignore-column/) },
  ]);
  const { input, warnings } = await read(terms, { ignoreColumn: ["Spring 1st choice"] });
  expect([lists(input.a), warnings]).toEqual(["Ana: Art; Bo: Law", []]);
  expect((await read({ ...terms, aPrefs: terms.aPrefs.replace("Spring", "Fall") })).warnings).toEqual([]);
});
