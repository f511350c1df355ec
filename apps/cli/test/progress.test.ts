import { spawnSync } from "node:child_process";
import { expect, test } from "vitest";
import { market } from "../../../test/support/markets.js";
import { activityTeller } from "../src/activity.js";
import { MAIN, workspace } from "./crsm.js";

test("the search tells how far it is, and what it has gained", () => {
  const told = [
    { phase: "propose" },
    { phase: "search", fraction: 0, size: 1850, blockingPairs: 12 },
    { phase: "search", fraction: 0.456, size: 1867, blockingPairs: 0 },
  ].map(activityTeller());
  expect(told).toEqual([
    "Solving",
    "Searching, 0%, 1,850 pairs, 12 blocking pairs",
    "Searching, 45%, 1,867 pairs (+17), 0 blocking pairs (-12)",
  ]);
});

/** Blocks until the progress line shows in the terminal's log, so that nothing depends on the machine's speed. */
const PATIENT_STEP = `
  import { readFileSync } from "node:fs";
  const start = () => {
    while (!readFileSync("log", "utf8").includes("[K")) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 50);
    return { next: () => -1 };
  };
  export default { name: "patient", guarantees: [], start };`;

test("on a terminal, the progress line fits the width and is erased before the result", ({ skip }) => {
  if (!spawnSync("script", ["--version"], { encoding: "utf8" }).stdout?.includes("util-linux"))
    skip("it needs util-linux's script for a terminal");
  const { folder } = workspace({ "m.json": market("a0: b0; b0: a0"), "step.mjs": PATIENT_STEP });
  const command = `stty cols 10; "${process.execPath}" "${MAIN}" solve m.json --step step.mjs`;
  const options = { cwd: folder, encoding: "utf8", env: { ...process.env, TERM: "xterm" }, timeout: 100_000 };
  const { stdout } = spawnSync("script", ["--quiet", "--flush", "--command", command, "log"], options);
  const drawn = stdout.split("\r\u001b[K");
  expect(drawn[1]).toBe("Solving..");
  expect(drawn.at(-1)).toMatch(/^a,b,rank_a,rank_b/);
});
