import { toInput } from "@crsm/core";
import { readMatching, readSheets } from "@crsm/formats";
import {
  describeShortages,
  readReportPairs,
  resultOf,
  writeOverview,
  writeReport,
  writeResultWorkbook,
} from "@crsm/report";
import { expect, test } from "vitest";
import { randomRulesMarket } from "../../../test/support/rules-oracle.js";
import { sweep } from "../../../test/support/tier.js";
import { pack, unpack } from "../src/page/data.js";
import { NOUNS, resultFor, RULED, students } from "./support.js";

test("a page's data carries every rule, and is version 2 only if there is one", () => {
  for (const seed of sweep(100)) {
    const market = randomRulesMarket(seed, { optional: true, crossing: true });
    if (seed % 2 === 0) market.a[0].responded = false;
    const result = resultOf(market, { pairs: market.pinned ?? [] });
    const again = unpack(JSON.parse(JSON.stringify(pack(result))));
    expect([toInput(again.instance), again.pairs()]).toEqual([
      toInput(result.matching.instance),
      result.matching.pairs(),
    ]);
  }
  expect([RULED(), resultFor({ Ana: "Art" }, "")].map((result) => pack(result).version)).toEqual([2, 1]);
});

test("the page shows the ranks, the groups' fill, the cancelled and the pinned", async () => {
  const page = await writeReport(RULED());
  const [, body] = /<body>([^]*?)<script/.exec(new TextDecoder().decode(page));
  const words = body.replace(/<[^>]*>/g, " ").replace(/\s+/g, " ");
  expect(words).toContain("The mean rank is 2.75, and the worst is 4th.");
  expect(words).toContain("Needs attention: 1 student has no place and 1 course is cancelled.");
  expect(words).toContain("Physics Group full 0 0 1");
  expect(words).toContain("Latin Cancelled 0 3 5");
  expect(words).toContain("Dr Ito Maths and Physics Full 1 0 1");
  expect(words).toContain("Latin 1 1 would come and it needs 3.");
  expect(words).toContain("Di Drama &nbsp; pinned");
  expect(readReportPairs(page)).toEqual(RULED().matching.pairs());
});

test("the workbook has sheets for the groups and the cancelled, and reads back", async () => {
  const { matching } = RULED();
  const source = { name: "result.xlsx", data: await writeResultWorkbook(RULED()) };
  const { sheets } = await readSheets(source, { verbatim: true });
  const rowsOf = (sheet) =>
    sheets
      .find(({ name }) => name === sheet)
      .rows.slice(1)
      .map((row) => row.join("|"));
  expect(rowsOf("Groups")).toEqual(["Dr Ito|1|0|1|Maths, Physics"]);
  expect(rowsOf("Cancelled")).toEqual(["Latin|3|1|1"]);
  expect(rowsOf("By student").slice(-2)).toEqual(["Di|Drama||", "Ed|||"]);
  expect((await readMatching(matching.instance, source)).matching.pairs()).toEqual(matching.pairs());
});

test("shortages are known before solving, and count the places that pins take", () => {
  const market = { a: students({ Ana: "Art" }), b: [{ id: "Art", min: 1 }, { id: "Law" }] };
  expect(describeShortages(market, NOUNS)).toEqual([]);
  expect(describeShortages({ ...market, pinned: [{ a: "Ana", b: "Law" }] }, NOUNS)).toEqual([
    "Art needs 1 student, but the 1 student available to Art can fill none, so 1 place stays empty whatever is done.",
  ]);
});

test("the overview is the page's own opening and charts", async () => {
  const [page, { verdict, charts }] = [
    new TextDecoder().decode(await writeReport(RULED())),
    await writeOverview(RULED()),
  ];
  expect([page.includes(verdict), page.includes(charts), charts.length > 0]).toEqual([true, true, true]);
  expect((await writeOverview(resultFor({ Ana: "Art" }, ""))).charts).toBe("");
});

test.each([
  ["not-a-report", () => "<p>Hello</p>"],
  ["damaged-report", (page) => page.replace('"version":2', '"version":')],
  ["version", (page) => page.replace('"version":2', '"version":99')],
])("a page that cannot be read has the code %s", async (code, spoil) => {
  const page = new TextEncoder().encode(spoil(Buffer.from(await writeReport(RULED())).toString()));
  expect(() => readReportPairs(page)).toThrow(expect.objectContaining({ faults: [expect.objectContaining({ code })] }));
});
