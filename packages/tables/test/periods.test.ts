import { expect, test } from "vitest";
import { faultsOf, lists, read } from "./support.js";

const aPrefs = "Name,1st,2nd / Ana,Art,Bio / Bo,Bio,Law";
const inPeriods = ["Mon", "Tue"];
const quotas = ({ b }) => b.map(({ id, max }) => `${id} ${max}`).join(", ");
const codes = (problems) => problems.map(({ code }) => code);

test("an activity is offered only in the periods that its row names", async () => {
  const bQuotas = "Club,Day,Max / Art,Monday,1 / Bio,Mon-Tue,2 / Law,,3";
  const { input, warnings } = await read({ aPrefs, bQuotas }, { inPeriods });
  expect(quotas(input)).toBe("Art 1, Bio (Mon) 2, Bio (Tue) 2, Law (Mon) 3, Law (Tue) 3");
  expect(lists(input.a)).toBe("Ana: Art Bio (Mon)=Bio (Tue); Bo: Bio (Mon)=Bio (Tue) Law (Mon)=Law (Tue)");
  expect(input.slots.map(({ members }) => members.join())).toEqual([
    "Art,Bio (Mon),Law (Mon)",
    "Bio (Tue),Law (Tue)",
    "Bio (Mon),Bio (Tue)",
    "Law (Mon),Law (Tue)",
  ]);
  expect(warnings).toEqual([]);
});

test("an activity may have another max in each period", async () => {
  const bQuotas = "Club,Period,Max / Art,Mon,1 / Art,Tue,2 / Bio,Tue,3 / Law,Mon,4";
  expect(quotas((await read({ aPrefs, bQuotas }, { inPeriods })).input)).toBe("Art (Mon) 1, Art (Tue) 2, Bio 3, Law 4");
  const [{ message, remedies }] = await faultsOf(read({ aPrefs, bQuotas }));
  expect(message).toContain('"Art" could be any of "Art (Mon)", "Art (Tue)"');
  expect(remedies.map(({ option }) => option)).toEqual(["inPeriods"]);
});

test.each([
  ["Art,Mon,1 / Bio,Tue,1 / Law,Thu,1", "bad-time"],
  ["Art,Mon,1 / Art,Mon,2 / Bio,Tue,1 / Law,Tue,1", "repeated-id"],
])("%s is refused", async (rows, code) => {
  expect(codes(await faultsOf(read({ aPrefs, bQuotas: `Club,Day,Max / ${rows}` }, { inPeriods })))).toEqual([code]);
});

test("a weekday in any language names a period", async () => {
  const { input } = await read({
    aPrefs:
      "Name,Montag 1. Wahl,Montag 2. Wahl,Dienstag 1. Wahl,Dienstag 2. Wahl / Ana,Art,Bio,Law,Zoo / Bo,Bio,Art,Zoo,Law",
  });
  expect(input.slots.map(({ id }) => id)).toEqual(["Montag", "Dienstag"]);
});

test.each([
  ["Timestamp", "2027-03-01 09:00", "2027-03-02 09:00"],
  ["Date", "2027-03-01", "2027-03-02"],
])("a %s is no period", async (header, first, second) => {
  const rows = `${header},Name,1st / ${first},Ana,Art / ${first},Bo,Art / ${second},Ana,Bio`;
  const { input } = await read({ aPrefs: rows }, { repeats: "last" });
  expect([lists(input.a), input.slots]).toEqual(["Ana: Bio; Bo: Art", undefined]);
});

test("any cell of a column of timestamps may tell whether the day comes first", async () => {
  const rows = (other) =>
    `Timestamp,Name,1st / 01/04/2027 9:00,Ana,Art / 05/03/2027 9:00,Ana,Bio / ${other} 9:00,Bo,Art / ${other} 9:01,Cy,Art`;
  const results = await Promise.all(["20/03/2027", "03/20/2027", "03/03/2027"].map((it) => read({ aPrefs: rows(it) })));
  expect(results.map(({ input }) => input.a[0].preferences.flat()[0])).toEqual(["Art", "Bio", "Bio"]);
  expect(results.map(({ warnings }) => codes(warnings).includes("ambiguous-timestamp"))).toEqual([false, false, true]);
});
