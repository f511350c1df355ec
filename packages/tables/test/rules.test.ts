import { createInstanceWithRules, toInput } from "@crsm/core";
import { readRules, readTables, writeInstanceWorkbook } from "@crsm/formats";
import { describe, expect, test } from "vitest";
import { randomRulesMarket } from "../../../test/support/rules-oracle.js";
import { canonical, faultsOf, lists, read, RULES, sourcesOf, workbook } from "./support.js";

const aPrefs = "Student,1st,2nd / Ana,Art,Bio / Bo,Bio,Law / Cy,Law,Art";
const bQuotas = "Course,Max / Art,1 / Bio,2 / Law,1";
const taught = "Course,Max,Teacher / Art,1,Kim Lee / Bio,2,Kim Lee / Law,1,Noor Ali";
const membersOf = (limits = []) => limits.map(({ id, members }) => `${id}: ${members.join(" ")}`).join("; ");

const EVERY_RULE = {
  version: 2,
  b: [{ id: "Art" }, { id: "Bio", optional: true }, { id: "Law" }],
  groups: [
    { id: "Kim", members: ["Art", "Bio"], max: 3, preferences: ["Bo", "Cy", "Ana"] },
    { id: "Lee", members: ["Law"], max: 1, preferences: ["Bo", "Cy", "Ana"] },
  ],
  slots: [{ id: "Mon 10:00", members: ["Art", "Bio"] }],
  pinned: [{ a: "Bo", b: "Art" }],
  forbidden: [{ a: "Ana", b: "Law" }],
};

test("every rule is read from its file, and one ranking serves the groups in place of their members", async () => {
  const { input, warnings, emails } = await read(RULES.tables, RULES.options);
  expect(input).toMatchObject(EVERY_RULE);
  expect(input.b.filter((course) => course.preferences || course.optional)).toEqual([
    { id: "Bio", min: 2, max: 2, optional: true },
  ]);
  expect([warnings, emails]).toEqual([[], { Ana: "ana@example.org", Bo: "bo@example.org" }]);
});

test("every rule is read from its sheet of one workbook", async () => {
  const { aPrefs, bPrefs, bQuotas, groups, pin, forbid } = RULES.tables;
  const file = await workbook({
    Teachers: groups,
    Responses: aPrefs,
    Grades: bPrefs,
    Courses: bQuotas,
    Pinned: pin,
    "Not eligible": forbid,
  });
  expect((await readTables({ workbook: file }, RULES.options)).input).toMatchObject(EVERY_RULE);
});

test.each(["Groups", "Slots"])("a sheet of what people choose is no rule, though it is named %s", async (name) => {
  const file = await workbook({ Responses: aPrefs, [name]: bQuotas.replace("Course", name.slice(0, -1)) });
  expect((await readTables({ workbook: file })).input).toMatchObject({
    version: 1,
    b: [{ max: 1 }, { max: 2 }, { max: 1 }],
  });
});

describe("groups", () => {
  test.each([
    ["a column of the courses", taught, "Name,Capacity / Kim Lee,2 / Noor Ali,1"],
    ["a list in one cell", bQuotas, 'Supervisor,Max,Projects / Kim Lee,2,"Art, Bio" / Noor Ali,1,Law'],
    ["a row for each member", bQuotas, "Course,Group,Limit / Art,Kim Lee,2 / Bio,Kim Lee,2 / Law,Noor Ali,1"],
    ["a column for each member", bQuotas, "Kim Lee,2,Art,Bio / Noor Ali,1,Law,"],
    ["both tables", taught, "Teacher,Max,Members / Kim Lee,2,Art;Bio / Noor Ali,1,Law"],
  ])("have their members in %s", async (_, courses, groups) => {
    expect((await read({ aPrefs, bQuotas: courses, groups })).input.groups).toEqual([
      { id: "Kim Lee", members: ["Art", "Bio"], max: 2 },
      { id: "Noor Ali", members: ["Law"], max: 1 },
    ]);
  });

  test("may have their limits in the courses' own table", async () => {
    const { aPrefs: form, bQuotas: file } = sourcesOf({
      aPrefs,
      bQuotas: "Course,Max,Supervisor,Supervisor max / Art,1,Kim,2 / Bio,2,Kim,2 / Law,1,Lee,5",
    });
    const { input } = await readTables({ aPrefs: form, bQuotas: file, groups: file });
    expect([...input.b, ...input.groups].map(({ max }) => max)).toEqual([1, 2, 1, 2, 5]);
  });

  test("may be numbered, as the courses and students are", async () => {
    const { input } = await read({
      aPrefs: "Student,1st,2nd / 1,1,2 / 2,3,1",
      bQuotas: "Project,Capacity,Lecturer / 1,1,2 / 2,1,2 / 3,1,1",
      groups: "Lecturer,Capacity / 1,1 / 2,2",
    });
    expect([membersOf(input.groups), input.groups[0].max]).toEqual(["2: 1 2; 1: 3", 2]);
  });

  test.each([
    {
      groups: "Teacher,Max / Kim Lee,2 / Noor Ali,1",
      bPrefs: "Teacher,1st,2nd,3rd / Kim Lee,Cy,Bo,Ana / Noor Ali,Bo,Cy,",
    },
    { groups: "Teacher,Max,Ranking / Kim Lee,2,Cy;Bo;Ana / Noor Ali,1,Bo;Cy" },
  ])("may rank the students themselves (%#)", async (tables) => {
    const { input } = await read({ aPrefs, bQuotas: taught, ...tables });
    expect(lists(input.groups)).toBe("Kim Lee: Cy Bo Ana; Noor Ali: Bo Cy");
    expect(input.b.map(({ preferences }) => preferences)).toEqual([undefined, undefined, undefined]);
  });
});

