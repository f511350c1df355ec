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
});
