import { readFileSync } from "node:fs";
import { writeWorkbook } from "@crsm/formats";
import { expect, test } from "vitest";
import { offersFor } from "../src/words/remedies.js";
import { remedied, withAnswer, withOptions, withPurpose } from "../src/work/answers.js";
import { correctColumn, correctHeader } from "../src/work/corrections.js";
import { changeLimit, editAgents, setPair, withAllOptional, withSolver } from "../src/work/edits.js";
import { withFiles, withoutFile } from "../src/work/files.js";
import { inspect } from "../src/worker/inspect.js";
import { run } from "../src/worker/results.js";
import { restore, writeWork } from "../src/worker/saved-work.js";
import { filesOf, workOf } from "./work.js";

const FORM = "Student,1st choice,2nd choice\nAna,Art,Law\nBo,Art,Law";
const COURSES = "Course,Max,Fits\nArt,9,1\nLaw,9,2";

const tableOf = async (work, file) => (await inspect(work)).sheets.find((it) => it.file === file).table;
const maxima = async (work) => (await inspect(work)).market.b.map(({ max }) => max);
const codes = async (work) => (await inspect(work)).notices.map(({ kind, code }) => `${kind} ${code}`);
const fitting = async (work) => correctColumn(work, await tableOf(work, "courses.csv"), 2, { role: "max" });

test("a correction outlasts the answer to a question", async () => {
  const work = await fitting(workOf({ "form.csv": "Student,Art,Law\nAna,2,1\nBo,1,2", "courses.csv": COURSES }));
  const {
    notices: [question],
    nouns,
  } = await inspect(work);
  expect([nouns.a.one, nouns.b.one]).toEqual(["student", "course"]);
  expect(await maxima(withAnswer(work, question.candidates[0].options))).toEqual([1, 2]);
});

test("saved work keeps its corrections when a later export replaces a file, or a setting changes", async () => {
  const saved = await writeWork(await fitting(workOf({ "form.csv": FORM, "courses.csv": COURSES })));
  const later = withFiles(
    restore(filesOf({ "saved.json": saved })).work,
    filesOf({ "form.csv": `${FORM}\nCy,Law,Art` }),
  );
  const { market } = await inspect(withOptions(later, { aMax: 2 }));
  expect([market.a.map(({ id, max }) => id + max), market.b.map(({ max }) => max)]).toEqual([
    ["Ana2", "Bo2", "Cy2"],
    [1, 2],
  ]);
});

test("saved work keeps each table's purpose when a file is added", async () => {
  const work = workOf({ "form.csv": FORM, "pairs.csv": "Student,Course\nAna,Art" });
  const saved = await writeWork(withPurpose(work, { file: "pairs.csv" }, "forbid"));
  const { market } = await inspect(
    withFiles(restore(filesOf({ "saved.json": saved })).work, filesOf({ "courses.csv": COURSES })),
  );
  expect(market).toMatchObject({ forbidden: [{ a: "Ana", b: "Art" }], b: [{ max: 9 }, { max: 9 }] });
});

test("a run that HiGHS had no time to prove says that it may not repeat", async () => {
  const read = (name) => [name, readFileSync(new URL(`../../../examples/workshops/${name}`, import.meta.url))];
  const work = withOptions(workOf(Object.fromEntries(["responses.csv", "workshops.csv"].map(read))), {
    optional: true,
  });
  const { warnings } = await run(withSolver(work, { timeLimit: 0 }), undefined, undefined, {});
  expect(warnings.map(({ code }) => code)).toEqual(["time-limit"]);
});

test("a run in which HiGHS finished does not say so, though its ranks are not proven", async () => {
  const work = workOf({
    "form.csv": "Student,1st choice,2nd choice,3rd choice\nAna,Art,Law,Latin\nBo,Art,Law,Latin",
    "courses.csv": "Course,Min,Max,Slots\nArt,0,2,Mon;Tue\nLaw,0,2,Tue;Wed\nLatin,0,2,Wed;Mon",
    "grades.csv": "Student,Grade\nAna,90\nBo,80",
  });
  const phases = [];
  const { warnings } = await run(withOptions(work, { aMin: 2, aMax: 3, slots: ["Slots"] }), undefined, undefined, {
    onProgress: ({ phase }) => phases.push(phase),
  });
  expect([phases.includes("prove"), warnings]).toEqual([true, []]);
});

