import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { shareChromium } from "../../../test/support/chromium.js";
import { workspace } from "./crsm.js";
import { school } from "./school.js";

const launch = shareChromium();

/** The test fails if the page reports an error, breaks its policy or asks for a file. */
async function open(context, folder, name) {
  const page = await (await launch(context)).newPage();
  const [url, troubles] = [pathToFileURL(join(folder, name)).href, []];
  page.on("console", (message) => troubles.push(message.text()));
  page.on("request", (request) => request.url() === url || troubles.push(request.url()));
  context.onTestFinished(() => expect(troubles).toEqual([]));
  await page.goto(url);
  return page;
}

const pagesOf = async (page, format = "A4") =>
  (await page.pdf({ format })).toString("latin1").match(/\/Type \/Page\b/g).length;

test.for([
  [["--lists"], ["Drama", "Latin", "Robotics"]],
  [
    ["--lists-by", "Class", "--lists"],
    ["Class: 7b", "Class: 10A", "Class not given"],
  ],
  [["--letters"], ["Ana", "Émile", "Eve", "Fay", "Zoë"]],
  [
    ["--lists-by", "Class", "--letters"],
    ["Fay", "Ana", "Eve", "Zoë", "Émile"],
  ],
])("%j prints a page for each of %j", async ([flags, titles], context) => {
  const { solve, folder } = school();
  solve("--show", "Room", ...flags, "out.html");
  const page = await open(context, folder, "out.html");
  expect(await page.locator("h1").allTextContents()).toEqual(titles);
  expect(await pagesOf(page)).toBe(titles.length);
});

test.for(["A4", "Letter"])("a class of 28 with a long waiting list fits on one page of %s", async (format, context) => {
  const a = Array.from({ length: 90 }, (_, i) => ({ id: `Pupil ${i}`, preferences: ["Art"] }));
  const { crsm, folder } = workspace({ "m.json": { a, b: [{ id: "Art", max: 28 }] } });
  crsm("solve m.json --lists l.html");
  const page = await open(context, folder, "l.html");
  expect(await page.locator("article").innerText()).toMatch(/28 of 28 places taken[^]*and 32 more$/);
  expect(await pagesOf(page, format)).toBe(1);
});

test("names, cells and the school's own words stay text", async (context) => {
  const odd = (name) => `<img src=${name} onerror=alert(1)>&amp;{count}`;
  const { crsm, folder } = workspace({
    "form.csv": `Pupil,${odd("header")},1st choice\n${odd("pupil")},${odd("cell")},${odd("club")}`,
    "clubs.csv": `Club,Max\n${odd("club")},1`,
  });
  const flags = ["--show", odd("header"), "--closing", "</footer><script>alert(1)</script>"];
  crsm([
    "solve",
    "--a-prefs",
    "form.csv",
    "--b-quotas",
    "clubs.csv",
    "--lists",
    "l.html",
    "--letters",
    "t.html",
    ...flags,
  ]);
  for (const name of ["l.html", "t.html"]) {
    const page = await open(context, folder, name);
    const text = await page.locator("body").textContent();
    for (const part of ["header", "pupil", "cell", "club"]) expect(text).toContain(odd(part));
    expect(await page.locator("img, script").count()).toBe(0);
  }
});
