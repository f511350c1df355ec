import { expect, test } from "vitest";
import { workspace } from "./crsm.js";

const POINTS = "Name,Pottery,Rowing\nIda,99,1\nTeo,51,49\n";
const RANKS = "Name,1st choice,2nd choice,3rd choice\nAna,Art,Bio,Law\nBo,Art,Bio,Law\nCy,Bio,Law,Art\n";

test("scores count only as an order, as the summary says, until --ranks score is given", () => {
  const { crsm } = workspace({ "points.csv": POINTS });
  const solve = "solve --a-prefs points.csv --values score";
  expect(crsm(solve).stderr).toMatch(/counted only as an order.*--ranks score/);
  for (const seed of [0, 1, 2]) expect(crsm(`${solve} --ranks score --seed ${seed}`).stdout).toContain("Ida,Pottery");
});

test("rooms that are liked equally are filled equally", () => {
  const rows = Array.from({ length: 12 }, (_, i) => `Guest ${i + 1},4,4,4\n`);
  const { crsm } = workspace({ "form.csv": `Name,Hall,Loft,Yard\n${rows.join("")}` });
  for (const seed of [0, 1, 2]) {
    const { stdout } = crsm(`solve --a-prefs form.csv --values score --b-max 12 --seed ${seed}`);
    expect(["Hall", "Loft", "Yard"].map((room) => stdout.split(room).length - 1)).toEqual([4, 4, 4]);
  }
});

test("convert writes scores as JSON and as a workbook, and rules on top keep them", () => {
  const { crsm, read } = workspace({ "points.csv": POINTS, "no.csv": "Name,Club\nIda,Pottery\n" });
  crsm("convert --a-prefs points.csv --values score -o market.xlsx");
  crsm("convert market.xlsx -o market.json");
  expect(JSON.parse(read("market.json"))).toMatchObject({
    version: 3,
    a: [{ scores: { Pottery: 99, Rowing: 1 } }, { scores: { Pottery: 51, Rowing: 49 } }],
  });
  expect(crsm("convert market.json -o market.gm").stderr).toContain("warning (scores-dropped)");
  crsm("inspect --a-prefs points.csv --values score -o reading.json");
  for (const input of ["market.json", "reading.json"])
    expect(crsm(`solve ${input} --forbid no.csv --ranks score`).stderr).toContain("The total score is 52.");
});

test("--points implies --ranks score, with tables, a saved reading and an instance file", () => {
  const { crsm } = workspace({ "form.csv": RANKS });
  crsm("inspect --a-prefs form.csv --points 10,2,1 -o reading.json");
  crsm("convert --a-prefs form.csv -o market.json");
  for (const input of ["--a-prefs form.csv --points 10,2,1", "reading.json", "market.json --points 10,2,1"])
    expect(crsm(`solve ${input}`).stderr).toContain("The total score is 21. No allocation has a higher one");
  expect(crsm("solve reading.json --ranks worst").stderr).toContain("the points have no effect");
  expect(crsm("solve market.json --ranks score")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("--points"),
  });
});

test("scores that are too far apart are refused with their cell, and still serve as an order", () => {
  const { crsm } = workspace({ "far.csv": "paper,reviewer,score\nP1,Ida,0.0001\nP2,Ida,1e12\n" });
  expect(crsm("solve --a-prefs far.csv --ranks score")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('far.csv, row 3, column "score": the scores are too far apart'),
  });
  crsm("solve --a-prefs far.csv -o result.csv");
  expect(crsm("explain --a-prefs far.csv result.csv P2").status).toBe(0);
});

test("--hotcrp writes a bulk assignment, and refuses ids that HotCRP would not know", () => {
  const { crsm, read } = workspace({
    "scores.csv": "1,ida@a.org,0.9\n1,teo@b.org,0.8\n2,ida@a.org,0.7\n",
    "points.csv": POINTS,
  });
  crsm("solve --a-prefs scores.csv --ranks score --hotcrp out.csv");
  expect(read("out.csv")).toBe("paper,action,email\n1,primary,teo@b.org\n2,primary,ida@a.org\n");
  expect(crsm("solve --a-prefs points.csv --values score --hotcrp other.csv")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('"Ida": HotCRP knows a paper by its number'),
  });
});

test("--ranks score says that a matrix holds scores", () => {
  const { crsm } = workspace({ "points.csv": POINTS });
  expect(crsm("solve --a-prefs points.csv --ranks score").stderr).toContain("The total score is 148.");
});
