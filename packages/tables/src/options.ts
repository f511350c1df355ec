import type { Sheet, Source } from "@crsm/cells";
import type { Instance, InstanceInput, SideName, Warning } from "@crsm/core";
import type { ReadingSettings, TableLayout, ValueKind } from "./reading/reading.js";

/** A table may go on in several files, as when forms come late. Their columns are matched by their headers. */
export type TableFiles = Source | ParsedFile | readonly (Source | ParsedFile)[];

/** The files of rules. Each may instead be a sheet of the workbook. */
export interface RuleSources<File = Source> {
  readonly groups?: File;
  readonly pin?: File;
  readonly forbid?: File;
  /** A list of A-agents in each row. */
  readonly together?: File;
  readonly apart?: File;
}

export type TableSources<File = Source> = RuleSources<File> &
  (
    | {
        readonly aPrefs: File;
        readonly bPrefs?: File;
        readonly aQuotas?: File;
        readonly bQuotas?: File;
      }
    | { readonly workbook: File }
  );

/** A file whose cells have been read. */
export interface ParsedFile {
  readonly name: string;
  readonly sheets: readonly Sheet[];
  readonly warnings?: readonly Warning[];
}

/** Files by their purposes, or a list of files whose purposes are guessed as those of a workbook's sheets are. */
export type ReadingSources = TableSources<TableFiles> | readonly (Source | ParsedFile)[];

/** The settings of a reading, and what overrides its guesses. A column goes by its header, letter or number from 1. */
export interface TableOptions extends Omit<ReadingSettings, "optional"> {
  /** What the numbers are, in tables whose headers do not say. */
  readonly values?: ValueKind;
  /** What the numbers are in one side's preferences, whatever its headers say. */
  readonly aValues?: ValueKind;
  readonly bValues?: ValueKind;
  /** Says that side A's scores are to be added up. Numbers of which nothing else tells are then scores. */
  readonly byScore?: boolean;
  /** Whether a rank of 0 comes before rank 1 or stands for a blank. */
  readonly rankZero?: "first" | "blank";
  /** Words in place of numbers, best first: "Preferred > Possible = If need be". */
  readonly scale?: string;
  /** Words or numbers that mean "not acceptable". */
  readonly veto?: readonly string[];
  /** The column of a side's ids. Several are joined by a plus: "Name + Class". */
  readonly aId?: string | number;
  readonly bId?: string | number;
  /** The column of the names that are shown in place of the ids. Only namesakes are shown with their ids too. */
  readonly aName?: string | number;
  readonly bName?: string | number;
  /** What rows are, such as "9=skip" in side A's preferences, or "courses.csv:1=data" in the file or sheet of that name. */
  readonly row?: readonly string[];
  /** The row of the header in a side's preferences, two rows such as "1 + 2", or "none". */
  readonly aHeader?: string | number;
  readonly bHeader?: string | number;
  /** Roles for columns of a side's tables, such as "B=max", "Contact=email" or "Backup=choice 2". */
  readonly aColumn?: readonly string[];
  readonly bColumn?: readonly string[];
  /** The column of side A's own table by which every B-agent ranks them. */
  readonly priority?: string;
  /** Whether "Morning, 1st choice" and "Afternoon, 1st choice" are choices for two periods, or a tie. */
  readonly periods?: "separate" | "tied";
  /** Columns of side B's table with each B-agent's slots, or days and times. A plus joins some: "Days + Time". */
  readonly slots?: readonly string[];
  /** Cancels B-agents below their min: all of them, or those with a yes in this column. */
  readonly optional?: boolean | string;
  /** Columns of side A's table with a team's name, or with the names of those who get the same as the row's agent. */
  readonly together?: readonly string[];
  /** The same for those who never get the same. */
  readonly apart?: readonly string[];
  /** Columns of side A's table with the names of those whom the row's agent would like to be with. */
  readonly friends?: readonly string[];
  /** Headers of columns to leave out. */
  readonly ignoreColumn?: readonly string[];
  /** Names of sheets to leave out. In a list of files, a text file goes by its own name. */
  readonly ignoreSheet?: readonly string[];
  /** Names of sheets that continue the sheet with the same headers. */
  readonly join?: readonly string[];
  readonly aLayout?: TableLayout;
  readonly bLayout?: TableLayout;
  /** The sheet of a workbook that holds each table. In a list of files: a text file's name, or "FILE: SHEET". */
  readonly aPrefsSheet?: string;
  readonly bPrefsSheet?: string;
  readonly aQuotasSheet?: string;
  readonly bQuotasSheet?: string;
  readonly groupsSheet?: string;
  readonly groupPrefsSheet?: string;
  readonly slotsSheet?: string;
  /** Whether the marks in the matrix of forbidden pairs stand for those, or for the only pairs that are allowed. */
  readonly marks?: "forbidden" | "allowed";
  readonly pinSheet?: string;
  readonly forbidSheet?: string;
  readonly togetherSheet?: string;
  readonly apartSheet?: string;
  readonly categoriesSheet?: string;
}

export const ROW_KINDS = ["header", "data", "skip"] as const;
export type RowKind = (typeof ROW_KINDS)[number];

/** What the tables call a side's agents, in lower case. */
export interface Noun {
  readonly one: string;
  readonly many: string;
}

export interface Nouns {
  readonly a?: Noun;
  readonly b?: Noun;
}

export interface ReadMarket extends TableMarket {
  /** The same market as `input`, which is written out only when it is asked for. On a large market, this is far quicker. */
  readonly instance: Instance;
  /** The columns of both sides' tables, for `findColumn`. It is not enumerable, so a copy of the market lacks it. */
  readonly columns: readonly TableColumn[];
}

export interface TableColumn {
  readonly side: SideName;
  readonly header: string;
  /** Present if it tells who goes with whom, or who must not. No letter shows such a column. */
  readonly isAboutOthers?: true;
  /** The cells that hold anything, by id. */
  readonly values: Readonly<Record<string, string>>;
}

export interface TableMarket {
  readonly input: InstanceInput;
  readonly nouns: Nouns;
  /** One line a table, saying how it was read. */
  readonly readings: string[];
  readonly warnings: Warning[];
  /** The address of each A-agent whose row has one, by id. */
  readonly emails?: Readonly<Record<string, string>>;
  /** What an A-agent was called before a namesake came or went, and its id now. See `withNamesOf`. */
  readonly otherNames?: ReadonlyMap<string, string>;
}
