import { createInstance } from "@crsm/core";
import { checkFitsPage, readReportPairs, resultOf, writeReport } from "@crsm/report";
import { expect, test } from "vitest";

// The app and other programs show these words too, to people who have no terminal.
const result = resultOf(
  { a: [{ id: "Ana", preferences: ["Art"] }], b: [{ id: "Art" }] },
  { pairs: [{ a: "Ana", b: "Art" }] },
);
const page = new TextDecoder().decode(await writeReport(result));

test("the page names no command", () => {
  expect(page).toContain("The search needs JavaScript.");
  expect(page.match(/crsm (solve|verify|explain)/g)).toBeNull();
});

test("a refusal's advice needs no command", () => {
  const crowd = createInstance({ a: Array.from({ length: 250_001 }, (_, id) => ({ id: String(id) })), b: [] });
  expect(() => checkFitsPage(crowd)).toThrow(/; write the result as a workbook or as CSV$/);
  const cut = new TextEncoder().encode(page.slice(0, page.indexOf('"pairs":')));
  expect(() => readReportPairs(cut)).toThrow(/; use another copy, or allocate again for a new one$/);
});
