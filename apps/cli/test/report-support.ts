import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect } from "vitest";
import { workspace } from "./crsm.js";

export const example = (name) => fileURLToPath(new URL(`../../../examples/course-allocation/${name}`, import.meta.url));

export const EXAMPLE_TABLES = [
  ...["--a-prefs", example("responses.csv"), "--b-prefs", example("grades.csv")],
  ...["--a-quotas", example("students.csv"), "--b-quotas", example("courses.csv")],
];

/** A folder that lasts for one test, with the market saved in it, and the built command run there. */
export function workIn(market?) {
  const scratch = workspace(market ? { "market.json": market } : {});
  const path = (name) => join(scratch.folder, name);
  const input = market ? ["market.json"] : EXAMPLE_TABLES;
  const crsm = (command, ...args) => scratch.crsm([command, ...input, ...args]);
  const solveTo = (name, ...args) => {
    const { status, stderr } = crsm("solve", "-o", name, ...args);
    expect(status, stderr).toBe(0);
    return path(name);
  };
  return { path, crsm, solveTo };
}

export const ODD_IDS = [
  ...["</script><b id=made>", "<!--<script>", '"><img src=x>', "&amp;", "$& ${1}", "__proto__", "constructor"],
  ...["=1+1", "'=1+1", "007", "7", "1e3", "TRUE", "", " ", " padded ", "padded", "rank", "_x0041_"],
  ...["שרה כהן", "\u202eflipped", "nul\0", "line\r\nend", "tab\t", "\u001b[31m", "half\ud800", "😀", "é", "e\u0301"],
  "W".repeat(300),
];

/** Each id is on both sides, and can be paired only with itself. B-agents stay short, so ids turn up in sentences. */
export const ODD_MARKET = {
  a: ODD_IDS.map((id) => ({ id, preferences: [id] })),
  b: ODD_IDS.map((id) => ({ id, min: 2, max: 2 })),
};

/** Ana is needed for Latin though she would rather have Art, Greek is short, and Cy is unplaced. */
export const SMALL_MARKET = {
  a: [
    { id: "Ana", preferences: ["Art", "Latin"] },
    { id: "Ben", preferences: ["Greek"] },
    { id: "Cy", preferences: ["Closed", "Greek"] },
  ],
  b: [
    { id: "Art" },
    { id: "Latin", min: 1 },
    { id: "Greek", min: 3, max: 4, preferences: ["Ben"] },
    { id: "Closed", max: 0 },
  ],
};
