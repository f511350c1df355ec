import { describe, expect, test } from "vitest";
import { lists, read } from "./support.js";

const COURSES = "Course,Capacity / Art,1 / Bio,2 / Law,1";
const CHOICES = "Name,1st choice,2nd choice / Ana,Bio,Art / Bo,Law,Bio / Cy,Bio,";
const LISTS = "Ana: Bio Art; Bo: Law Bio; Cy: Bio";

describe.each([
  ["with a table of courses", { bQuotas: COURSES }],
  ["alone", {}],
])("side A's preferences, %s", (_, others) => {
  test.each([
    ["numbered choices", "Resident,Choice 2,Choice 1 / Ana,Art,Bio / Bo,Bio,Law / Cy,,Bio"],
    [
      "choices in words",
      "Timestamp,Email,Full name,First preference,Second preference / 1,a@x,Ana,Bio,Art / 2,b@x,Bo,Law,Bio / 3,c@x,Cy,Bio,",
    ],
    ["choices called ranks", "Rank 1,Rank 2,Who / Bio,Art,Ana / Law,Bio,Bo / Bio,,Cy"],
    ["choices called by their noun", "Student,Project 1,Project 2 / Ana,Bio,Art / Bo,Law,Bio / Cy,Bio"],
    ["choices under bare numbers", "Student,1,2 / Ana,Bio,Art / Bo,Law,Bio / Cy,Bio"],
    ["choices in a grid", "Name,Pick [1st choice],Pick [2nd choice] / Ana,Bio,Art / Bo,Law,Bio / Cy,Bio"],
    ["choices and reasons", "Name,pref_1,Why is it your first choice?,pref_2 / Ana,Bio,fun,Art / Bo,Law,,Bio / Cy,Bio"],
    ["choices in German", "Zeitstempel;Name;1. Wahl;2. Wahl / 1;Ana;Bio;Art / 2;Bo;Law;Bio / 3;Cy;Bio;"],
    ["choices under one header", "Name,Choices / Ana,Bio,Art / Bo,Law,Bio / Cy,Bio"],
    ["choices with no header", "Ana,Bio,Art / Bo,Law,Bio / Cy,Bio"],
    ["a list in one cell", "Name,Ranking / Ana,Bio > Art / Bo,Law > Bio / Cy,Bio"],
    ["a list with commas", 'Name,Preferences / Ana,"Bio, Art" / Bo,"Law, Bio" / Cy,Bio'],
    ["a list on numbered lines", 'Name,Order / Ana,"1. Bio\n2. Art" / Bo,"1. Law\n2. Bio" / Cy,1. Bio'],
    [
      "a list from Microsoft Forms",
      "ID,Start time,Completion time,Email,Name,Sort these / 1,8,9,anonymous,Ana,Bio;Art; / 2,8,9,anonymous,Bo,Law;Bio; / 3,8,9,anonymous,Cy,Bio;",
    ],
    [
      "a grid of words",
      "Timestamp,Name,Q [Art],Q [Bio],Q [Law] / 1,Ana,Second choice,First choice, / 2,Bo,,Second choice,First choice / 3,Cy,,First choice,",
    ],
    ["a grid of ranks", "Name,Rank them - Art,Rank them - Bio,Rank them - Law / Ana,2,1, / Bo,,2,1 / Cy,,1,"],
    ["a grid of ratings", "Name,Rate [Art],Rate [Bio],Rate [Law] / Ana,1,5,0 / Bo,0,2,3 / Cy,,1,"],
    [
      "a grid with a legend",
      "Name,Rank (5 = best) [Art],Rank (5 = best) [Bio],Rank (5 = best) [Law] / Ana,1,5, / Bo,,2,3 / Cy,,1,",
    ],
    ["a matrix with no corner", ",Art,Bio,Law / Ana,2,1, / Bo,,2,1 / Cy,,1,", { values: "rank" }],
    [
      "a matrix with totals",
      "Name,Art,Bio,Law,Total / Ana,2,8,0,10 / Bo,0,3,7,10 / Cy,0,10,0,10 / Total,2,21,7,30",
      { values: "score" },
    ],
    ["a matrix with 0 for no rank", "Name,Art,Bio,Law / Ana,2,1,0 / Bo,0,2,1 / Cy,0,1,0", { values: "rank" }],
    ["a transposed matrix", "Course,Ana,Bo,Cy / Art,2,, / Bio,1,2,1 / Law,,1,", { values: "rank" }],
    ["pairs in any column order", "Rank,Hospital,Resident / 1,Bio,Ana / 2,Art,Ana / 1,Law,Bo / 2,Bio,Bo / 1,Bio,Cy"],
    [
      "pairs beside other columns",
      "Date,Reviewer,Paper,Bid,Note / 1,Ana,Bio,9,x / 1,Ana,Art,2, / 1,Bo,Law,3, / 1,Bo,Bio,2, / 1,Cy,Bio,1,",
    ],
    ["pairs with ranks from 0", "a,b,rank / Ana,Bio,0 / Ana,Art,1 / Bo,Law,0 / Bo,Bio,1 / Cy,Bio,0"],
    [
      "pairs under unknown words",
      "Alumno,Curso,Nota / Ana,Bio,9 / Ana,Art,2 / Bo,Law,3 / Bo,Bio,2 / Cy,Bio,1",
      { values: "score" },
    ],
    ["pairs with no header", "Ana,Bio,1 / Ana,Art,2 / Bo,Law,1 / Bo,Bio,2 / Cy,Bio,1", { values: "rank" }],
    ["pairs in order", "Student,Course / Ana,Bio / Ana,Art / Bo,Law / Bo,Bio / Cy,Bio", { aLayout: "ordered-pairs" }],
    ["titles and export details", `Autumn term / Exported by,Kim / Rows,3 /  / ${CHOICES}`],
    ["a row of group names", `Who,Wishes, / ${CHOICES}`],
    ["a header that comes twice", CHOICES.replace("Cy", "Name,1st choice,2nd choice / Cy")],
    ["empty rows and columns", " / ,,, / ,Name,,Choice 1,Choice 2 / ,Ana,,Bio,Art / ,,, / ,Bo,,Law,Bio / ,Cy,,Bio"],
  ])("%s", async (_, aPrefs, options = {}) => {
    expect(lists((await read({ aPrefs, ...others }, options)).input.a)).toBe(LISTS);
  });
});

