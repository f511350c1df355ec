import { readFileSync } from "node:fs";
import { toInput } from "@crsm/core";
import {
  amendReading,
  applyEdits,
  applyReading,
  parseReading,
  proposeReading,
  readRules,
  readTables,
  withRemedy,
  writeReading,
} from "@crsm/formats";
import { describe, expect, test } from "vitest";
import { COURSES, FORM, formWith, limits, mixed, warning } from "./people-support.js";
import { faultsOf, read, sourcesOf, workbook } from "./support.js";

describe("a mix", () => {
  test("makes a category of each value, whatever its case, and none of a blank", async () => {
    const { input } = await mixed(["Gender", "Year"]);
    expect(input.categories.map(({ id, members }) => `${id}: ${members}`)).toEqual([
      "Gender F: Ana Li,Cy Ng",
      "Gender M: Bo Wu,Di Oz",
      "Year 7: Ana Li,Bo Wu",
      "Year 8: Cy Ng",
      "Year 9: Di Oz",
      "Year 10: Ed Po",
    ]);
  });

  test.each([
    ...["Gender: at most 60%", "Gender<=60%", "gender=max 60%", "Gender 60 %", "no gender over 60%"].map((mix) => [
      mix,
      "Gender F",
      "0-3 0-6 0-0",
    ]),
    ...["Year=7: at least 2", "Year 7 >= 2", "at least 2 from Year 7", "Year=Y7: 2+"].map((mix) => [
      mix,
      "Year 7",
      "2- 2- 0-",
    ]),
    ["Year=7: at least 2", "Year 8", "0- 0- 0-"],
    ["nobody the only girl", "Gender F", "2-? 2-? 0-"],
    ["Gender: max 0.6", "Gender F", "0-3 0-6 0-0"],
    ["Year: 2-5", "Year 8", "2-5 2-5 0-5"],
    ["Year: min 6, max 8", "Year 8", "5-8 6-8 0-8"],
    ["Gender: 30-60%", "Gender M", "1-3 2-6 0-0"],
    ["Gender: not alone", "Gender M", "2-? 2-? 0-"],
    ["Gender=girls: none or at least 3", "Gender F", "3-? 3-? 0-"],
    ["Gender: not alone and at most 20%", "Gender F", "0-0 2-2? 0-0"],
  ])("%s limits %s to %s", async (mix, id, expected) => {
    expect(limits(await mixed([mix]), id)).toBe(expected);
  });

  test("lets one value be an exception, and keeps two limits on all", async () => {
    const market = await mixed(["Year=7: at most 6", "Year: at most 4", "Year: at most 50%"]);
    expect([limits(market, "Year 7"), limits(market, "Year 8")]).toEqual(["0-6 0-6 0-6", "0-3 0-4 0-0"]);
  });

  test.each([
    ["Gendr: at most 2", 'Did you mean "Gender"?'],
    ["Gender: a fair few", '"Gender: at most 60%"'],
    ["Year<3", "gives no limit"],
    ["Gender=Fem: max 2", '"Fem" is not a value'],
    ["Gender: 3", "gives no limit"],
    ["Gender: at most 160%", "gives no limit"],
    ["Year=12: at least 1", 'which has "7", "8", "9", "10"'],
    ["Year: 5-2", "above its max"],
  ])("refuses %s", async (mix, words) => {
    expect((await faultsOf(mixed([mix])))[0].message).toContain(words);
  });

  test("takes its column from a roll, by a question's short name, or from a part of the id", async () => {
    const aPrefs = "Name,1st choice / Ana,Art / Bo,Art";
    const roll = "Name,What is your gender? / Ana,Female / Bo,Male";
    const ids = ({ input }) => input.categories.map(({ id }) => id);
    const both = ["Female", "Male"];
    expect(ids(await read({ aPrefs, aQuotas: roll }, { mix: ["Gender"] }))).toEqual(both);
    const book = await workbook({ Responses: aPrefs, Pupils: roll });
    expect(ids(await readTables({ workbook: book }, { mix: ["Gender: at most 1"] }))).toEqual(both);
    const namesakes = { aPrefs: "Name,Class,1st choice / Ana,7A,Art / Ana,7B,Art / Bo,7A,Art" };
    expect((await faultsOf(read(namesakes, { mix: ["Class"] })))[0].code).toBe("namesakes");
    expect(ids(await read(namesakes, { mix: ["Class"], aId: "Name + Class" }))).toEqual(["Class 7A", "Class 7B"]);
  });

  test("warns of values that may be one", async () => {
    const aPrefs = formWith("Sex|Female|Female|F|Male|Male");
    expect(warning(await read({ aPrefs }, { mix: ["Sex"] }), "similar-values").message).toContain('"F" and "Female"');
  });
});

