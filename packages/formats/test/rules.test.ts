import { createInstanceWithRules, Random, toInput } from "@crsm/core";
import { readInstance, writeInstance } from "@crsm/formats";
import { describe, expect, test } from "vitest";
import { randomRulesMarket } from "../../../test/support/rules-oracle.js";
import { sweep } from "../../../test/support/tier.js";
import { expectReadOrRefused, mutate } from "../../../test/support/mutate.js";

const read = (data) => toInput(readInstance(data));
const write = (input, format) => new TextDecoder().decode(writeInstance(createInstanceWithRules(input), format));

const RULES = `{
  "version": 2,
  "a": [{ "id": "Ana", "max": 2, "preferences": ["Art", "Latin", "Law"] }, { "id": "Bo", "responded": false }],
  "b": [{ "id": "Art", "max": 9 }, { "id": "Latin", "min": 3, "max": 5, "optional": true }, { "id": "Law" }],
  "groups": [{ "id": "Humanities", "members": ["Latin", "Law"], "max": 4, "preferences": [["Bo", "Ana"]] }],
  "slots": [{ "id": "Monday 9:00", "members": ["Art", "Latin"] }],
  "pinned": [{ "a": "Bo", "b": "Law" }],
  "forbidden": [{ "a": "Bo", "b": "Art" },
    { "a": "Ana", "b": "Law" }]
}`;

describe("instance JSON with rules", () => {
  test("reads as it does from plain data, and back as it was written", () => {
    const random = sweep(300).map((seed) => randomRulesMarket(seed, { crossing: true, optional: true }));
    for (const input of [JSON.parse(RULES), ...random]) {
      const expected = toInput(createInstanceWithRules(input));
      expect(read(JSON.stringify(input))).toEqual(expected);
      expect(read(write(input, "json"))).toEqual(expected);
    }
  });

  test("is version 1 once it has none", () => {
    const input = { version: 2, a: [], b: [{ id: "Art", optional: false }], groups: [] };
    expect(JSON.parse(write(input, "json")).version).toBe(1);
    expect(JSON.parse(write(JSON.parse(RULES), "json")).version).toBe(2);
  });

  test.each([
    ['["Latin", "Law"]', '["Latin", "Lwa"]', 'line 5, group "Humanities", field "members": there is no "Lwa"'],
    ['"max": 4', '"max": 4, "max": 5', 'line 5: the field "max" is given twice'],
    ['"a": "Ana", "b": "Law"', '"a": "Ana", "c": "Law"', 'line 9, forbidden[1]: unknown field "c"'],
    ['"a": "Bo", "b": "Art"', '"a": "Bo", "b": "Law"', 'line 7, pinned pair "Bo" and "Law": is forbidden too'],
    ["true", '"yes"', 'line 4, b "Latin", field "optional": expected true or false'],
    ['"responded"', '"optional"', 'line 3, a "Bo": unknown field "optional"'],
    ['"version": 2', '"version": 1', "a market with rules is version 2"],
    ['[{ "a": "Bo", "b": "Law" }]', "{}", 'line 7: expected a list in the field "pinned"'],
    ['[["Bo", "Ana"]]', "[".repeat(1e5) + "]".repeat(1e5), "line 5, group"],
  ])("says where a fault is, such as one in %s", (right, wrong, message) => {
    expect(() => read(RULES.replace(right, wrong))).toThrow(message);
  });

  test("with slips in it reads only as JSON.parse would", async () => {
    await expectReadOrRefused(sweep(3000), (seed) => {
      const text = Buffer.from(mutate(Buffer.from(RULES), new Random(seed))).toString();
      expect(read(text)).toEqual(toInput(createInstanceWithRules(JSON.parse(text))));
    });
  });
});

