// Files as a release wrote them. They must open in every later one, so add folders here and never rewrite one.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { describe, expect, test } from "vitest";
import { workspace } from "./crsm.js";

const stored = fileURLToPath(new URL("fixtures/stored", import.meta.url));

describe.each(readdirSync(stored))("files stored with format version %s", (version) => {
  const pathOf = (name) => join(stored, version, name);
  const named = (prefix) => readdirSync(pathOf("")).filter((name) => name.startsWith(prefix));
  const jsonOf = (name) => JSON.parse(readFileSync(pathOf(name), "utf8"));

  test.each(named("market."))("%s opens as the same market", (name) => {
    const { crsm, read } = workspace();
    crsm(["convert", pathOf(name), "-o", "back.json"]);
    expect(JSON.parse(read("back.json"))).toMatchObject(jsonOf("market.json"));
  });

  test.each(named("result."))("%s opens as the same result", (name) => {
    const { stdout } = workspace().crsm(["verify", pathOf("market.json"), pathOf(name), "--json"]);
    expect(JSON.parse(stdout).summary).toMatchObject(jsonOf("result.json").summary);
  });
});
