import type { Draft } from "../draft.js";
import type { Roster } from "../roster.js";
import type { Column } from "../table/column.js";
import type { Table } from "../table/table.js";

/** A table in which the agents of `own` rank those of `other`. */
export interface Preferences {
  readonly table: Table;
  readonly own: Roster;
  readonly other: Roster;
  readonly draft: Draft;
}

export interface Reading {
  /** The layout, in words. */
  readonly how: string;
  readonly used: readonly Column[];
}

/** Reads the table if it has the layout, and else changes nothing. `forced` means that the user says it has. */
export type Layout = (preferences: Preferences, forced: boolean) => Reading | undefined;

export function without(columns: readonly Column[], taken: readonly (Column | undefined)[]): Column[] {
  const gone = new Set(taken);
  return columns.filter((column) => !gone.has(column));
}
