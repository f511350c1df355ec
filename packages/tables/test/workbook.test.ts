import { createInstance, toInput } from "@crsm/core";
import { readTables, writeInstanceWorkbook } from "@crsm/formats";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { width } from "../../../test/support/tier.js";
import { canonical, fixture, lists, seeded, workbook } from "./support.js";

test("the same sheets give the same bytes at any time", async () => {
  onTestFinished(() => vi.useRealTimers());
  vi.setSystemTime("2030-01-02T03:04:05Z");
  const first = await workbook({ One: "Name / Ana", Two: "Course / Art" });
  vi.setSystemTime("2031-06-07T08:09:10Z");
  expect(await workbook({ One: "Name / Ana", Two: "Course / Art" })).toEqual(first);
});

describe("the sheets of a workbook", () => {
  const a = "Resident,Choice 1,Choice 2 / 1,2,1 / 2,1, / 3,2,";
  const b = "Hospital,Choice 1,Choice 2 / 1,2,1 / 2,3,1";
  const aQuotas = "Resident,Max / 1,2 / 2,1 / 3,1";
  const bQuotas = "Hospital,Posts / 1,4 / 2,5";
  const plain = (text) => text.replace(/^\w+/, "Name");

  test.each([
    ["are known by their nouns", { Posts: bQuotas, "Hospital lists": b, Notes: "Ask Kim", Loads: aQuotas, Wishes: a }],
    [
      "are known by their letters",
      { "b-prefs": plain(b), a_quotas: plain(aQuotas), "B quotas": plain(bQuotas), APrefs: plain(a) },
    ],
    [
      "are known by their sizes",
      { W: plain(b), X: plain(bQuotas), Y: plain(a), Z: plain(aQuotas), Memo: "Fill in by Friday / Thanks" },
    ],
  ])("%s", async (_, sheets) => {
    const { input } = await readTables({ workbook: await workbook(sheets) });
    expect([lists(input.a), lists(input.b)]).toEqual(["1: 2 1; 2: 1; 3: 2", "1: 2 1; 2: 3 1"]);
    expect([...input.a, ...input.b].map(({ max }) => max)).toEqual([2, 1, 1, 4, 5]);
  });

  describe("with one too many", () => {
    const sheets = {
      Responses: "Student,1st choice,2nd choice / Ana,Art,Law / Bo,Law,Art / Cy,Art,Law",
      Courses: "Course,Max / Art,2 / Law,2",
      "Last year allocation": "Student,Course / Ana,Art / Dee,Law / Eve,Art",
    };
    const read = async (options) => readTables({ workbook: await workbook(sheets) }, options);

    test("say what a sheet at fault was taken for, unless a flag said so", async () => {
      await expect(read({})).rejects.toThrow(
        /allocation": this sheet was taken for side B's preferences, .*ignoreSheet.*bPrefsSheet/,
      );
      await expect(read({ bPrefsSheet: "Last year allocation" })).rejects.toThrow(/^(?![^]*was taken for)/);
    });

    test("can be left out", async () => {
      const { input, warnings } = await read({ ignoreSheet: ["last year allocation"] });
      expect([lists(input.b), warnings]).toEqual(["Art: Ana=Bo=Cy; Law: Ana=Bo=Cy", []]);
    });

    test.each([
      [{ ignoreSheet: ["Last year"] }, `no workbook has a sheet "Last year". Did you mean "Last year allocation"?`],
      [{ ignoreSheet: Object.keys(sheets) }, "leave no sheet to read"],
    ])("refuse %j", (options, message) => expect(read(options)).rejects.toThrow(message));
  });

  test("are checked against the flags even where there is only one", async () => {
    const file = { workbook: await workbook({ Wishes: a }) };
    await expect(readTables(file, { aPrefsSheet: "Form" })).rejects.toThrow('"Form" is none of the sheets "Wishes"');
    const { warnings } = await readTables(file, { aPrefsSheet: "Wishes", delimiter: ";", bMax: 2 });
    expect(warnings.map(({ message }) => message)).toEqual([
      "the option delimiter has no effect: every file is a workbook",
    ]);
  });

  test("that cannot be told apart need a flag", async () => {
    const file = await workbook({ X: "Name,1st / p,q", Y: "Name,1st / q,p" });
    await expect(readTables({ workbook: file })).rejects.toThrow('sheet "X", "Y" (option aPrefsSheet: "X"');
    expect(lists((await readTables({ workbook: file }, { aPrefsSheet: "y" })).input.a)).toBe("q: p");
  });

  test("with the same rows are told apart only by their names", async () => {
    const [mine, theirs] = ["Student,Art,Law / Ana,1,2", "Student,Art,Law / Ana,2,1"];
    const named = await workbook({ "Course scores": theirs, "Student scores": mine });
    expect(lists((await readTables({ workbook: named }, { values: "score" })).input.a)).toBe("Ana: Law Art");
    await expect(readTables({ workbook: await workbook({ X: theirs, Y: mine }) })).rejects.toThrow(
      "option aPrefsSheet",
    );
  });

  test("are side A's by their names before their first columns", async () => {
    const file = await workbook({
      "Paper prefs": "Reviewer,Paper,Rank / Ana,P,1 / Bo,P,2",
      "Reviewer prefs": "Paper,Reviewer,Rank / P,Ana,1 / P,Bo,1",
      Sizes: "Paper,Max / P,2",
    });
    const { input } = await readTables({ workbook: file });
    expect([lists(input.a), lists(input.b)]).toEqual(["Ana: P; Bo: P", "P: Ana Bo"]);
  });

  test.each([
    ["Students", "Name,Class / Ana,7A / Bo,7B", "Art: Ana=Bo"],
    ["Roster", "Name / Ana / Bo", "Art: Ana=Bo"],
    ["Allocation", "Student,Course / Ana,Art / Bo,Art", "Art: Ana=Bo"],
    ["Student priority", "Name / Bo / Ana", "Art: Bo Ana"],
  ])("give a priority only where they say so: %s", async (name, rows, expected) => {
    const file = await workbook({
      Responses: "Name,1st / Ana,Art / Bo,Art",
      Courses: "Course,Max / Art,1",
      [name]: rows,
    });
    expect(lists((await readTables({ workbook: file })).input.b)).toBe(expected);
  });

  test("are picked for the flag that names the file", async () => {
    const bFile = await workbook({ Old: a, Capacity: bQuotas });
    const { input, warnings } = await readTables({
      aPrefs: { name: "a.csv", data: a.replaceAll(" / ", "\n") },
      bQuotas: bFile,
    });
    expect(input.b.map(({ max }) => max)).toEqual([4, 5]);
    expect(warnings).toMatchObject([{ code: "unread-sheet" }]);
  });
});

