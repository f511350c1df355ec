/** A rank or score for each pair, in a matrix either way round. A form's grid is one. */
import { type Agent, NONE, quote } from "@crsm/core";
import {
  bracketed,
  isAlsoGivenName,
  isOnlyLabel,
  namesAside,
  namesId,
  namesValue,
  quotaNamed,
} from "../cells/headers.js";
import { refuse } from "../refuse.js";
import type { Entries, Roster } from "../roster.js";
import type { Column } from "../table/column.js";
import { idColumn, namedIdColumn } from "../table/id-column.js";
import { type Layout, type Preferences, type Reading, without } from "./layout.js";
import { ownComesFirst } from "./orientation.js";
import { responses } from "./responses.js";
import { Values } from "./values.js";

/** A column of the matrix: the agent that its header names, and the question before that name. */
interface Line {
  readonly column: Column;
  readonly name: string;
  readonly stem: string;
}

export const matrix: Layout = (preferences, forced) => {
  const { table, own, other } = preferences;
  const lines = matrixLines(preferences);
  const rest = without(
    table.columns,
    lines.map(({ column }) => column),
  );
  if (lines.length === 0 || rest.length === 0 || !(forced || looksLikeMatrix(preferences, lines, rest)))
    return undefined;

  const ids =
    rest.find((column) => column.holdsNames(own) || column.holdsNames(other)) ??
    rest.find(({ header }) => namesId(header)) ??
    rest[0];
  const [rowTitle, columnTitle = ""] = ids.header.split(/[\\/]/);
  const isStraight = rowsRank(preferences, lines, { title: rowTitle, names: [...new Set(ids.filled())] }, columnTitle);
  (isStraight ? other : own).learnNoun(columnTitle);
  return isStraight ? readRows(preferences, lines, lines[0].stem || ids.header) : readColumns(preferences, lines, rest);
};

function matrixLines(preferences: Preferences): Line[] {
  const { table, own, other, draft } = preferences;
  const isName = (text: string): boolean => other.has(text) || own.has(text);
  const ids = [own, other].map((roster) => namedIdColumn(table, roster, draft));
  const lines = without(table.columns, ids)
    .filter((column) => column.header !== "")
    .map((column) => lineOf(column, isName))
    .filter(({ column, name, stem }) => {
      const isNumeric = column.holdsValues || column.isEmpty;
      if (isName(name))
        return isNumeric || !(column.holdsNames(own) || column.holdsNames(other) || namesId(column.header));
      if (stem !== "") return isNumeric || bracketed(column.header) !== undefined;
      return isNumeric && column !== table.columns[0] && couldBeName(preferences, name);
    });
  const known = lines.filter(({ name }) => isName(name));
  const questions = new Set(
    (known.length > 0 ? known : lines.filter(({ column }) => column.holdsValues)).map(({ stem }) => stem),
  );
  if (questions.size > 1) questions.delete("");
  if (questions.size > 1) {
    const ranked = [...questions].filter(namesValue);
    if (ranked.length === 1) return lines.filter(({ stem }) => stem === ranked[0]);
    refuse(
      table.name,
      `there are several grids, such as ${[...questions].slice(0, 2).map(quote).join(" and ")}; drop all but one with --ignore-column`,
    );
  }
  return lines.filter(
    ({ column, name, stem }) => questions.has(stem) && (!column.isEmpty || known.length === 0 || isName(name)),
  );
}

