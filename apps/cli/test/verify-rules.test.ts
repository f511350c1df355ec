import { expect, test } from "vitest";
import { workspace } from "./crsm.js";

/** Either course can run, but not both, which no flow can tell. */
const market = {
  version: 2,
  a: [
    { id: "Ana", min: 1, preferences: ["Art"] },
    { id: "Bo", preferences: ["Art", "Law"] },
    { id: "Cy", min: 1, preferences: ["Law"] },
  ],
  b: ["Art", "Law"].map((id) => ({ id, min: 2, max: 2, optional: true })),
};
const run = (pairs, line) => workspace({ "market.json": market, "pairs.csv": `a,b\n${pairs}\n` }).crsm(line);

test("verify passes a relaxed-stable matching whose criticality is only not proven, and says so", () => {
  const { status, stdout, stderr } = run("Ana,Art\nBo,Art", "verify market.json pairs.csv --json");
  expect(JSON.parse(stdout)).toMatchObject({
    criticality: "not-proven",
    criticalityAmongRunning: "critical",
    cancelled: ["Law"],
  });
  expect([status, stderr]).toEqual([0, expect.stringContaining("not proven")]);
});

test("verify lists a broken rule among the violations", () => {
  const { status, stdout } = run("Ana,Art", "verify market.json pairs.csv --json");
  expect([status, JSON.parse(stdout).violations]).toEqual([
    1,
    [{ reason: "too-few-to-run", id: "Art", matched: 1, min: 2 }],
  ]);
});

test("explain tells why a course does not run", () => {
  const { stdout } = run("Ana,Art\nBo,Art", "explain market.json pairs.csv Cy");
  expect(stdout).toContain("Law (1st choice) does not run: 1 would come and it needs 2.");
});
