import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import ts from "typescript";
import { describe, expect, test } from "vitest";
import { root } from "../../scripts/workspace.mjs";
import { exportsOf, flagsOf } from "./surface.js";

const FOLDER = join(import.meta.dirname, "fixtures/released");
const missing = (before, now) => before.filter((name) => !now.includes(name));

describe.each(readdirSync(FOLDER))("all that is listed in %s is still there", (file) => {
  const released = JSON.parse(readFileSync(join(FOLDER, file), "utf8"));

  test("in the libraries: each export, member and choice", () => {
    const { config } = ts.readConfigFile(join(root, "tsconfig.json"), ts.sys.readFile);
    const { options } = ts.parseJsonConfigFileContent(config, ts.sys, root);
    const sourceOf = (entry) => join(root, entry.replace(/^@crsm\/(\w+)/, "packages/$1/src"), "index.ts");
    const entries = Object.keys(released.exports);
    const now = exportsOf(Object.fromEntries(entries.map((entry) => [entry, sourceOf(entry)])), options);
    for (const entry of entries) expect(missing(released.exports[entry], now[entry]), entry).toEqual([]);
  });

  test.each(Object.keys(released.flags))("in crsm %s: each flag and choice", (command) => {
    expect(missing(released.flags[command], flagsOf(join(root, "apps/cli/dist/main.js"), command))).toEqual([]);
  });
});
