import { mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { workspace } from "./crsm.js";

const FILES = {
  "form.csv": "Student,Note,1st choice,2nd choice\nAna,hi,Art,Law\nBo,,Art,Law\nCy,,Art,\n",
  "courses.csv": "Course,Max\nArt,1\nLaw,2\n",
  "grid.csv": "Student,Art,Law\nAna,2,1\n",
  "pins.csv": "Student,Course\nBo,Law\n",
};
const TABLES = "--a-prefs form.csv --b-quotas courses.csv";
const marketOf = ({ crsm, read }, args) => {
  expect(crsm(`convert ${args} -o market.json`).status).toBe(0);
  return JSON.parse(read("market.json"));
};

test("inspect shows each column's role, and the first people as they were understood", () => {
  const { status, stdout } = workspace(FILES).crsm(`inspect ${TABLES}`);
  expect(status).toBe(0);
  expect(stdout).toMatch(/A +Student +id\n +B +Note +\(not read\)\n +C +1st choice +choice 1\n/);
  expect(stdout).toContain("3 students:\n  Ana (0 to 1): Art > Law\n");
});

test("a saved reading serves as INPUT from any folder, until its table changes", () => {
  const space = workspace(FILES);
  mkdirSync(join(space.folder, "saved"));
  space.crsm(`inspect ${TABLES} --a-max 2 -o saved/reading.json`);
  expect(marketOf(space, "saved/reading.json")).toEqual(marketOf(space, `${TABLES} --a-max 2`));
  expect(marketOf(space, "saved/reading.json --a-max 3").a[0].max).toBe(3);
  expect(space.crsm("solve saved/reading.json --a-id Note").stderr).toContain("--a-id would change the saved reading");

  writeFileSync(join(space.folder, "form.csv"), FILES["form.csv"].replace("1st choice,2nd", "2nd choice,1st"));
  expect(space.crsm("solve saved/reading.json")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("no longer fits"),
  });
});

test("a reading that holds its tables and a seed gives that seed's pairs, unless a flag overrides it", () => {
  const crowd = Array.from({ length: 20 }, (_, i) => `s${i},,Art,Law\n`).join("");
  const { crsm, read, folder } = workspace({ ...FILES, "form.csv": FILES["form.csv"] + crowd });
  const [first, second] = [0, 5].map((seed) => crsm(`solve ${TABLES} --seed ${seed}`).stdout);
  expect(second).not.toBe(first);
  crsm(`inspect ${TABLES} --embed -o work.json`);
  writeFileSync(join(folder, "work.json"), JSON.stringify({ ...JSON.parse(read("work.json")), solver: { seed: 5 } }));
  rmSync(join(folder, "form.csv"));
  expect([crsm("solve work.json").stdout, crsm("solve work.json --seed 0").stdout]).toEqual([second, first]);
});

test("a question names its flags, and only a draft is saved while it is open", () => {
  const { crsm, read } = workspace(FILES);
  const { status, stdout, stderr } = crsm("inspect --a-prefs grid.csv -o reading.json");
  expect([status, stdout, stderr]).toEqual([
    2,
    expect.stringContaining('value for "Art"'),
    expect.stringContaining("--values rank"),
  ]);
  expect(() => read("reading.json")).toThrow("ENOENT");
  crsm("inspect --a-prefs grid.csv -o reading.json --draft");
  expect(JSON.parse(read("reading.json")).tables[0].layout).toBe("matrix");
});

test("a flag with nothing to act on is named as a flag", () => {
  expect(workspace(FILES).crsm(`inspect ${TABLES} --b-layout matrix`).stderr).toContain("--b-layout has no effect");
});

test("rules go on top of an instance file, wherever --optional stands", () => {
  const space = workspace({ ...FILES, "plain.json": { a: [{ id: "Bo" }], b: [{ id: "Law", min: 1 }] } });
  expect(marketOf(space, "--optional plain.json --pin pins.csv")).toMatchObject({
    b: [{ optional: true }],
    pinned: [{ a: "Bo", b: "Law" }],
  });
});

test("a PrefLib file takes its quotas from flags", () => {
  const votes =
    "# DATA TYPE: soi\n# NUMBER ALTERNATIVES: 2\n# ALTERNATIVE NAME 1: Art\n# ALTERNATIVE NAME 2: Law\n2: 1,2\n";
  expect(marketOf(workspace({ "votes.soi": votes }), "votes.soi --b-max 2").b).toMatchObject([
    { id: "Art", max: 2 },
    { id: "Law", max: 2 },
  ]);
});

// Files of version 1 as they were first written. They must open in every later release, so never rewrite them.
test.each(["reading.json", "whole.json"])("the stored %s opens as the same market", (name) => {
  const stored = (file) => fileURLToPath(new URL(`fixtures/readings/1/${file}`, import.meta.url));
  const { crsm, read } = workspace();
  crsm(["convert", stored(name), "-o", "back.json"]);
  expect(JSON.parse(read("back.json"))).toEqual(
    JSON.parse(readFileSync(stored(name.replace(".", "-market.")), "utf8")),
  );
});
