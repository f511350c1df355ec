import { createInstance, Random, toInput } from "@crsm/core";
import { readInstance, writeInstance } from "@crsm/formats";
import { expect, test } from "vitest";
import { seeds, shuffled } from "../../../../test/support/markets.js";

/** Ids that are alike to a hash table: of every length, with one end in common, or with the same low bits. */
const IDS = [
  ...seeds(600).flatMap((i) => [`${i}`, `0${i}`, `a${i}`, `q${i}`, `student-${i}`, `${i}@example.org`, `Zoë${i}`]),
  ...seeds(20).flatMap((length) => ["x".repeat(length + 1), `y${"x".repeat(length)}`]),
].filter((id, index, all) => all.indexOf(id) === index);

const market = (() => {
  const ids = shuffled(IDS, new Random(1));
  return {
    a: IDS.map((id, i) => ({ id, preferences: i % 2 ? ["Art", "Law"] : [["Art", "Law"]] })),
    b: [
      { id: "Art", preferences: ids },
      { id: "Law", preferences: [ids[0], ids.slice(1, 3000), ...ids.slice(3000)] },
    ],
  };
})();
const instance = createInstance(market);
const graphMatching = new TextDecoder().decode(writeInstance(instance, "graphmatching"));

test.each([
  ["JSON", JSON.stringify(market)],
  ["indented JSON", JSON.stringify(market, null, "\t").replaceAll("\n", "\r\n")],
  ["JSON with escapes in some lists", JSON.stringify(market).replace(/ë(?=\d*7")(?!\d+","pref)/g, "\\u00eb")],
  ["GraphMatching", graphMatching],
  ["GraphMatching with comments in its lists", graphMatching.replaceAll("9, ", "9, # more\n")],
])("long lists of ids that are alike read rightly from %s", (_, text) => {
  expect(toInput(readInstance(text))).toEqual(toInput(instance));
});

test.each(["\n", "\r\n", "\r"])("lines that end in %j are counted inside lists", (end) => {
  const text = JSON.stringify({ a: [{ id: "Ana", preferences: [["Art", "Zoë"]] }], b: 7 }, null, 1).replaceAll(
    "\n",
    end,
  );
  expect(() => readInstance(text)).toThrow('line 13: expected a list of agents in the field "b"');
  expect(() => readInstance(Buffer.from(text, "latin1"))).toThrow("line 8: this is not UTF-8");
});
