/** The options that name columns. */
import { columnLetters } from "@crsm/cells";
import { quote, type SideName } from "@crsm/core";
import { bracketed } from "../cells/headers.js";
import { nearestName } from "../cells/spelling.js";
import { keyOf } from "../cells/text.js";
import type { TableOptions } from "../options.js";
import { NOWHERE, refuse } from "../problems.js";
import type { ColumnReading, ColumnRole, TablePurpose } from "../reading/reading.js";
import { DETAIL_ROLES } from "../reading/validate.js";
import { Column } from "../table/column.js";
import type { Table } from "../table/table.js";
import type { Doubts } from "./guess.js";

/** The roles that an option can give. The others follow from the layout. */
const ROLES = [...new Set<ColumnRole>([...DETAIL_ROLES.a, ...DETAIL_ROLES.b, "time", "period", "ignore"])];

interface Wish {
  readonly option: string;
  readonly column: string;
  readonly role: ColumnRole;
  /** Left out, it is for every table. */
  readonly side?: SideName;
}

/** Finds the columns that options name, table after table, and remembers which it has not found. */
export class Overrides {
  private readonly wishes: Wish[];
  private readonly granted = new Set<Wish>();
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
      ...wish("ignoreColumn", "ignore", undefined, options.ignoreColumn),
      ...wish("priority", "priority", "a", [options.priority]),
      ...wish("optional", "optional", "b", [options.optional]),
      ...wish("slots", "slots", "b", options.slots),
      ...(["a", "b"] as const).flatMap((side) => [
        ...wish(`${side}Id`, "id", side, [options[`${side}Id`]]),
        ...(options[`${side}Column`] ?? []).map((text) => parseWish(text, side)),
      ]),
    ];
  }

  /** The roles that options give to a table's columns, other than those of the ids. */
  roles(table: Table, purpose: TablePurpose): Map<Column, Pick<ColumnReading, "role" | "name">> {
    for (const { name } of table.columns) this.headers.add(name);
    const roles = new Map<Column, Pick<ColumnReading, "role" | "name">>();
    for (const wish of this.wishes.filter(({ role }) => role !== "id")) {
      const { role, side, column: wanted } = wish;
      if (
        side &&
        (!/^[ab]/.test(purpose) || !purpose.startsWith(side) || (role !== "ignore" && this.granted.has(wish)))
      )
        continue;
      const isMain =
        purpose ===
        (side === "a"
          ? "aPrefs"
          : role === "max" || role === "min" || role === "ignore"
            ? this.first("bPrefs", "bQuotas")
            : this.first("bQuotas", "bPrefs"));
      const isNamed = ({ name, header }: Column): boolean =>
        [name, bracketed(header)?.stem, header.split(/ [-–] |: /)[0]].some(
          (text) => text && keyOf(text) === keyOf(wanted),
        );
      const exact = table.columns.filter(({ name, header }) =>
        [name, header].some((text) => text && keyOf(text) === keyOf(wanted)),
      );
      const columns = side
        ? findColumns(table, wanted, isMain)
        : exact.length > 0
          ? exact
          : table.columns.filter(isNamed);
      for (const column of columns)
        roles.set(column, { role, ...(role === "slots" && columns.length > 1 && { name: wanted }) });
      if (columns.length > 0) this.granted.add(wish);
    }
    return roles;
  }

  /** The column of a side's ids. A letter or number is a position in one table: the first of its side. */
  id(table: Table, purpose: TablePurpose, side: SideName): Column | undefined {
    const wish = this.wishes.find(({ option }) => option === `${side}Id`);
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
    for (const { option, column, side } of this.wishes.filter((wish) => !this.granted.has(wish))) {
      if (option === "bId" && !this.first("bQuotas", "bPrefs")) {
        doubts.warn(NOWHERE, "unused-flag", "the option bId has no effect: no table of side B has that column");
        continue;
      }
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

function parseWish(text: string, side: SideName): Wish {
  const [option, at] = [`${side}Column`, text.lastIndexOf("=")];
  const role = ROLES.find((it) => it === keyOf(text.slice(at + 1)));
  if (at > 0 && role) return { option, side, role, column: text.slice(0, at).trim() };
  return refuse(NOWHERE, "bad-option", `${quote(text)} is not a column, "=" and one of ${ROLES.join(", ")}`, [
    { option },
  ]);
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
