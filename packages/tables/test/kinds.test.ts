// Other files of the kinds in fixtures/cases.
import { proposeReading } from "@crsm/formats";
import { describe, expect, test } from "vitest";
import { faultsOf, lists, read, sourcesOf } from "./support.js";

const bQuotas = "Course,Max / Art,1 / Bio,2 / Law,1";
const LISTS = "Ana: Bio Art; Bo: Law Bio; Cy: Bio";
const CHOICES = "Name,1st,2nd / Ana,Bio,Art / Bo,Law,Bio / Cy,Bio,";

describe.each([
  ["with a table of courses", { bQuotas }],
  ["alone", {}],
])("%s", (_, others) => {
  test.each([
    ["comments", "# exported today / Name,1st,2nd / Ana,Bio,Art / // late / Bo,Law,Bio / #very late, really / Cy,Bio,"],
    ["sections", "Name,1st,2nd / Year 7,, / Ana,Bio,Art / --- Late ---,, / Bo,Law,Bio / Class 8B / Cy,Bio,"],
    ["a section after a gap", "Name,1st,2nd / Ana,Bio,Art / Bo,Law,Bio /  / Late answers / Cy,Bio, / Cy,Bio,"],
    ["a header of two rows", "Name,Choices, / ,1st,2nd / Ana,Bio,Art / Bo,Law,Bio / Cy,Bio,"],
    ["a merged header of two rows", "Name,Rank,Rank,Rank / Name,Art,Bio,Law / Ana,2,1, / Bo,,2,1 / Cy,,1,"],
    [
      "a survey's header",
      "Respondent ID,Collector ID,Name,Rank these,, / ,,Open-Ended Response,Art,Bio,Law / 1,7,Ana,2,1, / 2,7,Bo,,2,1 / 3,7,Cy,,1,",
    ],
    [
      "a survey's codes",
      "Q1,Q2_1,Q2_2,Q2_3 / Your name,Rank them - Art,Rank them - Bio,Rank them - Law / Ana,2,1, / Bo,,2,1 / Cy,,1,",
    ],
    [
      "a header that an option names",
      "x,y,z / Who,A,B / Ana,Bio,Art / Bo,Law,Bio / Cy,Bio,",
      { aHeader: 2, aLayout: "choices" },
    ],
    ["a column for each agent", "Ana,Bo,Cy / Bio,Law,Bio / Art,Bio,", { aLayout: "columns" }],
    ["numbered rows of such columns", "Choice,Ana,Bo,Cy / 1st,Bio,Law,Bio / 2nd,Art,Bio,", { aLayout: "columns" }],
    ["yes, maybe and no", "Name,Art,Bio,Law / Ana,Maybe,Yes,No / Bo,no,maybe,yes / Cy,conflict,yes,"],
    ["a poll", "Name,Art,Bio,Law / Ana,If need be,Yes,No / Bo,No,If need be,Yes / Cy,No,Yes,No"],
    [
      "a scale in a grid",
      "Name,Q [Art],Q [Bio],Q [Law] / Ana,Gut,Super,Nie / Bo,Nie,Gut,Super / Cy,,super,Nie",
      { scale: "Super > Gut", veto: ["Nie"] },
    ],
    [
      "a scale in pairs",
      "Student,Course,Interest / Ana,Bio,A / Ana,Art,B / Bo,Law,A / Bo,Bio,C / Cy,Bio,B",
      { scale: "A > B > C" },
    ],
    ["a number as a veto", "Name,Art,Bio,Law / Ana,2,1,99 / Bo,99,2,1 / Cy,99,1,99", { values: "rank", veto: ["99"] }],
    [
      "a column of conflicts",
      "Student,Course,Score,Conflict / Ana,Bio,2, / Ana,Art,1,0 / Ana,Law,9,conflict / Bo,Law,2, / Bo,Bio,1, / Cy,Bio,1,",
    ],
    [
      "companion columns",
      "Name,Art,Art (comment),Bio,Bio (comment),Law,Law (comment) / Ana,2,ok,1,4,, / Bo,,1,2,,1,7 / Cy,,,1,,,",
      { values: "rank" },
    ],
    [
      "companions that come first",
      "Name,Why: Art,Art,Why: Bio,Bio,Law / Ana,1,2,3,1, / Bo,1,,3,2,1 / Cy,2,,2,1,",
      { values: "rank" },
    ],
    [
      "pairs beside other words",
      "Name,Course,Rank,Need / Ana,Bio,1,x y / Ana,Art,2,z / Bo,Law,1,z / Bo,Bio,2,z / Cy,Bio,1,z",
    ],
    [
      "ids after a column that repeats",
      "Class,Lunch,Who,1st,2nd / 7A,Soup,Ana,Bio,Art / 7A,Soup,Bo,Law,Bio / 7A,Soup,Cy,Bio,",
    ],
    [
      "a matrix beside words",
      "Name,Experience,Art,Bio,Law / Ana,Low,2,1, / Bo,High,,2,1 / Cy,Low,,1,",
      { values: "rank" },
    ],
    [
      "a list beside words",
      "Name,Experience,Vegetarian,Wishes / Ana,Low,yes,Bio;Art / Bo,High,yes,Law;Bio / Cy,Low,no,Bio",
    ],
    [
      "companions after a space",
      "Name,Art,Art Allocation,Bio,Bio Allocation,Law / Ana,2,0,1,1, / Bo,,1,2,0,1 / Cy,,0,1,1,",
      { values: "rank" },
    ],
    ["a lottery number", "Name,Lottery,Art,Bio,Law / Ana,3,2,1, / Bo,1,,2,1 / Cy,2,,1,", { values: "rank" }],
    [
      "a question above its options",
      ",,Rank,, / First,Last,Art,Bio,Law / Ana,,2,1, / Bo,,,2,1 / Cy,,,1,",
      { aId: "First" },
    ],
    ["first and last names", "first,last,1st,2nd / Ana,,Bio,Art / Bo,,Law,Bio / Cy,,Bio,"],
    ["what is not wanted", "Name,1st,2nd,Not wanted / Ana,Bio,Art,Law / Bo,Law,Bio,Art / Cy,Bio,,Art"],
    ["percentages beside fractions", "Name,Art,Bio,Law / Ana,85%,0.9, / Bo,,0.5,60% / Cy,,1,", { values: "score" }],
    ["percentages beside whole numbers", "Name,Art,Bio,Law / Ana,85%,90, / Bo,,50,60% / Cy,,10,", { values: "score" }],
  ])("reads %s", async (_, aPrefs, options = {}) => {
    expect(lists((await read({ aPrefs, ...others }, options)).input.a)).toBe(LISTS);
  });
});

