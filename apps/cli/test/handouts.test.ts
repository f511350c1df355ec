import { readFileSync } from "node:fs";
import { join } from "node:path";
import { readSheets } from "@crsm/formats";
import { expect, test } from "vitest";
import { workspace } from "./crsm.js";
import { school } from "./school.js";

/** Each sheet's rows by its name, with bars between the cells. */
async function sheetsIn(folder, name) {
  const { sheets } = await readSheets({ name, data: readFileSync(join(folder, name)) }, { verbatim: true });
  const text = (row) => row.join("|").replace(/\|+$/, "");
  return Object.fromEntries(sheets.map((sheet) => [sheet.name, sheet.rows.map(text)]));
}

const PIN = { "pins.csv": "Pupil,Club\nZoë,Robotics\nÉmile,Robotics" };

test("each club has a list in alphabetical order, with its count, its room and its waiting list", async () => {
  const { solve, folder } = school(PIN);
  solve("--pin", "pins.csv", "--lists", "l.xlsx", "--show", "class", "--show", "Room");
  const sheets = await sheetsIn(folder, "l.xlsx");
  expect(Object.keys(sheets)).toEqual(["Drama", "Latin", "Robotics"]);
  expect(sheets.Latin.slice(0, 2)).toEqual(["Latin", "Not running"]);
  expect(sheets.Robotics.filter(Boolean)).toEqual([
    ...["Robotics", "2 of 2 places taken", "Room: Lab", "|Name|Class"],
    ...["1|Émile|10A", "2|Zoë|7B", "|Waiting list", "1|Ana|7b"],
  ]);
});

test("lists by class have everyone, whatever the letter case, and those with no class last", async () => {
  const { solve, folder } = school(PIN);
  solve("--pin", "pins.csv", "--lists", "l.xlsx", "--lists-by", "Class", "--show", "Room");
  expect(Object.values(await sheetsIn(folder, "l.xlsx"))).toEqual([
    ["Class: 7b", "3 people", "|Name|Club|Room", "1|Ana|Drama|Hall", "2|Eve|No place", "3|Zoë|Robotics|Lab"],
    ["Class: 10A", "1 person", "|Name|Club|Room", "1|Émile|Robotics|Lab"],
    ["Class not given", "1 person", "|Name|Club|Room", "1|Fay|Drama|Hall"],
  ]);
});

test("lists by a column of the clubs have those who come there", async () => {
  const { solve, folder } = school(PIN);
  solve("--pin", "pins.csv", "--lists", "l.xlsx", "--lists-by", "Room");
  expect(Object.values(await sheetsIn(folder, "l.xlsx")).map((rows) => rows.slice(0, 2).concat(rows.slice(3)))).toEqual(
    [
      ["Room: Hall", "2 people", "1|Ana|Drama", "2|Fay|Drama"],
      ["Room: Lab", "2 people", "1|Émile|Robotics", "2|Zoë|Robotics"],
    ],
  );
});

test("with periods, a row is a timetable, and a letter does not explain the obvious", async () => {
  const { crsm, folder, read } = workspace({
    "form.csv":
      "Pupil,Class,Monday 1st choice,Monday 2nd choice,Tuesday 1st choice,Tuesday 2nd choice\nAna,7A,Art,Law,Art,Gym\nBo,7A,Law,Art,Art,Gym",
    "clubs.csv": "Club,Max,Room\nArt,2,Studio\nLaw,2,Hall\nGym,0,Field",
  });
  crsm("solve --a-prefs form.csv --b-quotas clubs.csv --lists l.xlsx --lists-by Class --show Room --letters t.csv");
  expect(Object.values(await sheetsIn(folder, "l.xlsx"))[0].slice(2)).toEqual([
    "|Name|Monday|Tuesday",
    "1|Ana|Law (Hall)|Art (Studio)",
    "2|Bo|Law (Hall)|Art (Studio)",
  ]);
  expect(read("t.csv")).toContain('"You got Law (Monday, 2nd choice) and Art (Tuesday, 1st choice).",,');
});

test("no column is passed on unless it is asked for", async () => {
  const { solve, read, folder } = school();
  const outputs = ["--lists", "l.html", "--letters", "t.html", "--letters", "t.csv", "-o", "r.xlsx"];
  const all = async () => [
    ...["l.html", "t.html", "t.csv"].map(read),
    JSON.stringify(await sheetsIn(folder, "r.xlsx")),
  ];
  solve(...outputs);
  for (const text of await all()) expect(text).not.toMatch(/nuts|10A|Hall/);
  solve(...outputs, "--show", "Allergies");
  for (const text of await all()) expect(text.match(/nuts|10A|Hall/)[0]).toBe("nuts");
});

