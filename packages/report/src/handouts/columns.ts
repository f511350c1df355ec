import type { SideName } from "@crsm/core";
import { capitalised, DEFAULT_NOUNS, type Noun, type Nouns, PLAIN_NOUNS } from "../words/phrases.js";
import type { Wording } from "./sentences.js";

/** A column of one side's table, such as a class or a room. `findColumn` in `@crsm/tables` gives it. */
export interface ShownColumn {
  readonly side: SideName;
  readonly header: string;
  /** Whether it tells who goes with whom, or who must not. No letter shows such a column. */
  readonly isAboutOthers?: boolean;
  /** By id. */
  readonly values: Readonly<Record<string, string>>;
}

export interface HandoutOptions {
  /** The columns to show. No other is, since forms hold private things. */
  readonly columns?: readonly ShownColumn[];
  /** Makes a list for each value of this column, and puts printed letters in its order. */
  readonly by?: ShownColumn;
  /** Texts in place of the English sentences, as `readWording` gives them. */
  readonly wording?: Wording;
}

export function valueIn({ values }: Pick<ShownColumn, "values">, id: string): string {
  return Object.hasOwn(values, id) ? values[id] : "";
}

export function columnsOf(side: SideName, columns: readonly ShownColumn[] = []): ShownColumn[] {
  return columns.filter((column) => column.side === side);
}

/** What heads a column of people or of places. The default nouns are the theory's, which a parent does not know. */
export function headingsOf({ a, b }: Nouns): { person: string; place: string; places: string } {
  const isUnnamed = (side: SideName, { one }: Noun): boolean =>
    [DEFAULT_NOUNS, PLAIN_NOUNS].some((it) => it[side].one === one);
  return {
    person: isUnnamed("a", a) ? "Name" : capitalised(a.one),
    place: isUnnamed("b", b) ? "Place" : capitalised(b.one),
    places: isUnnamed("b", b) ? "Places" : capitalised(b.many),
  };
}
