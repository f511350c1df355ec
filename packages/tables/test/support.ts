import { existsSync, readFileSync } from "node:fs";
import { readTables, writeWorkbook } from "@crsm/formats";

export const FIXTURES = new URL("fixtures/tables/", import.meta.url);
export const CASES = new URL("fixtures/cases/", import.meta.url);

/** The sources, options and expected market of one folder of fixtures. A workbook may be with those of the reader. */
export function fixture(folder, root = FIXTURES) {
  const pathOf = (name) => new URL(`${folder}/${name}`, root);
  const read = (name) =>
    readFileSync(
      existsSync(pathOf(name))
        ? pathOf(name)
        : new URL(`../../../../cells/test/fixtures/${folder.replace("xlsx-", "")}.xlsx`, root),
    );
  const [sources, options] = [{}, {}];
  for (const [, flag = "workbook", word] of String(read("args")).matchAll(/(?:--(\S+) )?("[^"]*"|\S+)/g)) {
    const [key, value] = [flag.replace(/-(.)/g, (_, letter) => letter.toUpperCase()), word.replaceAll('"', "")];
    if (/\.(?:csv|tsv|xlsx)$/.test(value)) sources[key] = { name: value, data: read(value) };
    else options[key] = key === "veto" ? [value] : /^\d+$/.test(value) ? Number(value) : value;
  }
  return {
    sources,
    options,
    expected: existsSync(pathOf("expected.json")) && JSON.parse(String(read("expected.json"))),
  };
}

/** A market without the order of its agents or the order inside a tie. */
export function canonical(market) {
  const side = (agents) =>
    agents
      .map(({ id, min, max, preferences }) => ({ id, min, max, ties: preferences.map((tie) => [tie].flat().sort()) }))
      .sort((x, y) => (x.id < y.id ? -1 : 1));
  return { a: side(market.a), b: side(market.b) };
}

/** Tables given as text, in which " / " ends a row. Each is named after its purpose. */
export function sourcesOf(tables) {
  const source = ([purpose, text]) => [purpose, { name: `${purpose}.csv`, data: text.replaceAll(" / ", "\n") }];
  return Object.fromEntries(Object.entries(tables).map(source));
}

/** Few of these small markets give capacities, so the warning of that is left out. */
export async function read(tables, options = {}) {
  const market = await readTables(sourcesOf(tables), options);
  return { ...market, warnings: market.warnings.filter(({ code }) => code !== "capacity-assumed") };
}

/** A workbook of such tables, by the names of their sheets. */
export async function workbook(sheets) {
  const rows = (text) =>
    text.split(" / ").map((row) => row.split(",").map((cell) => (/^\d+$/.test(cell) ? Number(cell) : cell)));
  return {
    name: "all.xlsx",
    data: await writeWorkbook(Object.entries(sheets).map(([name, text]) => ({ name, rows: rows(text) }))),
  };
}

/** The faults of a promise that must be refused. */
export function faultsOf(promise) {
  return promise.then(
    () => Promise.reject(new Error("it was not refused")),
    (error) => error.faults ?? Promise.reject(error),
  );
}

/** One side's lists in short: "Ana: Art Bio=Law; Bo: Law". */
export function lists(agents) {
  const list = ({ id, preferences }) =>
    [`${id}:`, ...preferences.map((tie) => [tie].flat().sort().join("="))].join(" ");
  return agents.map(list).sort().join("; ");
}

/** Whole numbers below a bound, the same on every run. */
export function seeded(seed) {
  let state = seed;
  return (bound) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * bound);
  };
}

/** A market with every kind of rule. */
export const RULES = {
  tables: {
    aPrefs: "Student,Email,1st,2nd,3rd / Ana,ana@example.org,Art,Bio,Law / Bo,bo@example.org,Bio,Law, / Cy,,Law,Art,",
    bPrefs: "Student,Score / Ana,1 / Bo,3 / Cy,2",
    bQuotas:
      "Course,Min,Max,Teacher,When,Optional / Art,0,2,Kim,Mon 9:00-10:30,no / Bio,2,2,Kim,Mon Wed 10:00-11:00,yes / Law,0,2,Lee,Wed 11:00-12:00,",
    groups: "Teacher,Max / Kim,3 / Lee,1",
    pin: "Student,Course / Bo,Art",
    forbid: "Course,Student / Law,Ana",
  },
  options: { slots: ["When"], aMax: 2 },
};
