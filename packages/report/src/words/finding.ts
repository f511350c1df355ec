/** One statement of the summary, in plain text. */
export interface Finding {
  readonly topic:
    | "validity"
    | "placed"
    | "changes"
    | "promises"
    | "price"
    | "cancelled"
    | "choices"
    | "ranks"
    | "wishes"
    | "minimums"
    | "stability"
    | "size"
    | "effort";
  readonly tone: "good" | "neutral" | "bad";
  readonly text: string;
  readonly details?: readonly string[];
}
