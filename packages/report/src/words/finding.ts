import type { Remedy } from "@crsm/core";

/** One statement of the summary, in plain text. */
export interface Finding {
  readonly topic:
    | "validity"
    | "placed"
    | "attention"
    | "changes"
    | "promises"
    | "price"
    | "cancelled"
    | "choices"
    | "ranks"
    | "scores"
    | "wishes"
    | "minimums"
    | "stability"
    | "size"
    | "effort";
  readonly tone: "good" | "neutral" | "bad";
  readonly text: string;
  readonly details?: readonly string[];
  /** Options that would change what it tells of. Each front end words them in its own way. */
  readonly remedies?: readonly Remedy[];
}
