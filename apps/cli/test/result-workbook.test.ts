import { readFileSync } from "node:fs";
import { readSheets } from "@crsm/formats";
import { expect, test } from "vitest";
import { ODD_IDS, ODD_MARKET, SMALL_MARKET, workIn } from "./report-support.js";

async function sheetsOf(path) {
  const { sheets } = await readSheets({ name: path, data: readFileSync(path) }, { verbatim: true });
  return sheets;
}

test("names the sheets and their columns with the tables' nouns", async () => {
  const sheets = await sheetsOf(workIn().solveTo("result.xlsx"));
  expect(sheets.map(({ name }) => name)).toEqual([
    "By student",
    "By course",
    "Unplaced students",
    "Shortfalls",
    "Summary",
    "Waiting lists",
  ]);
  expect(sheets[0].rows[0]).toEqual(["Student", "Course", "Rank given by student", "Rank given by course"]);
});

test("lists the pairs by either side, the unplaced and the short with reasons, and the summary", async () => {
  const sheets = await sheetsOf(workIn(SMALL_MARKET).solveTo("result.xlsx"));
  const [byA, byB, unplaced, shortfalls, summary] = sheets.map(({ rows }) => rows.slice(1).map((row) => row.join("|")));
  expect(byA).toEqual(["Ana|Latin|2", "Ben|Greek|1", "Cy||"]);
  expect(byB).toEqual(["Art|||0|0|1", "Latin|Ana|2|1|1|1", "Greek|Ben|1|1|3|4", "Closed|||0|0|0"]);
  expect(unplaced).toEqual([
    "Cy|Closed (1st choice) is closed: its maximum is 0. Greek (2nd choice) does not accept Cy.",
  ]);
  expect(shortfalls).toEqual([expect.stringMatching(/^Greek\|B-agent\|1\|3\|2\|Greek needs 3 .* whatever is done\.$/)]);
  expect(summary).toContain("Minimums|The minimums fall short by 2 places, and no allocation does better:");
});

test("says how many of an unplaced agent's choices it leaves out", async () => {
  const b = Array.from({ length: 10 }, (_, index) => ({ id: `b${index}`, max: 0 }));
  const market = { a: [{ id: "Ana", preferences: b.map(({ id }) => id) }], b };
  const sheets = await sheetsOf(workIn(market).solveTo("result.xlsx"));
  expect(sheets[2].rows[1][1]).toMatch(
    /b5 \(6th choice\) is closed[^.]*\. The full explanation covers 4 more choices\.$/,
  );
});

test.for([
  ["any ids", ODD_MARKET, ODD_IDS.length],
  ["an empty market", { a: [], b: [] }, 0],
])("verify reads the workbook back for %s", ([, market, size]) => {
  const { crsm, solveTo } = workIn(market);
  const { status, stdout, stderr } = crsm("verify", solveTo("result.xlsx"), "--json", "--quiet");
  expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
  expect(JSON.parse(stdout).summary).toMatchObject({ valid: true, size });
});

test("--letters writes a sheet for a mail merge beside the other outputs, and refuses what it cannot write", async () => {
  const { crsm, path } = workIn(SMALL_MARKET);
  expect(crsm("solve", "--letters", "letters.xlsx").stdout).toContain("Ana,Latin");
  const [{ rows }] = await sheetsOf(path("letters.xlsx"));
  expect(rows[1].slice(2, 4)).toEqual([
    "You got Latin (2nd choice).",
    "Art was not given to you, because you are needed to make up the numbers in Latin. You are 1st on its waiting list.",
  ]);
  expect(crsm("solve", "--letters", "letters.pdf")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(".xlsx .csv .html"),
  });
  expect(crsm("solve", "--letters", "x.csv", "-o", "./x.csv")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("two outputs"),
  });
});
