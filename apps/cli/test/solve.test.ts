import { spawn } from "node:child_process";
import { once } from "node:events";
import { fileURLToPath } from "node:url";
import { Random } from "@crsm/core";
import { describe, expect, test } from "vitest";
import { wideTest } from "../../../test/support/tier.js";
import { workload } from "../../../bench/workloads.js";
import { market, reordered } from "../../../test/support/markets.js";
import { publicData } from "../../../test/support/shared.js";
import { MAIN, workspace } from "./crsm.js";

const SHORT = market("a0: b0 b1; a1: b2; b0: a0; b1 [2,2]: a0; b2: a1");
const summaryOf = ({ stdout }) => JSON.parse(stdout).summary;

test("prints the pairs alone on standard output, and ends well when a minimum cannot be met", () => {
  const { status, stdout, stderr } = workspace({ "m.json": SHORT }).crsm("solve m.json");
  expect({ status, stdout }).toEqual({ status: 0, stdout: "a,b,rank_a,rank_b\na0,b1,2,1\na1,b2,1,1\n" });
  expect(stderr).toContain(
    "b1 needs 2 A-agents, but only 1 is available to b1, so 1 place stays empty whatever is done.",
  );
  expect(stderr).toContain("1 preference is overridden");
  expect(stderr).not.toContain("\u001b");
});

test("prints JSON, from standard input, and nothing else when quiet", () => {
  const { stdout, stderr } = workspace().crsm("solve - --json --quiet", { input: JSON.stringify(SHORT) });
  expect(stderr).toBe("");
  expect(JSON.parse(stdout)).toEqual({
    unplaced: [],
    madeWith: { version: expect.any(String), seed: 0, options: {} },
    pairs: [
      { a: "a0", b: "b1", rankA: 2, rankB: 1 },
      { a: "a1", b: "b2", rankA: 1, rankB: 1 },
    ],
    summary: {
      valid: true,
      size: 2,
      sizeBound: 2,
      deficiency: 1,
      minimumDeficiency: 1,
      critical: true,
      blockingPairs: 1,
      unjustifiedPairs: 0,
      stable: false,
      relaxedStable: true,
      rankSum: 3,
      meanRank: 1.5,
      worstRank: 2,
    },
    ranks: { objective: "total", side: "a", optimal: true },
  });
});

test("holds each algorithm to its own promise only", () => {
  const { crsm } = workspace({ "m.json": SHORT, "path.json": market("a0: b0 b1; a1: b0; b0: a0 a1; b1: a0") });
  expect(summaryOf(crsm("solve m.json --json --algorithm kiraly"))).toMatchObject({ stable: true, critical: false });
  expect(summaryOf(crsm("solve path.json --json --algorithm popular"))).toMatchObject({
    size: 2,
    relaxedStable: false,
  });
});

test("gives the same pairs in any order of the rows, and others for another seed or proposer", () => {
  const input = workload("courses", 500);
  const { crsm } = workspace({ "m.json": input, "shuffled.json": reordered(input, new Random(0)) });
  const pairs = (args) => crsm(`solve ${args} --effort 0.02`).stdout.split("\n").sort();
  const usual = pairs("m.json");
  expect(usual.length).toBeGreaterThan(1000);
  expect(pairs("shuffled.json")).toEqual(usual);
  expect(pairs("m.json --seed 1")).not.toEqual(usual);
  expect(pairs("m.json --proposer b")).not.toEqual(usual);
});

wideTest("searches by default, not at effort 0, and proves the optimum on request", () => {
  const { crsm } = workspace({ "m.json": workload("ties", 300) });
  const [plain, searched, proven] = ["--effort 0", "--seed 0", "--exact size"].map((flag) =>
    summaryOf(crsm(`solve m.json --json ${flag}`)),
  );
  expect(searched.size).toBeGreaterThan(plain.size);
  expect(searched).not.toHaveProperty("optimal");
  expect(proven).toMatchObject({ optimal: true, sizeBound: proven.size, stable: true });
  expect(summaryOf(crsm("solve m.json --json --exact size --time-limit 0")).optimal).toBe(false);
});

