import { createInstance, createInstanceWithRules, isIndifferent, toInput } from "@crsm/core";
import { criticalMatching, popularCriticalMatching } from "@crsm/critical";
import { kiralyMatching } from "@crsm/kiraly";
import { expect, test } from "vitest";

const base = {
  a: [
    { id: "Ana", max: 2, preferences: ["Art", "Latin", "Law"] },
    { id: "Bo", preferences: ["Art", "Law"] },
  ],
  b: [{ id: "Art", max: 9 }, { id: "Latin" }, { id: "Law" }],
};
const humanities = { id: "Humanities", members: ["Latin", "Law"] };
const edgesOf = ({ a, b }) =>
  Array.from(a.edges, (e) => `${a.ids[a.agent[e]]} ${b.ids[b.agent[e]]} ${a.rank[e]} ${b.rank[e]}`);

test("a group ranks for its members, a forbidden pair is no edge, and a pin is one though its A-agent did not list it", () => {
  const instance = createInstanceWithRules({
    ...base,
    groups: [{ ...humanities, preferences: ["Bo", "Ana"] }],
    pinned: [{ a: "Bo", b: "Latin" }],
    forbidden: [{ a: "Ana", b: "Art" }],
  });
  expect(edgesOf(instance)).toEqual(["Ana Latin 2 2", "Ana Law 3 2", "Bo Latin 0 1", "Bo Art 1 1", "Bo Law 2 1"]);
  expect([...instance.rules.pinned]).toEqual([2]);
  expect(instance.warnings).toEqual([]);
  expect(createInstanceWithRules(toInput(instance))).toEqual(instance);
});

test("warns of an applicant whom the group does not list, and offers its members to one who wrote no list", () => {
  const instance = createInstanceWithRules({
    a: [base.a[0], { id: "Cy" }],
    b: base.b,
    groups: [{ ...humanities, preferences: ["Cy"] }],
  });
  expect(edgesOf(instance)).toEqual(["Ana Art 1 1", "Cy Latin 1 1", "Cy Law 1 1"]);
  expect(instance.warnings).toMatchObject([{ code: "one-way-entry", count: 2 }]);
});

test("ranks non-responders last, which gives side B no preferences", () => {
  const instance = createInstanceWithRules({ a: [{ ...base.a[0], responded: false }, base.a[1]], b: base.b });
  expect(edgesOf(instance)).toEqual(["Ana Art 1 2", "Ana Latin 2 1", "Ana Law 3 2", "Bo Art 1 1", "Bo Law 2 1"]);
  expect(isIndifferent(instance, "b")).toBe(true);
  expect(edgesOf(createInstanceWithRules(toInput(instance)))).toEqual(edgesOf(instance));
});

test("writes a list as it was given, though its non-responders rank last", () => {
  const a = ["Ana", "Bo", "Cy"].map((id) => ({ id, preferences: ["Art"], responded: id === "Bo" }));
  const preferences = ["Ana", ["Bo", "Cy"]];
  expect(toInput(createInstanceWithRules({ a, b: [{ id: "Art", preferences }] })).b[0].preferences).toEqual(
    preferences,
  );
});

test("a market with no rule is version 1, and only such a market goes through createInstance", () => {
  expect(toInput(createInstanceWithRules({ ...base, version: 2, groups: [] })).version).toBe(1);
  expect(() => createInstance({ ...base, version: 2 })).toThrow("use createInstanceWithRules");
  expect(() => createInstance({ ...base, groups: [humanities] })).toThrow('unknown field "groups"');
});

const pins = (...pairs) => pairs.map((pair) => ({ a: pair.split("-")[0], b: pair.split("-")[1] }));

test.each([
  ["unknown-id", 'group "G", field "members"', { groups: [{ id: "G", members: ["Lw"] }] }],
  ["overlapping-groups", 'group "G", field "members"', { groups: [humanities, { id: "G", members: ["Law"] }] }],
  ["repeated-id", 'slot "Humanities"', { slots: [humanities, humanities] }],
  ["min-above-max", 'slot "Humanities"', { slots: [{ ...humanities, min: 2 }] }],
  ["bad-quota", 'group "Humanities", field "max"', { groups: [{ ...humanities, max: 1.5 }] }],
  ["unknown-field", 'slot "Humanities"', { slots: [{ ...humanities, preferences: [] }] }],
  ["wrong-type", "pinned[0]", { pinned: [["Ana", "Art"]] }],
  ["wrong-type", 'b "Art", field "optional"', { b: [{ id: "Art", optional: "yes" }, ...base.b.slice(1)] }],
  ["pins-exceed-max", 'pinned pair "Bo" and "Law"', { pinned: pins("Ana-Law", "Bo-Law") }],
  ["pins-exceed-max", 'pinned pair "Bo" and "Law"', { pinned: pins("Bo-Art", "Bo-Law") }],
  ["pins-exceed-max", 'pinned pair "Bo" and "Law"', { groups: [{ ...humanities, max: 0 }], pinned: pins("Bo-Law") }],
  ["pins-clash", 'pinned pair "Ana" and "Law"', { slots: [humanities], pinned: pins("Ana-Latin", "Ana-Law") }],
  ["pinned-and-forbidden", 'pinned pair "Bo" and "Law"', { pinned: pins("Bo-Law"), forbidden: pins("Bo-Law") }],
  ["version", 'field "version"', { version: 1, slots: [humanities] }],
])("refuses with %s at %s", (code, place, rules) => {
  const faults = [expect.objectContaining({ code, place })];
  expect(() => createInstanceWithRules({ ...base, ...rules })).toThrow(expect.objectContaining({ faults }));
});

test.each([kiralyMatching, criticalMatching, popularCriticalMatching])(
  "%o refuses a rule that it would ignore",
  (solve) => {
    const market = { a: [{ id: "Ana", preferences: ["Art"] }], b: [{ id: "Art" }] };
    const slots = [{ id: "Monday", members: ["Art"], max: 0 }];
    expect(() => solve(createInstanceWithRules({ ...market, slots }))).toThrow("cannot honour this market's slots");
    expect(solve(createInstanceWithRules({ ...market, forbidden: pins("Ana-Art") })).size).toBe(0);
  },
);
