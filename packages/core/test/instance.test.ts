import { createInstance, createMatching, InputError, toInput } from "@crsm/core";
import { randomMarket } from "@crsm/verify/conformance";
import { expect, test } from "vitest";
import { instanceOf, seeds } from "../../../test/support/markets.js";
import { sweep } from "../../../test/support/tier.js";

function edgesOf({ a, b }) {
  return Array.from(a.edges, (e) => [a.ids[a.agent[e]], b.ids[b.agent[e]], a.rank[e], b.rank[e]]);
}

test("fills in the defaults, and lets an agent with no list accept all who list it", () => {
  const instance = createInstance({
    a: [{ id: "Ana", min: 1, max: 2, preferences: ["Algebra", ["Art", "Biology"]] }, { id: "Bo" }],
    b: [{ id: "Algebra", max: 30, preferences: ["Bo", "Ana"] }, { id: "Art" }, { id: "Biology", max: 0 }],
  });
  expect(edgesOf(instance)).toEqual([
    ["Ana", "Algebra", 1, 2],
    ["Ana", "Art", 2, 1],
    ["Ana", "Biology", 2, 1],
    ["Bo", "Algebra", 1, 1],
  ]);
  expect([...instance.b.min, ...instance.b.max]).toEqual([0, 0, 0, 30, 1, 0]);
  expect(instance.warnings).toEqual([]);
});

test("drops one-way entries with one counted warning, and keeps the ranks as written", () => {
  const instance = instanceOf("a0: b0 b1; a1: b0; b0:; b1: a1 a0");
  expect(edgesOf(instance)).toEqual([["a0", "b1", 2, 2]]);
  expect(instance.warnings).toEqual([
    { code: "one-way-entry", count: 3, message: expect.stringContaining('"a0" lists "b0"') },
  ]);
  expect(toInput(instance).b[1].preferences).toEqual(["a1", "a0"]);
});

test("takes any string for an id, with a namespace for each side", () => {
  const ids = ["__proto__", "constructor", "007", "7", "", "é", "e\u0301"];
  const agents = ids.map((id) => ({ id, preferences: [id] }));
  expect(edgesOf(createInstance({ a: agents, b: agents }))).toEqual(ids.map((id) => [id, id, 1, 1]));
});

test("gives back an input that makes the same instance", () => {
  for (const seed of sweep(200)) {
    const instance = createInstance(randomMarket(seed));
    expect(createInstance(toInput(instance))).toEqual(instance);
  }
});

test.each([
  [{ id: "Ana", min: 3, max: 2 }, 'a "Ana": min 3 is above max 2'],
  [{ id: "Ana", min: 2 }, 'a "Ana": min 2 is above max 1'],
  [{ id: "Ana", max: 1.5 }, 'a "Ana", field "max": 1.5 is not a whole number from 0 up'],
  [{ id: "Ana", min: -1 }, 'a "Ana", field "min": -1 is not a whole number from 0 up'],
  [{ id: "Ana", max: "2" }, 'a "Ana", field "max": "2" is not a whole number from 0 up'],
  [{ id: "Ana", max: null }, 'a "Ana", field "max": null is not a whole number from 0 up'],
  [{ id: "Ana", max: 1e30 }, 'a "Ana", field "max": 1e+30 is too large'],
  [{ id: "Ana", min: 2e15, max: 2e15 }, "side a: more than 1e+15 as the sum of its mins"],
  [{ id: "Ana", prefs: [] }, 'a "Ana": unknown field "prefs"'],
  [{ id: "Ana", preferences: ["Art", ["Art"]] }, 'a "Ana", field "preferences": "Art" is listed twice'],
  [{ id: "Ana", preferences: ["Latin"] }, 'a "Ana", field "preferences": there is no "Latin" on side b'],
  [{ id: "Ana", preferences: ["art\u00a0"] }, '"Art" differs from it in letter case, spaces or Unicode form'],
  [{ id: "Ana", preferences: [[["Art"]]] }, 'a "Ana", field "preferences": expected an id as a string, not a list'],
  [{ id: "Ana", preferences: "Art" }, 'a "Ana", field "preferences": expected a list, not "Art"'],
  [{ id: 7 }, 'a[0], field "id": expected a string, not 7'],
  ["Ana", 'a[0]: expected an agent, not "Ana"'],
  [{ id: "\u001b[2J\u009b", max: -1 }, 'a "\\u001b[2J\\u009b"'],
])("refuses the agent %j", (agent, message) => {
  const create = () => createInstance({ a: [agent], b: [{ id: "Art" }] });
  expect(create).toThrow(InputError);
  expect(create).toThrow(message);
});

test.each([
  [null, "a market is an object"],
  [{ a: [] }, 'field "b": expected a list of agents'],
  [{ a: [], b: [], c: [] }, 'unknown field "c"'],
  [{ version: 4, a: [], b: [] }, "this release reads versions 1 to 3"],
  [{ a: [{ id: "x" }, { id: "x" }], b: [] }, 'a "x": this id is used twice'],
])("refuses the market %j", (input, message) => {
  expect(() => createInstance(input)).toThrow(message);
});

test("lists several faults together, and counts those beyond twenty", () => {
  const a = seeds(25).map((i) => ({ id: `a${i}`, max: -1 }));
  expect(() => createInstance({ a, b: [] })).toThrow(/"a0".*\n(.*\n){18}.*"a19".*\n\.\.\. and 5 more$/);
});

test("a matching takes any pairs, and sets aside those that are no edge", () => {
  const pairs = ["a1-b0", "a0-b0", "a0-b0", "a0-b1", "ax-b0", "a0-bx"].map((pair) => ({
    a: pair.slice(0, 2),
    b: pair.slice(3),
  }));
  const matching = createMatching(instanceOf("a0: b0; a1: b0; b0: a0 a1; b1:"), pairs);
  expect(matching.size).toBe(6);
  expect(matching.pairs()).toEqual([pairs[1], pairs[0], ...pairs.slice(2)]);
  expect(matching.strays.map(({ reason }) => reason)).toEqual(["repeated", "not-acceptable", "unknown-a", "unknown-b"]);
});

test("a matching refuses what is no pair of ids", () => {
  expect(() => createMatching(instanceOf("a0:"), [["a0", "b0"]])).toThrow('pair 1: expected the ids "a" and "b"');
});