test("a change about someone who has left the tables is a fault, not forgotten", async () => {
  const work = editAgents(workOf({ "form.csv": FORM }), "a", [{ id: "Bo", max: 2 }]);
  expect(await codes(withFiles(work, filesOf({ "form.csv": FORM.replace("Bo", "Cy") })))).toEqual(["fault unknown-id"]);
});

test("sheets of one name in two workbooks are told apart, and are forgotten with their file", async () => {
  const book = (text) => writeWorkbook([{ name: "Sheet1", rows: text.split("\n").map((row) => row.split(",")) }]);
  const [old, now] = [await book(COURSES), await book(COURSES.replaceAll("9", "5"))];
  const both = workOf({ "form.csv": FORM, "old.xlsx": old, "now.xlsx": now });
  const work = withPurpose(both, { file: "now.xlsx", sheet: "Sheet1" }, "bQuotas");
  expect(await maxima(work)).toEqual([5, 5]);
  expect(await maxima(withoutFile(work, "now.xlsx", (await inspect(work)).sheets))).toEqual([9, 9]);
});

test("the rows above a chosen header are skipped", async () => {
  const work = workOf({ "form.csv": FORM, "courses.csv": `Course,Max\nOld,3\nCourse,Max\nArt,4\nLaw,2` });
  expect(await maxima(correctHeader(work, await tableOf(work, "courses.csv"), "3"))).toEqual([4, 2]);
});

test("a warning about an unread column goes, whether by its button or by the column's own menu", async () => {
  const work = workOf({ "form.csv": "Student,1st choice,GPA\nAna,Art,3.1\nBo,Art,2.2", "courses.csv": COURSES });
  const warning = (await inspect(work)).notices.find(({ code }) => code === "unread-priority");
  const byMenu = correctColumn(work, await tableOf(work, "form.csv"), 2, { role: "priority", values: "score" });
  for (const settled of [byMenu, remedied(work, warning.remedies[0])])
    expect(await codes(settled)).not.toContain("warning unread-priority");
});

test("before solving, it is told who must go without, within a supervisor's maximum, and what must be cancelled", async () => {
  const courses = "Course,Min,Max\nArt,0,9\nLaw,3,9";
  const work = withAllOptional(workOf({ "form.csv": FORM, "courses.csv": courses }), true, []);
  const limited = changeLimit(work, "groups", { id: "Dr Ito", members: ["Art", "Law"], max: 1 }, (it) => it);
  expect((await inspect(limited)).market.shortages).toEqual([
    "There is room for at most 1 of the 2 students in what they chose, so at least 1 will get no course.",
    "Law will be cancelled: it needs 3 students, and can get only 2.",
  ]);
});

test("a pair is never both pinned and forbidden, and cancelling for all overrides each", async () => {
  const pair = { a: "Ana", b: "Art" };
  const each = editAgents(workOf({ "form.csv": FORM }), "b", [{ id: "Art", optional: false }]);
  const { market } = await inspect(
    withAllOptional(setPair(setPair(each, pair, "pinned"), pair, "forbidden"), true, []),
  );
  expect(market).toMatchObject({ pinned: [], forbidden: [pair], b: [{ optional: true }, { optional: true }] });
});

test("the activity week's own files bring no question, and a hint has one plain button for each column", async () => {
  const textOf = (name) => readFileSync(new URL(`../../../examples/activity-week/${name}`, import.meta.url), "utf8");
  const files = Object.fromEntries(["responses.csv", "activities.csv", "apart.csv"].map((it) => [it, textOf(it)]));
  const { notices, nouns } = await inspect(workOf(files));
  expect(notices.filter(({ kind }) => kind !== "warning")).toEqual([]);
  const hint = notices.find(({ code }) => code === "unread-mix");
  expect(offersFor(hint, nouns).map(({ label }) => label)).toEqual([
    "Look at the mix by “Year”",
    "Look at the mix by “Gender”",
  ]);
});

test("a hint's buttons do not repeat the answers to a question that stands beside it", async () => {
  const form = "Student,Team,Art,Law\nAna,Owls,2,1\nBo,Owls,1,2\nCy,,1,2";
  const { notices, nouns } = await inspect(workOf({ "form.csv": form, "courses.csv": "Course,Max\nArt,3\nLaw,3" }));
  expect(notices[0].kind).toBe("question");
  const hint = notices.find(({ code }) => code === "unread-together");
  expect(offersFor(hint, nouns).map(({ label }) => label)).toEqual(["Keep teams together by “Team”"]);
});
