import { InputError } from "@crsm/core";
import { readTables } from "@crsm/formats";
import { expect, test } from "vitest";
import { faultsOf, lists, read, workbook } from "./support.js";

const bQuotas = "Course,Max / Algebra,1 / Biology,2";
const aPrefs = "Name,1st choice / Ana Li,Algebra / Bo Wu,Biology";

test.each([
  [
    { aPrefs: "Term 1 /  / Name,2nd choice / Ana,Algbra", bQuotas },
    'aPrefs.csv, row 4, column "2nd choice": there is no course "Algbra" in bQuotas.csv. Did you mean "Algebra"?',
  ],
  [{ aPrefs: "Ana,Algbra / Bo,Biology", bQuotas }, 'row 1, column B: there is no course "Algbra"'],

  [
    { aPrefs: "Name,Rank [Algebra],Rank [Biolgy] / Ana,1,2", bQuotas },
    'row 1, column "Rank [Biolgy]": there is no course "Biolgy"',
  ],
  [{ aPrefs: "Name,Order / Ana,Algebra;Biolgy", bQuotas }, 'Did you mean "Biology"?'],
  [
    { aPrefs, bPrefs: "Course,Student,Rank / Algebra,Anna Li,1" },
    'row 2, column "Student": there is no student "Anna Li" in aPrefs.csv. Did you mean "Ana Li"?',
  ],
  [{ aPrefs, bPrefs: "Name,Score / Anna Li,1 / Bo Wu,2" }, 'Did you mean "Ana Li"?'],
  [{ aPrefs, aQuotas: "Name,Max / Anna Li,1 / Bo Wu,2" }, 'Did you mean "Anna Li"?'],
  [{ aPrefs, aQuotas: "Name,Max / s1,1 / s2,2" }, "option aId"],
  [{ aPrefs: "Name,Algebra,Biology / Ana,1,2", bQuotas }, 'values: "rank"'],
  [{ aPrefs: "Student,Course,Priority / Ana,Algebra,1", bQuotas }, 'values: "rank"'],
  [{ aPrefs: "Name,Rank [Algebra],Rank [Biology] / Ana,0,1 / Bo,1,", bQuotas }, "option rankZero"],
  [{ aPrefs: "Student ID,Name,1st / s1,Ana,Algebra" }, '"Student ID", "Name" (option aId: "Student ID"'],
  [{ aPrefs: "Name,Email,1st / Ana,a@x,Algebra / Ana,b@x,Biology" }, "another email address"],
  [{ aPrefs: "Timestamp,1st / 2026-09-01,Algebra" }, "no column holds"],
  [{ aPrefs: "Name,1st / ,Algebra / Bo,Algebra" }, 'row 2, column "Name": the A-agent is missing'],
  [{ aPrefs: "Name,1st / #REF!,Algebra" }, "spreadsheet error"],
  [
    { aPrefs: "Student,Course,Score / Ana,Algebra,1 / Bo,Algebra,#N/A" },
    'row 3, column "Score": "#N/A" is not a rank or a score',
  ],
  [{ aPrefs: "Student,Course,Score / Ana,Algebra,1 / Ana,Algebra,2" }, "also in row 2, ranked differently"],
  [{ aPrefs: 'Student,Course,Points / Ana,Algebra,"1,250" / Ana,Biology,980' }, "two ways"],
  [{ aPrefs: "Name,Rank [Algebra],Rank [algebra] / Ana,1,2" }, "twice"],
  [{ aPrefs, bPrefs: "Name,Score,Rank / Ana Li,5,1 / Bo Wu,4,2" }, "option ignoreColumn"],
  [{ aPrefs, bQuotas: `${bQuotas} / algebra,3` }, '"algebra" is already in bQuotas.csv, row 2'],
  [{ aPrefs, bQuotas: "Course,Max / Algebra,2.5 / Biology,-1" }, /"2.5" is not a whole.*\n.*"-1" is not a whole/],
  [{ aPrefs, bQuotas: "Course;Max / Algebra;1.000" }, "two ways"],
  [{ aPrefs, bQuotas: "Course,Min,Max / Algebra,3,2 / Biology,0,1" }, '"Algebra" has min 3, which is above its max 2'],
  [{ aPrefs: " / ,, / " }, "every row is empty"],
  [{ aPrefs: "Ana,Art,oops / Ana,Law,2 / Bo,Art,1" }, 'row 1, column C: "oops" is not a rank or a score'],
  [{ aPrefs: "Name,1st choice" }, "no rows below it"],
  [{ aPrefs: "Name / Ana / Bo" }, "no preferences were found"],
])("refuses %j", async (tables, message) => {
  const reading = read(tables);
  await expect(reading).rejects.toThrow(InputError);
  await expect(reading).rejects.toThrow(message);
});