test("proves that no stable critical matching exists", () => {
  const run = workspace({ "m.json": SHORT }).crsm("solve m.json --json --exact blocking");
  expect(summaryOf(run)).toMatchObject({ blockingPairs: 1, optimal: true });
  expect(run.stderr).toContain("proven to be the fewest");
});

test("warns before a long run of the paper's algorithm, and ends on Ctrl-C", async () => {
  const { folder } = workspace({ "m.json": workload("hrlq", 20_000) });
  const child = spawn(process.execPath, [MAIN, "solve", "m.json", "--algorithm", "paper", "--quiet"], { cwd: folder });
  const [warning] = await once(child.stderr, "data");
  child.kill("SIGINT");
  expect(String(warning)).toContain("warning (long-run)");
  expect(await once(child, "exit")).toEqual([null, "SIGINT"]);
});

test("traces a run in the paper's terms", () => {
  const { crsm } = workspace({ "m.json": market("a0: (b0 b1); a1: b0; b0: a0 a1; b1: a0") });
  expect(crsm("solve m.json --algorithm paper --trace --quiet").stderr.split("\n")).toEqual([
    "Levels 0 to 0; the step runs at level t = 0.",
    "a0^t proposes to b0: accepted [(a0, b0) uncertain]",
    "a1^t proposes to b0: [(a0, b0) marked] a0 is evicted, accepted",
    "a0^t proposes to b1: accepted",
    "",
  ]);
});

describe("--step", () => {
  const tie = market("a0: b0 b1; a1: b0; b0: (a0 a1); b1: a0");
  const stepWith = (guarantees, next) =>
    `export const step = {\n name: "mine", guarantees: ${guarantees},\n start: () => ({ next: ${next} }) };`;

  test("runs the example step", () => {
    const step = fileURLToPath(new URL("../../../examples/second-chance-step.mjs", import.meta.url));
    const run = workspace({ "m.json": tie }).crsm(["solve", "m.json", "--json", "--step", step]);
    expect(summaryOf(run)).toMatchObject({ size: 2, stable: true });
  });

  test.each([
    ["promises nothing", stepWith("[]", "() => -1"), 0, "Not relaxed-stable"],
    ["breaks its promise", stepWith('["stable"]', "() => -1"), 3, "step.mjs: the result is not relaxed-stable"],
    ["throws", stepWith("[]", "() => oops"), 3, "step.mjs, line 3: ReferenceError: oops"],
    ["is missing from its module", "export default 1;", 2, "step.mjs: it exports no step"],
    ["does not parse", "export {", 2, "step.mjs: cannot be loaded"],
  ])("reports a step that %s", (_, source, status, message) => {
    const run = workspace({ "m.json": tie, "step.mjs": source }).crsm("solve m.json --step step.mjs");
    expect(run).toMatchObject({ status, stderr: expect.stringContaining(message) });
  });
});

describe("on public data", () => {
  test.for([
    ["AugNov2016", 481],
    ["JanMay2017", 675],
  ])("IITM %s has %i stable pairs, which verify accepts", ([term, size], context) => {
    const file = publicData(context, `iitm/${term}.txt`);
    const { crsm } = workspace();
    expect(crsm(["solve", file, "-o", "r.csv"]).status).toBe(0);
    const run = crsm(["verify", file, "r.csv", "--json"]);
    expect(run.status).toBe(0);
    expect(summaryOf(run)).toMatchObject({ size, stable: true });
  });

  test.for([
    ["2017-2018", "14,359", 920],
    ["2018-2019", "11,169", 927],
  ])("WPI %s is read as published", ([year, pairs, least], context) => {
    const tables = "--a-prefs student_preference.csv --b-prefs project_preference.csv --b-quotas project_capacity.csv";
    const run = workspace().crsm(`solve ${tables} --values score --json`, { cwd: publicData(context, `wpi/${year}`) });
    expect(run.stderr).toContain(`${pairs} acceptable pairs`);
    expect(summaryOf(run).stable).toBe(true);
    expect(summaryOf(run).size).toBeGreaterThanOrEqual(least);
  });
});