describe("the courses' table", () => {
  const open = async (header, cell, mix = ["Gender", "Year"]) => {
    const { input } = await mixed(mix, `Course,Max,${header} / Art,5,"${cell}" / Law,9,7`);
    return input.categories
      .flatMap(({ id }) => (input.b[0].categories?.[id]?.max === 0 ? [] : id.split(" ")[1]))
      .join();
  };

  test.each([
    ["Eligible", "Years 7-9", "F,M,7,8,9"],
    ["Years", "7, 8", "F,M,7,8"],
    ["Years", "Y8–Y12", "F,M,8,9,10"],
    ["Open to", "Year 9 and up", "F,M,9,10"],
    ["Open to", "years 7 & 10", "F,M,7,10"],
    ["Open to", "girls only", "F,7,8,9,10"],
    ["Open to", "Year 7 boys", "M,7"],
    ["Open to", "not Year 7", "F,M,8,9,10"],
    ["Years", "All years", "F,M,7,8,9,10"],
    ["Years", "", "F,M,7,8,9,10"],
    ["Min year", "9", "F,M,9,10"],
    ["Max year", "8", "F,M,7,8"],
  ])("reads %s: %s", async (header, cell, expected) => {
    expect(await open(header, cell)).toBe(expected);
  });

  test.each(["Ages 7-9", "Year 7 or girls", "Year 7 girls, Year 8 boys", "swimmers", "9-7"])(
    "refuses %s at its cell",
    async (cell) => {
      const [fault] = await faultsOf(open("Eligible", cell));
      expect([fault.code, fault.cell]).toEqual(["bad-value", { file: "bQuotas.csv", row: 2, column: 3 }]);
    },
  );

  test("gives a course its own limits, which are not taken for its quotas", async () => {
    const courses = "Course,Max,Min Year 7,Max girls,Max per year,Mix / Art,5,2,40%,,Gender=M: not alone / Law,9,,1,3,";
    const market = await mixed(["Gender: at most 4", "Year"], courses);
    expect(market.input.b.map(({ min, max }) => [min, max]).join(" ")).toBe("0,5 0,9");
    expect(["Year 7", "Gender F", "Gender M"].map((id) => limits(market, id))).toEqual([
      "2- 0-3",
      "0-2 0-1",
      "2-4? 0-4",
    ]);
  });

  test("needs nobody who is not eligible, and says whom a blank lets in", async () => {
    const market = await mixed(["Gender: at least 1"], "Course,Max,Gender / Art,5,boys / Law,9,");
    expect(limits(market, "Gender F")).toBe("0-0 1-");
    expect(warning(market, "blank-category").message).toContain('"Ed Po"');
  });

  test("gives each period of a course the limits of its row", async () => {
    const tables = { aPrefs: FORM, bQuotas: "Course,Max,Years / Art,5,7 / Law,9," };
    const market = await read(tables, { mix: ["Year: at most 60%"], inPeriods: ["Mon", "Tue"] });
    expect(limits(market, "Year 8")).toBe("0-0 0-0 0-6 0-6");
  });
});

