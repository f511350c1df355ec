import type { InstanceInput, Warning } from "@crsm/core";
import type { Source } from "./source.js";

export type TableSources =
  | { readonly aPrefs: Source; readonly bPrefs?: Source; readonly aQuotas?: Source; readonly bQuotas?: Source }
  | { readonly workbook: Source };

/** Low ranks are better; high scores are better. */
export type ValueKind = "rank" | "score";

export const TABLE_LAYOUTS = ["choices", "list", "pairs", "ordered-pairs", "matrix", "transposed", "ranking"] as const;
export type TableLayout = (typeof TABLE_LAYOUTS)[number];

/** Messages name each option as a flag: `aId` is `--a-id`. */
export interface TableOptions {
  /** The quotas where no table gives one. @defaultValue a min of 0 and a max of 1 */
  readonly aMin?: number;
  readonly aMax?: number;
  readonly bMin?: number;
  readonly bMax?: number;
  /** What the numbers are, in tables whose headers do not say. */
  readonly values?: ValueKind;
  /** What the numbers are in one side's preferences, whatever its headers say. */
  readonly aValues?: ValueKind;
  readonly bValues?: ValueKind;
  /** Whether a rank of 0 comes before rank 1 or stands for a blank. */
  readonly rankZero?: "first" | "blank";
  /** Ranks whatever an A-agent left out as a last tie. */
  readonly unlisted?: "last";
  /** For text that has no byte-order mark and is not UTF-8. */
  readonly encoding?: string;
  /** One character, or "tab". */
  readonly delimiter?: string;
  /** The column of a side's ids: its header, its letter, or its number from 1. */
  readonly aId?: string | number;
  readonly bId?: string | number;
  /** Headers of columns to leave out. */
  readonly ignoreColumn?: readonly string[];
  /** Names of sheets to leave out. */
  readonly ignoreSheet?: readonly string[];
  readonly aLayout?: TableLayout;
  readonly bLayout?: TableLayout;
  /** The sheet of a workbook that holds each table. */
  readonly aPrefsSheet?: string;
  readonly bPrefsSheet?: string;
  readonly aQuotasSheet?: string;
  readonly bQuotasSheet?: string;
}

/** What the tables call a side's agents, in lower case. */
export interface Noun {
  readonly one: string;
  readonly many: string;
}

export interface Nouns {
  readonly a?: Noun;
  readonly b?: Noun;
}

export interface TableMarket {
  readonly input: InstanceInput;
  readonly nouns: Nouns;
  /** One line a table, saying how it was read. */
  readonly readings: string[];
  readonly warnings: Warning[];
}
