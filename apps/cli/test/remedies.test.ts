import { InputError } from "@crsm/core";
import { expect, test } from "vitest";
import { market } from "../../../test/support/markets.js";
import { inFile } from "../src/io/files.js";
import { withRemedies } from "../src/io/remedies.js";
import { workspace } from "./crsm.js";

test.each([
  [[], "unclear"],
  [[{ option: "bMax" }, { option: "optional", value: true }], "unclear; use --b-max, or --optional"],
  [[{ option: "aPrefsSheet", value: "Form 1" }], 'unclear; use --a-prefs-sheet "Form 1"'],
  [[{ option: "aId", value: "it's $HOME" }], String.raw`unclear; use --a-id 'it'\''s $HOME'`],
  [[{ option: "bMin", value: 0, effect: "asks for nobody" }], "unclear; use --b-min 0, which asks for nobody"],
])("the remedies %j become flags that a shell takes as they are", (remedies, text) => {
  expect(withRemedies({ message: "unclear", remedies })).toBe(text);
});

test("a fault keeps its code and remedies when it gains a file's name", () => {
  const fault = { place: "line 2", message: "unclear", code: "unclear", remedies: [{ option: "from" }] };
  const read = () => {
    throw new InputError([fault]);
  };
  expect(() => inFile("m.txt", read)).toThrow(
    expect.objectContaining({ faults: [{ ...fault, place: "m.txt, line 2" }] }),
  );
});

test.each([
  ["--algorithm kiraly --exact size", /^error: .*"kiraly"; use --algorithm critical$/m],
  ["--time-limit 5", /^warning \(unused-flag\): .*; use --exact size$/m],
])("solve %s names the flag that would settle it", (flags, line) => {
  expect(workspace({ "m.json": market("a0: b0; b0: a0") }).crsm(`solve m.json ${flags}`).stderr).toMatch(line);
});

test("solve does not call --time-limit unused where a course may be cancelled", () => {
  const m = { a: [{ id: "Ana", preferences: ["Art"] }], b: [{ id: "Art", min: 2, max: 2, optional: true }] };
  const { status, stderr } = workspace({ "m.json": m }).crsm("solve m.json --time-limit 5 -q");
  expect([status, stderr]).toEqual([0, ""]);
});
