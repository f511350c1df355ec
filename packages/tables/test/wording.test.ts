import { expect, test } from "vitest";
import { lists, read } from "./support.js";

const bQuotas = "Course,Max / Art,2 / Law,1 / Bio,1";
const grid = (question) => ({ aPrefs: `Name,"${question} [Art]","${question} [Law]" / Ana,1,2`, bQuotas });

test.each([
  ["Rank your 3 favourite courses", "Art Law"],
  ["Rank the 5 most interesting projects", "Art Law"],
  ["Rate your 3 least favourite courses", "Law Art"],
  ["Rank (best = 1, worst = 5)", "Art Law"],
  ["Rank (worst = 1, best = 5)", "Law Art"],
  ["Rank from least preferred (1) to most preferred (5)", "Law Art"],
  ["Rate them (1 = best, 5 = worst)", "Art Law"],
  ["Grade 1-5", "Law Art"],
])("under %j, 1 and 2 mean %s", async (question, order) => {
  expect(lists((await read(grid(question))).input.a)).toBe(`Ana: ${order}`);
});

test.each(["Please mark your preferences", "Grade 9 electives", "9th grade electives"])(
  "%j does not say that the numbers are scores",
  async (question) => {
    await expect(read(grid(question))).rejects.toThrow('values: "rank"');
  },
);

test("warns when a header outweighs the option values", async () => {
  const { aPrefs } = grid("Rate");
  expect((await read({ aPrefs }, { values: "rank" })).warnings).toMatchObject([{ code: "values-overruled" }]);
  expect((await read({ aPrefs }, { values: "score", aValues: "rank" })).warnings).toEqual([]);
});

test.each(["Min age", "Minimum grade", "Duration (min)", "Max credits"])("%j is no quota", async (header) => {
  const { input } = await read({ aPrefs: "Name,1st / Ana,Art", bQuotas: `Course,${header},Seats / Art,12,20` });
  expect(input.b).toMatchObject([{ min: 0, max: 20 }]);
});

test.each([
  [
    "an anonymous form",
    "ID,Start time,Email,Name,1st / 1,9:00,anonymous,,Art / 2,9:05,anonymous,,Law",
    "1: Art; 2: Law",
  ],
  ["French names", "Nom;Prénom;Voeu 1 / Roy;Ana;Art / Roy;Bo;Law", "Ana Roy: Art; Bo Roy: Law"],
  ["a surname and forename", "Surname,Forename,Form,1st / Roy,Ana,7A,Art / Roy,Bo,7B,Law", "Ana Roy: Art; Bo Roy: Law"],
  ["ticked boxes", 'Name,Courses (tick all that apply) / Ana,"Art, Law"', "Ana: Art=Law"],
])("reads %s", async (_, aPrefs, expected) => {
  const { input, warnings } = await read({ aPrefs, bQuotas });
  expect(lists(input.a)).toBe(expected);
  expect(warnings).toEqual([]);
});

test.each([
  [{ aPrefs: "Rank the courses / Art;Law;Bio / Law;Art;Bio / Bio;Law;Art", bQuotas }, "looks like the others"],
  [{ aPrefs: "Rank the courses / Art;Law;Bio / Law;Art;Bio / Bio;Law;Art" }, "looks like the others"],
  [{ aPrefs: "Class,1st / 7A,Art / 7A,Law / 7B,Art / 7B,Bio / 7A,Art / 7B,Law", bQuotas }, "many rows repeat"],
  [{ aPrefs: "Name,Rank [Art],Rank [Law] / Capacity,2,1 / Ana,1,2" }, "a row of quotas"],
  [{ aPrefs: "Name,1st,,Course,Capacity / Ana,Art,,Art,2 / Bo,Law,,Law,3" }, 'column "Course": a second table'],
  [{ aPrefs: "Name,1st,2nd / Ana,Art,Law /  / Course,Capacity / Art,2 / Law,3" }, "row 4: a second table"],
])("refuses to make agents out of what is none: %j", async (tables, message) => {
  await expect(read(tables)).rejects.toThrow(message);
});
