import { checkScored, createInstanceWithRules, toInput } from "@crsm/core";
import {
  applyReading,
  parseReading,
  proposeReading,
  readTables,
  writeInstanceWorkbook,
  writeReading,
} from "@crsm/formats";
import { describe, expect, test } from "vitest";
import { sweep } from "../../../test/support/tier.js";
import { faultsOf, lists, read, seeded, sourcesOf } from "./support.js";

const scoresOf = ({ instance }) => Object.fromEntries(toInput(instance, true).a.map(({ id, scores }) => [id, scores]));
const codesOf = ({ warnings }) => warnings.map(({ code }) => code);
const adding = async (tables, options) => checkScored((await read(tables, options)).instance);

const PAIRS = "paper,reviewer,score / P1,Ida,0.9 / P1,Teo,0 / P2,Ida,-0.25 / P2,Teo,0.5";
const RANKS = "Name,1st choice,2nd choice,3rd choice / Ana,Art,Law,Bio / Bo,Law,Art,";
const WORDS = "Name,Art,Law / Ana,yes,maybe / Bo,maybe,no";

describe("a table of scores", () => {
  test.each([
    ["pairs", "Name,Club,Score / Ida,Pottery,99 / Ida,Rowing,1.5 / Teo,Rowing,49"],
    ["a matrix", "Name,Pottery,Rowing / Ida,99,1.5 / Teo,,49"],
  ])("keeps its numbers as %s, and its input still has lists", async (_, aPrefs) => {
    const market = await read({ aPrefs }, { values: "score" });
    expect(scoresOf(market)).toEqual({ Ida: { Pottery: 99, Rowing: 1.5 }, Teo: { Rowing: 49 } });
    expect(lists(market.input.a)).toBe("Ida: Pottery Rowing; Teo: Rowing");
    expect(lists(toInput(market.instance).a)).toBe("Ida: Pottery Rowing; Teo: Rowing");
  });

  test("of nothing but 1 and 0 holds ticks", async () => {
    expect((await read({ aPrefs: "Name,Art,Law / Ana,1,0 / Bo,1,1" })).instance.scores).toBeUndefined();
  });

  test.each([
    [undefined, { P1: { Ida: 0.9 }, P2: { Teo: 0.5 } }, ["negative-value", "zero-score"]],
    [0, { P1: { Ida: 0.9, Teo: 0 }, P2: { Teo: 0.5 } }, []],
    [-0.25, { P1: { Ida: 0.9, Teo: 0 }, P2: { Teo: 0.5, Ida: -0.25 } }, []],
    [0.5, { P1: { Ida: 0.9 }, P2: { Teo: 0.5 } }, []],
  ])("with a lowest score of %s accepts just those from there", async (minScore, scores, codes) => {
    const market = await read({ aPrefs: PAIRS }, { minScore });
    expect([scoresOf(market), codesOf(market)]).toEqual([scores, codes]);
  });

  test("gives 0 to what is unlisted, and keeps out what is below the lowest score", async () => {
    const aPrefs = "paper,reviewer,score / P1,Ida,3 / P1,Una,1 / P2,Teo,4";
    const market = await read({ aPrefs }, { unlisted: "last", minScore: 2 });
    const { a, forbidden = [] } = toInput(market.instance, true);
    expect([a[0].scores, forbidden]).toEqual([{ Ida: 3, Teo: 0 }, []]);
  });

  test("reads back from a workbook, with scores of 0 and below", async () => {
    const market = await read({ aPrefs: PAIRS }, { minScore: -1 });
    const workbook = { name: "all.xlsx", data: await writeInstanceWorkbook(toInput(market.instance, true)) };
    expect(scoresOf(await readTables({ workbook }))).toEqual(scoresOf(market));
  });

  test("keeps the scores of those who stay when someone is withdrawn and someone added", async () => {
    const sources = sourcesOf({ aPrefs: PAIRS });
    const { reading } = await proposeReading(sources, { points: "7" });
    const edits = { withdrawn: ["P1"], added: [{ id: "P3", preferences: ["Ida"] }] };
    expect(scoresOf(await applyReading(sources, { ...reading, edits }))).toEqual({ P2: { Teo: 0.5 }, P3: { Ida: 7 } });
  });

  test.each(["inf", "-Infinity", "1e999"])("is refused for %s, with its cell", async (text) => {
    const [fault] = await faultsOf(read({ aPrefs: `${PAIRS} / P3,Teo,${text}` }));
    expect(fault).toMatchObject({
      place: 'aPrefs.csv, row 6, column "score"',
      message: expect.stringContaining("is not a finite number"),
    });
  });

  test.each([
    ["NaN", "is not a finite number"],
    ["2000000000", "too far apart"],
  ])("with %s serves as an order, but names the cell when it is to be added up", async (text, message) => {
    const aPrefs = `${PAIRS} / P2,Una,${text} / P3,Una,150000`;
    expect((await read({ aPrefs })).instance.a.count).toBe(3);
    expect(await faultsOf(adding({ aPrefs }))).toMatchObject([
      { place: 'aPrefs.csv, row 6, column "score"', message: expect.stringContaining(message) },
    ]);
    await expect(adding({ aPrefs }, { veto: [text] })).resolves.toBeUndefined();
  });
});

