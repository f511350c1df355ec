import { expect, test, vi } from "vitest";
import { shareChromium } from "../../../test/support/chromium.js";
import { example, openApp } from "./app.js";

vi.setConfig({ testTimeout: 300_000 });
const browserFor = shareChromium();
const open = async (context, files?, options?) => openApp(await browserFor(context), context, files, options);
const tables = (folder, files) =>
  Object.entries(files).flatMap(([flag, name]) => [`--${flag}`, example(`${folder}/${name}.csv`)]);

test("the example gives the command's pairs, and a what-if can be undone, saved and restored", async (context) => {
  const app = await open(context);
  await app.expectAccessible();
  await app.press("Try the courses");
  expect(await app.text()).toMatch(/Found 84 students and 12 courses[^]*"Ben Marek" answered twice/);
  await app.expectAccessible();
  await app.press("Set the rules");
  expect(await app.text(".notices")).toContain("Latin needs 8 students, but only 5");
  await app.expectAccessible();
  await app.press("Allocate");
  const verdict = await app.text("#verdict");
  expect(verdict).toMatch(/^All 84 students have a place/);
  const files = { "a-prefs": "responses", "b-prefs": "grades", "a-quotas": "students", "b-quotas": "courses" };
  const before = await app.pairs();
  expect(before).toEqual(app.commandPairs(...tables("course-allocation", files)));
  await app.expectAccessible();
  expect(app.crsm(["verify", "saved-work.json", await app.download("report.html")]).status).toBe(0);

  await app.press("Result");
  await app.press("Cancel Latin");
  expect(await app.text("#changes")).toMatch(
    /Latin is cancelled\. \d+ students have other places[^]*Latin from 5 to 0/,
  );
  await app.press("Undo");
  expect(await app.text("#verdict")).toBe(verdict);

  await app.type("Maximum of Ceramics", "2");
  expect(await app.text("[role=alert]")).toMatch(/not made.*Ceramics.*minimum/);
  expect(await app.page.getByLabel("Maximum of Ceramics").inputValue()).toBe("10");
  await app.type("Maximum of Ceramics", "5");
  await app.page.getByLabel("Find students by name").fill("zoe muller");
  await app.press("Zoë Müller");
  await app.press("Must not get Latin");
  await app.page.getByLabel("Find courses for Zoë Müller by name").fill("geo");
  await app.press("Must get Geology");
  await app.page.locator(".explanation .sentences", { hasText: /Geology.*pinned/ }).waitFor();
  await app.expectAccessible();
  const changed = await app.text("#verdict");
  const after = await app.pairs();
  expect(after).toContain("Zoë Müller: Geology");
  expect(after).not.toContain("Zoë Müller: Latin");
  expect(after.filter((pair) => pair.endsWith("Ceramics"))).toHaveLength(5);

  await app.page.reload();
  await app.add("saved-work.json");
  expect(await app.text("#verdict")).toBe(changed);
  expect(await app.text()).toContain("Zoë Müller must get Geology.");
});

test("a reading is corrected by clicks, a fault points at its cell, and markup stays text", async (context) => {
  const [ana, art] = ["<img src=x onerror=alert(1)>", "<b>Art</b>"];
  const files = {
    "form.csv": `Student,${art},Law\n${ana},2,1\nBo,2,1\nCy,1,2\n`,
    "courses.csv": `Course,Max,Fits\n${art},9,2\nLaw,9,lots\n`,
  };
  const app = await open(context, files, { viewport: { width: 360, height: 700 }, colorScheme: "dark" });
  await app.add("form.csv", "courses.csv");
  await app.press("Check the tables");
  expect(await app.button("Rules").isDisabled()).toBe(true);
  await app.expectAccessible();
  await app.press("The highest is the best");

  await app.choose("Column C of courses.csv", "Maximum");
  expect(await app.text(".notices.fault")).toContain('courses.csv, row 3, column "Fits"');
  await app.press("Show the cell");
  expect(await app.text("td:focus")).toBe("lots");
  await app.expectAccessible();
  const mended = files["courses.csv"].replace("lots", "1");
  const dataTransfer = await app.page.evaluateHandle((text) => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([text], "courses.csv"));
    return transfer;
  }, mended);
  await app.page.dispatchEvent("main", "drop", { dataTransfer });
  await app.settled();

  await app.press("Set the rules");
  expect(await app.page.getByLabel("Maximum of Law").inputValue()).toBe("1");
  await app.press("Allocate");
  await app.press(ana);
  await app.press(`Must not get ${art}`);
  expect(await app.text("#changes")).toContain(`${ana} must not get ${art}.`);
  expect(await app.page.locator("main img, main bdi *").count()).toBe(0);
  await app.expectAccessible();
  expect(await app.pairs()).toEqual([`${ana}: Law`, `Bo: ${art}`, `Cy: ${art}`]);
});

