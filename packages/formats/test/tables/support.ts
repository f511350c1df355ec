import { readFileSync } from "node:fs";
import { readTables } from "@crsm/formats";

export const FIXTURES = new URL("../fixtures/tables/", import.meta.url);

/** The sources, options and expected market of one folder of fixtures. */
export function fixture(folder) {
  const read = (name) => readFileSync(new URL(`${folder}/${name}`, FIXTURES));
  const [sources, options] = [{}, {}];
  for (const [, flag, value] of String(read("args")).matchAll(/--(\S+) (\S+)/g)) {
    const key = flag.replace(/-(.)/g, (_, letter) => letter.toUpperCase());
    if (value.endsWith(".csv")) sources[key] = { name: value, data: read(value) };
    else options[key] = /^\d+$/.test(value) ? Number(value) : value;
  }
  return { sources, options, expected: JSON.parse(String(read("expected.json"))) };
}

/** A market without the order of its agents or the order inside a tie. */
export function canonical(market) {
  const side = (agents) =>
    agents
      .map(({ id, min, max, preferences }) => ({ id, min, max, ties: preferences.map((tie) => [tie].flat().sort()) }))
      .sort((x, y) => (x.id < y.id ? -1 : 1));
  return { a: side(market.a), b: side(market.b) };
}

/** Reads tables given as text, in which " / " ends a row. Each is named after its role. */
export function read(tables, options = {}) {
  const source = ([role, text]) => [role, { name: `${role}.csv`, data: text.replaceAll(" / ", "\n") }];
  return readTables(Object.fromEntries(Object.entries(tables).map(source)), options);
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
