// Files as a release wrote them. They must open in every later one, so add folders here and never rewrite one.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { describe, expect, test } from "vitest";
import { workspace } from "./crsm.js";

const fixture = (path) => fileURLToPath(new URL(`fixtures/${path}`, import.meta.url));
const stored = fixture("stored");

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

test.each(["json", "xlsx", "html"])("a stored .%s result still tells its seed, and who came late", (format) => {
  const args = ["solve", fixture("kept/market.json"), "--keep", fixture(`kept/result.${format}`), "--json"];
  expect(JSON.parse(workspace().crsm(args).stdout)).toMatchObject({
    pairs: JSON.parse(readFileSync(fixture("kept/result.json"), "utf8")).pairs,
    late: ["Gus"],
    madeWith: { seed: 5 },
  });
});

test("saved work of version 2 gives the allocation that it holds", () => {
  const path = fixture("readings/2/saved-work.json");
  const { pairs } = JSON.parse(workspace().crsm(["solve", path, "--json"]).stdout);
  expect(pairs).toMatchObject(JSON.parse(readFileSync(path, "utf8")).allocation.pairs);
});

test("a reading of version 2 still joins its files, mends and shows its names, and keeps its periods", () => {
  const { crsm, read } = workspace();
  crsm(["convert", fixture("readings/2/joined.json"), "-o", "back.json"]);
  const law = ["Law (Mon)", "Law (Tue)"];
  expect(JSON.parse(read("back.json")).a).toMatchObject([
    { id: "Ana (17)", preferences: ["Art", law] },
    { id: "Bo", preferences: ["Bio", law] },
    { id: "Ana (19)", preferences: ["Bio", "Art"] },
  ]);
});

test.each([
  ["points.json", 21],
  ["hotcrp.json", 27],
  ["openreview.json", 0.65],
])("the reading %s of version 3 still gives its scores", (name, total) => {
  const { stderr } = workspace().crsm(["solve", fixture(`readings/3/${name}`), "--ranks", "score"]);
  expect(stderr).toContain(`The total score is ${total}.`);
});
