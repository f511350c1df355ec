import { proposeReading, withRemedy } from "@crsm/formats";
import { describe, expect, test } from "vitest";
import { COURSES, FORM, formWith, warning } from "./people-support.js";
import { faultsOf, read, sourcesOf } from "./support.js";

const headerOf = (column) => column.split("|")[0];
const readColumn = (rule, column, options = {}) =>
  read({ aPrefs: formWith(column), bQuotas: COURSES }, { [rule]: [headerOf(column)], ...options });

describe.each(["apart", "together"])("a column for %s", (rule) => {
  test.each([
    "Keep from|Di Ozz|Di Ozz",
    "Note|Di Ozz|Di Ozz",
    "Not with|Vik Rao|Vik Rao",
    "Note|Vik Rao|Vik Rao|Ed Po",
    "Group|Di Ozz|Di Ozz|Ed Po",
  ])("does not take the names in %s for a list's", async (column) => {
    const [fault] = await faultsOf(readColumn(rule, column));
    expect(fault.cell.column).toBe(6);
    expect(fault.code).toBe(column.startsWith("Group") ? "ambiguous-column" : "unknown-id");
  });

  test.each(["Note|Vik Rao|Vik Rao", "Note|Vik|Vik", "Note|Otters|Otters"])("asks what %s holds", async (column) => {
    const [question] = await faultsOf(readColumn(rule, column));
    expect([question.code, question.cell.column]).toEqual(["ambiguous-column", 6]);
  });

  test.each(["Note|A|A|B", "Note|Set 1|set 1", "Group|Otters|Otters|Owls"])("reads %s as labels", async (column) => {
    expect((await readColumn(rule, column)).input[rule]).toEqual([["Ana Li", "Bo Wu"]]);
  });

  test.each(["Note", "Group", "Keep from"])("follows a renaming under the header %s", async (header) => {
    const { input } = await readColumn(rule, `${header}|Dee|Dee`, { rename: ["Dee => Di Oz"] });
    expect(input[rule].map(String)).toEqual(["Ana Li,Di Oz", "Bo Wu,Di Oz"]);
  });

  test.each(["TBC", "t.b.d.", "?", "(not sure)", "to be confirmed", "none", "-", "No team yet", "don't know"])(
    "makes no list of those who wrote %s",
    async (cell) => {
      const { input } = await readColumn(rule, `Team|Owls|Owls|${cell}|${cell}`);
      expect(input[rule]).toEqual([["Ana Li", "Bo Wu"]]);
    },
  );
});

test("a misspelt team is mended by the renaming that its warning offers", async () => {
  const column = "Team|Otters|Otters|Oters";
  const options = withRemedy({}, warning(await readColumn("together", column), "similar-names").remedies[0]);
  expect((await readColumn("together", column, options)).input.together).toEqual([["Ana Li", "Bo Wu", "Cy Ng"]]);
});

test("a file of members makes no team of TBC", async () => {
  const together = "Student,Team / Ana Li,Owls / Bo Wu,Owls / Cy Ng,TBC / Di Oz,TBC";
  expect((await read({ aPrefs: FORM, bQuotas: COURSES, together })).input.together).toEqual([["Ana Li", "Bo Wu"]]);
});

describe("a leaver who is still to be kept apart", () => {
  test.each([
    [{ apart: "Ana Li,Bo Wu,Vik Ng" }, {}],
    [{ apart: "Vik Ng,Ana Li,Bo Wu / Vik Ng,Cy Ng" }, {}],
    [{ aPrefs: formWith("Not with|Bo Wu, Vik Ng||Vik Ng") }, { apart: ["Not with"] }],
  ])("is not taken for a slip, and can be left out of %j", async (given, options) => {
    const tables = { aPrefs: FORM, bQuotas: COURSES, ...given };
    const [{ code, message, remedies }] = await faultsOf(read(tables, options));
    expect([code, remedies[0].value]).toEqual(["unknown-id", "Vik Ng =>"]);
    expect(message).not.toContain("Did you mean");
    expect((await read(tables, withRemedy(options, remedies[0]))).input.apart).toEqual([["Ana Li", "Bo Wu"]]);
  });

  test("does not make a renaming to nothing drop a choice", async () => {
    const tables = { aPrefs: FORM.replace("Art,Law", "Art,Latin"), bQuotas: COURSES };
    expect((await faultsOf(read(tables, { rename: ["Latin =>"] })))[0].message).toContain('"Latin"');
  });
});

test.each(["Ana Li (Year 7)", "Ana Li Y7", "Ana from year 7", "Ana Li (my cousin)", "Ana Li (Year 7, 7B)"])(
  "the friend %s is found",
  async (cell) => {
    const market = await readColumn("friends", `Friend||${cell}`);
    expect(market.input.a[1].friends).toEqual(["Ana Li"]);
    expect(warning(market, "unknown-friend")).toBeUndefined();
  },
);

test("a column of numbers under People gets a hint, and is not taken for the ids", async () => {
  const tables = { aPrefs: "Family,People,1st choice / Li,3,Art / Wu,1,Art / Ng,2,Law", bQuotas: COURSES };
  expect((await proposeReading(sourcesOf(tables))).questions).toEqual([]);
  const { input } = await read(tables, withRemedy({}, warning(await read(tables), "unread-size").remedies[0]));
  expect(input.a.map(({ id, size = 1 }) => `${id} ${size}`)).toEqual(["Li 3", "Wu 1", "Ng 2"]);
});
