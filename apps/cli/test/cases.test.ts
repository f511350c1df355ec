// Small files, shaped after real ones, that were once misread or refused.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { workspace } from "./crsm.js";

const ROOT = fileURLToPath(new URL("fixtures/cases", import.meta.url));
const wordsOf = (line) => line.match(/"[^"]*"|\S+/g).map((word) => word.replaceAll('"', ""));

function open(folder) {
  const files = readdirSync(join(ROOT, folder)).map((name) => [name, readFileSync(join(ROOT, folder, name))]);
  const { crsm, read } = workspace(Object.fromEntries(files));
  return { read, run: (command, ...more) => crsm([command, ...wordsOf(read("args")), ...more]) };
}

function listBy(scores) {
  const levels = [...new Set(Object.values(scores))].sort((x, y) => y - x);
  return levels.map((level) => Object.keys(scores).filter((id) => scores[id] === level));
}

/** Without the order of agents and inside ties, and with slots as the pairs that clash. */
function canonical({ a, b, slots = [], forbidden = [] }) {
  const isAllowed = (id) => (other) => !forbidden.some((pair) => pair.a === id && pair.b === other);
  const listOf = ({ id, scores, preferences = listBy(scores) }) =>
    preferences.map((tie) => [tie].flat().filter(isAllowed(id)).sort()).filter(({ length }) => length);
  return {
    a: a.map((agent) => [agent.id, agent.min, agent.max, listOf(agent)]).sort(),
    b: b.map(({ id, min, max }) => [id, min, max]).sort(),
    clashes: [
      ...new Set(
        slots.flatMap(({ members }) => members.flatMap((x) => members.map((y) => (x < y ? `${x}|${y}` : "")))),
      ),
    ]
      .filter(Boolean)
      .sort(),
  };
}

/** Where a careful reader could not be sure either: the answer, among those that the question offers. */
const ASKED = {
  "first-name-in-list-lost": '--row "clubs.csv:1=data"',
  "headerless-numbers-after-joined-id": '--ignore-column "C + D"',
  "id-or-name-question": "--a-id name",
  "label-row-under-header": "--a-header 2",
  "other-column-as-a-max": "--ignore-column Size",
};

const REFUSED = {
  "reading-new-total-row": 'courses.csv, row 5, column "Course": "Total" seems to be a row of totals',
  "times-evening": 'courses.csv, row 2, column "Time": "Mon 6:00-7:30" could be before or after noon',
  "times-retyped-by-spreadsheet": 'courses.xlsx, row 2, column "Day + Start + End": "Mon 8.3 10" cannot be read',
};

const folders = readdirSync(ROOT).filter(
  (folder) => existsSync(join(ROOT, folder, "expected.json")) && !REFUSED[folder],
);

test.each(folders)("%s gives its expected market", (folder) => {
  const { run, read } = open(folder);
  const flags = ASKED[folder];
  if (flags) expect(run("convert", "-o", "out.json").stderr).toContain(`${flags}, which`);
  const { status, stderr } = run("convert", "-o", "out.json", ...(flags ? wordsOf(flags) : []));
  expect(status, stderr).toBe(0);
  expect(canonical(JSON.parse(read("out.json")))).toEqual(canonical(JSON.parse(read("expected.json"))));
});

test.each(Object.entries(REFUSED))("%s is refused with its cell", (folder, message) => {
  expect(open(folder).run("convert", "-o", "out.json")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(message),
  });
});

test.each([
  ["capacity-never-given", /^warning \(capacity-assumed\).*1 was assumed.*3 places for 12.*--b-max/],
  ["people-choose-each-other", /warning \(choosers-chosen\)/],
])("%s leads with a warning", (folder, warning) => {
  expect(open(folder).run("solve").stderr).toMatch(warning);
});

test.each([
  ["remedy-misleads", "Max students=min"],
  ["weekdays-called-similar", "similar-names"],
])("%s does not say %s", (folder, words) => {
  const { stdout, stderr } = open(folder).run("inspect");
  expect([stdout.includes("side A's preferences"), stderr.includes(words)]).toEqual([true, false]);
});

test("inspect shows a market file", () => {
  expect(open("inspect-market-file").run("inspect").stdout).toContain("3 A-agents:");
});

function spread(files) {
  const { crsm, read } = workspace(files);
  return { read, crsm: (...args) => crsm(args) };
}

test("name lists and saved readings obey the flags of tables", () => {
  const { crsm } = spread({
    "lists.json": '{ "Ana": ["Art"], "Bo": ["Law"] }',
    "grid.csv": "Name,Art,Law\nAna,2,1\n",
    "no.csv": "Student,Course\nAna,Art\n",
  });
  expect(crsm("inspect", "lists.json", "--b-max", "5", "--unlisted", "last").stdout).toMatch(
    /Ana \(0 to 1\): Art > Law[^]*Art \(0 to 5\)/,
  );
  crsm("inspect", "--a-prefs", "grid.csv", "--values", "score", "-o", "saved.json");
  for (const flags of ["--veto 2", "--forbid no.csv", "--values rank", "--ignore-column Art"])
    expect(crsm("solve", "saved.json", ...wordsOf(flags)).stdout).toContain("Ana,Law");
});

test("a flag that is given twice says which counts", () => {
  const { crsm } = spread({ "form.csv": "Name,1st choice\nAna,Art\n" });
  expect(crsm("solve", "--a-prefs", "form.csv", "--b-max", "2", "--b-max", "3").stderr).toContain(
    '--b-max was given twice, so "3" replaces "2"',
  );
});

test("namesakes keep their letters' addresses, and their places when one of them leaves", () => {
  const rows = [
    "Name,Email,1st choice",
    "Ana Li,a@example.org,Art",
    "Bo,bo@example.org,Law",
    "Ana Li,b@example.org,Bio",
  ];
  const { crsm, read } = spread({ "form.csv": rows.join("\n"), "later.csv": rows.toSpliced(1, 1).join("\n") });
  const flags = wordsOf('--a-name Name --a-id "Name + Email"');
  expect(crsm("solve", "--a-prefs", "form.csv").stderr).toContain('--a-name Name --a-id "Name + Email", which');
  crsm("solve", "--a-prefs", "form.csv", ...flags, "--letters", "letters.csv", "-o", "first.json");
  expect(read("letters.csv")).toMatch(
    /,Email,[^]*\nAna Li \(a@example.org\),a@example.org,Art[^]*\nBo,bo@example.org,Law/,
  );
  const { stderr } = crsm("solve", "--a-prefs", "later.csv", ...flags, "--keep", "first.json");
  expect(stderr).toContain("Ana Li (a@example.org) has left. Nobody else's places have changed.");
});
