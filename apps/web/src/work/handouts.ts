import type { SideName } from "@crsm/core";
import type { Wording } from "@crsm/report";

export interface ColumnName {
  readonly side: SideName;
  readonly header: string;
}

/** How lists and letters are made. It changes no allocation, and so is kept apart from the work. */
export interface Handouts {
  /** The columns to show. */
  readonly columns: readonly ColumnName[];
  /** The column to make lists by. Without one, each B-agent has a list. */
  readonly by?: ColumnName;
  /** As typed. Where one is blank, the sentences have their say. */
  readonly opening: string;
  readonly closing: string;
  readonly sentences?: { readonly file: string; readonly wording: Wording };
}

export const PLAIN_HANDOUTS: Handouts = { columns: [], opening: "", closing: "" };

export function isSameColumn(one: ColumnName, other: ColumnName | undefined): boolean {
  return one.side === other?.side && one.header === other.header;
}

/** Another form may hold something private under the same heading. */
export function withoutColumns(handouts: Handouts): Handouts {
  return { ...handouts, columns: [], by: undefined };
}

export function wordingOfLetters({ sentences, opening, closing }: Handouts): Wording {
  const typed = Object.entries({ opening: opening.trim(), closing: closing.trim() }).filter(([, text]) => text !== "");
  return { ...sentences?.wording, ...Object.fromEntries(typed) };
}
