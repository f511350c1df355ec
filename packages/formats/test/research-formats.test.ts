import { Random, toInput } from "@crsm/core";
import { asTables, readInstance, readSheets, readTables } from "@crsm/formats";
import { describe, expect, test } from "vitest";
import { sweep } from "../../../test/support/tier.js";
import { expectReadOrRefused, mutate } from "../../../test/support/mutate.js";

const read = (data) =>
  toInput(readInstance(typeof data === "string" || ArrayBuffer.isView(data) ? data : JSON.stringify(data, null, 1)));
const listsOf = (agents) => Object.fromEntries(agents.map(({ id, preferences }) => [id, preferences]));
const codesOf = (text) => readInstance(text).warnings.map(({ code }) => code);

describe("PrefLib", () => {
  const names = ["Pottery", "Rowing", "Chess"].map((name, i) => `# ALTERNATIVE NAME ${i + 1}: ${name}\n`).join("");
  const file = (type, orders, more = "") =>
    `# TITLE: Mini\n# DATA TYPE: ${type}\n# NUMBER ALTERNATIVES: 3\n# NUMBER VOTERS: 3\n${more}${names}${orders}`;
  const categories = ["Yes", "Maybe", "No"].map((name, i) => `# CATEGORY NAME ${i + 1}: ${name}\n`).join("");
  const TOI = file("toi", "2: 3,{1,2}\n1: 2\n");
  const OLD = "3\n1,Pottery \n2,Rowing \n3,Chess \n3,3,2\n2,3,{1,2}\n1,2\n";
  const CAT = file("cat", "2: 3, {1, 2}, {}\n1: {}, 2, {1,3}\n", categories);

  test.each([
    ["orders", TOI],
    ["orders in the older layout", OLD],
    ["categories, of which No is not acceptable", CAT],
  ])("gives each voter a list, from %s", (_, text) => {
    const order = ["Chess", ["Pottery", "Rowing"]];
    expect(listsOf(read(text).a)).toEqual({ "Voter 1": order, "Voter 2": order, "Voter 3": ["Rowing"] });
  });

  test("says what it assumed", () => {
    expect(codesOf(CAT)).toEqual(["category-not-acceptable", "capacity-assumed"]);
  });

  test("keeps apart alternatives of one name, or of none", () => {
    const { b } = read(TOI.replace("Rowing", "Chess").replace("Pottery", ""));
    expect(b.map(({ id }) => id)).toEqual(["1", "Chess (2)", "Chess (3)"]);
  });

  test("reads as a table too", async () => {
    const { rows } = (await readSheets({ name: "f", data: TOI })).sheets[0];
    expect(rows.slice(0, 3).join("/")).toBe("Voter,Alternative,Rank/Voter 1,Chess,1/Voter 1,Pottery,2");
  });

  test.each([
    [TOI.replace("1: 2\n", ""), "the header promises 3 voters, but the orders have 2"],
    [TOI.replace("1: 2\n", "1: 4\n"), "line 9: there is no alternative 4"],
    [TOI.replace("1: 2\n", "1: 2,2\n"), "line 9: alternative 2 is listed twice"],
    [TOI.replace("{1,2}", "{1,2"), "line 8: expected a count and an order"],
    [TOI.replace("toi", "wmd"), 'data type "wmd" cannot be read'],
    [TOI.replace("VOTERS: 3", "VOTERS:").replace("1: 2\n", "9999999999: 2\n"), "which is the limit"],
  ])("is refused with the place of fault %#", (text, message) => {
    expect(() => read(text)).toThrow(message);
  });

  test.each([TOI, OLD, CAT])("file %# with slips in it gives a market or an input error", async (text) => {
    await expectReadOrRefused(sweep(1500), (seed) => read(mutate(Buffer.from(text), new Random(seed))));
  });
});