describe("what is unlisted", () => {
  const unlisted = "last";

  test.each([
    ["pairs", "Name,Club,Score / Ida,Art,9 / Ida,Law,-2 / Teo,Law,-2 / Teo,Art,0 / Teo,Gym,3"],
    ["a matrix", "Name,Art,Law,Gym / Ida,9,-2, / Teo,0,-2,3"],
  ])("has a score of 0 in %s, but none below 0", async (_, aPrefs) => {
    const market = await read({ aPrefs }, { unlisted, values: "score" });
    expect(scoresOf(market)).toEqual({ Ida: { Art: 9, Gym: 0 }, Teo: { Gym: 3, Art: 0 } });
    expect(market.warnings).toMatchObject([{ code: "negative-value", count: 2 }]);
  });

  test("scores 0 beside a real 0, and before an acceptable score below 0", async () => {
    const market = await read({ aPrefs: `${PAIRS} / P3,Una,1` }, { unlisted, minScore: -1 });
    expect(scoresOf(market)).toMatchObject({ P1: { Teo: 0, Una: 0 }, P2: { Ida: -0.25, Una: 0 } });
    expect(lists(market.input.a)).toContain("P1: Ida Teo=Una; P2: Teo Una Ida");
  });

  test.each([0, -3, 2])("scores 0 beside a word of %d points", async (maybe) => {
    const aPrefs = "Name,Art,Law,Gym / Ana,yes,maybe, / Bo,maybe,yes,yes";
    const market = await read({ aPrefs }, { unlisted, points: `yes=5, maybe=${maybe}` });
    expect(scoresOf(market).Ana).toEqual({ Art: 5, Law: maybe, Gym: 0 });
  });

  test("does not get the points of the next rank", async () => {
    const market = await read({ aPrefs: RANKS }, { unlisted, points: "10, 6, 3" });
    expect(scoresOf(market)).toEqual({ Ana: { Art: 10, Law: 6, Bio: 3 }, Bo: { Law: 10, Art: 6, Bio: 0 } });
  });
});

test.each([
  ["P2,Ida", {}, true],
  ["P2,Teo", { minScore: 0.6 }, true],
  ["P2,Ida", { minScore: -1 }, false],
  ["P1,Teo", {}, false],
])("pinning %s with %j warns only if its score is lost", async (pair, options, isLost) => {
  const market = await read({ aPrefs: PAIRS, pin: `paper,reviewer / ${pair}` }, options);
  expect(codesOf(market).includes("unscored-pin")).toBe(isLost);
});

