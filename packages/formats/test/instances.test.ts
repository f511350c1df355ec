import { createInstance, InputError, Random, toInput } from "@crsm/core";
import { readInstance, writeInstance } from "@crsm/formats";
import { randomMarket } from "@crsm/verify/conformance";
import { describe, expect, test } from "vitest";
import { workload } from "../../../bench/workloads.js";
import { instanceOf } from "../../../test/support/markets.js";
import { sweep } from "../../../test/support/tier.js";
import { mutate } from "../../../test/support/mutate.js";

const read = (data, format) => toInput(readInstance(data, format));
const textOf = (bytes) => new TextDecoder().decode(bytes);

const GRAPH_MATCHING = `# Residents and hospitals
@PartitionA
r1, Zoë, r3 ;
@End
@PartitionB
h1 (2), h2(1, 1) ; # quotas
@End
@PreferenceListsA
r1 : (h1, h2) ;
Zoë: h1;
@End
@PreferenceListsB
h1 : Zoë,
  r1 ;
h2 : r1 ;
@End`;

const JSON_TEXT = `{
  "b": [{ "preferences": ["Zo\\u00eb", "r1"], "max": 2.0, "id": "h1" }, { "id": "h2", "min": 1 }],
  "a": [{ "id": "r1", "preferences": [["h1", "h2"]] }, { "id": "Zoë" }, { "id": "r3", "preferences": [] }]
}`;

const RESIDENTS = {
  version: 1,
  a: [
    { id: "r1", min: 0, max: 1, preferences: [["h1", "h2"]] },
    { id: "Zoë", min: 0, max: 1, preferences: ["h1"] },
    { id: "r3", min: 0, max: 1, preferences: [] },
  ],
  b: [
    { id: "h1", min: 0, max: 2, preferences: ["Zoë", "r1"] },
    { id: "h2", min: 1, max: 1, preferences: ["r1"] },
  ],
};

describe.each([
  ["GraphMatching", GRAPH_MATCHING],
  ["JSON", JSON_TEXT],
])("%s", (_, text) => {
  test.each([
    ["as text", text],
    ["with a byte-order mark", Buffer.from(`\uFEFF${text}`)],
    ["with Windows line ends", text.replaceAll("\n", "\r\n")],
    ["with bare carriage returns", text.replaceAll("\n", "\r")],
    ["in UTF-16", Buffer.from(`\uFEFF${text}`, "utf16le")],
    ["in big-endian UTF-16 with no mark", Buffer.from(text, "utf16le").swap16()],
  ])("is read %s", (_, data) => {
    expect(read(data)).toEqual(RESIDENTS);
  });

  test("in a legacy encoding is refused with the option that settles it", () => {
    expect(() => read(Buffer.from(text, "latin1"))).toThrow(/line 3: .*option encoding/);
  });
});

describe("Glasgow", () => {
  const listsOf = ({ a, b }) => [...a, ...b].map(({ max, preferences }) => [max, ...preferences]);

  test.each([
    ["a comment before a header of one line", "# HRT\n2 1\n1 1\n2 1\n1 2 (1 2)\n"],
    ["a header of three lines, and colons", "0\n2\n1\n1: 1\n2: 1\n1: 2: [1 2]"],
  ])("is read with capacities and %s", (_, text) => {
    expect(listsOf(read(text))).toEqual([
      [1, "1"],
      [1, "1"],
      [2, ["1", "2"]],
    ]);
  });

  test("is read one-to-one where the first number is a choice", () => {
    expect(listsOf(read("2 2\n1 1 2\n2 1\n1 2 1\n2 1\n"))).toEqual([
      [1, "1", "2"],
      [1, "1"],
      [1, "2", "1"],
      [1, "1"],
    ]);
  });

  test("is read with capacities that could be ids, where those would not be returned", () => {
    expect(read("2 2\n1 1\n2 2\n1 2 1\n2 1 2\n").b.map(({ max }) => max)).toEqual([2, 1]);
  });

  test("is refused where the lists do not tell, and read as the caller says", () => {
    const text = "2 2\n1 1 2\n2 1\n1 2 1\n2 2 1\n";
    expect(() => read(text)).toThrow('from: "glasgow-capacities"');
    expect(read(text, "glasgow-capacities").b[0]).toMatchObject({ max: 2, preferences: ["1"] });
    expect(read(text, "glasgow-one-to-one").b[0]).toMatchObject({ max: 1, preferences: ["2", "1"] });
  });
});