describe("side B's preferences", () => {
  test.each([
    ["choices", "Course,1st,2nd,3rd / Art,Ana / Bio,Cy,Ana,Bo / Law,Bo"],
    ["lists", "Course,Applicants / Art,Ana / Bio,Cy;Ana;Bo / Law,Bo"],
    ["lists with no header", "Art,Ana / Bio,Cy,Ana,Bo / Law,Bo"],
    ["a column for each list", "Art,Bio,Law / Ana,Cy,Bo / ,Ana, / ,Bo,"],
    ["pairs that start with side A", "Ana,Art,1 / Cy,Bio,1 / Ana,Bio,2 / Bo,Bio,3 / Bo,Law,1", { values: "rank" }],
    [
      "a full matrix, cut to the applicants",
      "Course,Ana,Bo,Cy / Art,3,2,1 / Bio,2,3,1 / Law,1,2,3",
      { values: "rank" },
    ],
    ["a transposed matrix", "Name,Art,Bio,Law / Ana,1,5,1 / Bo,2,4,1 / Cy,3,6,1", { values: "score" }],
    ["one score for all", "Name,Year,GPA / Ana,2,3.5 / Bo,1,3.1 / Cy,2,3.9"],
    ["one rank for all", "Position,Name / 1,Cy / 2,Ana / 3,Bo"],
    ["one score with no header", "Ana,70% / Bo,60% / Cy,80%", { values: "score" }],
    ["one score under an unknown word", "Student,Maths / Ana,7 / Bo,6 / Cy,8", { values: "score" }],
    ["one list for all", "Merit list / Cy / Ana / Bo"],
    ["one list with no header", "Cy / Ana / Bo"],
  ])("%s", async (_, bPrefs, options = {}) => {
    for (const others of [{ bQuotas: COURSES }, {}]) {
      expect(lists((await read({ aPrefs: CHOICES, bPrefs, ...others }, options)).input.b)).toBe(
        "Art: Ana; Bio: Cy Ana Bo; Law: Bo",
      );
    }
  });

  test("a course that is missing accepts its applicants, and one alone in its row accepts nobody", async () => {
    const { input, warnings } = await read({ aPrefs: CHOICES, bPrefs: "Course,Student,Rank / Art,Bo,1 / Law,," });
    expect(lists(input.b)).toBe("Art: Bo; Bio: Ana=Bo=Cy; Law:");
    expect(warnings).toMatchObject([{ code: "no-ranking", count: 1 }]);
  });

  test("a cohort's grades may have absentees and gaps", async () => {
    const { input, warnings } = await read({ aPrefs: CHOICES, bPrefs: "Name,Grade / Ana,3 / Bo,4 / Cy, / Dee,5" });
    expect([lists(input.a), lists(input.b)]).toEqual([`${LISTS}; Dee:`, "Art: Ana; Bio: Bo Ana; Law: Bo"]);
    expect(warnings.map(({ code }) => code)).toEqual(["empty-list", "unranked-applicant"]);
  });
});

