import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { readSheets } from "@crsm/formats";
import { expect } from "vitest";
import { workspace } from "../../cli/test/crsm.js";

export const PAGE = new URL("../dist/index.html", import.meta.url).href;
const AXE = readFileSync(createRequire(import.meta.url).resolve("axe-core/axe.min.js"), "utf8");

export const example = (path) => fileURLToPath(new URL(`../../../examples/${path}`, import.meta.url));

/** The built page, offline and from a file, beside a scratch folder. The test fails on any request or error. */
export async function openApp(browser, { onTestFinished }, files = {}, options = {}) {
  const context = await browser.newContext({ offline: true, ...options });
  const page = await context.newPage();
  page.setDefaultTimeout(100_000);
  const complaints = [];
  context.on(
    "request",
    (request) => request.url() === PAGE || request.url().startsWith("blob:") || complaints.push(request.url()),
  );
  page.on("pageerror", (error) => complaints.push(error.message));
  page.on("console", (message) => message.type() === "error" && complaints.push(message.text()));
  onTestFinished(async () => {
    await context.close();
    expect(complaints).toEqual([]);
  });
  await page.goto(PAGE);

  const { folder, crsm, read } = workspace(files);
  const button = (name) => page.getByRole("button", { name, exact: true });
  const settled = () => page.locator(".action-bar:not(.busy)").waitFor({ state: "attached" });
  const app = {
    ...{ page, complaints, crsm, read, button, settled },
    text: (selector = "main") => page.locator(selector).innerText(),
    async press(name) {
      await button(name).last().click();
      await settled();
    },
    async type(label, text) {
      await page.getByLabel(label, { exact: true }).fill(text);
      await page.keyboard.press("Enter");
      await settled();
    },
    async choose(label, option) {
      await page.getByLabel(label).selectOption({ label: option });
      await settled();
    },
    async tick(name, isOn = true) {
      await page.getByRole("checkbox", { name, exact: true }).setChecked(isOn);
      await settled();
    },
    unfold: (summary) => page.locator("summary", { hasText: summary }).click(),
    async add(...names) {
      await page.locator("input[type=file]").setInputFiles(names.map((name) => join(folder, name)));
      await settled();
    },
    /** From the last step, into the scratch folder. */
    async download(name) {
      const [download] = await Promise.all([page.waitForEvent("download"), app.press(`Download ${name}`)]);
      await download.saveAs(join(folder, name));
      return name;
    },
    pathOf: (name) => join(folder, name),
    sheets: async (name) => (await readSheets({ name, data: readFileSync(join(folder, name)) })).sheets,
    sheet: async (name, title) => (await app.sheets(name)).find((it) => it.name === title).rows,
    firstSheet: async (name) => (await app.sheets(name))[0].rows,
    /** What `crsm solve` makes of these arguments, as "a: b" in order. */
    commandPairs(...args) {
      const { status, stdout, stderr } = crsm(["solve", "--json", ...args]);
      expect(status, stderr).toBe(0);
      return JSON.parse(stdout)
        .pairs.map(({ a, b }) => `${a}: ${b}`)
        .sort();
    },
    /** The pairs in the workbook that the page gives, which its saved work must give in the command too. */
    async pairs() {
      await app.press("Download");
      const rows = await app.firstSheet(await app.download("allocation.xlsx"));
      const pairs = rows
        .slice(1)
        .filter(([, b]) => b)
        .map(([a, b]) => `${a}: ${b}`)
        .sort();
      expect(app.commandPairs(await app.download("saved-work.json"))).toEqual(pairs);
      return pairs;
    },
    async expectAccessible() {
      await page.evaluate(`if (!window.axe) { ${AXE} }`);
      const { violations } = await page.evaluate("axe.run({ resultTypes: ['violations'], preload: false })");
      expect(violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`))).toEqual([]);
      expect(await page.evaluate("document.documentElement.scrollWidth - innerWidth")).toBeLessThanOrEqual(0);
    },
  };
  return app;
}