describe("papers before reviewers", () => {
  const aPrefs = "paper,reviewer,bid / 1,Ida,3 / 1,Teo,5 / 2,Ida,4";

  test.each([
    [aPrefs, { byScore: true }],
    [aPrefs, { minScore: 0 }],
    [aPrefs.replace(/,\d/g, ",yes"), { points: "yes=3" }],
  ])("are side A where bids are added up (%#)", async (aPrefs, options) => {
    expect((await read({ aPrefs }, options)).instance.a.ids).toEqual(["1", "2"]);
  });

  test.each([
    [aPrefs, {}],
    [aPrefs.replace("bid", "rank"), { points: "3, 1" }],
  ])("are otherwise side B, with a warning that says how to turn them (%#)", async (aPrefs, options) => {
    const { instance, warnings } = await read({ aPrefs }, options);
    expect(instance.a.ids).toEqual(["Ida", "Teo"]);
    expect(warnings).toMatchObject([{ code: "sides-assumed", remedies: [{ option: "aId", value: "paper" }] }]);
  });
});

describe("a matrix", () => {
  test.each([{ byScore: true }, { minScore: 1 }])("holds scores with %j", async (options) => {
    const market = await read({ aPrefs: "Name,Art,Law / Ana,9,2 / Bo,4,9 / Cy,2,4" }, options);
    expect(scoresOf(market).Ana).toEqual({ Art: 9, Law: 2 });
  });

  test.each([
    ["Name,Art,Law / Ana,1,2 / Bo,2,1", {}],
    ["Name,Art,Law / Ana,1,1 / Bo,2,1", { points: "3, 1" }],
  ])("that may well hold ranks is still a question (%#)", async (aPrefs, options) => {
    expect(await faultsOf(read({ aPrefs }, { byScore: true, ...options }))).toMatchObject([
      { code: "ranks-or-scores" },
    ]);
  });

  test.each([
    "0.9,0.5,0.3 / 0.85,0.1,0.2 / 0.4,0.4,0.7",
    "0.9,0.5,0.3,0.1 / 0.8,0.1,0.2,1 / 1,0.4,0.7,0.2",
    "2.5,1.5,0.5 / 3.5,4,1",
  ])("with no names is a question: %s", async (aPrefs) => {
    expect((await faultsOf(read({ aPrefs })))[0].message).toContain("would be a name");
    await expect(read({ aPrefs }, { aId: "A" })).resolves.toBeDefined();
  });

  test("is not seen in rows of numbered papers and reviewers", async () => {
    expect((await read({ aPrefs: "1.1,7,0.5 / 1.1,8,0.2 / 1.2,7,0.3" })).instance.a.ids).toEqual(["1.1", "1.2"]);
  });

  test.each(["# (score)", "# - score", "#_points", "Score (#)"])("may be headed %s", async (form) => {
    const aPrefs = `Name,${form.replace("#", "Art")},${form.replace("#", "Law")} / Ana,9,2 / Bo,4,5`;
    for (const tables of [{ aPrefs }, { aPrefs, bQuotas: "Course,Max / Art,1 / Law,1" }])
      expect(scoresOf(await read(tables))).toEqual({ Ana: { Art: 9, Law: 2 }, Bo: { Art: 4, Law: 5 } });
  });

  test("is not seen in grades beside choices", async () => {
    const aPrefs = "Name,Art (score),Law (score),1st choice / Ana,9,2,Law / Bo,4,5,Art";
    const market = await read({ aPrefs, bQuotas: "Course,Max / Art,1 / Law,1" });
    expect(lists(market.input.a)).toBe("Ana: Law; Bo: Art");
  });
});

test.each([
  ["2,dara@example.org,0.1", false],
  ["3,dara@example.org,0.1", true],
])("similar names are no slip if the same papers have both (%#)", async (row, isSlip) => {
  const aPrefs = `paper,reviewer,score / 1,amara@example.org,0.5 / 1,dara@example.org,0.2 / 2,amara@example.org,0.3 / ${row}`;
  expect(codesOf(await read({ aPrefs })).includes("similar-names")).toBe(isSlip);
});

