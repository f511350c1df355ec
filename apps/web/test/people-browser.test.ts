import { expect, test } from "vitest";
import { launchChromium } from "../../../test/support/chromium.js";
import { openApp } from "./app.js";

const FILES = {
  "form.csv": [
    "Student,Gender,Team,Friend,1st choice,2nd choice",
    "Ana,F,Owls,,Art,Law",
    "Bea,F,Owls,,Art,Law",
    "Cy,F,,dev,Art,Law",
    "Dev,M,,Zed,Law,Art",
    "Ed,M,,,Law,Art",
  ].join("\n"),
  "courses.csv": "Course,Max\nArt,4\nLaw,4\n",
  "apart.csv": "Dev,Ed\n",
};

test("hints and the rules' own fields set who goes with whom, and saved work keeps it", async (context) => {
  const app = await openApp(await launchChromium(context), context, FILES);
  await app.add(...Object.keys(FILES));
  await app.press("Check the tables");
  await app.press("Take wishes for friends from “Friend”");
  expect(await app.text()).toContain('"Zed" (row 5) is nobody');
  await app.press("Set the rules");
  await app.choose("“Team”", "names a team that stays together");
  await app.choose("“Gender”", "is something to mix by, such as the year");
  await app.type("Number, or share of the places", "50%");
  const rules = ["Gender: at most 50%", "Dev and Ed are kept apart.", "Ana and Bea stay together."];
  for (const rule of rules) expect(await app.text()).toContain(rule);
  await app.expectAccessible();
  await app.choose("Being with one is worth", "3 steps down a list of choices");
  await app.press("Allocate");
  const pairs = await app.pairs();
  expect(pairs).toEqual(["Ana: Art", "Bea: Art", "Cy: Law", "Dev: Law", "Ed: Art"]);
  expect(JSON.parse(app.read("saved-work.json"))).toMatchObject({ version: 3, solver: { friendWorth: 3 } });

  await app.page.reload();
  await app.add("saved-work.json");
  expect(await app.pairs()).toEqual(pairs);
  await app.press("Rules");
  await app.press("Take back Gender: at most 50%");
  expect(await app.text()).not.toContain("Gender: at most 50%");
  expect(await app.text()).toContain("Ana and Bea stay together.");
});

test("in the activity week a teammate leaves, and a latecomer is held to their year", async (context) => {
  const app = await openApp(await launchChromium(context), context);
  for (const name of ["Try the activity week", "Set the rules", "Allocate"]) await app.press(name);
  expect(await app.text("#verdict")).toContain("Of 24 pupils who named friends, 13 (54%) are with one of them.");
  await app.press("Finn Demir");
  await app.press("Withdraw Finn Demir");
  await app.page.getByText("Add one pupil").click();
  await app.page.getByLabel("Name", { exact: true }).fill("Gus");
  await app.choose("1st choice", "Sailing");
  await app.choose("2nd choice", "Robotics");
  await app.page.getByLabel("Year 7", { exact: true }).check();
  await app.expectAccessible();
  await app.press("Add this pupil");
  const pairs = await app.pairs();
  expect(pairs.filter((pair) => /^(?:Gus|Finn Demir):/.test(pair))).toEqual(["Gus: Robotics"]);
});

test("a row that stands for several people fills that many places", async (context) => {
  const files = {
    "form.csv": "Name,Number of people,1st choice\nOtters,3,Art\nAna,1,Art\n",
    "courses.csv": FILES["courses.csv"],
  };
  const app = await openApp(await launchChromium(context), context, files);
  await app.add(...Object.keys(files));
  for (const name of [
    "Check the tables",
    "Let “Number of people” say how many people a row is",
    "Set the rules",
    "Allocate",
  ])
    await app.press(name);
  expect(await app.text(".fills")).toMatch(/Art\s+Full\s+4/);
});
