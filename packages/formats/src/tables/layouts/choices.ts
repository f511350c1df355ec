/** The layouts whose cells hold names: a column for each choice, or the whole list in one cell. */
import { type Agent, NONE, quote } from "@crsm/core";
import {
  bracketed,
  choiceNumber,
  kindNamed,
  namesAside,
  namesId,
  namesList,
  quotaNamed,
  wordsOf,
} from "../cells/headers.js";
import { isValue } from "../cells/numbers.js";
import { isNoAnswer } from "../cells/text.js";
import { refuse } from "../refuse.js";
import type { Entries } from "../roster.js";
import { type Column, listColumns } from "../table/column.js";
import { namedIdColumn } from "../table/id-column.js";
import { type Layout, type Preferences, type Reading, without } from "./layout.js";
import { responses } from "./responses.js";
import { splitList } from "./split-list.js";

/** Columns headed "1st choice", "Rank 2" or "Course 3", in any order. */
export const numberedChoices: Layout = (preferences) => {
  const { table, other } = preferences;
  const open = table.columns.filter((column) => column.header !== "" && !namesAgent(preferences, column));
  const worded = open.filter(
    (column) => choiceNumber(column.header) >= 0 && (!namesAside(column.header) || column.holdsNames(other)),
  );
  // Numbers under "4" or "Rank [4]" are a matrix's, even where they are also ids.
  const isMatrix = (column: Column): boolean =>
    column.holdsValues &&
    (other.count === 0 ||
      isValue(column.header) ||
      bracketed(column.header) !== undefined ||
      open.length < table.columns.length);
  const holdsChoices = (column: Column): boolean =>
    !isMatrix(column) && (other.count > 0 ? column.holdsNames(other) : !column.isEmpty);
  const numbered = open.filter(
    (column) => column !== table.columns[0] && lastNumber(column) >= 0 && holdsChoices(column),
  );
  const columns = worded.length > 0 ? worded : numbered;
  if (columns.length < (worded.length > 0 ? 1 : 2)) return undefined;

  const position = (column: Column): number => (worded.length > 0 ? choiceNumber(column.header) : lastNumber(column));
  const named = new Set(columns.filter((column) => column.holdsNames(other)).map(position));
  // "Teacher of your first choice" is not a second first choice.
  const kept = columns.filter((column) => !named.has(position(column)) || column.shareIn(other) > 0 || column.isEmpty);
  const ordered = kept.map((column) => ({ column, key: position(column) })).sort((x, y) => x.key - y.key);
  noteSharedRanks(preferences, ordered);
  return readChoices(
    preferences,
    ordered.map(({ column }) => column),
    ordered.map(({ key }) => key),
  );
};

/** One header twice is a tie, but "Fall 1st choice" and "Spring 1st choice" may answer two questions. */
function noteSharedRanks({ table, draft }: Preferences, choices: { column: Column; key: number }[]): void {
  const firsts = new Map<number, Column>();
  for (const { column, key } of choices.filter(({ column }) => !column.isEmpty)) {
    const first = firsts.get(key) ?? column;
    firsts.set(key, first);
    if (wordsOf(first.header).join(" ") === wordsOf(column.header).join(" ")) continue;
    draft.repairs.note(
      "choices-tied",
      () =>
        `${table.name}: columns ${first.label} and ${column.label} are both choice ${key}, and were read as a tie; if they answer different questions, drop one with --ignore-column`,
    );
  }
}

/** "Option 2" may be an agent's name: a known one, or one over numbers that are said to be ranks or scores. */
function namesAgent({ own, other, draft }: Preferences, column: Column): boolean {
  const grid = bracketed(column.header);
  const name = grid?.inside ?? column.header;
  if (other.has(name) || own.has(name)) return true;
  return (
    other.count === 0 &&
    /^option \d+$/i.test(name) &&
    column.holdsValues &&
    (grid ?? draft.options.values) !== undefined
  );
}

function lastNumber({ header }: Column): number {
  return Number(wordsOf(header).at(-1));
}

/** Columns that hold the other side's names but have no numbers: one is a list, several are choices from the left. */
export const plainChoices: Layout = (preferences, forced) => {
  const { table, own, draft } = preferences;
  const columns = nameColumns(preferences, forced);
  if (columns.length === 0) return undefined;
  if (columns.length === 1) return readList(preferences, columns[0]);
  if (draft.options[`${own.side}Layout`] === "list") {
    refuse(table.name, `the list could be in column ${listColumns(columns)}; drop the others with --ignore-column`);
  }
  if (!forced && columns.slice(1).some(({ header }) => header !== "")) {
    draft.repairs.note(
      "order-assumed",
      () => `${table.name}: no header numbers the choices, so ${listColumns(columns)} were taken from the left`,
    );
  }
  return readChoices(
    preferences,
    columns,
    columns.map(({ index }) => index),
  );
};

