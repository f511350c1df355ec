// Walks docs/administrator/how-to-changes.md.
import { readFileSync, writeFileSync } from "node:fs";
import { expect, test } from "vitest";
import { workload } from "../../../bench/workloads.js";
import { launchChromium } from "../../../test/support/chromium.js";
import { example, openApp } from "./app.js";

const CLUBS = Object.fromEntries(
  ["responses.csv", "clubs.csv"].map((name) => [name, readFileSync(example(`clubs/${name}`), "utf8")]),
);

async function allocated(context, files = CLUBS) {
  const app = await openApp(await launchChromium(context), context, files);
  await app.add(...Object.keys(files));
  for (const name of ["Check the tables", "Set the rules", "Allocate"]) await app.press(name);
  return app;
}

const placesOf = async (app) => Object.fromEntries((await app.pairs()).map((pair) => pair.split(": ")));

test("after the announcement, one leaves and one comes late, and the work keeps all that", async (context) => {
  const app = await allocated(context);
  await app.press("Mark as announced");
  const before = await placesOf(app);
  const lists = await app.sheet("allocation.xlsx", "Waiting lists");
  const [, , first] = lists.find(([club, place]) => club === "Drama" && place === "1");
  await app.press("Result");

  await app.press("Dev");
  await app.press("Withdraw Dev");
  await app.page.getByText("Add one pupil").click();
  await app.page.getByLabel("Name", { exact: true }).fill("Gus");
  await app.choose("1st choice", "Drama");
  await app.choose("2nd choice", "Chess");
  await app.press("Add this pupil");
  expect(await app.text("#changes")).toContain("Dev left");
  expect(await app.text("#verdict")).toContain("No guarantee would gain by moving anybody else.");
  await app.expectAccessible();
  expect(app.read(await app.download("changes.csv"))).toContain(
    `${first},${before[first]},Drama,Gains,"Dev left"`.replaceAll('"', ""),
  );

  const after = await placesOf(app);
  expect(after).toEqual({ ...before, Dev: undefined, [first]: "Drama", Gus: "Chess" });
  const letters = await app.firstSheet(await app.download("letters-for-changes.xlsx"));
  expect(letters.slice(1).map(([name]) => name)).toEqual([first, "Gus"]);

  await app.press("Result");
  await app.choose("who have a place move", "not at all");
  const printed = await placesOf(app);

  await app.page.reload();
  await app.add("saved-work.json");
  expect(await app.page.getByLabel("who have a place move").inputValue()).toBe("none");
  expect(await app.text("#announcement h2")).toBe("Announced");
  expect(await placesOf(app)).toEqual(printed);
});

test("a saved allocation opens as it is; older work says that it has none, and its workbook restores it", async (context) => {
  const app = await allocated(context);
  const before = await placesOf(app);
  const saved = JSON.parse(app.read("saved-work.json"));
  const everyoneInChess = { ...saved, allocation: { pairs: ["Ada", "Ben", "Cleo"].map((a) => ({ a, b: "Chess" })) } };
  writeFileSync(app.pathOf("odd.json"), JSON.stringify(everyoneInChess));
  await app.press("Files");
  await app.add("odd.json");
  expect(await app.text("#verdict")).toContain("Placed 3 of 6");

  writeFileSync(
    app.pathOf("old.json"),
    JSON.stringify({ ...saved, version: 1, allocation: undefined, solver: { seed: 3 } }),
  );
  await app.press("Files");
  await app.add("old.json");
  expect(await app.text(".action-bar")).toContain("It has no stored result");
  await app.press("Files");
  await app.add("allocation.xlsx");
  expect(await app.text("#announcement h2")).toBe("Announced");
  expect(await placesOf(app)).toEqual(before);
});

test("a result that comes without its tables, or belongs to others, is refused", async (context) => {
  const other = "a,b,rank_a,rank_b\nXi,Maths,1,1\n";
  const app = await openApp(await launchChromium(context), context, { ...CLUBS, "other.csv": other });
  await app.add("other.csv");
  expect(await app.text(".refusal")).toContain("is a result");
  await app.add("responses.csv", "clubs.csv", "other.csv");
  expect(await app.text(".refusal")).toContain("result of another market");
});

test("Must get moves just those whom the explanation named", async (context) => {
  const { a, b } = workload("wishes", 200);
  const app = await allocated(context, {
    "responses.csv": [
      "Pupil,1st choice,2nd choice,3rd choice",
      ...a.map(({ id, preferences }) => [id, ...preferences.slice(0, 3)].join()),
    ].join("\n"),
    "clubs.csv": ["Club,Max", ...b.map(({ id }) => `${id},12`)].join("\n"),
  });
  const before = await placesOf(app);
  const {
    id,
    preferences: [wish],
  } = a.find(({ id, preferences }) => before[id] !== preferences[0]);
  const { missed } = JSON.parse(app.crsm(["explain", "saved-work.json", "allocation.xlsx", id, "--json"]).stdout);
  await app.press("Result");
  await app.press(id);
  await app.press(`Must get ${wish}`);
  const foretold = Object.fromEntries(missed[0].trade.moves.map(({ id, to }) => [id, to?.id]));
  expect(await placesOf(app)).toEqual({ ...before, ...foretold });
});

test("Stop keeps the best allocation so far", async (context) => {
  const { a, b } = workload("workshops", 1500);
  const files = {
    "responses.csv": [
      "Pupil,1st choice,2nd choice,3rd choice,4th choice",
      ...a.map(({ id, preferences }) => [id, ...preferences].join()),
    ].join("\n"),
    "clubs.csv": ["Club,Min,Max,Optional", ...b.map(({ id }) => `${id},8,14,yes`)].join("\n"),
  };
  const app = await openApp(await launchChromium(context), context, files);
  await app.add(...Object.keys(files));
  for (const name of ["Check the tables", "Set the rules"]) await app.press(name);
  await app.unfold("More rules");
  await app.choose("Look for a better allocation", "a hundred times as long");
  await app.button("Allocate").click();
  await app.page.getByText("So far:").waitFor();
  await app.press("Stop");
  expect(await app.text("#verdict")).toContain("of 1,500 pupils");
  expect(await app.text(".notices")).toContain("stopped early");
});