describe("slots", () => {
  const slotsOf = async (header, cells, slots = [header]) => {
    const rows = ["Art", "Bio", "Law"].map((course, i) => `${course}\t1\t${cells[i]}`);
    const { input } = await read(
      { aPrefs, bQuotas: [`Course\tMax\t${header}`, ...rows].join("\n") },
      { slots, aMax: 2 },
    );
    return membersOf(input.slots);
  };

  test.each([
    [["A", "a; B", "B"], "A: Art Bio; B: Bio Law"],
    [["Monday 9:00", "Monday 9:00", ""], "Monday 9:00: Art Bio"],
    [["Tue Thu 13:00-14:15", "Thu 14:00-15:00", "Tue 14:15-15:00"], "Thu 14:00: Art Bio"],
    [["MWF 9-9:50am", "TuTh 9:00AM - 10:15AM", "F 9:30-11; Tu 10-11"], "Tue 10:00: Bio Law; Fri 9:30: Art Law"],
    [["Mon 12:30-1:45", "Mon 1:00-2:15", "Mon 11-1pm"], "Mon 12:30: Art Law; Mon 13:00: Art Bio"],
    [["9:00-10:00 Mon Wed", "Mon-Fri 9.30-9.45", "TBA"], "Mon 9:30: Art Bio"],
    [["9:00-12:00", "10:00-11:00", "10:30-13:00"], "10:30: Art Bio Law"],
    [["Mon/Wed", "Wed", "Fri"], "Wed: Art Bio"],
    [["Mon Wed 9:00", "Wed 9:00", "Wed 10:00"], "Wed 9:00: Art Bio"],
    [["2027-03-01 22:00-06:00", "2027-03-02 05:00-09:00", "2027-03-01 05:00-09:00"], "2027-03-02 5:00: Art Bio"],
  ])("%j give %s", async (cells, expected) => {
    expect(await slotsOf("When", cells)).toBe(expected);
  });

  test("come from several columns, apart or joined", async () => {
    const cells = ["Mon\t9:00\t10:00", "Mon\t9:30\t11:00", "Tue\t9:00\t10:00"];
    expect(await slotsOf("Day\tStart\tEnd", cells, ["Day + Start + End"])).toBe("Mon 9:30: Art Bio");
    expect(await slotsOf("Days\tTime", ["MW\t9-10am", "TR\t9-10am", "W\t9:30-11:00"], ["Days", "Time"])).toBe(
      "Wed 9:30: Art Law",
    );
    expect(await slotsOf("Block\tKind", ["1\t1", "1\t2", "2\t2"], ["Block", "Kind"])).toBe(
      "Block: 1: Art Bio; Kind: 2: Bio Law",
    );
  });

  test("refuse a time that cannot be read", async () => {
    expect(await faultsOf(slotsOf("When", ["Mon 9-10", "Mnday 9-10", ""]))).toMatchObject([
      { code: "bad-time", cell: { row: 3, column: 3 } },
    ]);
  });
});

