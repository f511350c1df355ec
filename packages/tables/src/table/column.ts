import { columnLetters, Grid } from "@crsm/cells";
import { indices, quote } from "@crsm/core";
import { isValue, parseScalePoint } from "../cells/numbers.js";
import { isNoAnswer, keyOf, listSome } from "../cells/text.js";
import type { Names } from "./roster.js";

const SAMPLE = 200;
const MOST_COMPARED = 5000;
const NO_WORDS: ReadonlySet<string> = new Set();

/** Some rows of a grid. */
export interface Rows {
  readonly grid: Grid;
  readonly indices: Int32Array;
}

export function allRowsOf(rows: readonly (readonly string[])[]): Rows {
  return { grid: Grid.of(rows), indices: indices(rows.length) };
}

const numbered = new WeakMap<Grid, Int32Array>();

/** 0, 1, 2 and so on for each row of a grid. All who ask share it, since a grid may have millions. */
export function rowNumbers(grid: Grid): Int32Array {
  const numbers = numbered.get(grid) ?? indices(grid.height);
  numbered.set(grid, numbers);
  return numbers;
}

/** One column of a table, and what a sample of its cells looks like. */
export class Column {
  private sampled?: string[];
  private tally?: Map<string, number>;
  private different?: string[];
  private distinctCount?: number;
  private filledRows?: number;
  private isNumeric?: boolean;
  private differentCodes?: number[];
  /** How many of its cells are decimals with a code of their own. `codes` counts them. */
  private unshared = 0;
  /** Its codes, where the grid holds them side by side. */
  private readonly run?: Int32Array;
  /** How options name the column: by its header, unless it has none or shares it. */
  name: string;

  constructor(
    readonly index: number,
    /** Empty where the table has no header. */
    readonly header: string,
    private readonly rows: Rows,
    /** The keys of words that stand in place of numbers. */
    private readonly words = NO_WORDS,
    /** The columns that this one is joined from. */
    readonly parts: readonly Column[] = [],
  ) {
    this.name = header || columnLetters(index);
    this.run = rows.grid.run?.(index, rows.indices);
  }

  /** Several columns as one, such as a given and a family name. */
  static joined(columns: readonly Column[]): Column {
    const parts = columns.flatMap((column) => (column.parts.length > 0 ? column.parts : column));
    if (parts.length === 1) return parts[0];
    return new Column(parts[0].index, parts.map(({ name }) => name).join(" + "), parts[0].rows, NO_WORDS, parts);
  }

  /** How messages name the column. */
  /** The `texts` of some columns of one table, each once. In a large matrix, most of them are in every column. */
  static textsIn(columns: readonly Column[]): string[] {
    if (columns.length < 2 || columns.some(({ parts }) => parts.length > 0))
      return columns.flatMap(({ texts }) => texts);
    const { grid } = columns[0].rows;
    const [isNew, texts] = [grid.isFilled.slice(0, grid.shared.length), [] as string[]];
    for (const column of columns) {
      for (let row = 0; row < column.length; row++) {
        const code = column.code(row);
        if (code >= isNew.length || isNew[code] === 0) continue;
        isNew[code] = 0;
        texts.push(grid.text(code).trim());
      }
    }
    return texts;
  }

  get label(): string {
    return this.header === "" ? this.name : quote(this.header);
  }

  get length(): number {
    return this.rows.indices.length;
  }

  /** Equal for the cells of a table that have one text. A joined column has no codes. */
  code(row: number): number {
    return this.run ? this.run[row] : this.rows.grid.code(this.rows.indices[row], this.index);
  }

  /** The code of each row. */
  private allCodes(): Int32Array {
    return this.run ?? this.codesIn(indices(this.length), new Int32Array(this.length));
  }

  /** Writes the codes of some rows into `codes`. Where the rows are far apart, a loop of its own fetches them sooner. */
  codesIn(rows: Int32Array, codes: Int32Array): Int32Array {
    const { run } = this;
    if (run) for (let i = 0; i < rows.length; i++) codes[i] = run[rows[i]];
    else for (let i = 0; i < rows.length; i++) codes[i] = this.code(rows[i]);
    return codes;
  }

  /** The cell as it was written. */
  raw(row: number): string {
    if (this.parts.length === 0) return this.rows.grid.text(this.code(row));
    return this.parts.flatMap((part) => part.cell(row) || []).join(" ");
  }

  isFilled(row: number): boolean {
    if (this.parts.length === 0) return this.rows.grid.isFilled[this.code(row)] === 1;
    return this.parts.some((part) => part.isFilled(row));
  }

  cell(row: number): string {
    return this.raw(row).trim();
  }