test("the workbook has filters and the unplaced among the rest, and reads back with no warning", async () => {
  const { solve, verify, folder } = school(PIN);
  solve("--pin", "pins.csv", "-o", "r.xlsx", "--show", "Class");
  expect((await sheetsIn(folder, "r.xlsx"))["By pupil"]).toEqual([
    "Pupil|Club|Rank given by pupil|Class",
    ...["Zoë|Robotics|1|7B", "Émile|Robotics|1|10A", "Ana|Drama|2|7b", "Fay|Drama|2", "Eve|||7B"],
  ]);
  const { status, stderr } = verify("--pin", "pins.csv", "r.xlsx");
  expect([status, stderr.includes("r.xlsx")]).toEqual([0, false]);
});

test("those who did not answer are listed with their addresses before allocating", () => {
  const { inspect, read } = school();
  for (const more of [[], ["--unlisted", "last"]]) {
    expect(inspect("--unanswered", "u.csv", "--show", "Class", ...more).stdout).toContain(
      "1 pupil made no choice: Eve.",
    );
    expect(read("u.csv")).toBe("\ufeffPupil,Email,Class\nEve,eve@example.org,7B\n");
  }
});

test("the share with a first choice is the same when those who did not answer get places", () => {
  const { solve } = school();
  for (const more of [[], ["--unlisted", "last"]])
    expect(solve(...more).stderr).toContain("2 pupils (40%) got a first choice");
});

test("the summary tells what needs attention before any term of the theory", () => {
  const lines = school().solve().stderr.split("\n");
  const first = lines.findIndex((line) => line.startsWith("Placed 4 of 5 pupils"));
  expect(lines[first + 2]).toBe("Needs attention: 1 pupil has no place and 1 club is cancelled.");
});

test.each(["xlsx", "csv"])("the sentences read back from %s as they were written", (format) => {
  const { crsm, solve, read } = school();
  crsm(`wording -o words.${format}`);
  solve("--letters", "own.html", "--wording", `words.${format}`);
  solve("--letters", "plain.html");
  expect(read("own.html")).toBe(read("plain.html"));
});

test("letters go out in the school's language, with its plurals", () => {
  const words = [
    "Nasze listy;",
    "Key;Text",
    "language;pl",
    "sought;{name}: {places}, a chętnych {count}.",
    "places;{count} miejsc",
    "places.few;{count} miejsca",
    "rank;{count}.",
    "waiting;Jesteś {rank} na liście rezerwowej.",
    "closing;",
  ];
  const { solve, read } = school({ "pl.csv": words.join("\n") });
  solve("--letters", "t.html", "--wording", "pl.csv", "--opening", "Szanowni Państwo,\\nrodzice: {name}");
  expect(read("t.html")).toContain('<html lang="pl"');
  expect(read("t.html")).toContain("Szanowni Państwo,<br />rodzice: Ana");
  expect(read("t.html")).toContain("Robotics: 2 miejsca, a chętnych 3. Jesteś 1. na liście rezerwowej.");
  expect(read("t.html")).not.toContain("get in touch");
});

test.each([
  [["--lists", "l.html", "--show", "Rom"], '--show: there is no column "Rom". The nearest is "Room"'],
  [["--lists", "l.html", "--lists-by", "Email"], 'use --lists-by "a:Email", or --lists-by "b:Email"'],
  [["--lists", "l.csv"], "use one of .html .xlsx"],
  [["--show", "Room"], "--show would have no effect"],
  [["--lists-by", "Room", "--letters", "t.csv"], "--lists-by would have no effect"],
  [["--letters", "t.html", "--opening", "Dear {nmae}"], '"{nmae}" stands for nothing in "opening"; it may have {name}'],
  [["--letters", "t.html", "--wording", "bad.csv"], 'bad.csv, row 2: there is no sentence "opnening"'],
  [["--letters", "t.html", "--wording", "bad.csv"], 'bad.csv, row 3: "German" is no language code'],
  [["--letters", "t.html", "--wording", "bad.csv"], "bad.csv, row 4: the row has more cells than the header"],
])("%j is refused: %s", (flags, message) => {
  const { solve } = school({
    "clubs.csv":
      "Club,Max,Room,Email\nRobotics,2,Lab,r@example.org\nDrama,5,Hall,d@example.org\nLatin,5,Attic,l@example.org",
    "bad.csv": "Key,Text\nopnening,Hi\nlanguage,German\nclosing,Yours, the office",
  });
  expect(solve(...flags)).toMatchObject({ status: 2, stdout: "", stderr: expect.stringContaining(message) });
});

