import { expect, test } from "vitest";
import { shareChromium } from "../../../test/support/chromium.js";
import { openApp } from "./app.js";

const browserFor = shareChromium();
const open = async (context, files?) =>
  openApp(await browserFor(context), context, files, { viewport: { width: 1280, height: 800 } });

const expectStep = (app, step) =>
  expect.poll(() => app.page.locator("main").getAttribute("aria-label"), { timeout: 100_000 }).toBe(step);

test("Back and Forward move between the steps, and keep the work", async (context) => {
  const app = await open(context);
  for (const name of ["Try the courses", "Set the rules", "Allocate", "Cancel Latin"]) await app.press(name);
  const verdict = await app.text("#verdict");
  await app.page.getByRole("link", { name: "See what changed" }).last().click();
  await app.press("Downloads");
  for (const [by, step] of [
    [-1, "Result"],
    [-2, "Rules"],
    [-1, "Check"],
    [-1, "Files"],
    [1, "Check"],
    [2, "Result"],
  ]) {
    await app.page.evaluate(`history.go(${by})`);
    await expectStep(app, step);
  }
  expect(await app.text("#verdict")).toBe(verdict);

  await app.press("Files");
  await app.press("Start again");
  await app.page.goBack();
  await app.press("Try the projects");
  await expectStep(app, "Check");
  await app.page.goBack();
  await expectStep(app, "Files");
});

test("printing gives every row and no buttons", async (context) => {
  const app = await open(context);
  for (const name of ["Try the courses", "Set the rules", "Allocate"]) await app.press(name);
  const rows = app.page.locator(".people tbody tr");
  expect(await rows.count()).toBe(12);
  await app.page.evaluate(`addEventListener("beforeprint", () => {
    window.printed = document.querySelectorAll(".people tbody tr").length;
  })`);
  await app.page.pdf();
  expect(await app.page.evaluate("printed")).toBe(84);
  expect(await rows.count()).toBe(12);

  await app.page.emulateMedia({ media: "print" });
  await app.page.evaluate("dispatchEvent(new Event('beforeprint'))");
  expect(await app.page.locator(":is(button, summary, [type=search]):visible").count()).toBe(0);
  expect(await app.text(".people")).toMatch(/Zoë Müller\s+\w/);
});

const choicesInView = (app) =>
  app.page
    .locator(".grid")
    .first()
    .evaluate((grid) => {
      const edge = Math.min(grid.getBoundingClientRect().right, innerWidth);
      const menus = [...grid.querySelectorAll("select")].filter(({ value }) => /choice|Rank/.test(value));
      return menus.filter((menu) => menu.getBoundingClientRect().right <= edge).length;
    });

test.for([
  ["courses", 12],
  ["workshops", 6],
  ["activity week", 3],
])("the choices of the %s are in view at 1,280 pixels", async ([name, choices], context) => {
  const app = await open(context);
  await app.press(`Try the ${name}`);
  expect(await choicesInView(app)).toBe(choices);
  await app.expectAccessible();
});

test("choices that follow many other questions are shown first", async (context) => {
  const questions = [..."ABCDEFGHIJKLMNOPQRSTUV"].map((letter) => `Remark ${letter}x`);
  const row = (name, ...choices) => [name, ...questions.map((it) => `${name} writes at length on ${it}`), ...choices];
  const rows = [
    ["Student", ...questions, "1st choice", "2nd choice"],
    row("Ana", "Art", "Law"),
    row("Bo", "Law", "Art"),
  ];
  const app = await open(context, { "form.csv": rows.join("\n"), "courses.csv": "Course,Max\nArt,1\nLaw,1\n" });
  await app.add("form.csv", "courses.csv");
  await app.press("Check the tables");
  expect(await choicesInView(app)).toBe(2);
  expect(await app.text()).toContain("Names and choices are shown first.");
});

test("each step's main action is three keys away", async (context) => {
  const app = await open(context);
  await app.press("Try the courses");
  for (const step of ["Rules", "Result", "Download"]) {
    for (const key of ["Tab", "Enter", "Enter"]) await app.page.keyboard.press(key);
    await expectStep(app, step);
    await app.settled();
  }
});
