import { fileURLToPath } from "node:url";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { readSheets } from "@crsm/formats";
import { describe, expect, test } from "vitest";
import { workspace } from "./crsm.js";

const pupil = (id, ...preferences) => ({ id, preferences });
const b = [
  { id: "Art", preferences: ["Late", "Ana", "Bo", "Cy"] },
  { id: "Law", preferences: ["Late", "Ana", "Bo", "Cy"] },
];
const among = (a) =>
  JSON.stringify({
    a,
    b: b.map((it) => ({ ...it, preferences: it.preferences.filter((id) => a.some((one) => one.id === id)) })),
  });
const [ANA, BO, CY, LATE] = ["Ana", "Bo", "Cy", "Late"].map((id) => pupil(id, "Art", "Law"));

/** Ana has Art and Bo has Law. Then Ana leaves, and someone whom both courses rank first comes late. */
function announced(...outputs) {
  const space = workspace({ "first.json": among([ANA, BO, CY]), "later.json": among([BO, CY, LATE]) });
  space.crsm(["solve", "first.json", "--seed", "5", ...outputs.flatMap((name) => ["-o", name])]);
  return { ...space, solve: (...args) => JSON.parse(space.crsm(["solve", "later.json", "--json", ...args]).stdout) };
}
const pairsOf = ({ pairs }) => pairs.map(({ a, b }) => `${a}-${b}`).join(" ");

test.each(["r.json", "r.xlsx", "r.html"])(
  "%s names the unplaced and the seed, so a latecomer is served last",
  (name) => {
    const result = announced(name).solve("--keep", name);
    expect(pairsOf(result)).toBe("Bo-Art Cy-Law");
    expect(result).toMatchObject({
      late: ["Late"],
      left: ["Ana"],
      unplaced: ["Late"],
      madeWith: { seed: 5, options: { moves: "up" } },
    });
  },
);

test.each(["r.csv", "r.gm"])("%s cannot tell a latecomer from someone who was unplaced", (name) => {
  expect(pairsOf(announced(name).solve("--keep", name))).toBe("Bo-Law Late-Art");
});

test.each(["n.json", "n.xlsx", "n.html"])("%s remembers who came late", (name) => {
  const { crsm, solve } = announced("r.json");
  crsm(["solve", "later.json", "--keep", "r.json", "-o", name]);
  expect(solve("--keep", name)).toMatchObject({ late: ["Late"], changes: [] });
});

test("verify judges each result by the promise that it is asked about", () => {
  const { crsm } = announced("r.json");
  const modes = ["none", "up", "any"];
  for (const moves of modes) crsm(["solve", "later.json", "--keep", "r.json", "--moves", moves, "-o", `${moves}.csv`]);
  const judge = (made, moves) => crsm(["verify", "later.json", `${made}.csv`, "--keep", "r.json", "--moves", moves]);
  expect(modes.map((made) => modes.map((moves) => judge(made, moves).status))).toEqual([
    [0, 1, 0],
    [1, 0, 1],
    [0, 1, 0],
  ]);
  expect(judge("none", "up").stderr).toContain("Late got Art, though Bo comes first and is waiting for it.");
});

test("the summary, the workbook, the letters and explain tell what changed and why", async () => {
  const { crsm, read, folder } = announced("r.json");
  const { stderr } = crsm([
    "solve",
    "later.json",
    "--keep",
    "r.json",
    "-o",
    "n.xlsx",
    "--letters",
    "l.csv",
    "--only-changed",
  ]);
  expect(stderr).toContain("Ana has left. Late came late. The places of 2 A-agents have changed:");
  expect(stderr).toContain("Bo moves from Law to Art, because Ana left.");
  expect(stderr).toContain("would end 2 unjustified blocking pairs");

  const { sheets } = await readSheets({ name: "n.xlsx", data: readFileSync(join(folder, "n.xlsx")) });
  const rowsOf = (name) =>
    sheets
      .find((sheet) => sheet.name === name)
      .rows.slice(1)
      .map((row) => row.join(" ").trim());
  expect(rowsOf("Changes")).toEqual(["Bo Law Art Ana left", "Cy  Law Ana left", "Late   Late came late"]);
  expect(rowsOf("Waiting lists")).toEqual(["Art 1 Late 1", "Art 2 Cy 1", "Law 1 Late 2"]);
  expect(read("l.csv")).toContain("You are 2nd on its waiting list.,Art (2nd)");
  expect(read("l.csv")).not.toContain("Ana");
  expect(crsm(["explain", "later.json", "n.xlsx", "Late", "--keep", "r.json"]).stdout).toContain(
    "announced places and waiting lists come first",
  );
});

test("whoever keeps a place beside a free better one is told why", () => {
  const { crsm } = workspace({ "m.json": among([BO]), "r.csv": "Bo,Law\n" });
  expect(crsm(["explain", "m.json", "r.csv", "Bo", "--keep", "r.csv", "--moves", "none"]).stdout).toContain(
    "Bo keeps the place that was announced.",
  );
});

