/** How a market's tables are read, as plain data that survives JSON. */
import type { Sheet } from "@crsm/cells";
import type { AgentInput, EarlierAllocation, GroupInput, Pair, SlotInput } from "@crsm/core";

/** Everything that `applyReading` needs to turn tables into a market, with no guess left to make. */
export interface Reading {
  readonly format: "crsm-reading";
  /** `writeReading` makes it the earliest that has all that the reading uses. */
  readonly version: 1 | 2 | 3;
  readonly settings: ReadingSettings;
  /** At most one table for each purpose. One of them is side A's preferences. */
  readonly tables: readonly TableReading[];
  readonly edits?: Edits;
  /** Options of `allocate`, such as `seed`. They are carried for a front end, and take no part in the reading. */
  readonly solver?: Readonly<Record<string, string | number | boolean>>;
  /** The allocation of these very tables, and the one that was announced. They take no part in the reading either. */
  readonly allocation?: EarlierAllocation;
  readonly announced?: EarlierAllocation;
  /** Copies of the files, so that the reading needs nothing beside it. See `embedFiles`. */
  readonly files?: readonly EmbeddedFile[];
}

/** The options that hold for the whole market. */
export interface ReadingSettings {
  /** The quotas where no table gives one. @defaultValue a min of 0 and a max of 1, or of one for each period */
  readonly aMin?: number;
  readonly aMax?: number;
  readonly bMin?: number;
  readonly bMax?: number;
  /** Ranks whatever an A-agent left out as a last tie. Those who ranked nothing get only what the others leave. */
  readonly unlisted?: "last";
  /** The lowest of side A's scores that is acceptable. @defaultValue those above 0 are */
  readonly minScore?: number;
  /** Scores for side A's ranks or words, best first: "10, 6, 3, 1". Words may be named: "yes=10, maybe=3". */
  readonly points?: string;
  /** Ranks the choices of all periods together by their scores. Without it, the best of each period is a first choice. */
  readonly scoresAcrossPeriods?: boolean;
  /** Whether a B-agent below its min is cancelled, where no table says. */
  readonly optional?: boolean;
  /** Offers each B-agent in each of these periods. An A-agent gets one in each, and none twice. */
  readonly inPeriods?: readonly string[];
  /**
   * Columns of side A whose values are categories, each with a limit for every B-agent: "Gender: at most 60%",
   * "Year=7: at least 2", "Gender: not alone", or only "Gender". A share is of each B-agent's max.
   */
  readonly mix?: readonly string[];
  /** Of two rows for one agent or pair, which counts; or that each is another agent. @defaultValue the later response; a fault for a pair */
  readonly repeats?: "first" | "last" | "apart";
  /** Misspelt names, and what they mean: "Algbra => Algebra". "Vik Ng =>" leaves a name out of the lists of people. */
  readonly rename?: readonly string[];
  /** For text that has no byte-order mark and is not UTF-8. */
  readonly encoding?: string;
  /** One character, "tab" or "space". */
  readonly delimiter?: string;
}

/** The names of those settings. */
export const READING_SETTINGS = [
  "aMin",
  "aMax",
  "bMin",
  "bMax",
  "unlisted",
  "minScore",
  "points",
  "scoresAcrossPeriods",
  "optional",
  "inPeriods",
  "mix",
  "rename",
  "repeats",
  "encoding",
  "delimiter",
] as const satisfies readonly (keyof ReadingSettings)[];

/** What a table may be for, in the order in which tables are read: each gives names that the later ones use. */
export const TABLE_PURPOSES = [
  "bQuotas",
  "aQuotas",
  "aPrefs",
  "groups",
  "bPrefs",
  "groupPrefs",
  "slots",
  "pin",
  "forbid",
  "categories",
  "together",
  "apart",
] as const;
export type TablePurpose = (typeof TABLE_PURPOSES)[number];

