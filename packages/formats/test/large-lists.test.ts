import { createInstance, Random, toInput } from "@crsm/core";
import { readInstance, writeInstance } from "@crsm/formats";
import { expect, test } from "vitest";
import { seeds, shuffled } from "../../../test/support/markets.js";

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

test.each([
  ["json", `ab09 !"#$%&'()*+,-./:;<=>?@[\\]^_{|}~\t\u007fë😀`],
  ["graphmatching", `ab09!"$%&'*+-./<=>?@[\\]^_{|}~ë😀`],
])("an id in %s ends where it should, whatever its length and its characters", (format, alphabet) => {
  const [characters, random] = [[...alphabet], new Random(2)];
  const randomId = () =>
    `x${seeds(random.below(20))
      .map(() => characters[random.below(characters.length)])
      .join("")}`;
  const ids = [...new Set(seeds(2000).map(randomId))];
  const a = seeds(ids.length >> 2).map((i) => ({
    id: `a${i}`,
    preferences: [ids[4 * i], ids.slice(4 * i + 1, 4 * i + 4)],
  }));
  const expected = createInstance({ a, b: ids.map((id) => ({ id })) });
  expect(toInput(readInstance(writeInstance(expected, format)))).toEqual(toInput(expected));
});

test("a list that takes up most of its file is read whole", () => {
  const ids = seeds(20_000).map(String);
  const input = { a: [{ id: "Ana", preferences: ids.toReversed() }], b: ids.map((id) => ({ id })) };
  expect(toInput(readInstance(JSON.stringify(input)))).toEqual(toInput(createInstance(input)));
});

test.each(["\n", "\r\n", "\r"])("lines that end in %j are counted inside lists", (end) => {
  const text = JSON.stringify({ a: [{ id: "Ana", preferences: [["Art", "Zoë"]] }], b: 7 }, null, 1).replaceAll(
    "\n",
    end,
  );
  expect(() => readInstance(text)).toThrow('line 13: expected a list of agents in the field "b"');
  expect(() => readInstance(Buffer.from(text, "latin1"))).toThrow("line 8: this is not UTF-8");
});
