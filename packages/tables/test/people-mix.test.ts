import { amendReading, applyReading, proposeReading, withRemedy } from "@crsm/formats";
import { describe, expect, test } from "vitest";
import { COURSES, FORM, formWith, limits, mixed, warning } from "./people-support.js";
import { faultsOf, read, sourcesOf } from "./support.js";

const ids = ({ input }) => (input.categories ?? []).map(({ id }) => id).join();
const openTo = (cell, header = "Open to") => `Course,Max,${header} / Art,5,"${cell}" / Law,9,`;

describe("a column of who may come, in which no cell is understood", () => {
  test.each([
    ["Open to", "juniors", 'from "Year 7", "Year 8"'],
    ["Eligible", "KS3", "does not say who is eligible"],
    ["Years", "upper school", "does not say who is eligible"],
    ["Open to", "07-Aug", "looks like a date"],
  ])("is refused at its cell: %s, %s", async (header, cell, words) => {
    const [fault] = await faultsOf(mixed(["Year"], openTo(cell, header)));
    expect(fault.cell).toEqual({ file: "bQuotas.csv", row: 2, column: 3 });
    expect(fault.message).toContain(words);
  });

  test("gets a hint if it speaks of another column, and is read once that is mixed", async () => {
    const { remedies } = warning(await mixed(["Year"], openTo("girls")), "unread-eligible");
    const { mix } = withRemedy({ mix: ["Year"] }, remedies[0]);
    expect(limits(await mixed(mix, openTo("girls")), "Gender M")).toBe("0-0 0-");
  });

  test("is not a course's own calendar year", async () => {
    expect(limits(await mixed(["Year"], openTo("2026-27", "Year")), "Year 7")).toBe("0- 0-");
  });
});

test("one cell that speaks of a column with no mix is refused, with the mix to add", async () => {
  const [{ message, remedies }] = await faultsOf(mixed(["Year"], `${openTo("girls")}Years 7-8`));
  expect([message, remedies[0].value]).toEqual(['"girls" speaks of a column that no mix names', "Gender"]);
});

test.each([
  ["over 8", "0-0 0-"],
  ["under 9", "0- 0-"],
  ["< 8", "0-0 0-"],
])("a course that is open to %s limits Year 8 to %s", async (cell, expected) => {
  expect(limits(await mixed(["Year"], openTo(cell)), "Year 8")).toBe(expected);
});

describe("a course for girls only", () => {
  test.each([
    ["Gender: at most 60%", openTo("girls"), "0-5 0-6"],
    ["Gender: at most 60%", openTo("0", "Max boys"), "0-5 0-6"],
    ["Gender: at most 4", openTo("girls"), "0-4 0-4"],
    ["Gender: at most 60%", "Course,Max,Open to,Max girls / Art,5,girls,40% / Law,9,,", "0-2 0-6"],
  ])("under %s and %s takes %s girls", async (mix, courses, expected) => {
    expect(limits(await mixed([mix], courses), "Gender F")).toBe(expected);
  });
});

test("a warning tells of limits that leave a course's places empty", async () => {
  const market = await mixed(["Year: at most 20%"], openTo("Years 7-8"));
  expect(warning(market, "unusable-places").message).toContain('"Art" fill only 2 of its 5 places');
});

test.each([
  ["Year group|Y7|7|Year 7|year 08|8th", "Year 7,Year 8"],
  ["Which grade are you in?|9|Grade 9|10th grade", "Grade 9,Grade 10"],
  ["Sex|Male|Female|Other", "Female,Male,Sex Other"],
  ["Boarder|yes|no", "Boarder no,Boarder yes"],
  ["Year group|7|TBC|t.b.d.", "Year 7"],
  ["Class|7A|7B|7a", "Class 7A,Class 7B"],
])("the column %s gives the categories %s", async (column, expected) => {
  const aPrefs = formWith(column, FORM.replace("Year", "Room"));
  expect(ids(await read({ aPrefs }, { mix: [column.split("|")[0]] }))).toBe(expected);
});

test("a value of two columns goes by each column's name", async () => {
  const aPrefs = formWith("Bus|Red|Green", formWith("House|Red|Blue"));
  expect(ids(await read({ aPrefs }, { mix: ["House", "Bus"] }))).toBe("House Blue,House Red,Bus Green,Bus Red");
});

test("with no mix, Min Year 7 gets a hint and is no rival of Min", async () => {
  const market = await read({ aPrefs: FORM, bQuotas: "Course,Min,Max,Min Year 7 / Art,1,5,2 / Law,3,9,0" });
  expect(market.input.b.map(({ min }) => min)).toEqual([1, 3]);
  expect(warning(market, "unread-eligible").remedies).toMatchObject([{ option: "mix", value: "Year" }]);
});

describe("on top of a saved reading", () => {
  const bQuotas = "Course,Max,Open to,Max girls / Art,5,Years 7-8,1 / Law,9,,";
  async function amended(saved, options, courses = COURSES) {
    const { reading, files } = await proposeReading(sourcesOf({ aPrefs: FORM, bQuotas: courses }), saved);
    return applyReading(files, amendReading(reading, options));
  }

  test("a mix replaces that of its column, and keeps the others", async () => {
    const market = await amended({ mix: ["Gender: at most 2", "Year: at most 3"] }, { mix: ["Gender: at most 4"] });
    expect([limits(market, "Gender F"), limits(market, "Year 7")]).toEqual(["0-4 0-4 0-4", "0-3 0-3 0-3"]);
  });

  test("a mix by a column that is ignored with it is refused, as in a new reading", async () => {
    const both = { mix: ["Gender: at most 2"], ignoreColumn: ["Gender"] };
    for (const reading of [() => amended({}, both), () => read({ aPrefs: FORM }, both)])
      expect((await faultsOf(reading()))[0].message).toContain("cannot be both mixed by and left out");
  });

  test("a mix reads the courses' columns as it does in a new reading", async () => {
    const mix = ["Gender", "Year"];
    expect((await amended({}, { mix }, bQuotas)).input).toEqual((await mixed(mix, bQuotas)).input);
  });

  test.each([
    [["Gender"], "Year 7,Year 8,Year 9,Year 10"],
    [["Gender", "Year"], ""],
  ])("to ignore %s drops the mix, and the courses' limits on it", async (ignoreColumn, expected) => {
    expect(ids(await amended({ mix: ["Gender: at most 2", "Year"] }, { ignoreColumn }, bQuotas))).toBe(expected);
  });
});
