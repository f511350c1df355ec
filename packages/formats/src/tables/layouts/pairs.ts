/** One row for each pair, with its rank or score or with neither. */
import { type Agent, NONE, quote } from "@crsm/core";
import { namesAside, namesEmail, namesId, namesTime, namesValue, subjectOf, wordsOf } from "../cells/headers.js";
import { refuse } from "../refuse.js";
import type { Entries } from "../roster.js";
import { type Column, listColumns } from "../table/column.js";
import { idColumn, namedIdColumn } from "../table/id-column.js";
import { type Layout, type Preferences, without } from "./layout.js";
import { ownComesFirst } from "./orientation.js";
import { splitList } from "./split-list.js";
import { Values } from "./values.js";

export const pairs: Layout = (preferences, forced) => {
  const { table, own, other, draft } = preferences;
  const columns = table.columns.filter(
    ({ header }) => !namesAside(header) || namesEmail(header) || namesId(header) || namesValue(header),
  );
  const value = valueColumn(preferences, columns, forced);
  const names = without(columns, [value]).filter(
    (column) => !(value && namesValue(column.header) && column.holdsValues),
  );
  if (names.length < 2 || !(value || forced || repeatsWithoutValues(preferences, names))) return undefined;

  const [owner, ranked] = nameColumns(preferences, names);
  if (!value && !forced && owner.distinct === table.rowCount) return undefined;
  own.learnNoun(owner.header);
  other.learnNoun(ranked.header);
  const values = new Values(preferences);
  const isOrdered = draft.options[`${own.side}Layout`] === "ordered-pairs";
  const lists = readPairs(preferences, owner, ranked, (row) => (isOrdered ? row : value ? values.read(row, value) : 0));
  const how = `one row a pair, in which the ${own.one} in column ${owner.label} ranks the ${other.one} in ${ranked.label}`;
  if (isOrdered) return { how: `${how}, best first`, used: [owner, ranked] };
  if (value)
    return { how: `${how} by ${values.settle(lists, value.header)} in ${value.label}`, used: [owner, ranked, value] };
  if (!forced) {
    draft.repairs.note(
      "pairs-tied",
      () =>
        `${table.name}: the pairs have no ranks, so each list is one tie; if they come best first, give --${own.side}-layout ordered-pairs`,
    );
  }
  return { how: `${how}, all tied`, used: [owner, ranked] };
};

/** Pairs whose two id columns are headed as the other tables head them. */
export const titledPairs: Layout = (preferences) => {
  const { table, own, other } = preferences;
  const subjects = table.columns.map(({ header }) => subjectOf(header));
  const isTitled = [own, other].every(({ subject }) => subject !== undefined && subjects.includes(subject));
  const isPairs = isTitled && own.subject !== other.subject && subjects.length === 3;
  return isPairs && table.columns.some(({ header }) => namesValue(header)) ? pairs(preferences, false) : undefined;
};

function valueColumn(
  { table, own, other, draft }: Preferences,
  columns: Column[],
  forced: boolean,
): Column | undefined {
  if (columns.length < 3) return undefined;
  const titled = columns.filter((column) => namesValue(column.header) && (column.holdsValues || column.isEmpty));
  const mine = titled.filter(({ header }) => wordsOf(header).some((word) => word === own.side || word === own.subject));
  if (titled.length === 1 || mine.length === 1) return mine.at(0) ?? titled[0];
  if (titled.length > 1) {
    refuse(
      table.name,
      `the ranks or scores could be in column ${listColumns(titled)}; drop the others with --ignore-column`,
    );
  }
  const numeric = columns.filter((column) => column.holdsValues && !namesId(column.header));
  const last = numeric.at(-1);
  if (!last || (columns.length > 3 && !forced && (!table.hasHeader || numeric.length > 1))) return undefined;
  const rest = without(columns, [last]);
  // With numbers for ids, "4, 2, 1" could as well be an agent and two choices.
  const isValue =
    last !== columns[0] && (!rest[1].holdsValues || rest[0].distinct < table.rowCount || !last.holdsNames(other));
  const isSaid = forced || (draft.options[`${own.side}Values`] ?? draft.options.values) !== undefined;
  const leads =
    last === columns[0] &&
    rest.some((column) => column.holdsNames(other)) &&
    !rest.every((column) => column.holdsNames(other));
  return isValue || leads || (isSaid && last !== columns[0]) ? last : undefined;
}

function repeatsWithoutValues({ table, other }: Preferences, names: Column[]): boolean {
  if (names.length > 2 || table.columns.some(({ header }) => namesTime(header))) return false;
  const isList = (cell: string): boolean => {
    const listed = splitList(cell, other).flat();
    return listed.length > 1 && (other.count > 0 ? listed.some((name) => other.has(name)) : /[;|>]/.test(cell));
  };
  return names.every((column) => column.share(isList) === 0);
}

/** The column of those who rank, and the column of those who are ranked. */
function nameColumns(preferences: Preferences, names: Column[]): [Column, Column] {
  const { table, own, other, draft } = preferences;
  const [owner, ranked] = [own, other].map((roster) => namedIdColumn(table, roster, draft));
  if (owner) return [owner, ranked ?? idColumn(table, without(names, [owner]), other, draft)];
  if (ranked || names.length > 2) {
    const second = ranked ?? idColumn(table, names, other, draft);
    return [idColumn(table, without(names, [second]), own, draft), second];
  }
  const [first, second] = names.map((column) => ({ title: column.header, names: [...new Set(column.filled())] }));
  return ownComesFirst(preferences, first, second) === false ? [names[1], names[0]] : [names[0], names[1]];
}

function readPairs(
  preferences: Preferences,
  owner: Column,
  ranked: Column,
  valueAt: (row: number) => number,
): Entries[] {
  const { table, own, other, draft } = preferences;
  const names = [owner, ranked];
  const rowsOf = new Map<Agent, number[]>();
  for (let row = 0; row < table.rowCount; row++) {
    if (table.isRemark(row, names)) continue;
    const agent = own.resolve(owner.raw(row), table.place(row, owner));
    if (agent !== NONE && !rowsOf.get(agent)?.push(row)) rowsOf.set(agent, [row]);
  }
  return [...rowsOf].map(([agent, rows]) => {
    const list: Entries = { others: [], keys: [] };
    const earlier = new Map<Agent, number>();
    for (const row of rows) {
      // An agent alone in a row accepts nobody.
      if (rows.length === 1 && (other.exact ? ranked.raw(row) : ranked.cell(row)) === "") continue;
      const place = table.place(row, ranked);
      const [chosen, value] = [other.resolve(ranked.raw(row), place), valueAt(row)];
      const first = earlier.get(chosen);
      if (chosen === NONE) continue;
      if (Number.isNaN(value))
        draft.repairs.note("blank-value", () => `${place()}: the pair has no rank or score, so it is not acceptable`);
      else if (first === undefined) {
        earlier.set(chosen, row);
        list.others.push(chosen);
        list.keys.push(value);
      } else {
        const repeat = (): string =>
          `${quote(own.ids[agent])} and ${quote(other.ids[chosen])} are also in row ${table.rowNumber(first)}`;
        if (valueAt(first) === value)
          draft.repairs.note("repeated-choice", () => `${place()}: ${repeat()}, and count once`);
        else draft.faults.add(place(), `${repeat()}, ranked differently; keep one`);
      }
    }
    return (own.lists[agent] = list);
  });
}