test.each([
  ["ranks-or-scores", { aPrefs: "Name,Art,Bio / Ana,2,1" }, 0, "Ana: Bio Art"],
  ["unknown-scale", { aPrefs: "Name,Art,Bio,Law / Ana,Low,High,Never" }, 0, "Ana: Bio Art"],
  [
    "unknown-scale",
    { aPrefs: "Name,Art,Bio,Law / Ana,2 ster,2 ster,1 ster / Bo,1 ster,2 ster,1 ster" },
    1,
    "Ana: Art=Bio Law; Bo: Bio Art=Law",
  ],
  ["numbers-among-names", { aPrefs: "Ana,Bio,Art,3.5 / Bo,Law,Bio,2.9" }, 0, "Ana: Bio Art; Bo: Law Bio"],
  ["other-numbers", { aPrefs: "Name,Art,Bio,Law,Height / Ana,2,1,3,171" }, 0, "Ana: Bio Art Law", { values: "rank" }],
  ["other-numbers", { aPrefs: "Name,Art,Bio,Level / Ana,2,1,1", bQuotas }, 0, "Ana: Bio Art", { values: "rank" }],
  ["namesakes", { aPrefs: "Name,Year,1st / Ana,7,Art / Ana,8,Bio" }, 0, "Ana (7): Art; Ana (8): Bio"],
  ["namesakes", { aPrefs: "Name,Email,1st / Ana,a@x,Art / Ana,b@x,Bio" }, 1, "Ana: Bio"],
  [
    "ambiguous-id",
    { aPrefs: "Name,Site,1st / A,x,Art / A,y,Bio / A,z,Art / B,x,Art / B,y,Art / B,z,Law" },
    0,
    "A x: Art; A y: Bio; A z: Art; B x: Art; B y: Art; B z: Law",
  ],
  [
    "ambiguous-layout",
    { aPrefs: 'Timestamp,Name,Workshops / 1,Ana,"Art, Bio" / 2,Bo,"Bio, Law"' },
    1,
    "Ana: Art=Bio; Bo: Bio=Law",
  ],
  ["no-id-column", { aPrefs: "1,2,3,4 / 2,1,4,3 / 4,3,1,2" }, 0, "1: 2 3 4; 2: 1 4 3; 4: 3 1 2"],
  [
    "other-names",
    { aPrefs: "Ana,7A,Art,Bio / Bo,7B,Bio,Art / Cy,7A,Bio,Law" },
    0,
    "Ana: Art Bio; Bo: Bio Art; Cy: Bio Law",
  ],
  ["other-names", { aPrefs: "Ana,Li,Art / Bo,Wu,Bio / Cy,Ng,Bio", bQuotas }, 1, "Ana Li: Art; Bo Wu: Bio; Cy Ng: Bio"],
  ["other-names", { aPrefs: "Ana,Li,Art,Bio / Bo,Wu,Bio,Art / Cy,Ng,Art," }, 0, "Ana: Art Bio; Bo: Bio Art; Cy: Art"],
  ["numbers-among-names", { aPrefs: "Ana,2,Art;Bio / Bo,1,Law;Art" }, 0, "Ana: Art Bio; Bo: Law Art"],
  [
    "other-numbers",
    { aPrefs: "Name,Level,Art,Bio / Ana,1,1,2 / Bo,2,2,1 / Cy,1,2,1" },
    0,
    "Ana: Art Bio; Bo: Bio Art; Cy: Bio Art",
    { values: "rank" },
  ],
  [
    "other-numbers",
    { aPrefs: "Name,Art,Art - Need,Bio,Bio - Need / Ana,3,1,1,2" },
    0,
    "Ana: Art Bio",
    { values: "score" },
  ],
  [
    "namesakes",
    { aPrefs: "Name,Campus,1st / Ana,North,Art / Bo,North,Art / Ana,South,Bio" },
    0,
    "Ana (North): Art; Ana (South): Bio; Bo: Art",
  ],
  ["namesakes", { aPrefs: "Name,Vorname,Wahl 1 / Voss,Ida,Art / Voss,Una,Bio" }, 0, "Voss (Ida): Art; Voss (Una): Bio"],
  [
    "ambiguous-layout",
    { aPrefs: 'Name,Which clubs? (select up to 2) / Ana,"Art, Bio" / Bo,"Art, Law"' },
    1,
    "Ana: Art=Bio; Bo: Art=Law",
  ],
  ["no-id-column", { aPrefs: "Ana,Bo,Notes / Art,Law,x y / Bio,Art,z", bQuotas }, 0, "Art: Law; Bio: Art"],
  [
    "several-grids",
    { aPrefs: "Name,Rank now [Art],Rank now [Bio],Rank later [Art],Rank later [Bio] / Ana,1,2,2,1" },
    1,
    "Ana: Bio Art",
  ],
  [
    "shared-ranks",
    { aPrefs: "Name,Red_1,Red_2,Blue_1,Blue_2 / Ana,Art,Bio,Bio,Law" },
    1,
    "Ana: Art=Bio (Blue) Bio (Red)=Law",
  ],
  ["ambiguous-column", { aPrefs: "Name,1st,Max,Max / Ana,Art,1,2" }, 0, "Ana: Art"],
])("asks about %s in %j, and an answer settles it", async (code, tables, picked, expected, options = {}) => {
  const { questions } = await proposeReading(sourcesOf(tables), options);
  expect(questions.map((question) => question.code)).toEqual([code]);
  expect(await faultsOf(read(tables, options))).toMatchObject([{ code, remedies: questions[0].remedies }]);
  expect(lists((await read(tables, questions[0].candidates[picked].options)).input.a)).toBe(expected);
});

