import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { launchChromium } from "../../../test/support/chromium.js";
import { ODD_IDS, ODD_MARKET, workIn } from "./report-support.js";

/** Opens the market's report. The test fails if the page reports an error, breaks its policy or asks for a file. */
async function openReport(context, market?, options = {}) {
  const page = await (await launchChromium(context)).newPage(options);
  const work = workIn(market);
  const url = pathToFileURL(work.solveTo("report.html")).href;
  const troubles = [];
  page.on("pageerror", (error) => troubles.push(error.message));
  page.on("console", (message) => troubles.push(message.text()));
  page.on("request", (request) => request.url().startsWith(url) || troubles.push(request.url()));
  context.onTestFinished(() => expect(troubles).toEqual([]));
  await page.goto(url);
  return { page, ...work };
}

const linesOf = (text) => text.split("\n").flatMap((line) => line.trim() || []);
const explanationOn = async (page) => linesOf(await page.getByRole("region", { name: "Explanation" }).innerText());

test("a search by keyboard shows what crsm explain prints, for either side", async (context) => {
  const { page, crsm } = await openReport(context);
  const printed = (id) => linesOf(crsm("explain", "report.html", id).stdout);
  const search = page.getByRole("searchbox", { name: /any student or course/ });
  await page.getByRole("link", { name: "Terms" }).focus();
  await page.keyboard.press("Tab");
  await page.keyboard.type("zoe MULL");
  expect(await explanationOn(page)).toEqual(printed("Zoë Müller"));

  await search.fill("lati");
  await page.keyboard.press("Enter");
  await page.locator("#explanation:focus").waitFor();
  expect(await explanationOn(page)).toEqual(printed("Latin"));

  await search.fill("nobody at all");
  expect(await page.getByRole("status").innerText()).toBe("No student or course has such a name.");
  expect(await page.locator("#explanation").isVisible()).toBe(false);
});

test("a name leads to its explanation, also a second time and after a reload", async (context) => {
  const { page } = await openReport(context);
  for (const time of [1, 2]) {
    await page.getByRole("searchbox").fill(`nobody ${time}`);
    await page.locator("#shortfalls").getByRole("link", { name: "Latin" }).click();
    await page.locator("#explanation:focus").waitFor();
  }
  await page.reload();
  expect((await explanationOn(page))[0]).toMatch(/^Latin \(course/);
});

test("any id stays text, and fits a phone", async (context) => {
  const { page } = await openReport(context, ODD_MARKET, { viewport: { width: 360, height: 740 } });
  for (const summary of await page.locator("summary").all()) await summary.click();
  const names = await page.locator("#fill tbody th").allTextContents();
  expect(names).toHaveLength(ODD_IDS.length);
  expect(names).toEqual(expect.arrayContaining([...ODD_IDS.slice(0, 7), '""', "\\u202eflipped", "nul\\u0000"]));

  for (const id of [...ODD_IDS.slice(0, 7), ODD_IDS.at(-1)]) {
    await page.getByRole("searchbox").fill(id);
    await page.keyboard.press("Enter");
    expect((await explanationOn(page))[1]).toBe(`${id} (1st choice)`);
  }
  expect(await page.locator("img, #made").count()).toBe(0);
  expect(await page.evaluate("document.documentElement.scrollWidth")).toBe(360);
});

test("the findings and tables show without JavaScript", async (context) => {
  const { page } = await openReport(context, undefined, { javaScriptEnabled: false });
  expect(await page.locator("main").innerText()).toMatch(/Placed 84 of 84[^]*search needs JavaScript[^]*Latin needs 8/);
  expect(await page.locator("#fill").getByRole("row").count()).toBe(1 + 12);
  expect(await page.getByRole("searchbox").count()).toBe(0);
});

test("print has the folded lists, and no controls", async (context) => {
  const { page } = await openReport(context);
  const lastRow = page.locator("#allocation tr").last();
  expect(await lastRow.isVisible()).toBe(false);
  await page.emulateMedia({ media: "print" });
  await page.evaluate('dispatchEvent(new Event("beforeprint"))');
  expect([await lastRow.isVisible(), await page.locator("#query").isVisible()]).toEqual([true, false]);
});

test("20,000 students make a small page, on which every one can be reached", async (context) => {
  const a = Array.from({ length: 20_000 }, (_, index) => ({
    id: `s${index}`,
    preferences: ["all", `c${index % 200}`],
  }));
  const b = [{ id: "all", max: 10 }, ...Array.from({ length: 200 }, (_, index) => ({ id: `c${index}`, max: 90 }))];
  const { page } = await openReport(context, { a, b });
  const allocation = page.locator("#allocation");
  expect(await allocation.getByRole("status").innerText()).toBe("Showing 1 to 25 of 20,000.");
  await allocation.getByRole("button", { name: "Next" }).press("Enter");
  expect(await allocation.getByRole("rowheader").first().innerText()).toBe("s25");
  await allocation.getByRole("spinbutton").fill("9999");
  await page.keyboard.press("Enter");
  expect(await allocation.getByRole("rowheader").last().innerText()).toBe("s19999");

  await page.getByRole("searchbox").fill("s1999");
  expect(await page.locator("#found").innerText()).toContain("8 of 11 matches");
  expect((await explanationOn(page))[0]).toMatch(/^s1999 \(/);
  expect(await page.locator("*").count()).toBeLessThan(2_000);

  await page.locator("#fill").getByRole("button", { name: "Show all" }).click();
  expect(await page.locator("#fill tbody tr").count()).toBe(201);
});

test("a long explanation comes in pages", async (context) => {
  const a = Array.from({ length: 200 }, (_, index) => ({ id: `s${index}`, preferences: ["Art"] }));
  const { page } = await openReport(context, { a, b: [{ id: "Art", max: 200 }] });
  await page.getByRole("searchbox").fill("art");
  await page.locator("#explanation").getByRole("button", { name: "Next" }).click();
  expect(await explanationOn(page)).toEqual(expect.arrayContaining(["Showing 26 to 50 of 200.", "s25 (1st choice)"]));
});

test("a page with rules explains them as crsm explain does", async (context) => {
  const market = JSON.parse(readFileSync(new URL("fixtures/stored/2/market.json", import.meta.url), "utf8"));
  const { page, crsm } = await openReport(context, market);
  for (const { id } of [...market.a, market.b[0]]) {
    await page.getByRole("searchbox").fill(id);
    expect(await explanationOn(page)).toEqual(linesOf(crsm("explain", "report.html", id).stdout));
  }
});
