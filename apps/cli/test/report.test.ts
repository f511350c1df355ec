import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { createInstance, toInput } from "@crsm/core";
import { readTables } from "@crsm/formats";
import { resultOf } from "@crsm/report";
import { describe, expect, test } from "vitest";
import { NameIndex } from "../../../packages/report/src/page/client/name-index.js";
import { pack, unpack } from "../../../packages/report/src/page/data.js";
import { html, prose } from "../../../packages/report/src/page/html.js";
import { example, ODD_IDS, ODD_MARKET, SMALL_MARKET, workIn } from "./report-support.js";

/** What the page says before its data begins. */
function wordsOf(path) {
  const [, body] = /<body>([^]*?)<script/.exec(readFileSync(path, "utf8"));
  return body.replace(/<[^>]*>/g, " ").replace(/\s+/g, " ");
}

describe("the page", () => {
  test("has the same bytes for the same input", () => {
    const { solveTo } = workIn();
    expect(readFileSync(solveTo("one.html"), "utf8")).toBe(readFileSync(solveTo("two.html"), "utf8"));
  });

  test("opens with the news, and gives each exception its reason", () => {
    const words = wordsOf(workIn(SMALL_MARKET).solveTo("report.html"));
    expect(words).toMatch(
      /^ Allocation of A-agents to B-agents 2 of 3 A-agents have a place, and 1 got a first choice\. Needs attention: 1 A-agent has no place and 1 B-agent is below a minimum\./,
    );
    expect(words).toContain("Greek Short by 2 1 3 4 Closed Closed 0 0 0");
    expect(words).toContain("Greek B-agent 1 of 3 Greek needs 3 A-agents");
    expect(words).toContain("Art (1st choice) would take Ana, but Ana is needed for the minimum of Latin (1).");
    expect(words).toContain("Greek (2nd choice) does not accept Cy.");
  });

  test("says so when the result is not critical", () => {
    const words = wordsOf(workIn(SMALL_MARKET).solveTo("report.html", "--algorithm", "kiraly"));
    expect(words).toContain("Not critical. The minimums fall short by 3 places, while another allocation");
    expect(words).toContain("Latin B-agent 0 of 1 Another allocation meets more of the minimums.");
  });

  test("says so when the result is not relaxed-stable", () => {
    const a = [
      { id: "Ana", preferences: ["Art", "Latin"] },
      { id: "Ben", preferences: ["Art"] },
    ];
    const b = [{ id: "Art", preferences: ["Ana", "Ben"] }, { id: "Latin" }];
    const words = wordsOf(workIn({ a, b }).solveTo("report.html", "--algorithm", "popular"));
    expect(words).toContain("Some preferences give way with no minimum to justify it.");
    expect(words).toContain("Art (1st choice) would take Ana, and no minimum stands in the way");
  });

  test.for([
    ["nobody", { a: [], b: [] }],
    ["one side only", { a: [], b: [{ id: "Art", min: 1 }] }],
    ["no acceptable pair", { a: [{ id: "Ana" }], b: [{ id: "Art" }] }],
  ])("makes sense of a market with %s", ([, market]) => {
    const words = wordsOf(workIn(market).solveTo("report.html"));
    expect(words).toContain("No pair can be made in this market.");
    expect(words).not.toMatch(/NaN|undefined|Infinity/);
  });

  test("gathers a long tail of ranks in the chart's last bar", () => {
    const ids = Array.from({ length: 30 }, (_, index) => String(index));
    const market = { a: ids.map((id) => ({ id, preferences: ids })), b: ids.map((id) => ({ id, preferences: ids })) };
    expect(wordsOf(workIn(market).solveTo("report.html"))).toContain("9th 3% 1 10th to 30th 70% 21");
  });

  test("is refused for a market that is too big, and not written", () => {
    const { crsm, path } = workIn({ a: Array.from({ length: 250_001 }, (_, id) => ({ id: String(id) })), b: [] });
    const { status, stderr } = crsm("solve", "-o", "report.html");
    expect(stderr).toContain("too big for an HTML report: it has 250,001 agents, and a page holds 250,000");
    expect([status, existsSync(path("report.html"))]).toEqual([2, false]);
  });
});

