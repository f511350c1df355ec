import type { Fault, FaultCode, Warning } from "@crsm/core";
import type { Nouns, ParsedFile, TableOptions } from "../options.js";
import type { Reading, TablePurpose } from "../reading/reading.js";

/** The best reading of some tables, and what is uncertain about it. */
export interface Proposal {
  /** Where there are questions, it holds the likeliest answers, and may not apply. */
  readonly reading: Reading;
  /** `readTables` refuses tables while there is one. */
  readonly questions: readonly Question[];
  /** Why each table was given its layout. */
  readonly evidence: Readonly<Partial<Record<TablePurpose, readonly string[]>>>;
  /** What the headers call each side, as far as they were understood. */
  readonly nouns: Nouns;
  /** What was assumed or left out. */
  readonly warnings: readonly Warning[];
  /** Every sheet of every file, read or not. Pass them in place of the sources, and nothing is parsed again. */
  readonly files: readonly ParsedFile[];
}

/** A close call. It has the fields of a fault, and its `remedies` name the options that settle it. */
export interface Question extends Fault {
  readonly code: FaultCode;
  /** The table that it concerns. */
  readonly purpose?: TablePurpose;
  /** The likeliest first, in the order of the first `remedies`. There are none where the answer must be typed. */
  readonly candidates: readonly Candidate[];
}

/** One answer to a question. */
export interface Candidate {
  /** In a few words, such as `1 is the best`. */
  readonly label: string;
  /** The options of the proposal with this answer added. Propose again with them. */
  readonly options: TableOptions;
  /** What came of trying it, such as `84 students, 12 courses, 200 places`. */
  readonly gives?: string;
}
