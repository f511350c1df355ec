import { readFileSync } from "node:fs";
import { createInstanceWithRules, createMatching } from "@crsm/core";
import { readInstance, readMatching, writeMatching, writeWorkbook } from "@crsm/formats";
import { expect, test } from "vitest";

const market = readInstance('{ "Ana": ["Art", "Law"], "Bo": ["Art", "Law"], "Cy": ["Law", "Music", "Art"] }');
const fixture = (name) => readFileSync(new URL(`fixtures/result-${name}.xlsx`, import.meta.url));
const read = (data, instance = market) => readMatching(instance, { name: "r.xlsx", data });
const pairsIn = async (...given) =>
  (await read(...given)).matching
    .pairs()
    .map(({ a, b }) => `${a} ${b}`)
    .join(", ");
const book = (sheets) =>
  writeWorkbook(
    Object.entries(sheets).map(([name, text]) => ({ name, rows: text.split("/").map((row) => row.split("|")) })),
  );

const BY_STUDENT = "Student|Course|Rank given by student|Rank given by course/Ana|Art|1|1/Cy|Law|1|1";
const BY_COURSE = "Course|Student|Rank given by course|Rank given by student|Students in all/Art|Ana/Law|Cy/Music|";

test("the pairs are found behind a blank sheet", async () => {
  expect(await pairsIn(fixture("blank-first-sheet"))).toBe("Ana Art, Bo Art, Cy Law");
});

test.each([
  ["in another order", { Notes: "Seen by|the dean", "By course": BY_COURSE, "By student": BY_STUDENT }],
  ["by B-agent alone", { Summary: "Topic|Finding", Rolls: BY_COURSE }],
  [
    "below a title, with a column put in",
    { S: "Spring/Student|Class|Course|Rank given by student|Rank given by course/Ana|7|Art/Cy|8|Law" },
  ],
  ["made by hand, behind the choices", { Form: "Name|1st choice/Ana|Law/Bo|Art", Final: "Ana|Art/Cy|Law" }],
])("the pairs are found in sheets %s", async (_, sheets) => {
  expect(await pairsIn(await book(sheets))).toBe("Ana Art, Cy Law");
});

test("an edit to one of the two lists is refused, with the pairs that differ", async () => {
  await expect(read(fixture("sheets-disagree"))).rejects.toThrow(
    /sheet "By A-agent": the sheets disagree: "Cy" is with "Law" here, but not in sheet "By course".*\n.*"Cy" is with "Art"/,
  );
});

test.each([
  ["a row is deleted", BY_STUDENT.replace("/Cy|Law|1|1", "")],
  ["a row is doubled", `${BY_STUDENT}/Cy|Law`],
  ["the ranks are deleted too", "Student|Course/Ana|Law/Cy|Law"],
])("the sheets disagree if %s", async (_, edited) => {
  const data = await book({ "By student": edited, "By course": BY_COURSE });
  await expect(read(data)).rejects.toThrow("the sheets disagree");
});

test("the two lists agree where both sides are numbered", async () => {
  const number = (text) =>
    text
      .replace(/Ana|Law/g, "1")
      .replace(/Cy|Art/g, "2")
      .replace("Music", "3");
  const numbered = readInstance('{ "a": { "1": [1, 2, 3], "2": [1, 2, 3] } }');
  const data = await book({ B: number(BY_COURSE.replace("Law", "3")), A: number(BY_STUDENT.replace("Law", "3")) });
  expect(await pairsIn(data, numbered)).toBe("1 2, 2 3");
});

test("a header that comes again, and a comment, are no pairs", async () => {
  expect(await pairsIn("a,b\nAna,Art\n# second round\na,b\nCy,Law")).toBe("Ana Art, Cy Law");
});

test("a second list made by hand is not read, and a warning says so", async () => {
  const { warnings } = await read(await book({ Draft: "Ana|Art", Final: "Ana|Law" }));
  expect(warnings).toMatchObject([{ code: "unread-sheet" }]);
});

test.each([
  ["csv", "Ana,Art,,1\n"],
  ["graphmatching", "Ana,Art,\n"],
  ["json", '"rankA": null, "rankB": 1'],
])("a pin that is on no list has no rank in %s, and reads back", async (format, text) => {
  const pinned = [{ a: "Ana", b: "Art" }];
  const instance = createInstanceWithRules({
    a: [{ id: "Ana", preferences: [] }],
    b: [{ id: "Art", preferences: ["Ana"] }],
    pinned,
  });
  const bytes = writeMatching(createMatching(instance, pinned), format);
  expect(new TextDecoder().decode(bytes)).toContain(text);
  expect(await pairsIn(bytes, instance)).toBe("Ana Art");
});
