import { writeFileSync } from "node:fs";
import { expect, test } from "vitest";
import { shareChromium } from "../../../test/support/chromium.js";
import { openApp } from "./app.js";

const SCHOOL = {
  "form.csv": "Pupil,Allergies,1st choice,2nd choice\nBo,nuts,Art,Law\nAna,,Law,Art\n",
  "pupils.csv": "Pupil,Class,Email\nBo,7A,bo@example.org\nAna,7B,ana@example.org\nCy,7B,cy@example.org\n",
  "clubs.csv": "Club,Max,Teacher\nArt,2,<b>Ms Ito</b>\nLaw,2,Mr Roy\n",
};
const browserFor = shareChromium();

async function checking(context) {
  const app = await openApp(await browserFor(context), context, SCHOOL);
  await app.add(...Object.keys(SCHOOL));
  await app.press("Check the tables");
  return app;
}

async function handingOut(context) {
  const app = await checking(context);
  for (const name of ["Set the rules", "Allocate", "Downloads"]) await app.press(name);
  return { ...app, downloaded: async (name) => app.read(await app.download(name)) };
}

test("those who did not answer are downloaded with their addresses before allocating", async (context) => {
  const app = await checking(context);
  expect(await app.text()).toContain("1 pupil made no choice: Cy.");
  expect(await app.firstSheet(await app.download("no-answer.xlsx"))).toEqual([
    ["Pupil", "Email"],
    ["Cy", "cy@example.org"],
  ]);
});

test("lists, letters and the workbook show only the ticked columns, and lists can go by class", async (context) => {
  const app = await handingOut(context);
  expect(await app.text()).not.toContain("HotCRP");
  for (const name of ["lists.html", "letters.html"]) expect(await app.downloaded(name)).not.toMatch(/nuts|7B|Ms Ito/);

  await app.unfold("your columns");
  expect(await app.page.locator(".members label").allInnerTexts()).toEqual(["Teacher", "Class", "Email", "Allergies"]);
  for (const column of ["Class", "Teacher"]) await app.tick(column);
  await app.expectAccessible();
  for (const name of ["lists.html", "letters.html"]) {
    const page = await app.downloaded(name);
    for (const text of ["7B", "Ms Ito"]) expect(page).toContain(text);
    expect(page).not.toMatch(/nuts|<b>Ms/);
  }
  const rows = await app.firstSheet(await app.download("allocation.xlsx"));
  expect(rows).toContainEqual(expect.arrayContaining(["Ana", "Law", "7B", "Mr Roy"]));

  await app.choose("Make a list for each", "Class");
  const list = (await app.sheets(await app.download("lists.xlsx"))).find(({ name }) => name.includes("7B")).rows;
  expect(list).toContainEqual(expect.arrayContaining(["Cy", "No place"]));

  for (const name of ["Files", "Start again"]) await app.press(name);
  await app.add(...Object.keys(SCHOOL));
  for (const name of ["Result", "Downloads"]) await app.press(name);
  expect(await app.downloaded("lists.html")).not.toContain("7B");
});

test("letters take the school's opening, closing and sentences, and a slip in them is named", async (context) => {
  const app = await handingOut(context);
  await app.unfold("begin and end");
  const [opening, closing] = ["Opening words", "Closing words"].map((name) => app.page.getByLabel(name));
  const usual = await app.downloaded("letters.html");
  for (const field of [opening, closing])
    expect(usual).toContain((await field.getAttribute("placeholder")).replace("{name}", "Ana"));
  await opening.fill("Dear parents of {nme},");
  await app.press("Download letters.html");
  expect(await app.text(".refusal")).toContain('"{nme}" stands for nothing');
  await opening.fill("Dear parents of {name},");

  await app.unfold("your own language");
  expect(await app.firstSheet(await app.download("sentences.xlsx"))).toContainEqual(expect.arrayContaining(["got"]));
  writeFileSync(app.pathOf("slip.csv"), "Key,Text\ngot,Du hast {Kurse}.\n");
  await app.add("slip.csv");
  expect(await app.text(".refusal")).toContain("row 2");
  const dataTransfer = await app.page.evaluateHandle(() => {
    const transfer = new DataTransfer();
    transfer.items.add(new File(["Key,Text\ngot,Du hast {places}.\nopening,Hallo\nclosing,Bis bald"], "deutsch.csv"));
    return transfer;
  });
  await app.page.dispatchEvent("main", "drop", { dataTransfer });
  await app.page.getByText("now use the sentences in deutsch.csv").waitFor();
  await app.expectAccessible();
  expect(await app.firstSheet(await app.download("letters.xlsx"))).toContainEqual(
    expect.arrayContaining(["ana@example.org", "Du hast Law (1st choice).", "Dear parents of Ana,", "Bis bald"]),
  );
});

test("papers and reviewers' addresses can be downloaded for HotCRP", async (context) => {
  const app = await openApp(await browserFor(context), context);
  for (const name of ["Try the reviewers", "Result"]) await app.press(name);
  const pairs = await app.pairs();
  const [header, ...rows] = app
    .read(await app.download("hotcrp.csv"))
    .trim()
    .split("\n");
  expect(header).toBe("paper,action,email");
  expect(rows.map((row) => row.replace(",primary,", ": ")).sort()).toEqual(pairs);
});