test.each([
  ["Check every workshop you like", "Ana: Art=Bio; Bo: Art=Bio"],
  ["Tick three in order of preference", "Ana: Art Bio; Bo: Bio Art"],
  ["Workshops", "Ana: Art Bio; Bo: Bio Art"],
])("under %j, lists in two orders are read as %s", async (header, expected) => {
  const aPrefs = `Timestamp,Name,${header} / 1,Ana,"Art, Bio" / 2,Bo,"Bio, Art"`;
  expect(lists((await read({ aPrefs })).input.a)).toBe(expected);
});

test("a column for each agent is known by the names below it, also where all names are codes", async () => {
  const { input } = await read({ aPrefs: "s1,s2,s3 / P1,P2,P1 / P2,,P3", bQuotas: "Project / P1 / P2 / P3" });
  expect(lists(input.a)).toBe("s1: P1 P2; s2: P2; s3: P1 P3");
});

test("a first choice that a few rows share is no column of other things", async () => {
  expect(lists((await read({ aPrefs: "s1,P3,P1 / s2,P3,P1,P2 / s3,P3,P2,P1" })).input.a)).toBe(
    "s1: P3 P1; s2: P3 P1 P2; s3: P3 P2 P1",
  );
});

test("a form's branches are one list, not periods", async () => {
  const { input, warnings } = await read({ aPrefs: "Name,Juniors 1st choice,Seniors 1st choice / Ana,Art, / Bo,,Law" });
  expect([lists(input.a), input.slots, warnings]).toEqual(["Ana: Art; Bo: Law", undefined, []]);
});

