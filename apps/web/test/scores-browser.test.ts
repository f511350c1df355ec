import { expect, test } from "vitest";
import { launchChromium } from "../../../test/support/chromium.js";
import { example, openApp } from "./app.js";

async function openRules(context, files) {
  const app = await openApp(await launchChromium(context), context, files);
  await app.add(...Object.keys(files));
  for (const name of ["Check the tables", "Set the rules"]) await app.press(name);
  const tick = async (label) => {
    await app.page.getByLabel(label).check();
    await app.settled();
  };
  return { ...app, tick };
}

test("a table of scores brings the greatest total and the fairest as aims, and saved work keeps them", async (context) => {
  const app = await openRules(context, {
    "scores.csv": "paper,reviewer,score\nP1,Ida,0.9\nP1,Teo,0.4\nP2,Ida,0.5\nP2,Teo,0.1\n",
  });
  expect(await app.text(".more")).not.toContain("points");
  await app.tick("The greatest total score");
  await app.expectAccessible();
  await app.press("Allocate");
  expect(await app.text("#verdict")).toContain("The total score is 1.");
  expect(await app.pairs()).toEqual(["P1: Ida", "P2: Teo"]);

  await app.press("Rules");
  await app.tick("The most for whoever is worst off");
  await app.press("Allocate");
  expect(await app.pairs()).toEqual(["P1: Teo", "P2: Ida"]);
  expect(JSON.parse(app.read("saved-work.json")).solver).toMatchObject({ ranks: "fairest" });
});

test("ranks get points and even sizes only on request", async (context) => {
  const app = await openRules(context, {
    "form.csv": "Student,1st choice,2nd choice\nAna,Art,Law\nBo,Art,Law\nCy,Art,Law\nDi,Art,Law\n",
    "courses.csv": "Course,Max\nArt,3\nLaw,2\n",
  });
  expect(await app.text()).not.toMatch(/greatest total score|evenly first/);
  await app.unfold("More rules");
  await app.type("Points for the best choice, the next, and so on", "1, 5");
  expect(await app.text("body")).toContain("5 is more than the 1 before it");
  await app.type("Points for the best choice, the next, and so on", "10, 6");
  expect(await app.page.getByLabel("The greatest total score").isChecked()).toBe(true);
  await app.expectAccessible();
  await app.press("Allocate");
  expect(await app.text("#verdict")).toContain("The total score is 36.");

  await app.press("Rules");
  await app.unfold("More rules");
  await app.tick("Fill the courses evenly first");
  await app.press("Allocate");
  expect(await app.text("#verdict")).toContain("The total score is 32.");
  const pairs = await app.pairs();
  expect(JSON.parse(app.read("saved-work.json"))).toMatchObject({
    version: 3,
    settings: { points: "10, 6" },
    solver: { balance: true },
  });
  await app.page.reload();
  await app.add("saved-work.json");
  expect(await app.pairs()).toEqual(pairs);
  expect(pairs.filter((pair) => pair.endsWith("Law"))).toHaveLength(2);
});

test("the lowest acceptable score is set where a score was left out", async (context) => {
  const files = { "scores.csv": "paper,reviewer,score\nP1,Ida,0.9\nP2,Ida,0.5\nP2,Teo,-0.25\n" };
  const app = await openApp(await launchChromium(context), context, files);
  await app.add("scores.csv");
  await app.press("Check the tables");
  await app.type("The lowest score that is acceptable", "-0.5");
  for (const name of ["Set the rules", "Allocate"]) await app.press(name);
  expect(await app.pairs()).toEqual(["P1: Ida", "P2: Teo"]);
});

test("the example of reviewers keeps its conflicts and loads", async (context) => {
  const app = await openApp(await launchChromium(context), context);
  for (const name of ["Try the reviewers", "Set the rules"]) await app.press(name);
  await app.page.getByLabel("The greatest total score").check();
  await app.settled();
  await app.press("Allocate");
  const file = (flag, name) => [flag, example(`reviewers/${name}.csv`)];
  const files = [file("--a-prefs", "scores"), file("--forbid", "conflicts"), file("--b-quotas", "loads")].flat();
  expect(await app.pairs()).toEqual(app.commandPairs(...files, "--a-min", "2", "--a-max", "2", "--ranks", "score"));
});