describe("choices for each period", () => {
  test.each([
    'Name,"Morning, 1st choice","Morning, 2nd choice","Afternoon, 1st choice","Afternoon, 2nd choice" / Ana,Art,Bio,Law,Art',
    "Name,Morning,,Afternoon, / ,1st,2nd,1st,2nd / Ana,Art,Bio,Law,Art",
    ",Morning,,Afternoon, / Name,1st choice,2nd choice,1st choice,2nd choice / Ana,Art,Bio,Law,Art",
    "Name,Morning ranking,Afternoon ranking / Ana,Art;Bio,Law;Art",
    "Name,Rank the morning [Art],Rank the morning [Bio],Rank the afternoon [Art],Rank the afternoon [Law] / Ana,1,2,2,1",
  ])("give one activity in each, and none twice: %j", async (form) => {
    const { input } = await read(
      { aPrefs: form, bQuotas: "Course,Min,Max / Art,1,3 / Bio,0,2 / Law,0,1" },
      { optional: true },
    );
    expect(lists(input.a)).toBe("Ana: Art (Morning)=Law Art (Afternoon)=Bio");
    expect(membersOf(input.slots)).toBe(
      "Morning: Art (Morning) Bio; Afternoon: Art (Afternoon) Law; Art, once: Art (Morning) Art (Afternoon)",
    );
    expect([input.a[0].max, input.b[1]]).toMatchObject([2, { id: "Art (Afternoon)", min: 1, max: 3, optional: true }]);
  });

  test("may be one choice for each", async () => {
    const { input } = await read({ aPrefs: "Name,Morning choice,Afternoon choice / Ana,Art,Bio", bQuotas });
    expect([lists(input.a), membersOf(input.slots)]).toEqual(["Ana: Art=Bio", "Morning: Art; Afternoon: Bio"]);
  });

  const form = "Name,Period 1 first choice,Period 1 second choice,Period 2 first choice / Ana,Art,Bio,Art";

  test("may have quotas for each period", async () => {
    const { input } = await read({
      aPrefs: form,
      bQuotas: "Course,Period,Max / Art,Period 1,3 / Art,Period 2,5 / Bio,Period 1,2",
    });
    expect(input.b.map(({ id, max }) => `${id} ${max}`)).toEqual([
      "Art (Period 1) 3",
      "Art (Period 2) 5",
      "Bio (Period 1) 2",
    ]);
    expect(input.slots.at(-1).members).toEqual(["Art (Period 1)", "Art (Period 2)"]);
  });

  test("forbid an activity in every period, but pin it in one", async () => {
    const pair = "Name,Course / Ana,Art";
    expect((await read({ aPrefs: form, forbid: pair })).input.forbidden).toHaveLength(2);
    expect((await read({ aPrefs: form, pin: `${pair} (Period 2)` })).input.pinned).toEqual([
      { a: "Ana", b: "Art (Period 2)" },
    ]);
    expect(await faultsOf(read({ aPrefs: form, pin: pair }))).toMatchObject([{ code: "ambiguous-pin" }]);
  });
});

test.each([
  "Student,Course / Ana,Art / Ana,Law / Bo,Law",
  "Art,Ana / Law,Ana / Law,Bo",
  "a,b,Reason / Ana,Art,too young / Ana,Law, / Bo,Law,took it",
  "Student,Not eligible for / Ana,Art;Law / Cy, / Bo,Law",
  "Course,Excluded / Art,Ana / Law,Ana;Bo",
  "Student,Art,Bio,Law / Ana,x,,1 / Bo,0,no,yes / Cy,,,",
  ",Ana,Bo / Art,x, / Law,x,x",
  "Law,Art,Student / x,x,Ana / x,,Bo",
])("forbidden pairs are read from %j", async (forbid) => {
  const { input } = await read({ aPrefs, bQuotas, forbid });
  expect(input.forbidden.map(({ a, b }) => `${a} ${b}`).sort()).toEqual(["Ana Art", "Ana Law", "Bo Law"]);
});