describe("numbers for ids", () => {
  const bQuotas = "id,capacity / 1,1 / 2,2 / 3,1";
  const expected = "1: 2 1; 2: 3 2; 3: 2; 4: 1";

  test.each([
    ["choices", "id,Choice 1,Choice 2 / 1,2,1 / 2,3,2 / 3,2 / 4,1"],
    ["choices written as decimals", "id,Choice 1,Choice 2 / 1,2,1.0 / 2,3,2.0 / 3,2 / 4,1"],
    ["choices with no header", "1,2,1 / 2,3,2 / 3,2 / 4,1"],
    ["lists", "id,preferences / 1,2 1 / 2,3 2 / 3,2 / 4,1"],
    ["pairs", "hospital,resident,rank / 2,1,1 / 1,1,2 / 3,2,1 / 2,2,2 / 2,3,1 / 1,4,1"],
    ["pairs with no header", "1,2,1 / 1,1,2 / 2,3,1 / 2,2,2 / 3,2,1 / 4,1,1", { values: "rank" }],
    ["a matrix", "who,1,2,3 / 1,2,1, / 2,,2,1 / 3,,1, / 4,1,,", { values: "rank" }],
    ["a transposed matrix", ",1,2,3,4 / 1,2,,,1 / 2,1,2,1, / 3,,1,,", { values: "rank" }],
  ])("%s", async (_, aPrefs, options = {}) => {
    expect(lists((await read({ aPrefs, bQuotas }, options)).input.a)).toBe(expected);
  });

  test("a square matrix for side B needs its corner or a flag", async () => {
    const tables = { aPrefs: "Student,1st,2nd / 1,1,2 / 2,1,2", bPrefs: ",1,2 / 1,1,1 / 2,2,2" };
    await expect(read(tables, { values: "rank" })).rejects.toThrow('bLayout: "transposed"');
    expect(lists((await read(tables, { values: "rank", bLayout: "matrix" })).input.b)).toBe("1: 1=2; 2: 1=2");
    const titled = { ...tables, bPrefs: `Student${tables.bPrefs}` };
    expect(lists((await read(titled, { values: "rank" })).input.b)).toBe("1: 1 2; 2: 1 2");
  });

  test("007 and 7 stay two ids", async () => {
    expect(lists((await read({ aPrefs: "Name,1st / 007,01 / 7,1" })).input.a)).toBe("007: 01; 7: 1");
  });
});

describe("a list in one cell", () => {
  const bQuotas = 'Course / Art / Bio / "Law, Ethics" / Latin (new)';

  test.each([
    ["Art = Bio; Latin (new)", "Art=Bio Latin (new)"],
    ["Bio, (Art, Latin (new))", "Bio Art=Latin (new)"],
    ["Law, Ethics, Art", "Law, Ethics Art"],
    ["Art, Bio; Law, Ethics", "Art=Bio Law, Ethics"],
    ["['Bio', 'Art']", "Bio Art"],
  ])("%s", async (cell, list) => {
    expect(lists((await read({ aPrefs: `Name\tOrder / Ana\t${cell}`, bQuotas })).input.a)).toBe(`Ana: ${list}`);
  });
});

describe("quotas", () => {
  const quotas = (agents) => agents.map(({ id, min, max }) => `${id} ${min}-${max}`).join(", ");

  test.each([
    "Upper quota,Lower quota,Module / 3,1,Art / 2,0,Bio / 1,0,Law",
    "Code,Title,Teacher,Credits,Min. students,Seats / A1,Art,Kim,5,1,3.0 / B1,Bio,Lee,5,,2 / L1,Law,Kim,5,0,",
    "Art,1,3 / Bio,0,2 / Law,0,1",
    "Course,Art,Bio,Law / Min,1,0,0 / Max,3,2,1",
    "Course,Required,Number of students / Art,1,3 / Bio,0,2 / Law,0,1",
    "Course,Min,Max,Room size / Art,1,3,30 / Bio,0,2,30 / Law,0,1,30",
    "Course,Size / Art,1-3 / Bio,2 / Law,1 / Total,6",
    "Kurs;Von;Bis / Art;1;3 / Bio;0;2 / Law;0;1",
  ])("%s", async (bQuotas) => {
    expect(quotas((await read({ aPrefs: CHOICES, bQuotas })).input.b)).toBe("Art 1-3, Bio 0-2, Law 0-1");
  });

  test("flags give what no table does, but no min to a closed course", async () => {
    const tables = { aPrefs: CHOICES, aQuotas: "Name,Max / Bo,3", bQuotas: "Course,Max / Art,0 / Bio," };
    const { input } = await read(tables, { aMax: 2, bMin: 1, bMax: 5 });
    expect([quotas(input.a), quotas(input.b)]).toEqual(["Bo 0-3, Ana 0-2, Cy 0-2", "Art 0-0, Bio 1-5, Law 1-5"]);
  });

  test("a quota may stand beside the preferences", async () => {
    const { input } = await read({ aPrefs: "Name,How many do you need?,1st,2nd / Ana,2,Art,Bio / Bo,1,Art,Bio" });
    expect(quotas(input.a)).toBe("Ana 0-2, Bo 0-1");
  });
});