const PURPOSE_WORDS: Record<TablePurpose, string> = {
  bQuotas: "side B's quotas",
  aQuotas: "side A's quotas",
  aPrefs: "side A's preferences",
  groups: "the groups",
  bPrefs: "side B's preferences",
  groupPrefs: "the groups' preferences",
  slots: "the slots",
  pin: "the pinned pairs",
  forbid: "the forbidden pairs",
  categories: "the categories",
  together: "those who go together",
  apart: "those who are kept apart",
};

/** The side whose preferences or quotas a table holds. A table of rules has none. */
export function sideOf(purpose: TablePurpose): "a" | "b" | undefined {
  return /^[ab](?=Prefs|Quotas)/.exec(purpose)?.[0] as "a" | "b" | undefined;
}

export function isOfPeople(purpose: TablePurpose): purpose is "categories" | "together" | "apart" {
  return purpose === "categories" || purpose === "together" || purpose === "apart";
}

/** A purpose in words, such as "side A's preferences". */
export function describePurpose(purpose: TablePurpose): string {
  return PURPOSE_WORDS[purpose];
}

export interface TableReading {
  readonly purpose: TablePurpose;
  readonly file: string;
  /** Left out for a text file. */
  readonly sheet?: string;
  /** Rows and columns change places before anything else. The numbers below then count in the swapped table. */
  readonly swapped?: boolean;
  /** The rows of the header, from 1 as a spreadsheet numbers them. None if there is no header. */
  readonly headerRows: readonly number[];
  /** Titles, comments and totals. Every other row that is not empty is data. */
  readonly skippedRows: readonly SkippedRow[];
  /** The sheets in which the table goes on. Their columns are matched by header, and new ones count on from the last. */
  readonly continued?: readonly Pick<TableReading, "file" | "sheet" | "headerRows" | "skippedRows">[];
  /** `"rows"` is for quotas, groups, slots, categories and lists of people. Pinned and forbidden pairs are `"pairs"`, `"matrix"` or `"transposed"`. */
  readonly layout: TableLayout | "rows";
  /** Every column that holds anything. */
  readonly columns: readonly ColumnReading[];
  /** What the numbers in the `value` columns are. */
  readonly values?: ValueKind;
  /** Whether a rank of 0 comes before rank 1 or stands for a blank. */
  readonly rankZero?: "first" | "blank";
  /** Words in place of numbers, best first. The words of an inner list are tied. */
  readonly scale?: readonly (readonly string[])[];
  /** Words or numbers that mean "not acceptable". */
  readonly veto?: readonly string[];
  /**
   * The program whose conventions the `value` column of `pairs` follows. HotCRP's preferences are 0 for a blank or a
   * pair with no row, and a conflict from -100 down. OpenReview's constraints forbid with -1 and pin with 1.
   */
  readonly dialect?: "hotcrp" | "openreview";
  /** In a matrix of forbidden pairs: a mark allows its pair, and all the others are forbidden. */
  readonly marksAllow?: boolean;
  /** Ids stand as they are written, and may differ in nothing but spaces or letter case. */
  readonly exactIds?: boolean;
}

/** The names of the files that some tables are in. */
export function filesOf(tables: readonly TableReading[]): string[] {
  return [...new Set(tables.flatMap(({ file, continued = [] }) => [file, ...continued.map((part) => part.file)]))];
}

export interface SkippedRow {
  /** From 1. */
  readonly row: number;
  /** The row's first filled cell. If it changes, the reading is refused rather than skip somebody. */
  readonly text: string;
}