test.each([
  [{ aMin: 2 }, "option aMax: 2"],
  [{ bMax: -1 }, "-1 is not a whole number from 0 up (option bMax)"],
  [{ values: "best" }, '"best" is not one of rank, score'],
  [{ aId: "Nickname" }, 'no table has a column "Nickname"'],
  [{ aLayout: "ranking" }, 'do not fit the layout "ranking"'],
])("refuses the options %j", async (options, message) => {
  await expect(read({ aPrefs }, options)).rejects.toThrow(message);
});

test("a header outweighs the option values, and bValues outweighs a header", async () => {
  const tables = { aPrefs: "Name,1st / Ana,Art / Bo,Art", bPrefs: "Name,Grade / Ana,1 / Bo,2" };
  expect(lists((await read(tables, { values: "rank" })).input.b)).toBe("Art: Bo Ana");
  expect(lists((await read(tables, { bValues: "rank" })).input.b)).toBe("Art: Ana Bo");
});

test.each([
  ["header-assumed", { aPrefs: "Ana,Knitting / Bo,Biology", bQuotas }],
  ["remark-row", { aPrefs: "Name,1st,Note / Ana,Art, / ,,ask Kim" }],
  ["sides-assumed", { aPrefs: "Course,Student,Rank / Art,Ana,1" }],
  ["similar-names", { aPrefs: "Name,1st / Ana,Algebra / Bo,Algbra" }],
  ["unread-column", { aPrefs: "Name,1st,Backup / Ana,Algebra,Biology", bQuotas }],
  ["order-assumed", { aPrefs: "Name,Best,Backup / Ana,Algebra,Biology", bQuotas }],
  ["order-assumed", { aPrefs, bPrefs: "Name,Enrolled / Ana Li,2024-03-01 / Bo Wu,2023-01-01", bQuotas }],
  ["pairs-tied", { aPrefs: "Student,Course / Ana,Algebra / Ana,Biology" }],
  ["shared-email", { aPrefs: "Name,Email,1st / Ana,a@x,Art / Ann,a@x,Art" }],
  ["negative-value", { aPrefs: "Student,Course,Score / Ana,Art,-1 / Ana,Law,1" }],
  ["blank-value", { aPrefs: "Student,Course,Score / Ana,Art, / Ana,Law,1" }],
  ["quota-columns-assumed", { aPrefs, bQuotas: "Course,Chairs / Algebra,1 / Biology,2" }],
])("warns of %s", async (code, tables) => {
  expect((await read(tables)).warnings).toMatchObject([{ code, count: 1 }]);
});

test.each([
  ["Rank", {}],
  ["Score", {}],
  ["Priority", { values: "rank" }],
  ["Priority", { aValues: "score" }],
])("a stray word among the numbers under %s is the only fault, with %j", async (header, options) => {
  const file = await workbook({
    Sheet1: `Student,Course,${header} / Ana,Art,#DIV/0! / Ana,Law,2 / Bo,Art,1 / Bo,Law,2`,
  });
  const faults = await faultsOf(readTables({ aPrefs: file }, options));
  expect(faults).toMatchObject([{ code: "bad-value", place: expect.stringContaining(`row 2, column "${header}"`) }]);
});

test.each([{}, { bQuotas }])("a form that nobody has answered is refused for that alone, beside %j", async (others) => {
  const faults = await faultsOf(read({ aPrefs: "Timestamp,Your name,Rank [Algebra],Rank [Biology]", ...others }));
  expect(faults.map(({ code }) => code)).toEqual(["no-rows"]);
});
