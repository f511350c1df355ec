import { quote } from "@crsm/core";
import { isValue, parseScalePoint } from "../cells/numbers.js";
import { isNoAnswer, keyOf } from "../cells/text.js";
import type { Roster } from "../roster.js";
import { columnLetters } from "../source.js";

const SAMPLE = 200;

/** One column of a table, and what a sample of its cells looks like. */
export class Column {
  private sampled?: string[];
  private distinctCount?: number;
  private isNumeric?: boolean;

  constructor(
    readonly index: number,
    /** Empty where the table has no header. */
    readonly header: string,
    private readonly rows: readonly (readonly string[])[],
    /** The columns that this one was joined from. */
    readonly parts: readonly Column[] = [],
  ) {}

  /** How messages name the column. */
  get label(): string {
    return this.header === "" ? columnLetters(this.index) : quote(this.header);
  }

  /** The cell as it was written. */
  raw(row: number): string {
    return this.rows[row][this.index] ?? "";
  }

  cell(row: number): string {
    return this.raw(row).trim();
  }

  /** Answers from all along the column. */
  get sample(): string[] {
    if (this.sampled) return this.sampled;
    const filled = this.filled();
    const step = Math.ceil(filled.length / SAMPLE);
    return (this.sampled = filled.filter((cell, i) => i % step === 0 && !isNoAnswer(cell)));
  }

  get isEmpty(): boolean {
    return this.sample.length === 0;
  }

  /** How many different names it holds. */
  get distinct(): number {
    return (this.distinctCount ??= new Set([...new Set(this.filled())].map(keyOf)).size);
  }

  /** Whether it has more repeats than a few second responses would give. */
  get repeats(): boolean {
    return this.distinct < 0.8 * this.rows.length;
  }

  /** Ranks, scores or ticks, and not lists of numbered agents, some of which are one long. */
  get holdsValues(): boolean {
    const isList = (cell: string): boolean => /^\d+ ?[ ;>|] ?\d[\d ;>|=]*$/.test(cell);
    return (this.isNumeric ??=
      this.share((cell) => isValue(cell) || parseScalePoint(cell) >= 0) >= 0.5 && this.share(isList) < 0.1);
  }

  share(test: (cell: string) => boolean): number {
    return this.isEmpty ? 0 : this.sample.filter(test).length / this.sample.length;
  }

  shareIn(roster: Roster): number {
    return this.share((cell) => roster.has(cell));
  }

  holdsNames(roster: Roster): boolean {
    return this.shareIn(roster) >= 0.5;
  }

  filled(): string[] {
    const cells: string[] = [];
    for (let row = 0; row < this.rows.length; row++) {
      const cell = this.cell(row);
      if (cell !== "") cells.push(cell);
    }
    return cells;
  }
}

const MOST_LISTED = 4;

export function listColumns(columns: readonly Column[]): string {
  const labels = columns.slice(0, MOST_LISTED).map(({ label }) => label);
  return labels.join(", ") + (columns.length > MOST_LISTED ? ` and ${columns.length - MOST_LISTED} more` : "");
}
