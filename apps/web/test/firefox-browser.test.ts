import { expect, test } from "vitest";
import { workspace } from "../../cli/test/crsm.js";
import { example, PAGE } from "./app.js";
import { launchFirefox } from "./firefox.js";

test("in Firefox the page opens from a file, allocates as the command does, and goes Back", async (context) => {
  const page = await (await launchFirefox(context)).newPage();
  page.setDefaultTimeout(100_000);
  const errors = [];
  page.on("pageerror", (error) => errors.push(error));
  await page.goto(PAGE);

  // The workshops need HiGHS, and so WebAssembly in a worker.
  for (const [button, step] of [
    ["Try the workshops", "Check"],
    ["Set the rules", "Rules"],
    ["Allocate", "Result"],
  ]) {
    await page.click(`xpath///button[normalize-space() = "${button}"]`);
    await page.waitForSelector(`main[aria-label=${step}] ~ .action-bar:not(.busy)`);
  }
  await page.waitForSelector("#verdict");
  await page.evaluate("dispatchEvent(new Event('beforeprint'))");
  const pairs = await page.$$eval(".people .place > bdi", (places) =>
    places.map((place) => `${place.closest("tr").querySelector("bdi").textContent}: ${place.textContent}`),
  );
  const tables = ["--a-prefs", example("workshops/responses.csv"), "--b-quotas", example("workshops/workshops.csv")];
  const solved = JSON.parse(workspace({}).crsm(["solve", "--json", "--optional", ...tables]).stdout);
  expect(pairs.sort()).toEqual(solved.pairs.map(({ a, b }) => `${a}: ${b}`).sort());

  await page.evaluate("history.back()");
  await page.waitForSelector("main[aria-label=Rules]");
  expect(errors).toEqual([]);
});
