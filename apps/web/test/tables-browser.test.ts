import { expect, test } from "vitest";
import { launchChromium } from "../../../test/support/chromium.js";
import { openApp } from "./app.js";

const COURSES = "Course,Max\nAlgebra,1\nLaw,2\n";

async function checking(context, files) {
  const app = await openApp(await launchChromium(context), context, files);
  await app.add(...Object.keys(files));
  await app.press("Check the tables");
  return app;
}

async function allocated(app) {
  for (const name of ["Set the rules", "Allocate"]) await app.press(name);
  return app.pairs();
}

test("a misspelt name is mended with one click, and a late file joins the first; saved work keeps both", async (context) => {
  const app = await checking(context, {
    "form.csv": "Student,1st choice,2nd choice\nAna,Algbra,Law\nBo,Law,Algebra\n",
    "form (1).csv": "Student,1st choice,2nd choice\nCy,Law,Algebra\n",
    "courses.csv": COURSES,
  });
  await app.expectAccessible();
  await app.press("Read them as one table");
  await app.press("“Algbra” means “Algebra”");
  expect(await app.text()).toContain("Found 3 students and 2 courses, with 3 places.");
  const pairs = await allocated(app);
  expect(pairs).toEqual(["Ana: Algebra", "Bo: Law", "Cy: Law"]);
  await app.page.reload();
  await app.add("saved-work.json");
  expect(await app.pairs()).toEqual(pairs);
});

test("a later download replaces the first, also in saved work", async (context) => {
  const [header, files] = ["Student,1st choice,2nd choice\n", { "courses.csv": COURSES }];
  const app = await openApp(await launchChromium(context), context, {
    ...files,
    "form.csv": `${header}Ana,Algebra,Law\nBo,Law,Algebra\n`,
    "form (1).csv": `${header}Ana,Algebra,Law\nCy,Law,Algebra\n`,
  });
  await app.add("form.csv", "courses.csv");
  await app.press("Check the tables");
  await allocated(app);
  await app.page.reload();
  await app.add("saved-work.json");
  await app.press("Files");
  await app.add("form (1).csv");
  await app.press("Check the tables");
  expect(await app.text()).toContain("This gives 3 students, 2 courses, 3 places");
  await app.press('"form (1).csv" replaces "form.csv"');
  expect(await allocated(app)).toEqual(["Ana: Algebra", "Cy: Law"]);
});

test("an order that is typed for a priority counts", async (context) => {
  const app = await checking(context, {
    "form.csv": "Student,Year,1st choice,2nd choice\nAna,Year 8,Algebra,Law\nBo,Year 9,Algebra,Law\n",
    "courses.csv": COURSES,
  });
  await app.page.getByLabel("Column B of form.csv").selectOption({ label: "Who goes first (highest)" });
  await app.settled();
  await app.type("The answers from best to worst, as in Yes > Maybe", "Year 9 > Year 8");
  expect(await app.text()).not.toContain("no effect");
  expect(await allocated(app)).toEqual(["Ana: Law", "Bo: Algebra"]);
});

test("an assumed capacity leads the page, and one list can serve several periods", async (context) => {
  const app = await checking(context, { "form.csv": "Student,Course 1,Course 2\nAna,Art,Law\nBo,Art,Law\n" });
  expect(await app.text(".notices")).toContain("No capacity was given");
  await app.type("Maximum for each course", "2");
  await app.press("Set the rules");
  await app.unfold("More rules");
  await app.page.getByPlaceholder("Mon, Tue, Wed").fill("Mon, Tue");
  await app.press("Use these periods");
  await app.press("Allocate");
  expect(await app.pairs()).toHaveLength(4);
});