describe("JSON that maps names to lists", () => {
  const residents = { Ida: ["Pottery", "Rowing"], Teo: ["Rowing"] };
  const hospitals = { Pottery: ["Ida"], Rowing: ["Teo", "Ida"] };
  const capacities = { Pottery: 1, Rowing: 2 };
  const projects = {
    student_prefs: residents,
    supervisor_prefs: { Voss: [["Teo", "Ida"]] },
    project_supervisors: { Pottery: "Voss", Rowing: "Voss" },
    project_capacities: capacities,
    supervisor_capacities: { Voss: 2 },
  };

  test.each([
    ["their order", { left: residents, right: hospitals }, 1],
    ["their names", { hospitalPrefs: hospitals, resident_prefs: residents }, 1],
    ["their letters", { b: hospitals, a: residents }, 1],
    ["the capacities", { x: hospitals, y: residents, capacities }, 2],
    [
      "an object for each name",
      {
        residents,
        hospitals: { Pottery: { preferences: ["Ida"] }, Rowing: { capacity: 2, preferences: ["Teo", "Ida"] } },
      },
      2,
    ],
  ])("has its sides told apart by %s", (_, data, max) => {
    const { a, b } = read(data);
    expect([listsOf(a), listsOf(b), b[1].max]).toEqual([residents, hospitals, max]);
  });

  test("may hold side A alone", () => {
    for (const data of [residents, { students: residents, capacities }])
      expect(listsOf(read(data).b)).toEqual({ Pottery: ["Ida"], Rowing: [["Ida", "Teo"]] });
  });

  test("may number its agents, and give each side its quotas", () => {
    const market = read({
      hospitals: { 0: [1, 0] },
      residents: { 0: [0], 1: [0] },
      capacities: { 0: 2 },
      resident_min: { 1: 1 },
    });
    expect(market).toMatchObject({ a: [{ min: 0 }, { min: 1 }], b: [{ id: "0", max: 2, preferences: ["1", "0"] }] });
  });

  test("makes groups of supervisors", () => {
    const nested = {
      students: residents,
      projects: { Pottery: { capacity: 1, lecturer: "Voss" }, Rowing: { capacity: 2, lecturer: "Voss" } },
      lecturers: { Voss: { capacity: 2, preferences: [["Teo", "Ida"]] } },
    };
    const groups = [{ id: "Voss", members: ["Pottery", "Rowing"], min: 0, max: 2, preferences: [["Teo", "Ida"]] }];
    for (const data of [projects, nested]) expect(read(data)).toMatchObject({ b: [{ max: 1 }, { max: 2 }], groups });
  });

  test("warns of a field that it does not read", () => {
    expect(codesOf(JSON.stringify({ title: "Spring", residents, hospitals, ages: { Ida: 20 } }))).toEqual([
      "unread-field",
      "unread-field",
    ]);
  });

  test.each([
    [{ residents, hospitals: { Pottery: ["Ida"] } }, /line 3, a "Ida".*there is no "Rowing"/],
    [{ residents, hospitals, capacities: { Chess: 2 } }, '"Chess" has no list'],
    [{ residents, hospitals, capacities: { Rowing: "two" } }, '"two" is not a whole number'],
    [{ residents, hospitals, capacities: [1, 2] }, "expected an object with names, not a list"],
    [{ residents: { ...residents, Una: "Rowing" }, hospitals }, 'expected a list, not "Rowing"'],
    [{ residents, hospitals, others: hospitals }, "a market has two sides"],
    [{ ...residents, ...hospitals }, "give each side a field"],
    [{ ...projects, project_supervisors: { Pottery: "Marsh" } }, 'there is no supervisor "Marsh"'],
    ['{ "residents": { "Ida": [], "Ida": [] } }', 'the field "Ida" is given twice'],
  ])("is refused with the cause of fault %#", (data, message) => {
    expect(() => read(data)).toThrow(message);
  });

  test("with slips in it gives a market or an input error", async () => {
    const bytes = Buffer.from(JSON.stringify(projects));
    await expectReadOrRefused(sweep(3000), (seed) => read(mutate(bytes, new Random(seed))));
  });
});

test.each([
  { Ana: ["Art", "Lwa"], Bo: ["Law"] },
  { students: { Ana: ["Art", "Lwa"], Bo: ["Law"] }, capacities: { Art: 1, Law: 2 } },
])("a name is mended in %j as in a table", async (lists) => {
  const options = { rename: ["Lwa => Law"] };
  const { input } = await readTables(asTables({ name: "lists.json", data: JSON.stringify(lists) }, options), options);
  expect([input.a[0].preferences.flat(), input.b.length]).toEqual([["Art", "Law"], 2]);
});

test("lists with no capacities leave no sheet unread beside a table of quotas", async () => {
  const lists = asTables({ name: "lists.json", data: '{ "Ana": ["Art"] }' });
  const { warnings } = await readTables({ ...lists, bQuotas: { name: "b.csv", data: "Course,Max\nArt,2" } });
  expect(warnings).toEqual([]);
});