test("a column of friends or of those kept apart goes into the lists on request, and never into a letter", () => {
  const { crsm, read } = workspace({ "form.csv": "Pupil,Not with,1st choice\nAna,Bo,Art\nBo,,Law" });
  const outputs = ["--lists", "l.html", "--letters", "t.html", "--letters", "t.csv"];
  crsm(["solve", "--a-prefs", "form.csv", "--apart", "Not with", "--show", "Not with", ...outputs]);
  expect(["l.html", "t.html", "t.csv"].map((name) => read(name).includes("Not with"))).toEqual([true, false, false]);
});

test.each([
  ["Tutor email,Parent email", "Parent email"],
  ["Parent email,Email address", "Email address"],
  ["Friend's email,Teacher", undefined],
])("of the columns %s, letters go to %s", (headers, own) => {
  const { crsm, read } = workspace({ "form.csv": `Pupil,${headers},1st choice\nAna,x@example.org,y@example.org,Art` });
  const { stderr } = crsm("solve --a-prefs form.csv --letters t.csv");
  expect(/email in "(.*?)"/.exec(stderr)?.[1]).toBe(own);
  expect(read("t.csv").match(/\w@example/g)).toEqual(own ? ["y@example"] : null);
});

test("lists and letters give a club's own days and times, and not where it begins to clash", () => {
  const { crsm, read } = workspace({
    "form.csv": "Pupil,1st choice,2nd choice,3rd choice\nAna,Art,Drama,Band",
    "clubs.csv": 'Club,Max,Day,Time\nArt,5,Tue,15:00-16:00\nBand,5,Tue,15:30-16:30\nDrama,5,"Mon, Wed",15:00-16:00',
  });
  crsm(
    "solve --a-prefs form.csv --b-quotas clubs.csv --slots Day --slots Time --a-max 2 --lists l.html --letters t.html",
  );
  for (const name of ["l.html", "t.html"]) expect(read(name)).toMatch(/Mon, Wed 15:00-16:00[^]*Tue 15:00-16:00/);
  expect(read("t.html")).not.toContain("15:30");
});

test("what was only left unlisted is nobody's second choice", () => {
  const { crsm, read } = workspace({
    "form.csv": "Full name,1st choice\nAna,Art\nBo,Art",
    "clubs.csv": "Club,Max\nArt,1\nChess,1\nLaw,0",
    "pins.csv": "Name,Club\nAna,Art",
  });
  const { stderr } = crsm(
    "solve --a-prefs form.csv --b-quotas clubs.csv --pin pins.csv --unlisted last --letters t.csv",
  );
  expect(stderr).toContain("(50%) got a first choice. 1 got none of their top three.");
  expect(read("t.csv")).toMatch(
    /^\ufeffName,Clubs,[^]*\nBo,Chess,You got Chess\.,Art had 1 place and 2 people[^\n]*\(1st\)\n$/,
  );
});

test("a period with no place needs attention, and the letter says so", () => {
  const { crsm, read } = workspace({
    "form.csv": "Pupil,Morning 1st choice,Afternoon 1st choice\nAna,Art,Gym\nBo,Art,Gym",
    "clubs.csv": "Club,Max\nArt,2\nGym,1",
  });
  const { stderr } = crsm("solve --a-prefs form.csv --b-quotas clubs.csv --letters t.csv");
  expect(stderr).toContain("Needs attention: 1 pupil has a period with no place.");
  expect(read("t.csv")).toContain("You got Art (Morning, 1st choice). You have no place for Afternoon.");
});

test("one who went along with a team is not told of a choice that they never made", () => {
  const { crsm, read } = workspace({ "form.csv": "Pupil,Team,1st choice\nAna,Owls,Art\nBo,Owls," });
  crsm("solve --a-prefs form.csv --together Team --b-max 2 --letters t.csv");
  expect(read("t.csv")).toContain("Bo,Art,You got Art.,");
});
