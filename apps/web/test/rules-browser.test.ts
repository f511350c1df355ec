import { expect, test } from "vitest";
import { shareChromium } from "../../../test/support/chromium.js";
import { openApp } from "./app.js";

const FORM = "Student,1st choice,2nd choice\nAna,Art,Law\nBo,Art,Law\n";
const browserFor = shareChromium();

async function openRules(context, files, ...answers) {
  const app = await openApp(await browserFor(context), context, files);
  await app.add(...Object.keys(files));
  for (const name of ["Check the tables", ...answers, "Set the rules"]) await app.press(name);
  return app;
}

async function allocated(app) {
  await app.press("Allocate");
  const pairs = await app.pairs();
  await app.press("Rules");
  return pairs;
}

async function reopen(app) {
  await app.page.reload();
  await app.add("saved-work.json");
  await app.press("Rules");
}

const headings = (app) => app.page.locator("main section > h2").allInnerTexts();

test("a first run shows only the rules that the tables suggest, and the others on request", async (context) => {
  const app = await openApp(await browserFor(context), context);
  for (const name of ["Try the courses", "Set the rules"]) await app.press(name);
  expect(await headings(app)).toEqual(["Courses", "Students", "What is best?", "The lottery"]);
  expect(await app.page.getByRole("radio").count()).toBe(4);
  await app.unfold("More rules");
  await app.type("Name of a new supervisor", "Dr Ito");
  await app.expectAccessible();
  for (const name of ["Check", "Rules"]) await app.press(name);
  expect(await headings(app)).toContain("Supervisors");
});

test("a forbidden pair from a table is switched off and on, also in saved work", async (context) => {
  const app = await openRules(context, {
    "form.csv": FORM,
    "courses.csv": "Course,Max\nArt,2\nLaw,2\n",
    "forbidden.csv": "Student,Course\nAna,Art\nBo,Art\n",
  });
  await app.unfold("Switch off rows of forbidden.csv");
  await app.tick("Ana and Art", false);
  await app.expectAccessible();
  expect(await allocated(app)).toEqual(["Ana: Art", "Bo: Law"]);

  await reopen(app);
  await app.unfold("(1 row off)");
  await app.press("Switch them all off");
  await app.tick("Ana and Art");
  expect(await allocated(app)).toEqual(["Ana: Law", "Bo: Art"]);
});

test("the only row of a table with no headings is switched off and on", async (context) => {
  const app = await openApp(await browserFor(context), context);
  for (const name of ["Try the activity week", "Set the rules"]) await app.press(name);
  await app.unfold("Switch off rows of apart.csv");
  await app.tick("Dev Frost and Luca Zito", false);
  expect(await app.text()).not.toContain("are kept apart.");
  await app.tick("Dev Frost and Luca Zito");
  expect(await app.text()).toContain("Dev Frost and Luca Zito are kept apart.");
});

test("a column that says who may come is switched off", async (context) => {
  const app = await openRules(
    context,
    {
      "form.csv": "Student,Year,1st choice,2nd choice\nAna,7,Art,Law\nBo,8,Art,Law\n",
      "courses.csv": "Course,Max,Open to\nArt,2,Year 8\nLaw,2,\n",
    },
    "Look at the mix by “Year”",
  );
  expect(await allocated(app)).toEqual(["Ana: Law", "Bo: Art"]);
  await app.tick("“Open to” says who may come", false);
  expect(await allocated(app)).toEqual(["Ana: Art", "Bo: Art"]);
});

test("a supervisor from a table is switched off and on, also in saved work", async (context) => {
  const app = await openRules(context, {
    "form.csv": FORM,
    "courses.csv": "Course,Max,Supervisor\nArt,2,Dr Ito\nLaw,2,Dr Ito\n",
    "supervisors.csv": "Supervisor,Max\nDr Ito,1\n",
  });
  await app.tick("Dr Ito", false);
  expect(await allocated(app)).toHaveLength(2);
  await reopen(app);
  await app.tick("Dr Ito");
  expect(await allocated(app)).toHaveLength(1);
});

test("with time slots and one course each, the page asks how many; a slot can be switched off", async (context) => {
  const app = await openRules(
    context,
    {
      "form.csv": "Student,1st choice,2nd choice,3rd choice\nAna,Art,Law,Music\n",
      "courses.csv": "Course,Max,Slot\nArt,1,Early\nLaw,1,Early\nMusic,1,Late\n",
    },
    "Take the time slots from “Slot”",
  );
  expect(await app.text(".question")).toContain("no student gets more than one course. How many should each get?");
  await app.expectAccessible();
  await app.press("One is right");
  expect(await app.page.locator(".question").count()).toBe(0);
  await app.press("Undo");
  await app.press("Use this number");
  expect(await allocated(app)).toEqual(["Ana: Art", "Ana: Music"]);
  await app.tick("Early", false);
  expect(await allocated(app)).toEqual(["Ana: Art", "Ana: Law"]);
});