test("the count of those who need a place says whom it leaves out", async () => {
  const { warnings } = await readTables(sourcesOf({ aPrefs: `${PAIRS} / P3,Ida,0` }));
  expect(warnings[0].message).toContain("2 places for 2 papers that can be placed, of 3");
});

describe("points", () => {
  test("go to ranks, and later choices get 0", async () => {
    const { instance } = await read({ aPrefs: RANKS }, { points: "10, 6" });
    expect(scoresOf({ instance })).toEqual({ Ana: { Art: 10, Law: 6, Bio: 0 }, Bo: { Law: 10, Art: 6 } });
  });

  test.each(["5, 2", "maybe=2, yes=5"])("%j go to each word, whichever others someone used", async (points) => {
    expect(scoresOf(await read({ aPrefs: WORDS }, { points }))).toEqual({ Ana: { Art: 5, Law: 2 }, Bo: { Art: 2 } });
  });

  test.each([
    [{ points: "1, 5" }, "5 is more than the 1 before it"],
    [{ points: "ten" }, 'not "ten"'],
    [{ points: "yes=5, maybe" }, '"maybe" is not a word with its points'],
    [{ points: "yes=5, Yes=4" }, "gives points twice"],
    [{ points: "yes=5", scale: "yes > maybe" }, '"maybe" is on the scale, but has no points'],
    [{ points: "yes=1, maybe=2", scale: "yes > maybe" }, "but gets more points"],
  ])("%j are refused", async (options, message) => {
    await expect(read({ aPrefs: WORDS }, options)).rejects.toThrow(message);
  });

  test.each([
    [PAIRS, { points: "3, 1", minScore: 0 }, "holds scores of its own"],
    [RANKS, { points: "yes=3" }, "holds none of its words"],
    [RANKS, { minScore: 1 }, "holds no scores"],
  ])("and the lowest score say when they have nothing to act on (%#)", async (aPrefs, options, message) => {
    expect((await read({ aPrefs }, options)).warnings).toMatchObject([{ message: expect.stringContaining(message) }]);
  });

  test.each([
    [RANKS, { points: "10, 6" }],
    [WORDS, { points: "yes=5, maybe=2" }],
    [PAIRS, { minScore: -1 }],
  ])("and the lowest score survive in a saved reading (%#)", async (aPrefs, options) => {
    const sources = sourcesOf({ aPrefs });
    const saved = parseReading(writeReading((await proposeReading(sources, options)).reading));
    expect(saved.version).toBe(3);
    expect(scoresOf(await applyReading(sources, saved))).toEqual(scoresOf(await read({ aPrefs }, options)));
  });
});