test.each([
  ["unknown-id", { groups: "Group,Max,Members / G,2,Art;Biol" }, { file: "groups.csv", row: 2, column: 3 }],
  [
    "unknown-id",
    { bQuotas: taught, groups: "Teacher,Max / Kim Lee,2 / Noor Aly,1" },
    { file: "bQuotas.csv", row: 4, column: 3 },
  ],
  [
    "overlapping-groups",
    { groups: "Group,Max,Members / G,2,Art;Bio / H,1,Bio" },
    { file: "groups.csv", row: 3, column: 3 },
  ],
  ["min-above-max", { groups: "Group,Min,Max,Members / G,3,2,Art" }, { file: "groups.csv", row: 2 }],
  ["no-members", { groups: "Group,Max / G,2" }, { file: "groups.csv" }],
  ["unknown-id", { pin: "Student,Course / Ana,Art / Anna,Bio" }, { file: "pin.csv", row: 3, column: 1 }],
  ["missing-id", { pin: "Student,Course / Ana,Art / ,Bio" }, { file: "pin.csv", row: 3, column: 1 }],
  ["pins-exceed-max", { pin: "Student,Course / Ana,Art / Bo,Art" }, { file: "pin.csv", row: 3, column: 2 }],
  ["pinned-and-forbidden", { pin: "Ana,Art", forbid: "Ana,Art" }, { file: "pin.csv", row: 1 }],
  ["bad-value", { forbid: "Student,Art,Bio / Ana,x,perhaps" }, { file: "forbid.csv", row: 2, column: 3 }],
  ["unknown-id", { forbid: "Student,Art,Biol / Ana,x,x" }, { file: "forbid.csv", row: 1, column: 3 }],
  ["unknown-id", { forbid: "Student,Course 1,Course 2 / Ana,Art,Chess" }, { file: "forbid.csv", row: 2, column: 3 }],
  ["unknown-id", { pin: "Student,Course,Note / Ana,Arts,hi" }, { file: "pin.csv", row: 2, column: 2 }],
  ["no-pairs", { forbid: "Student,Course,Forbidden / Ana,Art,yes / Bo,Art,no" }, { file: "forbid.csv", column: 3 }],
])("a bad rule is refused as %s, with its cell: %j", async (code, tables, cell) => {
  expect(await faultsOf(read({ aPrefs, bQuotas, ...tables }))).toMatchObject([{ code, cell }]);
});

test("pins that clash in a slot are refused", async () => {
  const tables = { ...RULES.tables, pin: "Student,Course / Bo,Art / Bo,Bio" };
  expect(await faultsOf(read(tables, RULES.options))).toMatchObject([{ code: "pins-clash", cell: { row: 3 } }]);
});

test.each([
  [{ bQuotas: taught }, { option: "groups" }],
  [
    { bQuotas: "Course,Max,Meets / Art,1,Mon 9-10 / Bio,1,Tue 9-10 / Law,1,Tue 9-11" },
    { option: "slots", value: "Meets" },
  ],
  [
    { bQuotas: "Course,Max,Cancel if small / Art,1,yes / Bio,1,no / Law,1," },
    { option: "optional", value: "Cancel if small" },
  ],
  [{ aPrefs: "Name,1st,Pre-assigned / Ana,Art,Law / Bo,Law," }, { option: "pin" }],
  [{ aPrefs: "Name,1st,Not eligible / Ana,Art,Law / Bo,Law," }, { option: "forbid" }],
])("a column that looks like a rule gets a hint: %j", async (tables, remedy) => {
  expect((await read({ aPrefs, ...tables })).warnings).toMatchObject([
    { code: `unread-${remedy.option}`, remedies: [remedy] },
  ]);
});

test("rules are added to a market that came from elsewhere", async () => {
  const { input: plain } = await read({ aPrefs, bQuotas });
  const sources = sourcesOf({ groups: "Group,Max,Members / G,2,Art;Bio", pin: "Cy,Bio" });
  const { input } = await readRules(plain, sources, { optional: true });
  expect(input).toMatchObject({
    version: 2,
    a: plain.a,
    groups: [{ id: "G", max: 2, members: ["Art", "Bio"] }],
    pinned: [{ a: "Cy", b: "Bio" }],
  });
  expect(input.b.map(({ optional, preferences }) => [optional, preferences])).toEqual([
    [true, undefined],
    [true, undefined],
    [true, [["Bo", "Cy"]]],
  ]);
});

test("a market with any rules reads back whole from the workbook written for it", async () => {
  const whole = (input) => {
    const { a, b, groups = [], slots = [], pinned = [], forbidden = [] } = toInput(createInstanceWithRules(input));
    const [rankers, others] = [true, false].map((has) =>
      [...b, ...groups].filter((it) => Boolean(it.preferences) === has),
    );
    const flags = [...a, ...b].map(({ optional, responded }) => [optional, responded]);
    return { ...canonical({ a, b: rankers }), others, flags, members: membersOf(groups), slots, pinned, forbidden };
  };
  for (let seed = 0; seed < 60; seed++) {
    const input = randomRulesMarket(seed, { crossing: true, optional: true, oneSided: seed % 4 === 0 });
    if (seed % 3 === 0) input.a[0].responded = false;
    const back = await readTables({ workbook: { name: "m.xlsx", data: await writeInstanceWorkbook(input) } });
    expect(whole(back.input), `seed ${seed}`).toEqual(whole(input));
  }
});