describe.each(["graphmatching", "glasgow"])("the %s format", (format) => {
  const plain = { a: [{ id: "Ana", preferences: ["Art"] }], b: [{ id: "Art" }] };
  const [pairs, limits] = [[{ a: "Ana", b: "Art" }], [{ id: "G", members: ["Art"], min: 1 }]];

  test.each([
    ["slots", { slots: limits }],
    ["pinned pairs", { pinned: pairs }],
    ["forbidden pairs", { forbidden: pairs }],
    ["optional B-agents", { b: [{ id: "Art", optional: true }] }],
    [format === "glasgow" ? 'group "G": the Glasgow format has no lower quotas' : "groups", { groups: limits }],
  ])("refuses a rule that it cannot hold: %s", (message, rule) => {
    expect(() => write({ ...plain, ...rule }, format)).toThrow(message);
  });

  test("writes those who did not respond last in side B's lists", () => {
    const a = [{ id: "Wes", preferences: ["Art"], responded: false }, ...plain.a];
    const { b } = read(write({ a, b: [{ id: "Art", max: 2, preferences: ["Wes", "Ana"] }] }, format));
    expect(b[0].preferences).toEqual(["Ana", "Wes"]);
  });
});

describe("students, projects and lecturers", () => {
  const TEXT = "3 3 2\n1 1 2\n2 (1 2)\n3 3\n1 1 1\n2 2 1\n3 1 2\n1 2 2 1\n2 1 3\n";

  test("are read with lecturers as groups, and written back", () => {
    const market = read(TEXT);
    expect(market.b.map(({ max }) => max)).toEqual([1, 2, 1]);
    expect(market.groups).toEqual([
      { id: "1", members: ["1", "2"], min: 0, max: 2, preferences: ["2", "1"] },
      { id: "2", members: ["3"], min: 0, max: 1, preferences: ["3"] },
    ]);
    expect(write(market, "glasgow")).toBe(TEXT);
  });

  test("are read with mins, and with lecturers who rank nobody", () => {
    const instance = readInstance("1 1 1\n1: 1\n1: 1: 2: 1\n1: 1: 2: 3:\n\ninstance generation parameters\nskew: 5.0");
    expect(toInput(instance)).toMatchObject({ b: [{ min: 1, max: 2 }], groups: [{ min: 1, max: 3 }] });
    expect(instance).toMatchObject({ edgeCount: 1, warnings: [{ code: "unread-target" }] });
  });

  test("keep every pair, rank and limit when a project has no group, or a group no list", () => {
    const a = ["Ana", "Bo"].map((id) => ({ id, preferences: ["p", "q", "r"] }));
    const b = [{ id: "p" }, { id: "q", max: 2 }, { id: "r", preferences: ["Bo", "Ana"] }];
    expect(read(write({ a, b, groups: [{ id: "2", members: ["p", "q"] }] }, "glasgow")).groups).toEqual([
      { id: "2", members: ["p", "q"], min: 0, max: 3, preferences: [["Ana", "Bo"]] },
      { id: "3", members: ["r"], min: 0, max: 1, preferences: ["Bo", "Ana"] },
    ]);
    const groups = [{ id: "G", members: ["q", "r"] }];
    expect(() => write({ a, b, groups }, "glasgow")).toThrow("its members have lists of their own");
  });

  test.each([
    [TEXT.replace("3 1 2", "3 1 9"), 'line 7: there is no lecturer "9"'],
    [TEXT.replace("3 1 2", "3 1"), 'line 7: expected "project capacity lecturer"'],
    [TEXT.replace("2 1 3\n", "2 1 4\n"), 'line 9, group "2", field "preferences": there is no "4"'],
    [TEXT.replace("2 1 3\n", ""), "the header promises 3 + 3 + 2 agents, but 7 lines follow"],
    [TEXT.replace("3 3\n1", "3 1\n1"), "the lecturers rank their own projects"],
  ])("are refused with the place of fault %#", (text, message) => {
    expect(() => read(text)).toThrow(message);
  });

  test("with slips in them give a market or an input error", async () => {
    await expectReadOrRefused(sweep(3000), (seed) => read(mutate(Buffer.from(TEXT), new Random(seed))));
  });
});

test("a Glasgow file may give each B-agent a min and a max", () => {
  expect(read("2 1\n1: 1\n2: 1\n1: 1: 2: 2 1\n").b).toEqual([{ id: "1", min: 1, max: 2, preferences: ["2", "1"] }]);
});
