import { spawn } from "node:child_process";
import { once } from "node:events";
import { readdirSync, readFileSync, symlinkSync, truncateSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { workload } from "../../../bench/workloads.js";
import { market } from "../../../test/support/markets.js";
import { MAIN, workspace } from "./crsm.js";

const MARKET = market("a0: b3 b0 b1; a1: b2 b0; a2: b2; b0: a0 a1; b1 [2,2]: a0; b2: a2 a1; b3:");
const SOLVED = "a0,b1\na1,b0\na2,b2\n";

describe("verify", () => {
  test.each(["r.csv", "r.json", "r.gm", "r.xlsx", "new/folder/r.HTML"])("accepts what solve writes to %s", (name) => {
    const { crsm } = workspace({ "m.json": MARKET });
    const solved = crsm(`solve m.json -o ${name} --json`);
    const verified = crsm(`verify m.json ${name} --json`);
    expect(verified.status).toBe(0);
    expect(JSON.parse(verified.stdout).summary).toEqual(JSON.parse(solved.stdout).summary);
  });

  test.each([
    ["a0,b1\na1,b2\na2,b2\n", 'B-agent "b2" has 2 partners, above its maximum of 1.'],
    ["a0,b1\na7,b0\n", 'There is no A-agent "a7"'],
    [
      "a0,b0\na2,b2\n",
      "Not critical. The minimums fall short by 2 places, while another allocation falls short by only 1",
    ],
    ["a0,b1\na1,b2\n", "a2 and b2 would both rather have each other."],
  ])("rejects %j with status 1 and the reason", (pairs, reason) => {
    const run = workspace({ "m.json": MARKET, "r.csv": pairs }).crsm("verify m.json r.csv");
    expect(run).toMatchObject({ status: 1, stdout: "", stderr: expect.stringContaining(reason) });
  });
});

describe("explain", () => {
  const explain = (args, files) =>
    workspace({ "m.json": MARKET, "r.csv": SOLVED, ...files }).crsm(`explain m.json r.csv ${args}`);

  test.each([
    ["a0", ["b1 (3rd choice)", "b3 (1st choice) does not accept a0.", "a0 is needed for the minimum of b1 (2)."]],
    ["a1", ["b2 (1st choice) is full", "The cut-off is 1st; a1 is ranked 2nd."]],
    ["b1", ["Short of the minimum by 1. b1 needs 2 A-agents"]],
  ])("tells %s why", (id, phrases) => {
    const { stdout } = explain(id);
    for (const phrase of phrases) expect(stdout).toContain(phrase);
  });

  test("prints the facts as JSON", () => {
    expect(JSON.parse(explain("a1 --json").stdout)).toMatchObject({
      partners: [{ id: "b0", rank: 2 }],
      missed: [{ id: "b2", rank: 1, reason: "full", cutoff: 1, theirRank: 2 }],
    });
  });

  test("suggests the nearest id", () => {
    expect(explain("a11")).toMatchObject({ status: 2, stderr: expect.stringContaining('Did you mean "a1"?') });
  });

  describe("of a rule", () => {
    const files = {
      "m.json": {
        a: ["Ana", "Bo"].map((id) => ({ id, preferences: ["Art", "Law"] })),
        b: [{ id: "Art" }, { id: "Law" }],
        groups: [{ id: "Dr Rao", members: ["Art", "Law"], max: 1 }],
        slots: [{ id: "Monday", members: ["Art", "Law"] }],
      },
      "r.csv": "Ana,Art\n",
    };
    const ask = (...args) => workspace(files).crsm(["explain", "m.json", "r.csv", ...args]);

    test("gives a group's fill, and explains each member", () => {
      const fill = "Dr Rao (group of Art and Law) has 1 place filled; its maximum is 1.\n";
      expect(ask("Dr Rao").stdout).toBe([fill, ask("Art").stdout, ask("Law").stdout].join("\n"));
      expect(JSON.parse(ask("Dr Rao", "--json").stdout)).toEqual({
        group: { id: "Dr Rao", matched: 1, min: 0, max: 1 },
        members: ["Art", "Law"].map((id) => JSON.parse(ask(id, "--json").stdout)),
      });
    });

    test.each([
      [["Dr Roa"], 'Did you mean "Dr Rao"?'],
      [["Dr Rao", "--side", "a"], 'there is no A-agent "Dr Rao"'],
      [["Monday"], '"Monday" is a slot; ask about one of its B-agents: "Art" or "Law"'],
    ])("says what to ask in place of %j", (args, message) => {
      expect(ask(...args)).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
    });
  });

  test("explains an id that both sides have for both, or for the side that is asked for", () => {
    const files = { "m.json": "1 1\n1 1\n1 1\n", "r.csv": "1,1\n" };
    expect(explain("1", files).stdout).toMatch(/A-agent, takes[^]*B-agent, takes/);
    expect(explain("1 --json", files)).toMatchObject({ status: 2, stderr: expect.stringContaining("--side") });
    expect(JSON.parse(explain("1 --json --side b", files).stdout).side).toBe("b");
  });
});

describe("convert", () => {
  test.each(["x.gm", "x.xlsx"])("keeps the whole market on the way through %s", (name) => {
    const { crsm, read } = workspace({ "m.json": MARKET });
    crsm(`convert m.json -o ${name}`);
    crsm(`convert ${name} -o back.json`);
    expect(JSON.parse(read("back.json"))).toEqual({ version: 1, ...MARKET });
  });

  test("writes none of its files when one format cannot hold the market", () => {
    const { crsm, folder } = workspace({ "m.json": MARKET });
    expect(crsm("convert m.json -o x.gm -o x.glasgow")).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("no lower quotas"),
    });
    expect(readdirSync(folder)).toEqual(["m.json"]);
  });
});

