import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { describeFault, inOwnNouns, withoutCell } from "../src/words/notices.js";
import { offersFor } from "../src/words/remedies.js";
import { inspect } from "../src/worker/inspect.js";
import { workOf } from "./work.js";

const NOUNS = { a: { one: "child", many: "children" }, b: { one: "club", many: "clubs" } };
const JARGON = /--[a-z]|\b[a-z]+[A-Z][a-z]+|side [AB]|agent|market|undefined/;

test("no notice about the readers' sample files names a flag, an option or a side", async () => {
  const root = fileURLToPath(new URL("../../../packages/tables/test/fixtures", import.meta.url));
  const folders = ["cases", "tables"].flatMap((kind) =>
    readdirSync(join(root, kind)).map((it) => join(root, kind, it)),
  );
  const sentences = [];
  for (const folder of folders) {
    const files = readdirSync(folder).filter((name) => /\.(csv|tsv|txt|xlsx)$/.test(name));
    const { notices } = await inspect(
      workOf(Object.fromEntries(files.map((it) => [it, readFileSync(join(folder, it))]))),
    );
    const said = notices.flatMap((notice) => [
      describeFault(notice, NOUNS, { files }),
      ...(notice.candidates ?? []).map(({ label }) => inOwnNouns(label, NOUNS)),
      ...offersFor(notice, NOUNS).map(({ label }) => label),
    ]);
    sentences.push(...said.map((it) => files.reduce((text, file) => text.replaceAll(file, ""), it)));
  }
  expect(sentences.length).toBeGreaterThan(30);
  expect(sentences.filter((it) => JARGON.test(it.replace(/"[^"]*"|“[^”]*”/g, "")))).toEqual([]);
});

test.each([
  [
    'groups.csv, row 2, column "Max", group "Dr Ito"',
    "min 9 is above max 6",
    '"Dr Ito": minimum 9 is above maximum 6.',
  ],
  ['b "Art", field "min"', "min 9 is above max 3", '"Art": minimum 9 is above maximum 3.'],
  [
    'pinned pair "Ana" and "Art"',
    'with this pin, "Art" has 1, and its max is 0',
    'The places settled in advance for "Art" come to 1, but the maximum is 0.',
  ],
])("a refused change is told without its place %s", (place, message, sentence) => {
  expect(describeFault(withoutCell({ place, message }), NOUNS)).toBe(sentence);
});

test("the user's own text is never reworded", () => {
  const message = `max (id).csv: "side A" has max 2 in side A's quotas`;
  expect(describeFault({ place: "", message }, NOUNS, { files: ["max (id).csv"] })).toBe(
    `max (id).csv: "side A" has maximum 2 in the children’s limits.`,
  );
});
