import { createInstance, InputError, Matching, Random } from "@crsm/core";
import { readMatching, writeMatching } from "@crsm/formats";
import { parse } from "csv-parse/sync";
import { expect, test } from "vitest";
import { instanceOf, matchingOf, pairsOf } from "../../../test/support/markets.js";
import { sweep } from "../../../test/support/tier.js";
import { mutate } from "../../../test/support/mutate.js";

const instance = instanceOf("a0: b1 b0; a1: b1; b0: a0; b1: a1 a0");
const textOf = (bytes) => new TextDecoder().decode(bytes);
const read = (data, market = instance) => readMatching(market, { name: "m.csv", data });

const AWKWARD = [
  ...[
    "",
    " ",
    "a",
    "b",
    "007",
    "7",
    " x",
    "x",
    "x ",
    "O'Neil, Pat",
    'say "hi"',
    "a;b;c",
    "a\tb",
    "two\nlines",
    "cr\rlf\r\n",
    "李明",
  ],
  ...[
    "=1+1",
    "'=1+1",
    "''=1+1",
    "+1",
    "-1",
    "@x",
    " =x",
    "\t=x",
    "\u001b[2J",
    "\\u001b[2J",
    "\0",
    "\ud800",
    "\uFEFFx",
    '{"',
    "[{",
    "sep=;",
    "#1",
  ],
];

function mirrored(ids) {
  const agents = ids.map((id) => ({ id, preferences: [id] }));
  const market = createInstance({ a: agents, b: agents });
  return new Matching(market, market.a.edges);
}

test("writes the pairs with their ranks", () => {
  const matching = matchingOf(instance, "a1-b1 a0-b0");
  expect(textOf(writeMatching(matching, "csv"))).toBe("a,b,rank_a,rank_b\na0,b0,2,1\na1,b1,1,1\n");
  expect(textOf(writeMatching(matching, "graphmatching"))).toBe("a0,b0,2\na1,b1,1\n");
  expect(JSON.parse(textOf(writeMatching(matching, "json", { summary: { size: 2 } })))).toEqual({
    pairs: [
      { a: "a0", b: "b0", rankA: 2, rankB: 1 },
      { a: "a1", b: "b1", rankA: 1, rankB: 1 },
    ],
    summary: { size: 2 },
  });
});

test.each(["csv", "graphmatching", "json"])("reads %s back to the same ids, whatever they are", async (format) => {
  for (const ids of [[], AWKWARD, ...AWKWARD.map((id) => [id])]) {
    const matching = mirrored(ids);
    const back = await read(writeMatching(matching, format), matching.instance);
    expect(back.matching.pairs()).toEqual(matching.pairs());
    expect(back.warnings).toEqual([]);
  }
});

test("puts no formula and no control sequence into CSV", () => {
  const text = textOf(writeMatching(mirrored(AWKWARD), "csv"));
  expect(
    parse(text)
      .flat()
      .filter((cell) => /^\s*[=+\-@]/.test(cell)),
  ).toEqual([]);
  expect(text).not.toMatch(/[^\P{Cc}\t\n]/u);
});

test.each([
  ["no header", "a0,b0\na1,b1", []],
  ["semicolons, Windows line ends and more columns", "\uFEFFa0;b0;x\r\n\r\na1;b1;y\r\n", []],
  ["a header of the user's own", "Student,Course\na0,b0\na1,b1\n", ["header-row"]],
  ["a title", "Autumn term\nStudent,Course\na0,b0\na1,b1\n", ["header-row", "header-row"]],
  ["stray spaces", "a0, b0\na1 ,b1\n", ["stray-spaces"]],
  ["the header a,b", "a,b\na0,b0\na1,b1\n", []],
  ["a column of row numbers first", ",a,b\n0,a0,b0\n1,a1,b1\n", []],
  ["named columns in another order", "rank_b,rank_a,b,a\n1,2,b0,a0\n1,1,b1,a1\n", []],
  ["other letter case, also in the first row", "A0,B0\na1,b1\n", ["name-variant"]],
  ["a second partner in the row", "a0,b0,b1\na1,b1\n", ["unread-column"]],
  ["a bare JSON list", '[{ "a": "a0", "b": "b0" }, { "b": "b1", "a": "a1" }]', []],
])("reads pairs with %s", async (_, text, codes) => {
  const { matching, warnings } = await read(Buffer.from(text));
  expect(pairsOf(matching)).toBe("a0-b0 a1-b1");
  expect(warnings.map(({ code }) => code)).toEqual(codes);
});

test("reads a variant spelling as an id only where it fits one", async () => {
  const market = mirrored(["7.0", "007", "B\u00f3", "xy", "XY"]).instance;
  const { matching } = await read("7,7\nBo\u0301,Bo\u0301\nXy,xy\n07,007\n", market);
  expect(matching.strays.map(({ a }) => a)).toEqual(["Xy", "07"]);
});

test.each([
  ["a0,\na1,b1\n", "a1-b1", 1],
  ["a,b\na1,b1\na0, \n", "a1-b1", 1],
  ["a0,\na1,\n", "", 2],
])("skips and counts the unplaced agents in %j", async (text, pairs, count) => {
  const { matching, warnings } = await read(text);
  expect([pairsOf(matching), matching.strays]).toEqual([pairs, []]);
  expect(warnings).toMatchObject([{ code: "unplaced-row", count }]);
});

test("says which column is side A when it skips a header over numbers", async () => {
  const { warnings } = await read("Course,Student\n1,1\n", mirrored(["1", "2"]).instance);
  expect(warnings[0].message).toContain("the first column is read as side A");
});

test("does not take a misspelt first pair for a header", async () => {
  expect((await read("ax,b0\na1,b1\n")).matching.strays).toEqual([{ a: "ax", b: "b0", reason: "unknown-a" }]);
});

test.each([
  ["a0,b0\nax,\n", "m.csv, row 2: expected a pair"],
  ["a0,b0\n,b1\n", "m.csv, row 2: expected a pair"],
  ["1 1\n2 2\n", /^m.csv: every row has one cell only; the two columns need a comma, semicolon or tab between them$/],
  ["a0\na1\n", "every row has one cell only"],
  ["a0,b0\na1 b1\n", /row 2: .* need a comma, semicolon or tab/],
  ['[{ "a": "a0" }]', /but "b" is missing$/],
  ['[{ "b": null }]', '"a" is missing and "b" is null'],
  ["b0,a0\nb1,a1\n", "side B comes first"],
  ['[["a0", "b0"]]', 'a pair as { "a", "b" }'],
  ['{ "summary": {} }', 'm.csv: the field "pairs"'],
  ['{ "pairs": [\n{ "a": 1, "b": "b0" }] }', "m.csv, line 2: a pair needs two ids"],
])("refuses %j", async (text, message) => {
  await expect(read(text)).rejects.toThrow(message);
});

test.each(["csv", "json"])("a damaged %s file gives a matching or an input error", async (format) => {
  const bytes = writeMatching(matchingOf(instance, "a0-b0 a1-b1"), format);
  for (const seed of sweep(1000)) {
    const outcome = await read(mutate(bytes, new Random(seed))).then(
      ({ matching }) => matching,
      (error) => error,
    );
    expect(outcome instanceof Matching || outcome instanceof InputError, `seed ${seed}: ${outcome}`).toBe(true);
  }
});