  /** Answers from all along the column. */
  get sample(): string[] {
    if (this.sampled) return this.sampled;
    // Every row is looked at only where a glance finds few answers.
    const glance = this.filledAmong(Math.ceil(this.length / (10 * SAMPLE)));
    const filled = glance.length < SAMPLE ? this.filledAmong(1) : glance;
    const step = Math.ceil(filled.length / SAMPLE);
    const cells = filled.filter((_, i) => i % step === 0).map((row) => this.cell(row));
    return (this.sampled = cells.filter((cell) => !isNoAnswer(cell)));
  }

  get isEmpty(): boolean {
    return this.sample.length === 0;
  }

  /** Each different text that it holds; but of very many decimals, only the first. */
  get texts(): string[] {
    if (this.different) return this.different;
    if (this.parts.length > 0) return (this.different = [...new Set(this.filledAmong(1).map((row) => this.cell(row)))]);
    return (this.different = this.codes().map((code) => this.rows.grid.text(code).trim()));
  }

  /** The different codes of its filled cells, among those that cells share. */
  private codes(): number[] {
    if (this.differentCodes) return this.differentCodes;
    const [{ isFilled, shared }, codes] = [this.rows.grid, this.allCodes()];
    // A short column of a wide table is not worth a flag for each of the table's codes.
    if (100 * codes.length < shared.length) return [...new Set(codes)].filter((code) => isFilled[code] === 1);
    const [isNew, different] = [isFilled.slice(0, shared.length), [] as number[]];
    for (let row = 0; row < codes.length; row++) {
      const code = codes[row];
      if (code >= isNew.length) this.unshared++;
      else if (isNew[code] === 1) {
        different.push(code);
        isNew[code] = 0;
      }
    }
    return (this.differentCodes = different);
  }

  /** How many different names it holds. Among very many, two spellings of one count as two. */
  get distinct(): number {
    if (this.distinctCount !== undefined) return this.distinctCount;
    const length = this.parts.length > 0 ? this.texts.length : this.codes().length + this.unshared;
    return (this.distinctCount = length > MOST_COMPARED ? length : new Set(this.texts.map(keyOf)).size);
  }

  get filledCount(): number {
    if (this.filledRows !== undefined) return this.filledRows;
    if (this.rows.grid.isFull) return this.length;
    let count = 0;
    for (let row = 0; row < this.length; row++) count += Number(this.isFilled(row));
    return (this.filledRows = count);
  }

  /** Whether it has more repeats than a few second responses would give. */
  get repeats(): boolean {
    return this.distinct < 0.8 * this.length;
  }

  /** Ranks, scores or ticks, and not lists of numbered agents, some of which are one long. */
  get holdsValues(): boolean {
    const isList = (cell: string): boolean => /^\d+ ?[ ;>|] ?\d[\d ;>|=]*$/.test(cell);
    const isAnswer = (cell: string): boolean =>
      isValue(cell) || parseScalePoint(cell) >= 0 || this.words.has(keyOf(cell));
    return (this.isNumeric ??= this.share(isAnswer) >= 0.5 && this.share(isList) < 0.1);
  }

  /** The share of the sample that passes a test, which each different cell is put to once. */
  share(test: (cell: string) => boolean): number {
    if (!this.tally) {
      this.tally = new Map();
      for (const cell of this.sample) this.tally.set(cell, (this.tally.get(cell) ?? 0) + 1);
    }
    let count = 0;
    for (const [cell, times] of this.tally) if (test(cell)) count += times;
    return count / (this.sample.length || 1);
  }

  shareIn(names: Names): number {
    return this.share((cell) => names.has(cell));
  }

  holdsNames(names: Names): boolean {
    return this.shareIn(names) >= 0.5;
  }

  /** Whether some row has an answer in both columns. */
  overlaps(other: Column): boolean {
    const isAnswer = (cell: string): boolean => cell !== "" && !isNoAnswer(cell);
    return this.rows.indices.some((_, row) => isAnswer(this.cell(row)) && isAnswer(other.cell(row)));
  }

  /** Of every `step`th row, those that hold anything. */
  private filledAmong(step: number): number[] {
    const rows: number[] = [];
    for (let row = 0; row < this.length; row += step) if (this.isFilled(row)) rows.push(row);
    return rows;
  }
}

export function listColumns(columns: readonly Column[]): string {
  return listSome(columns.map(({ label }) => label));
}

export function without(columns: readonly Column[], taken: readonly (Column | undefined)[]): Column[] {
  const gone = new Set(taken.flatMap((column) => (column ? [column, ...column.parts] : [])));
  return columns.filter((column) => !gone.has(column));
}