describe("together and apart", () => {
  const PAIR = [["Ana Li", "Cy Ng"]];

  test.each([
    ["Team|Otters||otters|n/a|Solo", PAIR],
    ["Team|1|2|1|3|4", PAIR],
    ["Team|Cy Ng||ana li", PAIR],
    ["Team|Ng, Cy and Di Oz", [["Ana Li", "Cy Ng", "Di Oz"]]],
  ])("reads the column %s", async (column, together) => {
    expect((await read({ aPrefs: formWith(column) }, { together: ["Team"], bMax: 3 })).input.together).toEqual(
      together,
    );
  });

  test("keeps one from each whom it names, and those not from each other", async () => {
    const expected = [
      ["Ana Li", "Bo Wu"],
      ["Ana Li", "Cy Ng"],
    ];
    const aPrefs = formWith("Not with|Bo Wu; Cy Ng|Ana Li");
    expect((await read({ aPrefs }, { apart: ["Not with"] })).input.apart).toEqual(expected);
    const apart = 'Pupil,Keep from,Reason / Ana Li,"Bo Wu, Cy Ng",they quarrel';
    expect((await read({ aPrefs: FORM, apart })).input.apart).toEqual(expected);
  });

  test.each([
    "Ana Li,Cy Ng / Bo Wu,Di Oz,Ed Po",
    'Members / "Ana Li, Cy Ng" / Bo Wu & Di Oz & Ed Po',
    "Team,Member 1,Member 2,Member 3 / Otters,Ana Li,Cy Ng / Owls,Bo Wu,Di Oz,Ed Po",
    "Spring 2027 / Pupil,Pupil,Pupil / Ana Li,Cy Ng / Bo Wu,Di Oz,Ed Po",
    "Otters,Ana Li,Cy Ng / Owls,Bo Wu,Di Oz,Ed Po",
    "Student,Team / Ana Li,1 / Bo Wu,2 / Cy Ng,1 / Di Oz,2 / Ed Po,2",
  ])("reads the file %s", async (together) => {
    expect((await read({ aPrefs: FORM, bQuotas: COURSES, together })).input.together).toEqual([
      ...PAIR,
      ["Bo Wu", "Di Oz", "Ed Po"],
    ]);
  });

  test("asks whether numbers are people or teams", async () => {
    const aPrefs = "ID,1st choice,Link / 1,Art,3 / 2,Art,3 / 3,Art,";
    const [question] = await faultsOf(read({ aPrefs }, { together: ["Link"], bMax: 3 }));
    expect(question.remedies.map(({ value }) => value)).toEqual(["Link=team", "Link=together"]);
    const titled = await read({ aPrefs: aPrefs.replace("Link", "Team ID") }, { together: ["Team ID"], bMax: 3 });
    expect(titled.input.together).toEqual([["1", "2"]]);
  });

  test.each([
    ["unknown-id", { aPrefs: formWith("With||Cy Nq") }, { together: ["With"] }, ["aPrefs.csv", 3, 6]],
    ["unknown-id", { apart: "Ana Li,Zed" }, {}, ["apart.csv", 1, 2]],
    ["unknown-id", { apart: "Ana Li,Bo" }, {}, ["apart.csv", 1, 2]],
    ["together-and-apart", { together: "Ana Li,Bo Wu", apart: "Cy Ng,Di Oz / Bo Wu,Ana Li" }, {}, ["apart.csv", 2]],
    ["team-too-large", { aPrefs: formWith("N|1|12") }, { aColumn: ["N=size"] }, ["aPrefs.csv", 3, 6]],
    ["pins-clash", { apart: "Ana Li,Bo Wu", pin: "Name,Course / Ana Li,Art / Bo Wu,Art" }, {}, ["pin.csv", 3, 2]],
    [
      "team-has-no-choice",
      { aPrefs: "Name,1st choice,Team / Ana,Art, / Bo,Art,Owls / Cy,Law,Owls" },
      { together: ["Team"] },
      ["aPrefs.csv", 3, 3],
    ],
  ])("gives the fault %s its cell", async (code, tables, options, cell) => {
    const [fault] = await faultsOf(read({ aPrefs: FORM, bQuotas: COURSES, ...tables }, options));
    expect([fault.code, Object.values(fault.cell)]).toEqual([code, cell]);
  });

  test.each([undefined, "last"])("lets a teammate who gave no answer go along, with unlisted %s", async (unlisted) => {
    const tables = {
      aPrefs: "Name,1st choice,2nd choice / Ana,Art,Law",
      aQuotas: "Name,Team / Ana,Owls / Bo,Owls",
      bQuotas: "Course,Max / Art,2 / Law,2",
    };
    const { instance, warnings } = await read(tables, { together: ["Team"], unlisted });
    expect(toInput(instance).a[1]).toEqual({ id: "Bo", min: 0, max: 1, preferences: [["Art", "Law"]] });
    expect([instance.edgeCount, ...warnings, ...instance.warnings]).toEqual([4]);
  });

  test("go on top of an instance, which keeps its own", async () => {
    const { input } = await read({ aPrefs: FORM, bQuotas: COURSES, apart: "Bo Wu,Di Oz" }, { mix: ["Year: max 50%"] });
    const ruled = await readRules(input, sourcesOf({ together: "Ana Li,Cy Ng" }));
    expect(ruled.input).toEqual({ ...input, together: PAIR });
  });
});