describe("bad input and usage", () => {
  test.each([
    ["solve missing.json", "missing.json: cannot be read: there is no such file"],
    ["solve .", "it is a folder"],
    ["solve", "expected INPUT"],
    ["solve m.json --a-prefs m.json", "not both"],
    ["solve m.json --b-max 3", "--b-max is for tables"],
    ["solve m.json --seed -1", "--seed"],
    ["solve m.json --effort lots", "--effort"],
    ["solve m.json --algorithm best", "critical, paper, kiraly, popular"],
    ["solve m.json --algorithm kiraly --exact size", "does not go with"],
    ["solve m.json -o r.pdf", "r.pdf: the extension picks the format"],
    ["solve m.json -o m.json/r.csv", "part of the path is not a folder"],
    ["verify m.json", "expected INPUT MATCHING"],
    ["verify - -", "only one file can come from here"],
    ["convert m.json", "--output"],
    ["slove m.json", "Did you mean solve?"],
  ])("crsm %s ends with status 2 and says why", (args, message) => {
    const run = workspace({ "m.json": MARKET }).crsm(args, { input: JSON.stringify(MARKET) });
    expect(run).toMatchObject({ status: 2, stdout: "", stderr: expect.stringContaining(message) });
    expect(run.stderr).not.toMatch(/^\s+at /m);
  });

  test("several faults are listed together, each with its file, line and agent", () => {
    const bad = '{"a": [{"id": "Ana", "min": 2},\n{"id": "Bo", "preferences": ["Art"]}], "b": []}';
    expect(workspace({ "m.json": bad }).crsm("solve m.json").stderr).toBe(
      'error: m.json, line 1, a "Ana": min 2 is above max 1\n' +
        'error: m.json, line 2, a "Bo", field "preferences": there is no "Art" on side b\n',
    );
  });

  test("an input is not overwritten, under any name", () => {
    const { crsm, folder, read } = workspace({ "m.json": MARKET });
    symlinkSync("m.json", join(folder, "link.json"));
    for (const name of ["./m.json", "link.json"])
      expect(crsm(`solve m.json -o ${name}`).stderr).toContain("never overwritten");
    expect(JSON.parse(read("m.json"))).toEqual(MARKET);
  });

  test("a file above the limit is refused unread", () => {
    const { crsm, folder } = workspace({ "m.json": "" });
    truncateSync(join(folder, "m.json"), 2 ** 30 + 1);
    expect(crsm("solve m.json")).toMatchObject({ status: 2, stderr: expect.stringContaining("larger than 1 GiB") });
  });
});

test("no control character of an id reaches the terminal", () => {
  const id = "\u001b]0;x\u0007\u009b\r";
  const { crsm } = workspace({
    "m.json": { a: [{ id, min: 2, max: 2, preferences: [id, "b"] }], b: [{ id }, { id: "b", preferences: [] }] },
  });
  crsm("solve m.json -o r.csv");
  for (const args of [
    "solve m.json --trace",
    "solve m.json --json",
    "verify m.json r.csv --json",
    `explain m.json r.csv ${id}`,
    `solve --${id}`,
  ]) {
    const { stdout, stderr } = crsm(args);
    expect(stdout + stderr).toContain("\\u001b");
    expect(stdout + stderr).not.toMatch(/[^\P{Cc}\n]/u);
  }
});

test("a closed pipe is quiet", async () => {
  const { folder } = workspace({ "m.json": workload("hr", 10_000) });
  const child = spawn(process.execPath, [MAIN, "solve", "m.json", "--quiet"], { cwd: folder });
  child.stdout.destroy();
  const [complaints, [status]] = await Promise.all([child.stderr.toArray(), once(child, "exit")]);
  expect({ complaints, status }).toEqual({ complaints: [], status: 0 });
});

test.each(["--help", "solve --help", "verify --help", "explain --help", "convert --help"])(
  "crsm %s shows examples",
  (args) => {
    expect(workspace().crsm(args)).toMatchObject({ status: 0, stdout: expect.stringMatching(/Examples:\n {2}crsm /) });
  },
);

test("crsm --version shows the package's version", () => {
  const { version } = JSON.parse(readFileSync(new URL("../package.json", import.meta.url), "utf8"));
  expect(workspace().crsm("--version").stdout).toBe(`${version}\n`);
});

test("--help names every kind of input", () => {
  const { stdout } = workspace().crsm("--help");
  const kinds = ["instance JSON", "names to lists", "GraphMatching", "Glasgow", "PrefLib", "workbook", "saved reading"];
  expect(kinds.filter((kind) => !stdout.includes(kind))).toEqual([]);
});
