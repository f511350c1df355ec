import { readdirSync } from "node:fs";
import { expect, test } from "vitest";
import { applyReading, parseReading, proposeReading, readTables, withRemedy, writeReading } from "@crsm/tables";
import { width } from "../../../test/support/tier.js";
import { CASES, faultsOf, fixture, FIXTURES, lists, read, seeded, sourcesOf, workbook } from "./support.js";

const samples = [CASES, FIXTURES].flatMap((root) => readdirSync(root).map((folder) => fixture(folder, root)));

test("any remedy that is offered gives the market that it says, or says what else it needs", async () => {
  const random = seeded(5);
  let pasted = 0;
  for (let round = 0; round < width(1500); round++) {
    const { sources, options } = samples[random(samples.length)];
    // Without some of its options, a sample raises questions.
    const fewer = Object.fromEntries(Object.entries(options).filter(() => random(2) === 0));
    const { faults = [], warnings = [] } = await readTables(sources, fewer).catch((error) =>
      error.faults ? error : Promise.reject(error),
    );
    for (const remedy of [...faults, ...warnings].flatMap(({ remedies = [] }) => remedies)) {
      if (remedy.value === undefined || remedy.option in { pin: 1, forbid: 1 } || /question|fault/.test(remedy.gives))
        continue;
      const { input } = await readTables(sources, withRemedy(fewer, remedy));
      if (faults.length > 0) expect(remedy.gives).toMatch(new RegExp(`^${input.a.length} .*, ${input.b.length} `));
      pasted++;
    }
  }
  expect(pasted).toBeGreaterThan(width(100));
});

test("renaming people and courses to any names changes nothing", async () => {
  const PEOPLE = [
    "Max Ward",
    "Max",
    "Min",
    "Mark",
    "Min Li",
    "Max Page",
    "Grant Total",
    "Mean",
    "Sum",
    "May",
    "Monday",
    "Ida",
    "Roll",
    "Nom",
    "Page Rank",
    "Li, Ana",
    "O'Neil",
    "青木",
    "Student 4",
    "Max Score",
    "Name",
  ];
  const COURSES = [
    "Art",
    "Time Series",
    "Choice Theory",
    "Year 7",
    "Total Football",
    "Max Out",
    "Email",
    "First Aid",
    "Love",
    "101",
    "Mon 9:00",
    "Places",
    "Law, Crime",
    "Second Language",
    "Rank and File",
    "陶芸",
  ];
  const random = seeded(11);
  const some = (names, count) => {
    const left = [...names];
    return Array.from({ length: count }, () => left.splice(random(left.length), 1)[0]);
  };
  const file = (name, rows) => ({ name, sheets: [{ name: "", rows }] });
  for (let round = 0; round < width(3000); round++) {
    const [people, courses] = [some(PEOPLE, 6), some(COURSES, 4)];
    const chosen = people.map(() => some(courses, 3));
    const layouts = [
      [["Full name", "1st choice", "2nd choice", "3rd choice"], ...people.map((id, i) => [id, ...chosen[i]])],
      [
        ["Student", "Course", "Rank"],
        ...people.flatMap((id, i) => chosen[i].map((course, rank) => [id, course, `${rank + 1}`])),
      ],
      [
        ["Student", ...courses.map((id) => `Rank them [${id}]`)],
        ...people.map((id, i) => [id, ...courses.map((it) => `${chosen[i].indexOf(it) + 1 || ""}`)]),
      ],
    ];
    const rows = layouts[round % layouts.length];
    const quotas = random(2) === 0 && {
      bQuotas: file("b.csv", [["Course", "Max"], ...courses.map((id) => [id, "2"])]),
    };
    const { input } = await readTables({ aPrefs: file("a.csv", rows), ...quotas }).catch((error) => {
      throw new Error(`${error.message} in ${JSON.stringify(rows)}`);
    });
    expect(
      input.a.map(({ id, preferences }) => [id, preferences]),
      JSON.stringify(rows),
    ).toEqual(people.map((id, i) => [id, chosen[i]]));
  }
});

test("the order of words that we do not know is never offered", async () => {
  const [{ code, candidates, remedies }] = (
    await proposeReading(sourcesOf({ aPrefs: "Name,Art,Bio,Law / Ana,Graag,Graag,Nooit / Bo,Nooit,Graag,Nooit" }))
  ).questions;
  expect([code, candidates, remedies]).toEqual(["unknown-scale", [], [{ option: "scale" }, { option: "veto" }]]);
});

