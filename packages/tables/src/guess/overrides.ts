/** The options that name columns. */
import { columnLetters } from "@crsm/cells";
import { quote, type SideName } from "@crsm/core";
import { bracketed, wordsOf } from "../cells/headers.js";
import { parseMix } from "../cells/limits.js";
import { nearestName } from "../cells/spelling.js";
import { keyOf } from "../cells/text.js";
import { ROW_KINDS, type RowKind, type TableOptions } from "../options.js";
import { describeNoLimit, describeUnknownSubject } from "../people/terms.js";
import { findSubject } from "../people/trait.js";
import { NOWHERE, refuse } from "../problems.js";
import { defined } from "../reading/edits.js";
import { COLUMN_ROLES, type ColumnReading, type ColumnRole, sideOf, type TablePurpose } from "../reading/reading.js";
import { PEOPLE_ROLES } from "../reading/roles.js";
import { Column } from "../table/column.js";
import type { FiledSheet, Table } from "../table/table.js";
import type { Doubts } from "./guess.js";

const ROLES = Object.keys(COLUMN_ROLES) as ColumnRole[];

/** The roles that decide the layout. They are those of a table of preferences. */
const ANSWER_ROLES: readonly ColumnRole[] = ["choice", "list", "ticks", "value", "partner", "veto"];

const RIVAL_ROLES: readonly ColumnRole[] = ["together", "apart", "friends"];

export type GivenRoles = Map<Column, Omit<ColumnReading, "index" | "header">>;

interface Wish {
  readonly option: string;
  readonly column: string;
  readonly role: ColumnRole;
  readonly rank?: number;
  /** For a mix, whose `column` may then name a value too. */
  readonly hasLimit?: boolean;
  /** Left out, it is for every table. */
  readonly side?: SideName;
}

/** Finds the columns that options name, table after table, and remembers which it has not found. */
export class Overrides {
  /** The columns for `together` and `apart`, of which no option says whether they name people or lists. */
  readonly unsettled: Column[] = [];
  private readonly wishes: Wish[];
  private readonly rows: RowWish[];
  private readonly granted = new Set<Wish | RowWish>();
  private readonly headers = new Set<string>();

  constructor(
    options: TableOptions,
    private readonly purposes: readonly TablePurpose[],
  ) {
    const wish = (
      option: string,
      role: ColumnRole,
      side: SideName | undefined,
      columns: readonly (string | number | boolean | undefined)[] = [],
    ): Wish[] =>
      columns.flatMap((column) =>
        column === undefined || typeof column === "boolean" ? [] : { option, role, side, column: String(column) },
      );
    this.wishes = [
      ...[options.mix ?? []].flat().map(mixWish),
      ...(["together", "apart", "friends"] as const).flatMap((rule) => wish(rule, rule, "a", [options[rule]].flat())),
      ...wish("ignoreColumn", "ignore", undefined, options.ignoreColumn),
      ...wish("priority", "priority", "a", [options.priority]),
      ...wish("optional", "optional", "b", [options.optional]),
      ...wish("slots", "slots", "b", options.slots),
      ...(["a", "b"] as const).flatMap((side) => [
        ...wish(`${side}Id`, "id", side, [options[`${side}Id`]]),
        ...wish(`${side}Name`, "name", side, [options[`${side}Name`]]),
        ...(options[`${side}Column`] ?? []).map((text) => parseWish(text, side)),
      ]),
    ];
    this.rows = (options.row ?? []).map(parseRow);
  }

  /** What options say that a sheet's rows are. A row with no sheet is one of side A's preferences. */
  rowsOf(source: FiledSheet, isMain: boolean): Map<number, RowKind> {
    const names = [source.sheet.name, source.file, source.file.replace(/^.*[\\/]/, "")].map(keyOf);
    const found = this.rows.filter(({ sheet }) => (sheet === undefined ? isMain : names.includes(keyOf(sheet))));
    for (const wish of found)
      if (wish.number <= Math.max(source.grid.height, source.grid.width(0))) this.granted.add(wish);
    return new Map(found.map(({ number, kind }) => [number, kind]));
  }

