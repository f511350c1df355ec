import { Faults, LIMITS, quote, type Warning } from "@crsm/core";
import type { Sheet } from "./source.js";

/** The preferences in a PrefLib file. */
export interface Profile {
  readonly alternatives: readonly string[];
  /** Each holds ties of alternatives, by their index, best first, and those `refused`. `count` voters have it. */
  readonly orders: readonly {
    readonly count: number;
    readonly ties: number[][];
    readonly refused: number[];
    readonly line: number;
  }[];
  readonly warnings: Warning[];
}

interface Line {
  readonly text: string;
  readonly number: number;
}

interface Header {
  /** Each alternative's name, by the number that the orders use. */
  readonly names: Map<number, string>;
  readonly categories: readonly string[];
  readonly voters?: number;
  readonly body: readonly Line[];
}

const DATA_TYPES = ["soc", "soi", "toc", "toi", "cat"];
const TOTALS = /^\d+, ?(\d+), ?\d+$/;
const SYNTAX = { code: "syntax" } as const;
const REFUSAL =
  /^(?:no|never|not (?:approved|acceptable|selected|willing)|disapproved?|unacceptable|conflicts?|veto)$/i;
const OPENING = /^#[ \t]*(?:DATA TYPE|NUMBER ALTERNATIVES|ALTERNATIVE NAME \d+)[ \t]*:/im;

/**
 * Whether text is, or begins, a PrefLib file. `readInstance` reads one as it is, and `readTables` with quotas from elsewhere.
 *
 * @example
 * ```js
 * import { isPrefLib } from "@crsm/cells";
 *
 * console.log(isPrefLib("# DATA TYPE: soi")); // => true
 * ```
 */
