import { Random } from "@crsm/core";
import { readSheets } from "@crsm/cells";
import { explainInWords, lettersOf, resultOf, summarize, writeLetters } from "@crsm/report";
import { expect, test } from "vitest";
import { seeds, shuffled } from "../../../test/support/markets.js";
import { randomRulesMarket, RulesOracle } from "../../../test/support/rules-oracle.js";
import { NOUNS, resultFor, RULED } from "./support.js";

const results = seeds(300).flatMap((seed) => {
  const market = randomRulesMarket(seed, {
    optional: true,
    crossing: seed % 3 === 0,
    oneSided: seed % 2 === 0,
    maxB: 2,
  });
  const matchings = shuffled(new RulesOracle(market).allMatchings(), new Random(seed));
  const fullest = matchings.toSorted((x, y) => y.length - x.length)[0];
  return [matchings[0], fullest].map((pairs) => resultOf(market, { pairs }, NOUNS));
});

test("a letter names no other applicant, and no rank but the reader's own choices", () => {
  for (const result of results) {
    const emails = Object.fromEntries(result.matching.instance.a.ids.map((id) => [id, `${id}@example.org`]));
    for (const letter of lettersOf(result, { emails })) {
      expect(new Set(JSON.stringify(letter).match(/\ba\d\b/g))).toEqual(new Set([letter.id]));
      for (const reason of letter.reasons)
        expect(reason.replace(/\d\w\w on (?:its|the) waiting list/, "")).not.toMatch(
          /\d(st|nd|rd|th)|rank|pin|forbid|pair|maximum/,
        );
    }
  }
});

test("every sentence about any matching is whole", () => {
  for (const result of results) {
    const { instance } = result.matching;
    const explanations = ["a", "b"].flatMap((side) => instance[side].ids.map((id) => explainInWords(result, side, id)));
    const words = JSON.stringify([lettersOf(result), summarize(result), explanations]);
    expect(words).not.toMatch(/undefined|NaN|Infinity|null|false|\b0th| {2}| [.,]|\(\)|-\d/);
  }
});

test("speaks to the reader, and hides whose minimum or place is at stake", () => {
  const [ana] = lettersOf(resultFor({ Ana: "Art Law", Bo: ["Art", { min: 1 }] }, "Ana-Law Bo-Art"));
  expect(ana).toEqual({
    id: "Ana",
    partners: ["Law"],
    result: "You got Law (2nd choice).",
    reasons: ["Art had 1 place and 2 people put it first. You are 1st on its waiting list."],
    waiting: ["Art (1st)"],
  });
});

test("keeps a long list of reasons short", () => {
  const ids = seeds(15).map((index) => `c${index}`);
  const [{ reasons }] = lettersOf(
    resultFor({ Ana: ids.join(" ") }, "", { courses: Object.fromEntries(ids.map((id) => [id, { max: 0 }])) }),
  );
  expect([reasons.length, reasons.at(-1)]).toEqual([11, "You also missed 5 later choices."]);
});

test.each(["xlsx", "csv"])(
  "the %s sheet has a row for each person, with an address where there is one",
  async (format) => {
    const data = await writeLetters(RULED(), { format, emails: { Ana: "ana@example.org" } });
    const [{ rows }] = (await readSheets({ name: `letters.${format}`, data }, { verbatim: true })).sheets;
    expect(rows[0]).toEqual(["Student", "Email", "Courses", "Result", "Reasons", "Waiting lists"]);
    expect(rows[1].slice(0, 5)).toEqual([
      "Ana",
      "ana@example.org",
      "Art, Maths",
      "You got Art (2nd choice) and Maths (4th choice).",
      "Latin is not running. It needed at least 3 people.\nLaw clashes with Art.",
    ]);
    expect(rows[5].slice(0, 5)).toEqual([
      "Ed",
      "",
      "",
      "You did not get a place.",
      "We had no answer from you, so those who answered came first.",
    ]);
  },
);

test("a name is neither a formula nor a key to the addresses' prototype", async () => {
  const csv = await writeLetters(resultFor({ "=1+1": "", constructor: "" }, ""), { format: "csv", emails: {} });
  expect(new TextDecoder().decode(csv)).toMatch(/^Student,Courses,Result,Reasons\n'=1\+1,.*\nconstructor,/);
});

test("refuses an invalid allocation, and an unknown format", async () => {
  expect(() => lettersOf(resultFor({ Ana: "Art" }, "Ana-Law"))).toThrow("only a valid allocation");
  await expect(writeLetters(RULED(), { format: "pdf" })).rejects.toThrow('not as "pdf"');
});