function nameColumns(preferences: Preferences, forced: boolean): Column[] {
  const { table, own, draft } = preferences;
  const id =
    namedIdColumn(table, own, draft) ?? table.columns.find(({ header }) => namesId(header)) ?? table.columns[0];
  const rest = without(table.columns, [id]);
  if (!table.hasHeader) return rest;
  const found = headedNameColumns(preferences, rest, forced);
  // A header such as "Choices" may stand over several columns.
  return rest.filter(
    (column) => found.includes(column) || (column.header === "" && column.index > (found.at(0)?.index ?? Infinity)),
  );
}

/** Known names tell best, then a header such as "Preferences", then being the only text or holding separators. */
function headedNameColumns({ other }: Preferences, columns: Column[], forced: boolean): Column[] {
  const candidates = columns.filter(({ header }) => !quotaNamed(header) || namesList(header));
  const plain = candidates.filter(({ header }) => !namesAside(header));
  const listsNames = (cell: string): boolean =>
    splitList(cell, other)
      .flat()
      .some((name) => other.has(name));
  const known = candidates.filter(
    (column) => (plain.includes(column) || !column.holdsValues) && column.share(listsNames) >= 0.5,
  );
  const titled = plain.filter((column) => namesList(column.header) && (!column.holdsValues || known.includes(column)));
  if (titled.length === 1 && titled[0].share((cell) => listsNames(cell) && !other.has(cell)) > 0) return titled;
  if (known.length > 0) return known;
  if (titled.length > 0) return titled;

  const text = plain.filter((column) => forced || !column.holdsValues);
  if (forced || text.length === 1) return text;
  return text.filter((column) => !namesId(column.header) && column.share((cell) => /[;|>]/.test(cell)) > 0);
}

function readChoices(preferences: Preferences, columns: Column[], keys: number[]): Reading {
  const { table, own, other } = preferences;
  const { rows, how, used } = responses(preferences, columns);
  const isKnown = other.firstNew > 0;
  for (const [agent, row] of rows) {
    const list = new ListWriter(preferences, agent);
    for (const [i, column] of columns.entries()) {
      const text = column.raw(row);
      if (text.trim() === "") continue;
      const tie = isKnown && !other.has(text) ? splitList(text.trim(), other).flat() : [];
      const isTie = tie.length > 1 && tie.every((name) => other.has(name));
      for (const name of isTie ? tie : [text]) list.add(name, keys[i], table.place(row, column));
    }
    own.lists[agent] = list.entries;
  }
  return { how: `${how}, choices in ${listColumns(columns)}`, used };
}

function readList(preferences: Preferences, column: Column): Reading {
  const { table, own, other } = preferences;
  const { rows, how, used } = responses(preferences, [column]);
  // A form lists ticked boxes in its own order, which is nobody's preference.
  const isTicked = /\ball that apply\b/i.test(column.header) && kindNamed(column.header) !== "rank";
  for (const [agent, row] of rows) {
    const list = new ListWriter(preferences, agent);
    const cell = column.cell(row);
    for (const [rank, tie] of (isNoAnswer(cell) ? [[cell]] : splitList(cell, other)).entries()) {
      for (const name of tie) list.add(name, isTicked ? 0 : rank, table.place(row, column));
    }
    own.lists[agent] = list.entries;
  }
  return { how: `${how}, a list in ${column.label}, ${isTicked ? "all tied" : "best first"}`, used };
}

/** Takes one agent's choices, best first, and drops the repeats and the non-answers. */
export class ListWriter {
  readonly entries: Entries = { others: [], keys: [] };
  private readonly listed = new Set<Agent>();

  constructor(
    private readonly preferences: Preferences,
    private readonly agent: Agent,
  ) {}

  add(name: string, key: number, place: () => string): void {
    const { own, other, draft } = this.preferences;
    if (!other.has(name) && isNoAnswer(name)) {
      return draft.repairs.note("no-answer", () => `${place()}: ${quote(name)} was read as a blank`);
    }
    const chosen = other.resolve(name, place);
    if (chosen === NONE) return;
    if (this.listed.has(chosen)) {
      return draft.repairs.note(
        "repeated-choice",
        () => `${place()}: ${quote(own.ids[this.agent])} lists ${quote(other.ids[chosen])} again, and the first counts`,
      );
    }
    this.listed.add(chosen);
    this.entries.others.push(chosen);
    this.entries.keys.push(key);
  }
}