/** Whether a header that is no known name may be a new or misspelt one, rather than "Year" or "Total". */
function couldBeName({ table, other }: Preferences, header: string): boolean {
  if (!(namesId(header) || namesAside(header) || namesValue(header) || quotaNamed(header))) return true;
  if (other.count === 0) return !isOnlyLabel(header) && !/\?|_|\(/.test(header);
  const isTransposed = table.columns[0].holdsNames(other) && table.columns.length > 3;
  return (
    (isTransposed && (isAlsoGivenName(header) || !isOnlyLabel(header))) ||
    other.spelling().slipFor(header) !== undefined
  );
}

function lineOf(column: Column, isName: (text: string) => boolean): Line {
  const { header } = column;
  if (isName(header)) return { column, name: header, stem: "" };
  const grid = bracketed(header);
  if (grid) return { column, name: grid.inside, stem: grid.stem };
  for (const { index, 0: joint } of [...header.matchAll(/ [-–] |: |_/g)].slice(0, 5)) {
    const [stem, name] = [header.slice(0, index), header.slice(index + joint.length)];
    if (isName(name) || (namesValue(stem) && joint !== "_")) return { column, name, stem };
  }
  return { column, name: header, stem: "" };
}

function looksLikeMatrix({ table, own, other }: Preferences, lines: Line[], rest: Column[]): boolean {
  if (lines.some(({ name, stem }) => other.has(name) || own.has(name) || (stem !== "" && lines.length > 1)))
    return true;
  if (
    rest.some((column) => namesValue(column.header) && column.holdsValues && !namesId(column.header) && column.repeats)
  )
    return false;
  const hasRows = rest.some((column) => !column.repeats) || table.columns.length > 3;
  const couldName = other.count === 0 || (own.count === 0 && rest.some((column) => column.holdsNames(other)));
  return couldName && hasRows && (lines.length > 1 || table.columns.length === 2);
}

/** Whether each row is one agent's preferences. */
function rowsRank(
  preferences: Preferences,
  lines: Line[],
  rows: { title: string; names: string[] },
  title: string,
): boolean {
  const { table, own, draft } = preferences;
  const layout = draft.options[`${own.side}Layout`];
  if (layout) return layout === "matrix";
  const evident = ownComesFirst(preferences, rows, { title, names: lines.map(({ name }) => name) });
  if (evident !== undefined || own.side === "a") return evident ?? true;
  return refuse(
    table.name,
    `rows and columns have the same ids; give --b-layout matrix if each row is one ${own.one}, or --b-layout transposed if each column is`,
  );
}

function readRows(preferences: Preferences, lines: Line[], header: string): Reading {
  const { own, other } = preferences;
  const { rows, how, used } = responses(
    preferences,
    lines.map(({ column }) => column),
  );
  const agents = agentsOf(preferences, lines, other);
  const values = new Values(preferences);
  const lists = [...rows].map(([agent, row]) => {
    const list: Entries = { others: [], keys: [] };
    for (const [i, { column }] of lines.entries()) add(list, agents[i], values.read(row, column));
    return (own.lists[agent] = list);
  });
  return { how: `${how}, one column for each ${other.one}, ${settle(preferences, values, lists, header)}`, used };
}

function readColumns(preferences: Preferences, lines: Line[], rest: Column[]): Reading {
  const { table, own, other, draft } = preferences;
  const id = idColumn(table, rest, other, draft);
  const used = [id, ...lines.map(({ column }) => column)];
  const lists = agentsOf(preferences, lines, own).map((agent) => {
    const list: Entries = { others: [], keys: [] };
    return agent === NONE ? list : (own.lists[agent] = list);
  });
  const values = new Values(preferences);
  for (let row = 0; row < table.rowCount; row++) {
    if (table.isRemark(row, used)) continue;
    const ranked = resolveOnce(preferences, other, id.raw(row), table.place(row, id));
    for (const [i, { column }] of lines.entries()) add(lists[i], ranked, values.read(row, column));
  }
  const how = `one column for each ${own.one}, who ranks the rows of column ${id.label} by ${settle(preferences, values, lists, lines[0].stem || id.header)}`;
  return { how, used };
}

function add(list: Entries, other: Agent, value: number): void {
  if (other === NONE || Number.isNaN(value)) return;
  list.others.push(other);
  list.keys.push(value);
}

function settle({ own, draft }: Preferences, values: Values, lists: Entries[], header: string): string {
  if (own.side === "b") draft.bRanksEveryone = values.blanks === 0;
  return values.settle(lists, header, true);
}

function agentsOf(preferences: Preferences, lines: Line[], roster: Roster): Agent[] {
  return lines.map(({ column, name }) => resolveOnce(preferences, roster, name, preferences.table.headerPlace(column)));
}

export function resolveOnce({ draft }: Preferences, roster: Roster, name: string, place: () => string): Agent {
  if (!roster.named.has(roster.find(name))) return roster.resolve(name, place);
  draft.faults.add(place(), `${quote(name)} is in this table twice; keep one`);
  return NONE;
}