  /** The roles that options give to a table's columns, other than those of the ids. */
  roles(table: Table, purpose: TablePurpose): GivenRoles {
    for (const { name } of table.columns) this.headers.add(name);
    const roles: GivenRoles = new Map();
    for (const wish of this.wishes.filter((it) => it.role !== "id" && this.isFor(it, purpose))) {
      const { role, rank, column: wanted } = wish;
      const columns = this.columnsFor(wish, table, purpose);
      for (const column of columns) {
        if (wish.option === "together" || wish.option === "apart") this.unsettled.push(column);
        else if (this.unsettled.includes(column)) this.unsettled.splice(this.unsettled.indexOf(column), 1);
        const earlier = roles.get(column)?.role;
        if (wish.option === role && earlier && earlier !== role && RIVAL_ROLES.includes(earlier))
          refuse(table.headerPlace(column), "conflicting-options", `it cannot be for both ${earlier} and ${role}`);
        if (earlier === "category" && role === "ignore")
          refuse(table.headerPlace(column), "conflicting-options", "it cannot be both mixed by and left out");
      }
      const name = columns.length > 1 && ["slots", "labels", "min", "max"].includes(role) ? wanted : undefined;
      const isJoined = columns.length > 1 && (name !== undefined || role === "name");
      columns.forEach((column, i) => roles.set(column, defined({ role, name, rank: isJoined ? i + 1 : rank })));
      if (columns.length > 0) this.granted.add(wish);
    }
    return roles;
  }

  /** The columns of one of side A's tables whose values are to be categories. */
  traitColumns(table: Table, purpose: TablePurpose): Column[] {
    const wishes = this.wishes.filter(({ role }) => role === "category");
    return [...new Set(wishes.flatMap((wish) => this.columnsFor(wish, table, purpose)))];
  }

  get asksForTraits(): boolean {
    return this.wishes.some(({ role }) => role === "category");
  }

  private columnsFor(wish: Wish, table: Table, purpose: TablePurpose): Column[] {
    const { option, side, column: wanted } = wish;
    if (!side) return findIgnored(table, wanted);
    if (option === "mix") {
      const { column, value } = findSubject(table.columns, wanted) ?? {};
      if (value !== undefined && !wish.hasLimit) refuse(NOWHERE, "bad-option", describeNoLimit(wanted));
      return column ? [column] : [];
    }
    const columns = findColumns(table, wanted, purpose === this.mainTableOf(wish));
    // A form's question is long, and may be asked several times: "Friend 1", "Friend 2".
    const startsSo = ({ header }: Column): boolean =>
      `${wordsOf(header).join(" ")} `.startsWith(`${wordsOf(wanted).join(" ")} `);
    return option === "friends" && columns.length === 0 ? table.columns.filter(startsSo) : columns;
  }

  private isFor(wish: Wish, purpose: TablePurpose): boolean {
    const { side, role } = wish;
    if (!side) return true;
    if (role === "partner" && (purpose === "pin" || purpose === "forbid")) return side === "b";
    if (ANSWER_ROLES.includes(role)) return purpose === `${side}Prefs`;
    if (role === "name" || role === "ignore" || PEOPLE_ROLES[side].includes(role)) return sideOf(purpose) === side;
    const isSameWish = (other: Wish): boolean => other.column === wish.column && other.role === "labels";
    // The role "labels" is given to a column that the option for slots names too.
    if (role === "slots" && this.wishes.some(isSameWish)) this.granted.add(wish);
    return (
      !this.granted.has(wish) &&
      (sideOf(purpose) === side || (purpose === "groups" && side === "b" && role !== "slots"))
    );
  }

  /** The table in which a letter or number is a position. */
  private mainTableOf({ side, role }: Wish): TablePurpose | undefined {
    if (side === "a") return "aPrefs";
    const isOfPreferences = ["max", "min", "ignore", ...ANSWER_ROLES].includes(role);
    return isOfPreferences ? this.first("bPrefs", "bQuotas") : this.first("bQuotas", "bPrefs");
  }

  /** The column of a side's ids. A letter or number is a position in one table: the first of its side. */
  id(table: Table, purpose: TablePurpose, side: SideName): Column | undefined {
    const wish = this.wishes.findLast((it) => it.role === "id" && it.side === side);
    const columns = wish
      ? findColumns(
          table,
          wish.column,
          purpose === (side === "a" ? "aPrefs" : this.first("bQuotas", "bPrefs", "aPrefs")),
        )
      : [];
    if (!wish || columns.length === 0) return undefined;
    this.granted.add(wish);
    return Column.joined(columns);
  }

