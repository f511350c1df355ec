import { readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { MAIN } from "./crsm.js";

const codeOf = (file) => readFileSync(join(dirname(MAIN), file), "utf8");

/** The build's files that every run loads: those that main.js reaches with no dynamic import. */
function loadedAtStart() {
  const files = new Set(["main.js"]);
  for (const file of files)
    for (const [, imported] of codeOf(file).matchAll(/^(?:import|\} from).*"\.\/(.*)";$/gm)) files.add(imported);
  return [...files];
}

test.each([
  ["the report's page", "Content-Security-Policy"],
  ["the xlsx writer", "_FilterDatabase"],
  ["HiGHS", "mip_rel_gap"],
])("%s loads only when it is used", (_, sign) => {
  const scripts = readdirSync(dirname(MAIN)).filter((file) => file.endsWith(".js"));
  const holders = scripts.filter((file) => codeOf(file).includes(sign));
  expect(holders).not.toEqual([]);
  expect(holders.filter((file) => loadedAtStart().includes(file))).toEqual([]);
});