test("a table goes on in several files, whose columns may stand in any order, and is saved so", async () => {
  const aPrefs = [
    { name: "form.csv", data: "Timestamp,Name,1st,2nd\n2027-03-02 10:00,Ana,Art,Law\n2027-03-02 11:00,Bo,Law,Art" },
    {
      name: "late.csv",
      data: "Late forms\nName,2nd,1st,Timestamp\nCy,Art,Law,2027-03-03 10:00\nAna,Art,Law,2027-03-01 10:00",
    },
  ];
  const { input, warnings } = await readTables({ aPrefs }, { bMax: 2 });
  expect(lists(input.a)).toBe("Ana: Art Law; Bo: Law Art; Cy: Law Art");
  expect(warnings.at(-1).message).toContain("row 2 of form.csv replaces row 4 of late.csv");
  const saved = parseReading(writeReading((await proposeReading({ aPrefs }, { bMax: 2 })).reading));
  expect([saved.version, (await applyReading(aPrefs, saved)).input]).toEqual([2, input]);
  const bQuotas = { name: "b.csv", data: "Course,Max\nArt,2\nLaw,2" };
  const misspelt = [aPrefs[0], { ...aPrefs[1], data: aPrefs[1].data.replace("Cy,Art", "Cy,Arts") }];
  expect(await faultsOf(readTables({ aPrefs: misspelt, bQuotas }))).toMatchObject([
    { cell: { file: "late.csv", row: 3, column: 2 } },
  ]);
});

test("a sheet with the same headers joins the first or replaces it, as the user says", async () => {
  const book = { workbook: await workbook({ "7A": "Name,1st,2nd / Ana,Art,Law", "7B": "Name,1st,2nd / Bo,Law,Art" }) };
  const [{ candidates }] = (await proposeReading(book)).questions;
  const markets = await Promise.all(candidates.map(({ options }) => readTables(book, options)));
  expect(markets.map(({ input }) => lists(input.a))).toEqual(["Ana: Art Law; Bo: Law Art", "Bo: Law Art"]);
});

test.each([
  ["Name,Antwort / Ana,{Art} {} {Law} / Bo,{Law} {Art} {}", {}, "Ana: Art Law; Bo: Law Art"],
  [
    "Hora,Nome,1ª opção,2ª opção / 16/12/2026 15:49,Ana,Art,Law / 16/12/2026 15:50,Bo,Law,Art",
    {},
    "Ana: Art Law; Bo: Law Art",
  ],
  ["Name,Gruppen,Datum,Art,Law / Ana,,heute,1,2", { values: "score" }, "Ana: Law Art"],
])("%j is read by its contents", async (aPrefs, options, expected) => {
  const { input } = await read({ aPrefs }, options);
  expect([lists(input.a), input.b.length]).toEqual([expected, 2]);
});

test("a roll adds those who did not answer, and ranks nobody", async () => {
  const sheets = { Sheet1: "Name,1st,2nd / Ana,Art,Law / Bo,Law,Art", Sheet2: "Name,Class / Ana,7 / Bo,8 / Cy,7" };
  const { input } = await readTables({ workbook: await workbook(sheets) });
  expect([lists(input.a), lists(input.b), input.a.map(({ max }) => max)]).toEqual([
    "Ana: Art Law; Bo: Law Art; Cy:",
    "Art: Ana=Bo; Law: Ana=Bo",
    [1, 1, 1],
  ]);
});

test("one list serves several periods, with one in each and none twice", async () => {
  const { input } = await read(
    { aPrefs: "Name,1st,2nd / Ana,Art,Law", bQuotas: "Club,Max / Art,3 / Law,4 / Bio,5" },
    { inPeriods: ["Mon", "Tue"] },
  );
  expect([lists(input.a), input.a[0].max]).toEqual(["Ana: Art (Mon)=Art (Tue) Law (Mon)=Law (Tue)", 2]);
  expect(input.b.map(({ id, max }) => `${id} ${max}`).slice(-2)).toEqual(["Bio (Mon) 5", "Bio (Tue) 5"]);
  expect(input.slots.map(({ id }) => id)).toEqual(["Mon", "Tue", "Art, once", "Law, once", "Bio, once"]);
});

test.each([
  ["Name,Best,Then,Else / Ana,Art,Bio,Law", { aColumn: ["Else=choice 1", "Best=choice"] }, "Ana: Law Art"],
  ["Name,1st,2nd,Backup / Ana,Art,Bio,Law", { aColumn: ["Backup=choice"] }, "Ana: Art Bio Law"],
  ["Name,Age,Year / Ana,1,2", { aColumn: ["Age=value", "Year=value"], values: "score" }, "Ana: Year Age"],
  ["Who,What,How / Ana,Art,2 / Ana,Law,1", { aColumn: ["What=partner", "How=value"], values: "rank" }, "Ana: Law Art"],
  [
    "Name,Art,Law / Ana,1,2 / Bo,2,1 / Total,1,2",
    { row: ["4=data", "3=skip"], values: "rank" },
    "Ana: Art Law; Total: Art Law",
  ],
  [
    "Number,Name,1st / 17,Ana,Art / 18,Bo,Art / 19,Ana,Law",
    { aId: "Number", aName: "Name" },
    "Ana (17): Art; Ana (19): Law; Bo: Art",
  ],
  ["Name,1st / Ana,Art / Ana,Law", { repeats: "apart" }, "Ana (row 3): Law; Ana: Art"],
  ["Name,Course,Rank / Ana,Art,1 / Ana,Law,2 / Ana,Art,3", { repeats: "last" }, "Ana: Law Art"],
  [
    "Name,1st,2nd / Ana,Algbra,Law / Bo,Algebra,Law",
    { rename: ["algbra => Algebra"] },
    "Ana: Algebra Law; Bo: Algebra Law",
  ],
])("%j is read as %j declare", async (aPrefs, options, expected) => {
  expect(lists((await read({ aPrefs }, options)).input.a)).toBe(expected);
});