describe("the page's data", () => {
  test("keeps ties, empty ties and one-way entries", () => {
    const a = [{ id: "Ana", min: 1, max: 2, preferences: [[], ["Art", "Latin"], "Greek"] }];
    const instance = createInstance({ a, b: [{ id: "Art", preferences: [] }, { id: "Latin" }, { id: "Greek" }] });
    const pairs = [{ a: "Ana", b: "Greek" }];
    const again = unpack(JSON.parse(JSON.stringify(pack(resultOf(instance, { pairs })))));
    expect([toInput(again.instance), again.pairs()]).toEqual([toInput(instance), pairs]);
  });

  test("is read back by verify and explain, whatever the ids", () => {
    const { crsm, solveTo } = workIn(ODD_MARKET);
    const page = solveTo("report.html");
    expect(JSON.parse(crsm("verify", page, "--json").stdout).summary).toMatchObject({
      valid: true,
      size: ODD_IDS.length,
    });
    expect(crsm("explain", page, "__proto__").stdout).toContain("__proto__ (1st choice)");
  });

  test.for([
    ["of a later version", (page) => page.replace('{"version":1', '{"version":4'), "version, 4, is unknown"],
    ["cut short in its data", (page) => page.slice(0, page.indexOf('"pairs":')), "damaged or cut short"],
    ["with a pair of nobody", (page) => page.replace('"pairs":[', '"pairs":[[9,9],'), "damaged"],
    ["with no list of pairs", (page) => page.replace('"pairs":', '"pears":'), "damaged"],
    ["that is no report", () => "<!DOCTYPE html><p>Hello", "holds no pairs"],
  ])("is refused in a page %s", ([, alter, message]) => {
    const { crsm, solveTo } = workIn(SMALL_MARKET);
    const page = solveTo("report.html");
    writeFileSync(page, alter(readFileSync(page, "utf8")));
    const { status, stderr } = crsm("verify", "report.html");
    expect(stderr).toMatch(new RegExp(`report.html: .*${message}`));
    expect(status).toBe(2);
  });
});

test("a template escapes its values, shows control characters, and isolates right-to-left names", () => {
  expect(html`${`<"&'>\0\u202e`}`.markup).toBe("&#60;&#34;&#38;&#39;&#62;\\u0000\\u202e");
  expect(html`${prose("שרה כהן (1st choice)")}`.markup).toBe("<bdi>שרה כהן</bdi> (1st choice)");
});

test("the search ignores case, accents and word order, and puts a whole name first", () => {
  const index = new NameIndex({
    a: { ids: ["Zoë Müller", "Bart", "Łukasz Sørby"] },
    b: { ids: ["Art History", "Art"] },
  });
  expect(index.search("MULLER zoe").meant.id).toBe("Zoë Müller");
  expect(index.search("lukasz sorby").meant.id).toBe("Łukasz Sørby");
  expect(index.search("art").matches.map(({ id }) => id)).toEqual(["Art", "Art History", "Bart"]);
  expect(index.search("ar").meant).toBeUndefined();
});

test("the example's template holds the same market as its CSV files", async () => {
  const source = (name) => ({ name, data: readFileSync(example(name)) });
  const [aPrefs, bPrefs, aQuotas, bQuotas] = ["responses.csv", "grades.csv", "students.csv", "courses.csv"].map(source);
  const tables = await readTables({ aPrefs, bPrefs, aQuotas, bQuotas });
  const template = await readTables({ workbook: source("template.xlsx") });
  expect(toInput(createInstance(template.input))).toEqual(toInput(createInstance(tables.input)));
  expect(template.warnings).toEqual([]);
});