describe("the files of OpenReview's matcher", () => {
  const aPrefs = "Bk1,~Ida_Berg1,0.9 / Bk1,~Teo_Lund1,0.4 / Hy2,~Teo_Lund1,1e-05 / Hy2,~Ida_Berg1,0.25";

  test("give scores, constraints and loads with no header and no option", async () => {
    const forbid = "Bk1,~Ida_Berg1,-1.0 / Hy2,~Teo_Lund1,1 / Bk1,~Teo_Lund1,0";
    const market = await read({ aPrefs, forbid, bQuotas: "~Ida_Berg1,2 / ~Teo_Lund1,5" });
    expect(market.nouns).toMatchObject({ a: { one: "paper" }, b: { one: "reviewer" } });
    expect(scoresOf(market).Hy2).toEqual({ "~Ida_Berg1": 0.25, "~Teo_Lund1": 0.00001 });
    expect(market.input).toMatchObject({
      b: [{ max: 2 }, { max: 5 }],
      forbidden: [{ a: "Bk1", b: "~Ida_Berg1" }],
      pinned: [{ a: "Hy2", b: "~Teo_Lund1" }],
    });
  });

  test.each([
    ["constraints.csv", "Bk1,~Ida_Berg1,-1 / Hy2,~Teo_Lund1,1", "forbid"],
    ["export.csv", "Bk1,~Ida_Berg1,-1 / Hy2,~Teo_Lund1,-1", "forbid"],
    ["constraints.csv", "Bk1,~Ida_Berg1,1 / Hy2,~Teo_Lund1,1", "pin"],
  ])("are told apart in a list of files: %s with %s", async (name, rows, purpose) => {
    const files = sourcesOf({ scores: aPrefs, rows });
    const { reading } = await proposeReading([{ ...files.rows, name }, files.scores]);
    expect(reading.tables).toMatchObject([{ purpose: "aPrefs" }, { purpose, file: name, dialect: "openreview" }]);
  });

  test("may have conflicts of those who have no scores, with a warning", async () => {
    const market = await read({ aPrefs, forbid: "Bk1,~Ida_Berg1,-1 / Bk1,~Zed_Roy1,-1 / Xx9,~Ida_Berg1,-1" });
    expect(market.warnings).toMatchObject([{ code: "unknown-conflict", count: 2 }]);
    expect(market.input.forbidden).toHaveLength(1);
  });

  test.each([
    ["Bk1,~Ida_Berg1,-1 / Hy2,~Ida_Berg1,2", '"2" is no constraint'],
    ["Bk1,~Ida_Berg1,1 / Hy2,~Ida_Berg1,1", "a 1 could mark a conflict"],
    ["Bk1,ida@example.org,-1 / Hy2,teo@example.org,-1", "none of its conflicts is between a paper and a reviewer"],
    ["Bk1,~Ida_Berg1,-1 / Hy2,~Zed_Roy1,1", 'there is no reviewer "~Zed_Roy1"'],
  ])("are refused with the constraints %j", async (forbid, message) => {
    await expect(read({ aPrefs, forbid })).rejects.toThrow(message);
  });
});

describe("HotCRP's preferences", () => {
  const aPrefs = [
    "paper,title,first,last,email,conflict,preference,topic_score",
    '1,"Fast, safe",Ida,Berg,ida@a.org,,20,4',
    '1,"Fast, safe",Teo,Lund,teo@b.org,conflict,,',
    "2,Slow,Ida,Berg,ida@a.org,,-5,2",
    "2,Slow,Una,Roy,una@c.org,,,-2",
    "3,Late,Teo,Lund,teo@b.org,,-100,",
    "3,Late,Una,Roy,una@c.org,,7,1",
  ].join(" / ");

  test("are 0 for a blank or a missing row, and rule out conflicts and -100", async () => {
    expect(scoresOf(await read({ aPrefs }, { minScore: -200 }))).toEqual({
      1: { "ida@a.org": 20, "una@c.org": 0 },
      2: { "ida@a.org": -5, "teo@b.org": 0, "una@c.org": 0 },
      3: { "ida@a.org": 0, "una@c.org": 7 },
    });
  });

  test("are known in capitals, and beside a column of the chair's own", async () => {
    const [header, ...rows] = aPrefs.split(" / ");
    const edited = [`${header.toUpperCase()},Track`, ...rows.map((row) => `${row},Main`)].join(" / ");
    expect(scoresOf(await read({ aPrefs: edited }))).toEqual(scoresOf(await read({ aPrefs })));
  });

  test("say that pairs with no bid were left out, unless a lowest score is given", async () => {
    expect(codesOf(await read({ aPrefs }))).toContain("unbid-pairs");
  });

  test("give way to the topic scores when they are ignored", async () => {
    const market = await read({ aPrefs }, { ignoreColumn: ["preference"], minScore: 1 });
    expect(scoresOf(market)).toEqual({ 1: { "ida@a.org": 4 }, 2: { "ida@a.org": 2 }, 3: { "una@c.org": 1 } });
  });

  test("still rule out -100 when the topic scores count", async () => {
    const market = await read({ aPrefs }, { ignoreColumn: ["preference"], minScore: -20 });
    expect(scoresOf(market)[3]).toEqual({ "ida@a.org": 0, "una@c.org": 1 });
  });

  test.each([0, 1])("leave out the conflicts of other papers, beside %d of their own", async (count) => {
    const rows = ["9,Other,Ida,Berg,ida@a.org,Advisor", "3,Late,Una,Roy,una@c.org,Advisor"].slice(0, count + 1);
    const market = await read({ aPrefs, forbid: ["paper,title,first,last,email,conflicttype", ...rows].join(" / ") });
    expect(codesOf(market)).toContain("unknown-conflict");
    expect(market.input.forbidden ?? []).toHaveLength(count);
  });

  test("take no interest in a topic for a load", async () => {
    const bQuotas = "email,topic: Joins,topic: Max flow / ida@a.org,2,4 / teo@b.org,2,4 / una@c.org,1,2";
    expect([...(await read({ aPrefs, bQuotas })).instance.b.max]).toEqual([1, 1, 1]);
  });

  test("go with its lists of conflicts and of the committee", async () => {
    const forbid = "paper,title,first,last,email,conflicttype / 3,Late,Una,Roy,una@c.org,Advisor";
    const bQuotas =
      "first,last,email,affiliation,max / Ida,Berg,ida@a.org,A,1 / Teo,Lund,teo@b.org,B,2 / Una,Roy,una@c.org,C,3 / Bo,Ek,bo@d.org,D,4";
    const market = await read({ aPrefs, forbid, bQuotas }, { minScore: 0 });
    expect(market.input.forbidden).toEqual([{ a: "3", b: "una@c.org" }]);
    expect([market.input.b.at(-1), scoresOf(market)[1]["bo@d.org"]]).toMatchObject([{ id: "bo@d.org", max: 4 }, 0]);
  });
});