test.each([
  [{ aPrefs: "Name,1st / Ana,Art / Bo,Art / Cy,Art", bQuotas: "Course,Max / Art,1" }, "few-places"],
  [{ aPrefs: "Name,Rank [Art],Rank [Law] / Ana,1,2", bQuotas: "Course,Max / Art,1 / Law,1 / Bio,1" }, "never-chosen"],
])("%j is doubted as %s", async (tables, code) => {
  expect((await read(tables)).warnings[0].code).toBe(code);
});

test("two swapped letters are a slip", async () => {
  const [{ remedies }] = await faultsOf(read({ aPrefs: "Name,1st / Ana,Lwa", bQuotas: "Course,Max / Lab,1 / Law,1" }));
  expect(remedies.map(({ value }) => value)).toEqual(["Lwa => Law"]);
});

test("columns of known names outweigh columns of numbers", async () => {
  const { input } = await read({
    aPrefs: "Nome,Telefone 1,Telefone 2,Primeira,Segunda / Ana,9123,2134,Arte,Coro / Rui,9124,2135,Coro,Arte",
    bQuotas: "Oficina,Max / Arte,2 / Coro,2",
  });
  expect(lists(input.a)).toBe("Ana: Arte Coro; Rui: Coro Arte");
});

test("an unread column of choices can be made the last one", async () => {
  const tables = { aPrefs: "Name,1st,2nd,Reserve / Ana,Art,Bio,Law / Bo,Law,Art,Bio" };
  const [{ remedies }] = (await read(tables)).warnings;
  expect(lists((await read(tables, withRemedy({}, remedies[0]))).input.a)).toBe("Ana: Art Bio Law; Bo: Law Art Bio");
});

test("either of two columns that were taken for quotas can be left out", async () => {
  const tables = { aPrefs: "Nom,Choix 1 / Ana,Art", bQuotas: "Atelier,Salle,Effectif / Art,4,20 / Bio,7,12" };
  const [{ remedies }] = (await read(tables)).warnings;
  expect((await read(tables, withRemedy({}, remedies[0]))).input.b[0]).toMatchObject({ min: 0, max: 20 });
});

test("no veto is offered for a priority", async () => {
  const tables = { aPrefs: "Name,Band,1st / Ana,Gold,Art / Bo,Tin,Art" };
  const faults = await faultsOf(read(tables, { priority: "Band" }));
  expect(faults.flatMap(({ remedies }) => remedies.map(({ option }) => option))).toEqual(["scale"]);
});

test("a pin that could mean either of two namesakes says so", async () => {
  const aPrefs = "Name,Email,1st / Ana,a@example.org,Art / Ana,b@example.org,Art / Bo,c@example.org,Art";
  const [{ message }] = await faultsOf(read({ aPrefs, pin: "Name,Course / Ana,Art" }, { aId: "Email", aName: "Name" }));
  expect(message).toContain('"Ana" could be any of "Ana (a@example.org)", "Ana (b@example.org)"');
});

test("an id of several columns is not called after the last of them", async () => {
  const { nouns } = await read({ aPrefs: "Name,Class,1st / Ana,7a,Art / Ana,7b,Art" }, { aId: "Name + Class" });
  expect(nouns.a).toBeUndefined();
});

test("a roll may have given and family names apart, as the form has", async () => {
  const sheets = {
    Form: "First name,Last name,1st,2nd / Ana,Lee,Art,Bio / Bo,Kim,Bio,Art",
    Year: "First name,Last name,Class / Ana,Lee,7a / Bo,Kim,7a / Cy,Orr,7b",
  };
  const { input } = await readTables({ workbook: await workbook(sheets) });
  expect(lists(input.a)).toBe("Ana Lee: Art Bio; Bo Kim: Bio Art; Cy Orr:");
});

test("a second question that counts from 1 is named, if it is not read", async () => {
  const aPrefs =
    "Name,Kunst 1. Wahl,Kunst 2. Wahl,Sport 1. Wahl,Sport 2. Wahl / Ana,Art,Bio,Judo,Golf / Bo,Bio,Art,Golf,Judo";
  expect((await read({ aPrefs })).warnings[0].message).toContain('"Sport 1. Wahl" may hold preferences');
});