export function isPrefLib(text: string): boolean {
  return (/^\s*#/.test(text) && OPENING.test(text)) || isOld(text);
}

/** A file from before 2022 begins with the number of alternatives, a numbered line for each, and three totals. */
function isOld(text: string): boolean {
  if (!/^\s*\d+[ \t]*[\r\n]+[01],/.test(text)) return false;
  const lines = text.trim().split(/[\r\n]+/, Math.min(parseInt(text, 10), LIMITS.agents) + 2);
  return lines.length === Number(lines[0]) + 2 && TOTALS.test(lines[lines.length - 1].trim());
}

/** The same preferences as a table, which can be read together with others such as the capacities. */
export function prefLibSheet(name: string, text: string): { sheet: Sheet; warnings: Warning[] } {
  const { alternatives, orders, warnings } = parsePrefLib(text, new Faults(name));
  const rows = [["Voter", "Alternative", "Rank"]];
  let voters = 0;
  for (const { count, ties, refused } of orders) {
    for (let copy = 0; copy < count; copy++) {
      const voter = voterId(voters++);
      ties.forEach((tie, index) => tie.forEach((listed) => rows.push([voter, alternatives[listed], `${index + 1}`])));
      for (const listed of refused) rows.push([voter, alternatives[listed], "conflict"]);
      if (ties.length + refused.length === 0) rows.push([voter, "", ""]);
    }
  }
  return { sheet: { name: "", rows, options: alternatives }, warnings };
}

export function voterId(index: number): string {
  return `Voter ${index + 1}`;
}

export function parsePrefLib(text: string, faults: Faults): Profile {
  const lines = text
    .split(/\r\n?|\n/)
    .map((line, index) => ({ text: line.trim(), number: index + 1 }))
    .filter((line) => line.text !== "");
  const { names, categories, voters, body } = (isOld(text) ? readOldHeader : readHeader)(lines, faults);
  const indexOf = new Map([...names.keys()].map((number, index) => [number, index]));
  const orders = body.map((line) => {
    const { count, ties } = readOrder(line, indexOf, faults);
    if (categories.length > 0 && ties.length > categories.length) {
      faults.add(`line ${line.number}`, `expected ${categories.length} categories, not ${ties.length}`, SYNTAX);
    }
    const isRefused = (_: unknown, category: number): boolean => REFUSAL.test(categories.at(category) ?? "");
    const kept = ties.filter((tie, category) => tie.length > 0 && !isRefused(tie, category));
    return { count, ties: kept, refused: ties.filter(isRefused).flat(), line: line.number };
  });
  faults.throwIfAny();

  const total = orders.reduce((sum, { count }) => sum + count, 0);
  const entries = orders.reduce((sum, { count, ties }) => sum + count * ties.flat().length, 0);
  if (voters !== undefined && voters !== total) {
    faults.fail("", `the header promises ${voters} voters, but the orders have ${total}`, { code: "wrong-count" });
  }
  if (total > LIMITS.agents || entries > LIMITS.entries) {
    const [agents, most] = [LIMITS.agents, LIMITS.entries].map((limit) => limit.toLocaleString("en"));
    faults.fail("", `more than ${agents} voters or ${most} list entries, which is the limit`, { code: "too-large" });
  }
  const warnings = categories
    .filter((category) => REFUSAL.test(category))
    .map((category) => ({
      code: "category-not-acceptable",
      count: 1,
      message: `what a voter put in the category ${quote(category)} was read as not acceptable`,
    }));
  return { alternatives: distinctNames(names), orders, warnings };
}

/** Reads `3: 1,{2,4},5`, or the older `3,1,{2,4},5`. */
function readOrder(line: Line, indexOf: Map<number, number>, faults: Faults): { count: number; ties: number[][] } {
  const place = `line ${line.number}`;
  const [, count = "", order = ""] = /^(\d+)\s*(?:[:,]|$)(.*)$/.exec(line.text) ?? [];
  const items = order.match(/\{[^{}]*\}|[^\s,{}]+|[{}]/g) ?? [];
  if (count === "" || /\d\s+\d/.test(order) || !items.every((item) => /^(?:\d+|\{[\d\s,]*\})$/.test(item))) {
    faults.add(place, `expected a count and an order, as in "2: 1,{3,4},2", not ${quote(line.text)}`, SYNTAX);
    return { count: 0, ties: [] };
  }
  const seen = new Set<number>();
  const find = (word: string): number => {
    const index = indexOf.get(Number(word));
    if (index === undefined) faults.add(place, `there is no alternative ${word}`, { code: "unknown-id" });
    else if (seen.has(index)) faults.add(place, `alternative ${word} is listed twice`, { code: "repeated-entry" });
    else seen.add(index);
    return index ?? 0;
  };
  return { count: Number(count), ties: items.map((item) => item.match(/\d+/g)?.map(find) ?? []) };
}

function readHeader(lines: Line[], faults: Faults): Header {
  const [names, fields] = [new Map<number, string>(), new Map<string, string>()];
  const categories: string[] = [];
  for (const { text, number } of lines) {
    const [, field = "", value = ""] =
      /^#([^:]*):(.*)$/.exec(text.replaceAll("\u00a0", " "))?.map((part) => part.trim()) ?? [];
    const [, kind, index] = /^(ALTERNATIVE|CATEGORY) NAME (\d+)$/.exec(field.toUpperCase()) ?? ["", "", ""];
    if (kind === "ALTERNATIVE") addName(names, Number(index), value, number, faults);
    else if (kind === "CATEGORY") categories.push(value);
    else fields.set(field.toUpperCase(), value);
  }
  const type = fields.get("DATA TYPE")?.toLowerCase();
  if (type && !DATA_TYPES.includes(type)) {
    const message = `PrefLib's data type ${quote(type)} cannot be read; ${DATA_TYPES.join(", ")} can`;
    faults.fail("", message, { code: "unsupported-format" });
  }
  const [count, voters] = ["NUMBER ALTERNATIVES", "NUMBER VOTERS"].map((field) => {
    const value = fields.get(field);
    if (value && !/^\d+$/.test(value)) faults.fail("", `${field} is ${quote(value)}, which is no number`, SYNTAX);
    return value ? Number(value) : undefined;
  });
  if (names.size === 0) for (let i = 1; i <= Math.min(count ?? 0, LIMITS.agents); i++) names.set(i, "");
  if (count !== undefined && count !== names.size) {
    faults.fail("", `the header promises ${count} alternatives, but names ${names.size}`, { code: "wrong-count" });
  }
  return { names, categories, voters, body: lines.filter(({ text }) => !text.startsWith("#")) };
}

/** The number of alternatives, a line `number,name` for each, and then `voters,sum of counts,orders`. */
function readOldHeader(lines: Line[], faults: Faults): Header {
  const count = Number(lines[0].text);
  const names = new Map<number, string>();
  for (const { text, number } of lines.slice(1, count + 1)) {
    const [, index, name] =
      /^(\d+),(.*)$/.exec(text) ?? faults.fail(`line ${number}`, 'expected "number,name"', SYNTAX);
    addName(names, Number(index), name.trim(), number, faults);
  }
  const voters = TOTALS.exec(lines[count + 1].text)?.[1];
  return { names, categories: [], voters: Number(voters), body: lines.slice(count + 2) };
}

function addName(names: Map<number, string>, index: number, name: string, line: number, faults: Faults): void {
  if (names.has(index)) faults.add(`line ${line}`, `alternative ${index} is named twice`, { code: "repeated-id" });
  names.set(index, name);
}

/** An alternative that has no name goes by its number, and namesakes by both. */
function distinctNames(names: Map<number, string>): string[] {
  const uses = new Map<string, number>();
  for (const name of names.values()) uses.set(name, (uses.get(name) ?? 0) + 1);
  return Array.from(names, ([number, name]) => {
    if (name === "") return String(number);
    return uses.get(name) === 1 ? name : `${name} (${number})`;
  });
}
