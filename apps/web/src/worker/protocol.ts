/** What passes between the page and its worker. Nothing here grows with the lists, which stay in the worker. */
import type { Allocation, Progress } from "@crsm/allocate";
import type { EarlierAllocation, Fault, GroupInput, Moves, Pair, SideName, SlotInput, Warning } from "@crsm/core";
import type { Candidate, Source, TableReading } from "@crsm/formats";
import type { Comparison, ExplanationText, Nouns, Wording } from "@crsm/report";
import type { Move } from "@crsm/verify";
import type { LimitKind } from "../work/edits.js";
import type { ColumnName, Handouts } from "../work/handouts.js";
import type { RuleRow } from "../work/rule-rows.js";
import type { Start } from "../work/start.js";
import type { SheetAddress, Work, WorkFile } from "../work/work.js";

/** The worker keeps nothing that it cannot work out again, so it may be ended at any time. */
export interface Tasks {
  /** The saved work among some files, if there is any, with its allocation. */
  restore(files: readonly WorkFile[]): Promise<{ work: Work; allocation?: EarlierAllocation } | undefined>;
  /** The positions of the results among some files. */
  findResults(files: readonly Source[]): Promise<number[]>;
  readResult(work: Work, file: Source): Promise<EarlierAllocation>;
  inspect(work: Work): Promise<Inspection>;
  /** Ends early, with the best so far, on the request `"stop"`. */
  allocate(work: Work, last: Allocation | undefined, start: Start | undefined): Promise<RunView>;
  explain(work: Work, run: Allocated, side: SideName, id: string): Promise<AgentView>;
  writeResult(work: Work, run: Allocated, kind: ResultFile, handouts: Handouts): Promise<Uint8Array>;
  listUnanswered(work: Work): Promise<Uint8Array>;
  /** The table of all that lists and letters say, to be reworded or translated. */
  writeSentences(): Promise<Uint8Array>;
  isSentences(file: Source): Promise<boolean>;
  readSentences(file: Source): Promise<Wording>;
  writeWork(work: Work, allocation: Allocation | undefined): Promise<string>;
}

export type ResultFile =
  | "listPages"
  | "lists"
  | "letterPages"
  | "letters"
  | "changedLetterPages"
  | "changedLetters"
  | "workbook"
  | "report"
  | "hotCrp";

export interface Request {
  readonly id: number;
  readonly task: keyof Tasks;
  readonly args: readonly unknown[];
}

export type Reply =
  | { readonly id: number; readonly value: unknown }
  | { readonly id: number; readonly faults: readonly Fault[] }
  | { readonly progress: Progress };

/** How a piece of work reads. */
export interface Inspection {
  readonly sheets: readonly SheetView[];
  /** The questions, or once there are none the faults, and then the warnings. */
  readonly notices: readonly Notice[];
  /** As far as the tables could be read. */
  readonly nouns: Nouns;
  /** Present once there is no question and no fault. */
  readonly market?: MarketView;
}

export interface Notice extends Fault<string> {
  readonly kind: "question" | "fault" | "warning";
  /** For a warning: it doubts the market as a whole, and so comes first. */
  readonly isDoubt?: boolean;
  readonly candidates?: readonly Candidate[];
  /** The cell in `sheets`. Its row counts from 1 and its column from 0, as in a reading. */
  readonly at?: { readonly sheet: number; readonly row?: number; readonly column?: number };
}

export interface SheetView extends SheetAddress {
  /** Stays the same when the sheet is given another purpose. */
  readonly key: string;
  /** Absent where the sheet is not used. */
  readonly table?: TableReading;
  /** The table that goes on in this sheet. */
  readonly continues?: TableReading;
  readonly rowCount: number;
  /** The first rows, those that are skipped, and those that a notice points at. */
  readonly rows: readonly { readonly number: number; readonly cells: readonly string[] }[];
  /** Every row, where each is a rule. */
  readonly ruleRows: readonly RuleRow[];
}

export interface Quota {
  readonly id: string;
  readonly min: number;
  readonly max: number;
  readonly optional: boolean;
  /** How many on the other side may be paired with it. */
  readonly acceptable: number;
}

export interface MarketView extends Readonly<Record<SideName, readonly Quota[]>> {
  readonly groups: readonly Omit<GroupInput, "preferences">[];
  readonly slots: readonly SlotInput[];
  /** The ids of the groups and slots that the tables give. The user added the others. */
  readonly inTables: Readonly<Record<LimitKind, readonly string[]>>;
  readonly pinned: readonly Pair[];
  readonly forbidden: readonly Pair[];
  readonly together: readonly (readonly string[])[];
  readonly apart: readonly (readonly string[])[];
  /** For how many people a row stands, where that is more than one. */
  readonly sizes: ReadonlyMap<string, number>;
  /** How many have named a friend. */
  readonly wishes: number;
  readonly categories: readonly { readonly id: string; readonly count: number }[];
  /** What no allocation can avoid, in sentences. */
  readonly shortages: readonly string[];
  /** Those who take a place and made no choice. */
  readonly unanswered: readonly string[];
  /** The columns that lists and letters could show. */
  readonly columns: readonly ColumnName[];
  readonly hasEmails: boolean;
  /** Whether the choices have scores, from the tables or from points. */
  readonly hasScores: boolean;
}

export interface Allocated {
  readonly allocation: Allocation;
  /** Present where it follows an announced one. */
  readonly kept?: { readonly keep: EarlierAllocation; readonly moves: Moves };
}

export interface RunView extends Allocated {
  /** The report's own markup. */
  readonly verdict: string;
  readonly charts: string;
  /** Whether its ids are paper numbers and addresses. */
  readonly fitsHotCrp: boolean;
  readonly shortfalls: readonly string[];
  readonly unjustified: readonly string[];
  /** Those of the run itself. The market's are in the inspection. */
  readonly warnings: readonly Warning[];
  /** Against the announced allocation, or else the run before. */
  readonly comparison?: Comparison;
  /** Why each of those moves, by id. */
  readonly causes: ReadonlyMap<string, string>;
}

export interface AgentView {
  readonly explanation: ExplanationText;
  /** An A-agent's list, best first. `moves` are those by which the explanation makes room. */
  readonly choices: readonly { readonly id: string; readonly rank: number; readonly moves?: readonly Move[] }[];
}