describe("friends", () => {
  const wishes = ({ input }) => input.a.map(({ friends = [] }) => friends.join("+")).join();

  test("are matched as people type them", async () => {
    const aPrefs = formWith("Who would you like to be with?|bo wu & Ng, Cy|Ána and Di O.|nobody|Di Oz|N/A");
    const market = await read({ aPrefs }, { friends: ["Who would you like"] });
    expect(wishes(market)).toBe("Bo Wu+Cy Ng,Ana Li+Di Oz,,,");
    expect(warning(market, "unknown-friend")).toBeUndefined();
  });

  test("who are nobody or several are all listed, and stop nothing", async () => {
    const aPrefs = "Name,1st choice,Friend 1,Friend 2 / Sam Li,Art,Zed,Sam / Sam Wu,Art,, / Joanna,Art,Sam,Sam Wo";
    const market = await read({ aPrefs }, { friends: ["Friend"] });
    expect(wishes(market)).toBe("Sam Wu,,");
    const { count, message } = warning(market, "unknown-friend");
    expect(count).toBe(3);
    expect(message).toContain('"Zed" (row 2) is nobody; "Sam" (row 4) could be "Sam Li" or "Sam Wu"; "Sam Wo" (row 4)');
  });

  test("are not taken from a sentence that rules them out", async () => {
    const market = await read({ aPrefs: formWith("Friend|anyone but Bo Wu, Cy Ng") }, { friends: ["Friend"] });
    expect([wishes(market), warning(market, "unknown-friend").count]).toEqual([",,,,", 1]);
  });

  test("go by name or address where the ids are numbers", async () => {
    const aPrefs =
      "Student ID,Name,Email,1st choice,Friend / 1,Ana Li,a@x.org,Art,Bo Wu / 2,Bo Wu,b@x.org,Art,A@x.org / 3,Cy,c@x.org,Art,1 2";
    expect(wishes(await read({ aPrefs }, { friends: ["Friend"], aId: "Student ID" }))).toBe("2,1,1+2");
  });
});

describe("a column that is not asked for", () => {
  test.each([
    ["mix", FORM, "categories"],
    ["together", formWith("Team|Owls|Owls"), "together"],
    ["apart", formWith("Keep apart from|Bo Wu"), "apart"],
    ["friends", formWith("Who would you like to be with?|Bo"), "friends"],
    ["size", formWith("Number of people|2|1"), "size"],
    ["eligible", FORM, "categories", "Course,Max,Open to / Art,5,Years 7-8 / Law,9,"],
    ["eligible", FORM, "categories", "Course,Max,Min girls / Art,5,1 / Law,9,0"],
  ])("gets the hint unread-%s, whose remedy reads it", async (rule, aPrefs, field, bQuotas = COURSES) => {
    const market = await read({ aPrefs, bQuotas });
    expect(market.input.version).toBe(1);
    const options = withRemedy({}, warning(market, `unread-${rule}`).remedies[0]);
    expect(JSON.stringify((await read({ aPrefs, bQuotas }, options)).input)).toContain(`"${field}":`);
  });
});

describe("a saved reading", () => {
  const saved = readFileSync(new URL("fixtures/reading-version-3.json", import.meta.url));

  test("of version 3 still gives its market", async () => {
    const reading = parseReading(saved);
    const market = await applyReading([], reading);
    expect([limits(market, "Year 7"), limits(market, "Year 9")]).toEqual(["0-3 0-6", "0-0 0-6"]);
    expect(market.input).toMatchObject({ together: [["Ana Li", "Cy Ng"]], apart: [["Bo Wu", "Di Oz"]] });
    expect(market.input.a[1].friends).toEqual(["Ana Li", "Ed Po"]);
    expect(JSON.parse(writeReading(reading)).version).toBe(3);
  });

  test("stays of version 1 until a mix is put on top", async () => {
    const { reading, files } = await proposeReading(sourcesOf({ aPrefs: FORM, bQuotas: COURSES }));
    const amended = amendReading(reading, { mix: ["Gender: at most 2"] });
    expect([reading, amended].map((it) => JSON.parse(writeReading(it)).version)).toEqual([1, 3]);
    expect(limits(await applyReading(files, amended), "Gender F")).toBe("0-2 0-2 0-2");
  });

  test("drops a leaver from every list, and takes shares of a max that was changed", async () => {
    const edits = {
      withdrawn: ["Ana Li", "Di Oz"],
      added: [{ id: "Flo Ray", preferences: ["Art"], memberOf: ["Year 7"] }],
      b: [{ id: "Art", max: 10 }],
    };
    const market = await applyReading([], { ...parseReading(saved), edits });
    const input = toInput(market.instance);
    expect([input.together, input.apart, input.a[0].friends]).toEqual([undefined, undefined, ["Ed Po", "Flo Ray"]]);
    expect(limits(market, "Year 7")).toBe("0-6 0-6");
    expect(applyEdits(input, { withdrawn: ["Bo Wu"] }).categories[0].members).toEqual(["Flo Ray"]);
  });
});
