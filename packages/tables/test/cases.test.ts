// Small files shaped after real ones that were once misread.
import { readdirSync } from "node:fs";
import { proposeReading, readTables } from "@crsm/formats";
import { expect, test } from "vitest";
import { canonical, CASES, faultsOf, fixture, lists } from "./support.js";

const caseOf = (folder) => fixture(folder, CASES);
const readCase = (folder) => readTables(caseOf(folder).sources, caseOf(folder).options);

/** The market that taking the first answer to each question gives, and the codes of those questions. */
async function answered(folder) {
  const { sources } = caseOf(folder);
  let { options } = caseOf(folder);
  const asked = [];
  for (;;) {
    const [question] = (await proposeReading(sources, options)).questions;
    if (!question) return { asked, ...(await readTables(sources, options)) };
    asked.push(question.code);
    options = question.candidates[0].options;
  }
}

const QUESTIONS = {
  "headerless-number-column": ["numbers-among-names"],
  "headerless-quotas-both-sides": ["numbers-among-names", "numbers-among-names"],
};

test.each(readdirSync(CASES).filter((folder) => caseOf(folder).expected))(
  "%s gives its expected market",
  async (folder) => {
    const { expected } = caseOf(folder);
    const { input, asked } = await answered(folder);
    // Side B's lists are left out where it has no preferences, and an hour may be shown with or without its 0.
    const comparable = (market) =>
      canonical(
        JSON.parse(
          JSON.stringify({
            a: market.a,
            b: market.b.map((agent) => (expected.b[0].preferences ? agent : { ...agent, preferences: [] })),
          }).replaceAll('"09:', '"9:'),
        ),
      );
    expect(comparable(input)).toEqual(comparable(expected));
    expect(asked).toEqual(QUESTIONS[folder] ?? []);
  },
);

test("namesakes in two classes are asked about, and only they are shown with their class", async () => {
  const { input, asked } = await answered("namesakes");
  expect(asked).toEqual(["namesakes"]);
  expect(input.a.map(({ id }) => id)).toEqual(["Ida Voss (4A)", "Teo Marsh", "Ida Voss (6C)", "Una Pell"]);
});

test("a column of numbers that is the id is not said to be unread", async () => {
  const { input, warnings } = await readCase("id-column-is-read");
  expect([lists(input.a), warnings]).toEqual(["Ida: 1 2; Teo: 2 3; Una: 3 1", []]);
});

test("those who did not answer are marked", async () => {
  const { input } = await readCase("non-responders");
  expect(input.a.filter(({ responded }) => responded === false).map(({ id }) => id)).toEqual(["Wes", "Xan"]);
  expect(input.version).toBe(2);
});

test("a hidden sheet is left out with a warning, unless an option names it", async () => {
  const { input, warnings } = await readCase("xlsx-hidden-sheet");
  expect([lists(input.b), warnings]).toMatchObject([
    "Art: Ana=Bo; Law: Ana=Bo=Cy; Music: Cy",
    [{ code: "hidden-sheet" }],
  ]);
  const named = await readTables(caseOf("xlsx-hidden-sheet").sources, { bPrefsSheet: "Sheet3" });
  expect(lists(named.input.b)).toBe("Art: Bo Ana; Law: Bo Cy Ana; Music: Cy");
});

test("a formula that was never calculated is refused with its cell", async () => {
  expect((await faultsOf(readCase("xlsx-uncalculated-formula")))[0]).toMatchObject({
    code: "uncalculated-formula",
    message: expect.stringContaining('"=1+1"'),
    cell: { file: "market.xlsx", sheet: "Courses", row: 2, column: 3 },
  });
});

test("a number shown with zeros is the id that a text file writes so", async () => {
  const { input, warnings } = await readCase("xlsx-zero-padded-ids");
  expect([input.a.map(({ id }) => id), warnings]).toEqual([["00007", "00042", "00123"], []]);
});