/** What each role means. "The agent" is the one that a row is about: a student, a course, a group or a slot. */
export const COLUMN_ROLES = {
  id: "the agent's id; several are joined with spaces",
  name: "the name that is shown in place of the id; several are joined with spaces",
  choice: "one choice, whose rank the column gives",
  list: "several choices in order",
  ticks: "several choices, all tied",
  partner: "the other agent of a pair",
  value: "a rank, a score, a word of the scale or a tick",
  veto: "where it is filled, the row's pair is not acceptable",
  min: "the lower quota",
  max: "the upper quota, or a range such as 2-5; several with one name are added up",
  priority: "a number by which every B-agent ranks the A-agents",
  email: "an address for letters",
  time: "when the row was sent; of two responses the later counts",
  responded: "no, for an A-agent who gave no answer",
  group: "the group that the B-agent is in",
  members: "B-agents in the group or slot; A-agents in the list or category",
  slots: "the B-agent's slots, or its days and times",
  labels: "the B-agent's slots, of which only those with the same text clash",
  period: "the period in which the B-agent is offered",
  optional: "yes, if the B-agent is cancelled below its min",
  category: "what kind of person the A-agent is, such as its year",
  limit: "the B-agent's own limit on the category that the header names",
  eligible: "the categories that the B-agent is open to",
  team: "a name that A-agents share who go together",
  together: "the A-agents who go with this one",
  separate: "a name that A-agents share who are kept apart",
  apart: "the A-agents who are kept from this one",
  friends: "the A-agents of whom this one would like to be with one",
  size: "for how many people the A-agent stands",
  ignore: "not read",
} as const;
export type ColumnRole = keyof typeof COLUMN_ROLES;

export interface ColumnReading {
  /** From 0, for column A. */
  readonly index: number;
  /** Empty where there is none. If the table's header differs, the reading is refused. */
  readonly header: string;
  readonly role: ColumnRole;
  /** For a `choice`: low is better, and equal ranks tie. For an `id`, a `name` or `slots`: its place among several. @defaultValue `index` */
  readonly rank?: number;
  /**
   * For a `value` of a matrix, or a `list` of the layout `columns`: the agent that the column stands for. Columns of
   * `slots`, `min` or `max` with one name are read as one. @defaultValue the header
   */
  readonly name?: string;
  /** For a `choice`, `list`, `ticks` or `value`: its period. An A-agent gets one B-agent in each, and none twice. */
  readonly period?: string;
  /** For one of several columns of an `id`: it is the name that is shown too. */
  readonly shown?: boolean;
  /** For a `priority`: whether low or high is better. */
  readonly values?: ValueKind;
  /** For a `priority`: words in place of numbers, best first. */
  readonly scale?: TableReading["scale"];
}

/** Changes made on top of the tables. They name agents by their ids in the market. */
export interface Edits {
  /** A-agents who are in no table. Where side B has lists, they come last on those of their choices. */
  readonly added?: readonly (Pick<AgentInput, "id" | "min" | "max" | "preferences"> & {
    /** The ids of the categories that it is in. */
    readonly memberOf?: readonly string[];
  })[];
  /** A-agents who take no part, with their pinned and forbidden pairs. They drop out of every list of people. */
  readonly withdrawn?: readonly string[];
  readonly a?: readonly AgentEdit[];
  readonly b?: readonly AgentEdit[];
  /** Added to those of the tables. One that has the id of a table's takes its place. */
  readonly groups?: readonly Omit<GroupInput, "preferences">[];
  readonly slots?: readonly SlotInput[];
  /** Added to those of the tables. */
  readonly pinned?: readonly Pair[];
  readonly forbidden?: readonly Pair[];
}

export interface AgentEdit {
  readonly id: string;
  readonly min?: number;
  readonly max?: number;
  /** Side B only. */
  readonly optional?: boolean;
}

/** A file inside a reading: its bytes, or its cells. */
export type EmbeddedFile =
  | { readonly name: string; readonly base64: string }
  | { readonly name: string; readonly sheets: readonly Pick<Sheet, "name" | "rows">[] };

/** Low ranks are better; high scores are better. */
export type ValueKind = "rank" | "score";

export const TABLE_LAYOUTS = [
  "choices",
  "list",
  "pairs",
  "ordered-pairs",
  "matrix",
  "transposed",
  "ranking",
  "ticks",
  "columns",
] as const;
export type TableLayout = (typeof TABLE_LAYOUTS)[number];
