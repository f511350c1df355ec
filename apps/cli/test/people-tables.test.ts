import { expect, test } from "vitest";
import { workspace } from "./crsm.js";

const FILES = {
  "form.csv": "Name,Year,Team,Friend,1st choice\nAna,7,Owls,,Art\nBo,7,Owls,cy,Art\nCy,8,,Zed,Art\nDi,8,,,Art\n",
  "courses.csv": "Course,Max\nArt,5\n",
  "apart.csv": "Cy,Di\n",
  "teams.csv": "Bo,Cy\n",
};
const TABLES = "--a-prefs form.csv --b-quotas courses.csv";
const RULES = "--mix Year<=60% --together Team --together teams.csv --apart apart.csv --friends Friend";

test("a flag takes columns and files, and the workbook and the saved reading give the same market", () => {
  const { crsm, read } = workspace(FILES);
  expect(crsm(`convert ${TABLES} ${RULES} -o all.json -o all.xlsx`).stderr).toContain('"Zed" (row 4) is nobody');
  expect(JSON.parse(read("all.json"))).toMatchObject({
    b: [{ categories: { "Year 7": { max: 3 } } }],
    together: [["Ana", "Bo", "Cy"]],
    apart: [["Cy", "Di"]],
  });
  const { stdout } = crsm(`inspect ${TABLES} ${RULES} -o reading.json`);
  expect(stdout).toContain("Art: Year 7 (at most 3), Year 8 (at most 3)\n");
  expect(stdout).toContain("1 list to keep apart:\n  Cy, Di\n1 wish for a friend:\n  Bo: Cy\n");
  for (const input of ["all.xlsx", "reading.json"]) {
    crsm(`convert ${input} -o again.json`);
    expect(read("again.json")).toBe(read("all.json"));
  }
});

test("a file of lists goes on top of an instance file, and a column does not", () => {
  const { crsm, read } = workspace(FILES);
  crsm(`convert ${TABLES} -o plain.json`);
  crsm("convert plain.json --apart apart.csv -o ruled.json");
  expect(JSON.parse(read("ruled.json")).apart).toEqual([["Cy", "Di"]]);
  expect(crsm("convert plain.json --together Team -o no.json").stderr).toContain("--together is for tables");
  expect(crsm("convert plain.json --apart gone.csv -o no.json")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("gone.csv"),
  });
});

test("inspect shows a shortage, from tables and from an instance file", () => {
  const { crsm } = workspace({ ...FILES, "courses.csv": "Course,Max,Min Year 7\nArt,5,3\n" });
  crsm(`convert ${TABLES} --mix Year -o short.json`);
  for (const input of [`${TABLES} --mix Year`, "short.json"])
    expect(crsm(`inspect ${input}`).stdout).toContain("Art needs 3 from Year 7, and 2 chose it");
});