test("supervisors, pins and the aim count as in the command, by keyboard alone", async (context) => {
  const app = await open(context);
  const { keyboard } = app.page;
  const tabTo = async (target, key = "Tab") => {
    for (let stops = 0; !(await target.evaluate((it) => it === document.activeElement)); stops++) {
      expect(stops).toBeLessThan(150);
      await keyboard.press(key);
    }
  };
  const strike = async (...keys) => {
    for (const key of keys) await keyboard.press(key);
    await app.settled();
  };
  app.press = async (name) => {
    await tabTo(app.button(name).last());
    await strike("Enter");
  };
  await app.press("Try the projects");
  await app.press("Set the rules");
  await tabTo(app.page.getByRole("radio", { checked: true }));
  await strike("ArrowDown");
  await tabTo(app.page.getByLabel("Lottery number"));
  await strike("7", "Enter");
  await app.press("Allocate");
  expect(await app.text(".groups")).toContain("Dr Alder");
  const files = { "a-prefs": "choices", "b-prefs": "grades", "b-quotas": "projects", groups: "supervisors" };
  const flags = tables("projects", { ...files, pin: "agreed", forbid: "ineligible" });
  expect(await app.pairs()).toEqual(app.commandPairs(...flags, "--ranks", "firsts", "--seed", "7"));
  expect(JSON.parse(app.read("saved-work.json")).solver).toEqual({ ranks: "firsts", seed: 7 });
  await app.download("letters.xlsx");
  expect(await app.firstSheet("letters.xlsx")).toContainEqual(
    expect.arrayContaining(["Noor Sato", "noor.sato@example.org"]),
  );
});

test("HiGHS decides what is cancelled, as in the command", async (context) => {
  const app = await open(context);
  await app.press("Try the workshops");
  await app.press("Set the rules");
  await app.page.evaluate(`window.seen = new Set();
    new MutationObserver(() => seen.add(document.querySelector(".news p").textContent))
      .observe(document.body, { subtree: true, characterData: true, childList: true })`);
  await app.press("Allocate");
  expect(await app.page.evaluate("[...seen]")).toContain("Making sure that there is no better one…");
  expect(await app.text("#verdict")).toMatch(/workshops? (is|are) cancelled/);
  expect(await app.page.locator(".notices").count()).toBe(0);
  const flags = tables("workshops", { "a-prefs": "responses", "b-quotas": "workshops" });
  expect(await app.pairs()).toEqual(app.commandPairs(...flags, "--optional"));
});

test("a file that is no table is named and removed, pasted cells serve, and unsaved work asks first", async (context) => {
  const picture = Buffer.from("89504e470d0a1a0a0000000d49484452000000010000000108060000001f15c489", "hex");
  const app = await open(context, { "photo.png": picture });
  await app.press("Try the courses");
  await app.press("Files");
  await app.add("photo.png");
  expect(await app.page.locator(".rows bdi").allInnerTexts()).toEqual(["photo.png"]);
  expect(await app.text(".notices.fault")).toContain("photo.png");
  expect(await app.button("Check").isDisabled()).toBe(true);
  await app.expectAccessible();
  await app.press("Remove this file");

  await app.press("Paste cells");
  await app.page
    .getByRole("textbox")
    .fill("Student\t1st choice\t2nd choice\nAna\tArt\tLaw\nBo\tArt\tLaw\nCy\tArt\tLaw");
  await app.press("Add this table");
  await app.press("Rules");
  expect(await app.text(".notices")).toContain("at most 2 of the 3 students");
  await app.type("Maximum for each option", "3");
  await app.unfold("More rules");
  await app.type("Name of a new supervisor", "Dr Ito");
  await app.page.getByText("Choose its").click();
  await app.page.getByRole("checkbox", { name: "Art", exact: true }).check();
  await app.type("Maximum of Dr Ito", "1");
  await app.expectAccessible();

  const asked = [];
  app.page.on("dialog", (dialog) => asked.push(dialog.type()) && dialog.dismiss());
  await app.page.evaluate("location.reload()");
  await expect.poll(() => asked, { timeout: 100_000 }).toEqual(["beforeunload"]);
  await app.press("Allocate");
  expect((await app.pairs()).map((pair) => pair.slice(-3)).sort()).toEqual(["Art", "Law", "Law"]);
  await app.page.reload();
  expect(asked).toHaveLength(1);
});

test("5,000 students fill no more of the page than a few do, and a run can be stopped", async (context) => {
  const course = (number) => `Course ${(number % 60) + 1}`;
  const rows = (count, row) => Array.from({ length: count }, (_, i) => `${row(i)}\n`).join("");
  const app = await open(context, {
    "form.csv": `Student,1st choice,2nd choice\n${rows(5000, (i) => [`S${i}`, course(i * i), course(i * i + 1 + (i % 59))])}`,
    "courses.csv": `Course,Min,Max\n${rows(60, (i) => [course(i), 20, 90])}`,
  });
  const elements = () => app.page.locator("main *").count();
  await app.add("form.csv", "courses.csv");
  for (const name of ["Check the tables", "Set the rules"]) {
    await app.press(name);
    expect(await elements()).toBeLessThan(1000);
  }
  // Pressed as soon as it is there, however fast the machine solves.
  await app.page.evaluate(`new MutationObserver((_, observer) => {
    const stop = document.querySelector(".stop");
    if (stop) observer.disconnect(), stop.click();
  }).observe(document.body, { subtree: true, childList: true })`);
  await app.press("Allocate");
  expect(await app.text("#verdict")).toContain("of 5,000 students");
  expect(await elements()).toBeLessThan(1000);
});

test("the page's policy refuses a request, from the page and from a worker", async (context) => {
  const app = await open(context);
  const attempt = `new Promise((resolve) => {
    addEventListener("securitypolicyviolation", (event) => resolve(event.effectiveDirective));
    fetch("data:,").then(() => resolve("allowed"), () => {});
  })`;
  const started = app.page.waitForEvent("worker");
  await app.press("Try the courses");
  for (const place of [app.page, await started]) expect(await place.evaluate(attempt)).toBe("connect-src");
  app.page.removeAllListeners("console");
  app.complaints.length = 0;
});