test.each([
  ["", "the file is empty"],
  ["\nName,1st choice\n", /line 2: .*option aPrefs/],
  [
    GRAPH_MATCHING.replace("Zoë: h1", "Zoë: h3, h1, h1"),
    /line 10, a "Zoë".*no "h3" on side b\nline 10, .*"h1" is listed twice/,
  ],
  [GRAPH_MATCHING.replace("Zoë: h1", "r4: h1"), 'line 10: "r4" is not in @PartitionA'],
  [GRAPH_MATCHING.replace("Zoë: h1", "r1: h1"), 'line 10, a "r1": this agent has a list already'],
  [
    GRAPH_MATCHING.replace("h2) ;", "h2)").replaceAll("\n", "\r\n"),
    'line 10: expected "," or ";", but found "Zoë: h1;"',
  ],
  [GRAPH_MATCHING.replace("(1, 1)", "(2, 1)"), 'line 6, b "h2": min 2 is above max 1'],
  [GRAPH_MATCHING.replace("(2)", "(two)"), 'line 6, b "h1", field "max": "two" is not a whole number'],
  [GRAPH_MATCHING.slice(0, -5), "line 15: expected @End, but the file ends"],
  [JSON_TEXT.replace('"min": 1', '"min": 1, "min": 0'), 'line 2: the field "min" is given twice'],
  [JSON_TEXT.replace('"min": 1', '"minimum": [1, {}]'), 'line 2, b "h2": unknown field "minimum"'],
  [JSON_TEXT.replace('"id": "r3"', '"id": 3'), 'line 3, a[2], field "id": expected a string, not 3'],
  [JSON_TEXT.replace("[] }]", "[] },]"), "line 3: expected a value"],
  [`${JSON_TEXT} {}`, "line 4: expected nothing after the market"],
  ['{ "version": 4, "agents": [] }', "this release reads versions 1 to 3"],
  [JSON_TEXT.replace("{", '{ "about": { "term": 2 },'), 'line 1: unknown field "about"'],
  ['{ "a": [] }', 'the field "b", with a list of agents, is missing'],
  ["2 1\n1 1\n1 2 1\n", "line 1: the header promises 2 + 1 agents, but 2 lines follow"],
  ["1 1\n1 (1\n1 1 1\n", 'line 2, a "1": the brackets do not pair up'],
])("says where and what is wrong in bad file %#", (text, message) => {
  expect(() => read(text)).toThrow(InputError);
  expect(() => read(text)).toThrow(message);
});

describe("writing and reading back gives the same market", () => {
  const expectRoundTrip = (input, format) => {
    const instance = createInstance(input);
    expect(read(writeInstance(instance, format))).toEqual(toInput(instance));
  };
  const withOneWayEntries = ({ a, b }, seed) => ({
    a,
    b: b.map((agent) => ({ ...agent, preferences: agent.preferences.slice(seed % 2) })),
  });

  test.each(["json", "graphmatching"])("in %s", (format) => {
    for (const seed of sweep(200)) expectRoundTrip(withOneWayEntries(randomMarket(seed), seed), format);
    expectRoundTrip({ a: [], b: [] }, format);
    expectRoundTrip(
      JSON.parse(JSON.stringify(workload("courses", 3000)).replace(/"a(\d*[05])"/g, '"a-longer-name-$1"')),
      format,
    );
  });

  test("in glasgow, where ids and capacities are all numbers", () => {
    for (const seed of sweep(500)) {
      const { a, b } = withOneWayEntries(randomMarket(seed, { lowerQuotas: false }), seed);
      const numbered = JSON.stringify({ a: a.map((agent) => ({ ...agent, max: 1 })), b }).replace(
        /"[ab](\d)"/g,
        '"$1"',
      );
      expectRoundTrip(JSON.parse(numbered), "glasgow");
    }
  });

  test("in json, whatever the ids", () => {
    const ids = ["", "__proto__", 'say "hi"\\', "\0", "\0\0", "\u009b", "\ud800", "李明", "\uFEFF"];
    expectRoundTrip({ a: ids.map((id) => ({ id, preferences: [[], ids] })), b: ids.map((id) => ({ id })) }, "json");
  });
});

test.each([
  ["glasgow", instanceOf("a0: b0; b0 [1,1]: a0"), 'b "b0": the Glasgow format has no lower quotas'],
  ["glasgow", instanceOf("a0 [0,2]: b0; b0: a0"), "gives each A-agent one place"],
  ["graphmatching", createInstance({ a: [{ id: "Ana Lee" }], b: [] }), 'a "Ana Lee": GraphMatching ids have no spaces'],
])("refuses to write in %s what it cannot hold", (format, instance, message) => {
  expect(() => writeInstance(instance, format)).toThrow(message);
});

test.each(["json", "graphmatching", "glasgow"])("a damaged %s file gives a market or an input error", (format) => {
  const bytes = writeInstance(createInstance(workload("ties", 5)), format);
  const outcomes = sweep(3000).map((seed) => attempt(() => readInstance(mutate(bytes, new Random(seed)))));
  expect(new Set(outcomes.map((outcome) => outcome === undefined))).toEqual(new Set([true, false]));
});

test("the JSON reader accepts just what JSON.parse and createInstance accept", () => {
  for (const seed of sweep(5000)) {
    const text = textOf(mutate(Buffer.from(JSON_TEXT), new Random(seed)));
    const expected = attempt(() => toInput(createInstance(JSON.parse(text))), SyntaxError);
    const actual = attempt(() => read(text, "json"));
    // Only JSON.parse lets a field be given twice.
    if (actual !== undefined || !/twice/.test(messageOf(() => read(text, "json"))))
      expect(actual, text).toEqual(expected);
  }
});

/** The result, or `undefined` if the input is refused. */
function attempt(action, AlsoExpected = InputError) {
  try {
    return action();
  } catch (error) {
    if (error instanceof InputError || error instanceof AlsoExpected) return undefined;
    throw error;
  }
}

function messageOf(action) {
  try {
    return String(action());
  } catch (error) {
    return error.message;
  }
}