test.each([
  ["another market's result", "Xi,Maths\nYu,Music\n", "result of another market"],
  ["an empty file", "", "it is empty"],
  ["a table of choices", "Bo,Art,Law\nCy,Law,Art\n", "table of choices"],
  ["JSON that is cut short", '{"pairs": [{"a": "Bo"', "line 1"],
  ["a list of the unplaced that is none", '{"pairs": [], "unplaced": 3}', "expected an earlier allocation"],
])("%s is refused by name, and nothing is overwritten", (_, text, words) => {
  const { crsm, read, folder } = announced("out.csv");
  const before = read("out.csv");
  writeFileSync(join(folder, "bad.txt"), text);
  const { status, stderr } = crsm(["solve", "later.json", "--keep", "bad.txt", "-o", "out.csv"]);
  expect([status, stderr.includes("bad.txt"), read("out.csv")]).toEqual([2, true, before]);
  expect(stderr).toContain(words);
});

test.each([
  ["--moves", "up"],
  ["--only-changed"],
  ["--keep", "r.csv", "--exact", "size"],
  ["--keep", "r.csv", "-o", "r.csv"],
])("%j is refused", (...flags) => {
  expect(announced("r.csv").crsm(["solve", "later.json", ...flags]).status).toBe(2);
});

test("saved work tells its changes since the announcement, and serves as a result to keep", () => {
  const saved = fileURLToPath(new URL("fixtures/readings/2/saved-work.json", import.meta.url));
  const { crsm, read } = workspace();
  crsm(["solve", saved, "--letters", "l.csv", "--only-changed"]);
  expect(read("l.csv")).toContain("Gus,Drama");
  expect(crsm(["solve", saved, "--keep", saved]).stderr).toContain("Dev has left");
});

test("a table of pairs warns of its misspelt names, and that it names no seed", () => {
  const market = {
    a: [
      { id: "P01", preferences: ["Film"] },
      { id: "Bo", preferences: ["Film"] },
    ],
    b: [{ id: "Film", max: 2 }],
  };
  const { crsm } = workspace({ "m.json": JSON.stringify(market), "r.csv": "a,b\nP0l,Film\nBo,Flim\n" });
  const { stderr } = crsm(["solve", "m.json", "--keep", "r.csv"]);
  for (const words of ['Did you mean "P01"?', 'Did you mean "Film"?', "seed-assumed"]) expect(stderr).toContain(words);
});

describe("someone on the roll who answers late", () => {
  const ROLL = ["Ann", "Bob", "Cat", "Gil", "Hal", "Ivy", "Joe"];
  const form = (names) => `Pupil,1st choice,2nd choice\n${names.map((name) => `${name},Art,Band\n`).join("")}`;
  const roll = (names) => `Pupil,Max\n${names.map((name) => `${name},1\n`).join("")}`;
  const without = (...gone) => ROLL.filter((name) => !gone.includes(name));

  /** Three answer in time, and one of them gets Art. */
  function announcedTo(name, ...flags) {
    const space = workspace({ "clubs.csv": "Club,Max\nArt,1\nBand,9\n" });
    const solve = (answered, enrolled, ...more) => {
      writeFileSync(join(space.folder, "form.csv"), form(answered));
      writeFileSync(join(space.folder, "roll.csv"), roll(enrolled));
      const tables = ["--a-prefs", "form.csv", "--a-quotas", "roll.csv", "--b-quotas", "clubs.csv"];
      return JSON.parse(space.crsm(["solve", ...tables, ...flags, ...more, "--json"]).stdout);
    };
    return { ...space, solve, first: solve(["Ann", "Bob", "Cat"], ROLL, "-o", name) };
  }

  test.each(["r.json", "r.xlsx", "r.html"])("is served after the waiting list of %s", (name) => {
    const { solve, first } = announcedTo(name);
    expect(first).toMatchObject({ unplaced: ROLL.slice(3), withoutChoices: ROLL.slice(3) });
    const result = solve(without("Ann", "Ivy", "Joe"), without("Ann", "Joe"), "--keep", name);
    expect(pairsOf(result)).toBe("Bob-Art Cat-Band Gil-Band Hal-Band");
    expect(result).toMatchObject({ left: ["Ann", "Joe"], unplaced: ["Ivy"], withoutChoices: ["Ivy"] });
    expect([...result.late].sort()).toEqual(["Gil", "Hal"]);
  });

  test.each(["r.json", "r.xlsx", "r.html"])("keeps the place that --unlisted last gave in %s, and waits", (name) => {
    const { solve, first } = announcedTo(name, "--unlisted", "last");
    expect(pairsOf(first)).toBe("Ann-Band Bob-Art Cat-Band Gil-Band Hal-Band Ivy-Band Joe-Band");
    const result = solve(without("Ann", "Bob", "Joe"), without("Ann", "Bob"), "--keep", name);
    expect(pairsOf(result)).toBe("Cat-Art Gil-Band Hal-Band Ivy-Band Joe-Band");
    expect(result.changes.map(({ id }) => id)).toEqual(["Cat"]);
    expect([...result.late].sort()).toEqual(["Gil", "Hal", "Ivy"]);
  });

  test("gets a letter, and stands behind an earlier latecomer", () => {
    const { solve, read } = announcedTo("r.json");
    solve(["Ann", "Bob", "Cat", "Ivy"], [...ROLL, "Kim"], "--keep", "r.json", "-o", "n.json");
    const letters = ["--letters", "l.csv", "--only-changed"];
    const { late } = solve(["Ann", "Bob", "Cat", "Ivy", "Kim"], [...ROLL, "Kim"], "--keep", "n.json", ...letters);
    expect(late).toEqual(["Ivy", "Kim"]);
    expect(read("l.csv").trim().split("\n").slice(1)).toEqual([expect.stringMatching(/^Kim,Band,.*Art \(4th\)/)]);
  });
});