test("rows of scores in any order give the very instance that their JSON gives", async () => {
  for (const seed of sweep(200)) {
    const random = seeded(seed);
    const [papers, reviewers, levels] = [2 + random(6), 2 + random(90), [3, 50, 1e6][seed % 3]];
    const rows = Array.from({ length: papers * reviewers }, (_, i) => [
      `p${i % papers}`,
      `r${Math.floor(i / papers)}`,
      (random(levels) - 1) / 8,
    ]);
    const shuffled = rows.map((row) => [random(seed % 2 ? 1000 : 1), row]).sort((x, y) => x[0] - y[0]);
    const table = (header, some) => [header, ...some].join(" / ");
    const tables = {
      aPrefs: table(
        "paper,reviewer,score",
        shuffled.map(([, row]) => row),
      ),
      forbid: table(
        "paper,reviewer",
        rows.filter((_, i) => i === 1 || (i > 1 && random(9) === 0)).map(([a, b]) => [a, b]),
      ),
      ...(seed % 4 === 0 && { pin: "paper,reviewer / p0,r0" }),
    };
    const market = await read(tables, { minScore: -1 });
    const { a, b, edgeCount, rules } = createInstanceWithRules(market.input);
    const plain = (value) => JSON.parse(JSON.stringify(value));
    expect(plain(market.instance)).toMatchObject(plain({ a, b, edgeCount, rules }));
    const scores = scoresOf(market);
    expect(rows.filter(([paper, reviewer, score]) => scores[paper][reviewer] !== score)).toEqual([]);
  }
});

test("a long file gives the same market from its bytes as from its text", async () => {
  const random = seeded(1);
  const row = (i) => `p${i % 200},r${Math.floor(i / 200)},${random(40) ? (random(1e9) - 1e7) / 999999937 : 0}\n`;
  const text = Array.from({ length: 50_000 }, (_, i) => row(i)).join("");
  const [fast, slow] = await Promise.all(
    [Buffer.from(text), text].map((data) => readTables({ aPrefs: { name: "x.csv", data } })),
  );
  expect(JSON.stringify(scoresOf(fast)) === JSON.stringify(scoresOf(slow))).toBe(true);
  expect(fast.warnings).toEqual(slow.warnings);
});