describe("ids", () => {
  test.each([
    ["Max,Bio,1 / Mark,Law,1 / Mark,Art,2", "Mark: Law Art; Max: Bio"],
    ["Mark,Bio,Art / Max,Law,Bio", "Mark: Bio Art; Max: Law Bio"],
    ["Course,Ana,Max,Mark / Art,1,, / Bio,,1, / Law,,,1", "Ana: Art; Mark: Law; Max: Bio"],
    ["Zed / Ana,Bio,Art / Cy,Bio", "Ana: Bio Art; Cy: Bio; Zed:"],
    ["Roll Number,Pref 1,CGPA / 101,Art,9 / 102,Bio,8", "101: Art; 102: Bio"],
    ["Name,1st,Backup / Ana,Art,Bio", "Ana: Art"],
  ])("are not mistaken for headers or choices in %s", async (aPrefs, expected) => {
    expect(lists((await read({ aPrefs, bQuotas: COURSES }, { values: "rank" })).input.a)).toBe(expected);
  });

  test("a course's name may hold a header's word", async () => {
    const aPrefs = "Teacher,Year,Art,Time Series / Kim,3,2,1";
    expect(lists((await read({ aPrefs }, { values: "rank" })).input.a)).toBe("Kim: Time Series Art");
    await expect(read({ aPrefs, bQuotas: "Course / Art / Time Serie" }, { values: "rank" })).rejects.toThrow(
      "Did you mean",
    );
  });

  test("spelling that differs in case, spaces or Unicode form is one name", async () => {
    const aPrefs = "Name,1st,2nd / Ana, cafe\u0301 ,O’Neil\u00a0 Hall";
    expect(lists((await read({ aPrefs, bQuotas: "Course / Café / O'Neil Hall" })).input.a)).toBe(
      "Ana: Café O'Neil Hall",
    );
  });

  test("Option 1 is a name, not a rank", async () => {
    expect(lists((await read({ aPrefs: "Name,Wishes / Ana,Option 2 / Bo,Option 1" })).input.a)).toBe(
      "Ana: Option 2; Bo: Option 1",
    );
  });

  test("a name is spelled as most cells spell it", async () => {
    expect(lists((await read({ aPrefs: "Name,1st / Ana,ART / Bo,Art / Cy,Art" })).input.b)).toBe("Art: Ana=Bo=Cy");
  });

  test("given and family names are joined", async () => {
    expect(lists((await read({ aPrefs: "First name,Last name,1st / Ana,Li,Art / Ana,Wu,Art" })).input.a)).toBe(
      "Ana Li: Art; Ana Wu: Art",
    );
  });

  test.each(["student id", "A", 1])("the column is chosen by the option aId %s", async (aId) => {
    expect(lists((await read({ aPrefs: "Student ID,Name,1st / s1,Ana,Art" }, { aId })).input.a)).toBe("s1: Art");
  });

  test("the column is the one that another table uses", async () => {
    const tables = { aPrefs: "Name,Email,1st / Ana,a@x,Art / Bo,b@x,Art", bPrefs: "Email,Score / a@x,1 / b@x,2" };
    expect(lists((await read(tables)).input.b)).toBe("Art: b@x a@x");
  });

  test.each([
    ["2026-09-02 08:00", "2026-09-01 09:00", "Art"],
    ["13/9/2026 1:00 PM", "13/9/2026 9:00 AM", "Art"],
    ["1/2/2026", "2/1/2026", "Bio"],
  ])("of two responses at %s and %s, the later counts, or else the lower", async (first, second, kept) => {
    expect(lists((await read({ aPrefs: `Timestamp,Name,1st / ${first},Ana,Art / ${second},Ana,Bio` })).input.a)).toBe(
      `Ana: ${kept}`,
    );
  });
});