test("a veto holds against ranking the unlisted last, and is an answer", async () => {
  const { input } = await read({ aPrefs: "Name,Art,Bio,Law / Ana,maybe,,no / Bo,no,, / Cy,,," }, { unlisted: "last" });
  expect(lists(input.a)).toBe("Ana: Art Bio; Bo: Bio=Law; Cy: Art=Bio=Law");
  expect(input.a.map(({ responded }) => responded)).toEqual([undefined, undefined, false]);
});

test.each([
  "Course,1st,2nd,3rd / Art,,, / Bio,Cy,Ana,Bo / Law,,,",
  "Course,Ranking / Art, / Bio,Cy;Ana;Bo / Law,",
  "Art,Bio,Law / ,Cy, / ,Ana, / ,Bo,",
  "Course,Rank [Ana],Rank [Bo],Rank [Cy] / Art,,, / Bio,2,3,1 / Law,,,",
])("a course whose list is blank accepts its applicants in %j", async (bPrefs) => {
  const { input, warnings } = await read({ aPrefs: CHOICES, bPrefs });
  expect(lists(input.b)).toBe("Art: Ana; Bio: Cy Ana Bo; Law: Bo");
  expect(warnings).toMatchObject([{ code: "blank-list", count: 2 }]);
});

describe("a priority in the students' own file", () => {
  const aPrefs = "Name,GPA,1st / Ana,0,Art / Bo,3.9,Art / Cy,,Art / Dee,2,Art";

  test("gets a hint until an option asks for it", async () => {
    expect((await read({ aPrefs })).warnings).toMatchObject([
      { code: "unread-priority", remedies: [{ option: "priority", value: "GPA" }] },
    ]);
    expect(lists((await read({ aPrefs }, { priority: "GPA" })).input.b)).toBe("Art: Bo Dee Ana Cy");
  });

  test("is read when the file is also given as side B's preferences", async () => {
    const { aPrefs: file } = sourcesOf({ aPrefs });
    const { reading } = await proposeReading({ aPrefs: file, bPrefs: file });
    expect(reading.tables).toMatchObject([
      { columns: [{ role: "id" }, { role: "priority", values: "score" }, { role: "choice" }] },
    ]);
  });

  test("may be words", async () => {
    const words = { aPrefs: "Name,Need,1st / Ana,low,Art / Bo,high,Art" };
    expect(lists((await read(words, { priority: "Need", scale: "high > low" })).input.b)).toBe("Art: Bo Ana");
  });
});

test("a grade is never taken for a quota, nor a required skill", async () => {
  const { input } = await read({
    aPrefs: "Name,1st / Ana,Art",
    aQuotas: "Name,Grade / Ana,11",
    bQuotas: "Course,Required skill,Seats / Art,Drawing,4",
  });
  expect([input.a[0].max, input.b[0].max]).toEqual([1, 4]);
});

describe("however it was read, a market", () => {
  test("stops where its courses are the words of a scale", async () => {
    const faults = await faultsOf(read({ aPrefs: "Name,Art,Law / Ana,High,Low" }, { aLayout: "choices" }));
    expect(faults).toMatchObject([{ code: "scale-as-names", cell: { row: 2, column: 2 } }]);
  });

  test.each([
    ["numbers-as-names", { aPrefs: "Name,1st,2nd / Ana,Art,Law / Bo,2,Art" }, {}],
    ["many-repeats", { aPrefs: "Class,1st / 7A,Art / 7A,Law / 7A,Bio / 7A,Art" }, { aId: "Class" }],
    ["accepts-nobody", { aPrefs: CHOICES, bPrefs: "Name,Score / Ana,0 / Bo,0 / Cy,0" }, {}],
    ["unused-flag", { aPrefs: "Name,Q [Art],Q [Law] / Ana,1st,2nd" }, { aValues: "score" }],
  ])("gets the warning %s", async (code, tables, options) => {
    expect((await read(tables, options)).warnings.map((warning) => warning.code)).toContain(code);
  });
});
