import { otherSide, quote } from "@crsm/core";
import {
  bracketed,
  namesAside,
  namesEmail,
  namesFamilyName,
  namesGivenName,
  namesId,
  wordsOf,
} from "../cells/headers.js";
import { commonNoun } from "../cells/nouns.js";
import { keyOf } from "../cells/text.js";
import type { Draft } from "../draft.js";
import { refuse } from "../refuse.js";
import type { Roster } from "../roster.js";
import { columnLetters } from "../source.js";
import { Column, listColumns } from "./column.js";
import type { Table } from "./table.js";

/** The column that `--a-id` or `--b-id` names. A header that the table lacks may be meant for another table. */
export function namedIdColumn(table: Table, roster: Roster, draft: Draft): Column | undefined {
  const column = findNamedId(table, roster, draft);
  if (column) draft.idNamed.add(roster.side);
  return column;
}

function findNamedId(table: Table, roster: Roster, draft: Draft): Column | undefined {
  const option = draft.options[`${roster.side}Id`];
  if (option === undefined) return undefined;
  const wanted = keyOf(String(option));
  const byHeader = table.columns.find(({ header }) => keyOf(header) === wanted);
  if (byHeader) return byHeader;
  const { tables } = draft;
  // A letter or number is a position in one table: the first of its side.
  if (table.sheet !== (roster.side === "a" ? tables.aPrefs : (tables.bQuotas ?? tables.bPrefs))) return undefined;
  const byPosition = table.columns.find(({ index }) =>
    [String(index + 1), keyOf(columnLetters(index))].includes(wanted),
  );
  if (
    byPosition ||
    Object.values(tables).some(({ rows }) =>
      rows.slice(0, 20).some((row) => row.some((cell) => keyOf(cell) === wanted)),
    )
  )
    return byPosition;
  return refuse(
    table.name,
    `--${roster.side}-id ${quote(option)} is none of the columns ${listColumns(table.columns)}`,
  );
}

/** Finds the column of `roster`'s ids: by the flag, by the names that other tables use, or by its header. */
export function idColumn(table: Table, among: readonly Column[], roster: Roster, draft: Draft): Column {
  const column = namedIdColumn(table, roster, draft) ?? evidentColumn(table, among, roster, draft);
  roster.learnNoun(column.header.split(/[\\/]/)[0]);
  return column;
}

function evidentColumn(table: Table, among: readonly Column[], roster: Roster, draft: Draft): Column {
  const other = draft[otherSide(roster.side)];
  const plausible = among.filter((column) => couldBeId(column, table));
  const ours = plausible.filter(
    (column) => column.holdsValues || column.holdsNames(roster) || !column.holdsNames(other) || namesId(column.header),
  );
  const pool = withFullName(table, ours.length > 0 ? ours : plausible);
  if (pool.length === 0) {
    refuse(table.name, `no column holds the ${roster.one} of each row; if one does, name it with --${roster.side}-id`);
  }
  if (pool.length === 1) return pool[0];

  const known = best(pool, (column) => column.shareIn(roster));
  if (known.length === 1 && known[0].shareIn(roster) > 0) return known[0];
  if (!table.hasHeader) return known[0];
  const mentioned = roster.count === 0 ? mentionedElsewhere(table, pool, draft) : [];
  const likely = best(mentioned.length > 0 ? mentioned : known, (column) => likelihood(column, table, roster));
  const most = Math.max(...likely.map((column) => column.distinct));
  const varied = likely.filter((column) => column.distinct > 0.6 * most);
  if (varied.length > 1) {
    refuse(
      table.name,
      `the ${roster.one} could be in column ${listColumns(varied)}; say which with --${roster.side}-id`,
    );
  }
  return varied.at(0) ?? likely[0];
}

function couldBeId(column: Column, table: Table): boolean {
  const { header } = column;
  if (column.isEmpty && (column !== table.columns[0] || table.rowCount > 2)) return false;
  // Microsoft Forms fills its column "Email" with this word where nobody signs in.
  if (namesEmail(header) && column.share((cell) => /^an[oó]n[iy]m\w*$/i.test(cell)) === 1) return false;
  return !namesAside(header) || namesEmail(header) || (namesId(header) && !/response/i.test(header));
}

function best(columns: readonly Column[], score: (column: Column) => number): Column[] {
  const scores = columns.map(score);
  const top = scores.reduce((x, y) => Math.max(x, y));
  return columns.filter((_, i) => scores[i] === top);
}

function likelihood(column: Column, table: Table, roster: Roster): number {
  const { header } = column;
  if (namesEmail(header)) return 2;
  if (!namesId(header)) return Number(column === table.columns[0]) / (column.holdsValues ? 2 : 1);
  // Microsoft Forms numbers its responses in a column "ID".
  if (/^id$/i.test(header) && table.columns.some((other) => /^(start|completion) time$/i.test(other.header))) return 1;
  const nouns = wordsOf(header).flatMap((word) => commonNoun(word) ?? []);
  if (nouns.length === 0 || nouns.some(({ noun, side }) => side === roster.side || noun.one === roster.subject))
    return 5;
  return nouns.some(({ side }) => side === undefined) ? 4 : 3;
}

/** Given and family names in two columns are offered as one. */
function withFullName(table: Table, columns: Column[]): Column[] {
  const given = columns.find(({ header }) => namesGivenName(header));
  const family = columns.find(({ header }) => namesFamilyName(header));
  if (!given || !family || given === family) return columns;
  const names = Array.from({ length: table.rowCount }, (_, row) => {
    const cells: string[] = [];
    cells[given.index] = `${given.cell(row)} ${family.cell(row)}`.trim();
    return cells;
  });
  const full = new Column(given.index, `${given.header} + ${family.header}`, names, [given, family]);
  return [full, ...columns.filter((column) => column !== given && column !== family)];
}

const ROWS_SEARCHED = 20_000;

/** The columns whose cells the other tables use. Numbers count only where no text does, since ranks are numbers too. */
function mentionedElsewhere(table: Table, columns: Column[], draft: Draft): Column[] {
  const others = Object.values(draft.tables).filter((sheet) => sheet !== table.sheet);
  const cells = new Set<string>();
  for (const { rows } of others)
    for (const row of rows.slice(0, ROWS_SEARCHED)) for (const cell of row) cells.add(cell);
  const keys = new Set(
    [...cells].flatMap((cell) => [cell, bracketed(cell.trim())?.inside ?? "", ...cell.split(/[;,|]/)].map(keyOf)),
  );
  const mentioned = columns.filter((column) => !column.repeats && column.share((cell) => keys.has(keyOf(cell))) >= 0.3);
  const text = mentioned.filter((column) => !column.holdsValues);
  return text.length > 0
    ? text
    : mentioned.filter(({ header }) => namesId(header) && draft.tables.aPrefs !== table.sheet);
}