  /** A misspelt name would leave in what the user meant to leave out, or leave out a rule. */
  refuseUnfound(doubts: Doubts): void {
    for (const { sheet, number } of this.rows.filter((wish) => !this.granted.has(wish))) {
      const message = `no table${sheet === undefined ? "" : ` called ${quote(sheet)}`} has a row ${number}`;
      refuse(NOWHERE, "bad-option", message, [{ option: "row" }]);
    }
    for (const { option, column, side } of this.wishes.filter((wish) => !this.granted.has(wish))) {
      if (option === "bId" && !this.first("bQuotas", "bPrefs")) {
        doubts.warn(NOWHERE, "unused-flag", "the option bId has no effect: no table of side B has that column");
        continue;
      }
      if (option === "mix") refuse(NOWHERE, "unknown-column", describeUnknownSubject(column, [...this.headers]));
      const nearest = nearestName(column, [...this.headers]);
      const hint = nearest === undefined ? "" : ` Did you mean ${quote(nearest)}?`;
      const whose = side && !option.endsWith("Id") ? ` of side ${side.toUpperCase()}` : "";
      refuse(NOWHERE, "unknown-column", `no table${whose} has a column ${quote(column)}.${hint}`, [
        { option, ...(!option.endsWith("Column") || option === "ignoreColumn" ? { value: nearest } : {}) },
      ]);
    }
  }

  private first(...purposes: TablePurpose[]): TablePurpose | undefined {
    return purposes.find((purpose) => this.purposes.includes(purpose));
  }
}

function mixWish(text: string): Wish {
  const { subject, limit } = parseMix(text);
  return { option: "mix", role: "category", side: "a", column: subject, hasLimit: limit !== undefined };
}

function parseWish(text: string, side: SideName): Wish {
  const [option, at] = [`${side}Column`, text.lastIndexOf("=")];
  const [, word, rank] = /^(\w+?) ?(\d+)?$/.exec(keyOf(text.slice(at + 1))) ?? ([] as (string | undefined)[]);
  const role = ROLES.find((it) => it === word && (rank === undefined || it === "choice"));
  if (at > 0 && role)
    return { option, side, role, column: text.slice(0, at).trim(), ...(rank && { rank: Number(rank) }) };
  return refuse(NOWHERE, "bad-option", `${quote(text)} is not a column, "=" and one of ${ROLES.join(", ")}`, [
    { option },
  ]);
}

interface RowWish {
  readonly sheet?: string;
  readonly number: number;
  readonly kind: RowKind;
}

function parseRow(text: string): RowWish {
  const [, sheet, number, word] = /^(?:(.+):)? ?([1-9]\d*) ?= ?(\w+)$/.exec(text) ?? ([] as (string | undefined)[]);
  const kind = ROW_KINDS.find((it) => it === word);
  if (kind) return { sheet, number: Number(number), kind };
  const message = `${quote(text)} is not a row's number, "=" and one of ${ROW_KINDS.join(", ")}, as in "courses.csv:9=skip"`;
  return refuse(NOWHERE, "bad-option", message, [{ option: "row" }]);
}

/** The columns with this header, or those of this question, or several that are joined by a plus. */
function findIgnored(table: Table, wanted: string): Column[] {
  const having = (textsOf: (column: Column) => (string | undefined)[]): Column[] =>
    table.columns.filter((column) => textsOf(column).some((text) => text && keyOf(text) === keyOf(wanted)));
  const exact = having(({ name, header }) => [name, header]);
  const found =
    exact.length > 0 ? exact : having(({ header }) => [bracketed(header)?.stem, header.split(/ [-–] |: /)[0]]);
  if (found.length > 0 || !wanted.includes(" + ")) return found;
  const parts = wanted.split(" + ").map((part) => findIgnored(table, part));
  return parts.every(({ length }) => length > 0) ? parts.flat() : [];
}

/** One column, or several that are joined by a plus or a comma. None, unless all are there. */
function findColumns({ columns }: Table, wanted: string, byPosition: boolean): Column[] {
  const find = (text: string): Column | undefined => {
    const key = keyOf(text);
    return (
      columns.find(({ header }) => keyOf(header) === key) ??
      columns.find(({ index }) => byPosition && [String(index + 1), keyOf(columnLetters(index))].includes(key)) ??
      columns.find(({ header }) => keyOf(bracketed(header)?.inside ?? "") === key)
    );
  };
  const ways = [[wanted], ...[" + ", "+", ","].map((joint) => wanted.split(joint))].filter((parts) =>
    parts.every((part) => part.trim() !== ""),
  );
  return ways.map((parts) => parts.map(find)).find((found) => found.every((column) => column !== undefined)) ?? [];
}