describe("a market written as a workbook", () => {
  const readBack = async (input, nouns) =>
    readTables({ workbook: { name: "m.xlsx", data: await writeInstanceWorkbook(input, nouns) } });
  const ODD = [
    "ana",
    "Ana",
    " Ana",
    "Ana ",
    " ",
    "1",
    "1.0",
    "007",
    "7",
    "2",
    "Total",
    "None",
    "Rank",
    "Max",
    "Student",
    "A ID",
    "#N/A",
    "=1+1",
    "a\nb",
    "é",
    "e\u0301",
    "x.",
    "x",
    "1st",
    "(a)",
    "a;b",
    "__proto__",
    "\0",
    "a (exact)",
    "```",
  ];

  function randomMarket(random, pool) {
    const some = (from) => from.filter(() => random(from.length) < 3);
    const [a, b] = [some(pool), some(pool)];
    const agent = (others) => (id) => {
      const ties = [[], [], []];
      for (const other of some(others)) ties[random(3)].push(other);
      const max = random(4);
      return {
        id,
        min: random(max + 1),
        max,
        ...(random(5) > 0 && { preferences: ties.filter((tie) => tie.length > 0).slice(random(2)) }),
      };
    };
    return { a: a.map(agent(b)), b: b.map(agent(a)) };
  }

  test.each([
    ["odd", ODD],
    ["numeric", ["1", "2", "3", "4", "5", "6"]],
  ])("reads back the same, with %s ids", async (_, pool) => {
    const random = seeded(4);
    for (let run = 0; run < width(150); run++) {
      const input = randomMarket(random, pool);
      const nouns = run % 2 ? {} : { a: { one: "course", many: "courses" }, b: { one: "student", many: "students" } };
      const back = await readBack(input, nouns).catch((error) =>
        expect.fail(`${error.message}\n${JSON.stringify(input)}`),
      );
      expect(canonical(back.input), JSON.stringify(input)).toEqual(canonical(toInput(createInstance(input))));
    }
  });

  test("keeps its nouns, and needs no repair", async () => {
    const nouns = { a: { one: "pilot", many: "pilots" }, b: { one: "class", many: "classes" } };
    expect(await readBack(fixture("one-row-a-pair").expected, nouns)).toMatchObject({ nouns, warnings: [] });
  });

  test("is refused where a table cannot hold it", async () => {
    await expect(writeInstanceWorkbook({ a: [{ id: "" }], b: [] })).rejects.toThrow("empty id");
    await expect(writeInstanceWorkbook({ a: [{ id: "p", preferences: [[], "q"] }], b: [{ id: "q" }] })).rejects.toThrow(
      "empty tie",
    );
  });
});
