import { IntList } from "@crsm/core";
import type { Sheet } from "./source.js";

/** A sheet's cells as codes. Equal texts have one code, so whatever is worked out for a text is worked out once. */
export class Grid {
  /** 1 for each code whose text is more than spaces. */
  readonly isFilled: Uint8Array;
  /** Whether it is known that all rows are equally long, and that no cell is blank. */
  readonly isFull: boolean = false;
  private readonly filled: Int32Array;

  constructor(
    /** The texts that equal cells share, by code. Only the decimals of a very long table may have higher codes. */
    readonly shared: readonly string[],
    private readonly codes: Int32Array,
    /** The cells of row `i` lie in `codes` from `start[i]` up to `start[i + 1]`. */
    private readonly start: Int32Array,
    /** The numbers of those higher codes. */
    readonly decimals: Float64Array = new Float64Array(0),
  ) {
    this.isFilled = new Uint8Array(shared.length + decimals.length).fill(1, shared.length);
    for (let code = 1; code < shared.length; code++) this.isFilled[code] = Number(shared[code].trim() !== "");
    this.filled = new Int32Array(start.length - 1);
    for (let row = 0, at = 0; row < this.filled.length; row++)
      for (const end = start[row + 1]; at < end; at++) this.filled[row] += this.isFilled[codes[at]];
  }

  static of(rows: readonly (readonly string[])[]): Grid {
    const [codeOf, codes, start] = [new Map([["", 0]]), new IntList(), new Int32Array(rows.length + 1)];
    rows.forEach((row, index) => {
      for (const text of row) codes.push(codeOf.get(text) ?? codeOf.set(text, codeOf.size).size - 1);
      start[index + 1] = codes.length;
    });
    return new Grid([...codeOf.keys()], codes.view(), start);
  }

  /** By code. Code 0 is the empty text. */
  get texts(): readonly string[] {
    return this.shared;
  }

  /** `texts[code]`, without making all the others. */
  text(code: number): string {
    return this.shared[code];
  }

  /** The codes of a column in some rising rows, if it holds them side by side. Only a plain file's grid has this. */
  run?(column: number, rows: Int32Array): Int32Array | undefined;

  get height(): number {
    return this.start.length - 1;
  }

  width(row: number): number {
    return this.start[row + 1] - this.start[row];
  }

  code(row: number, column: number): number {
    const at = this.start[row] + column;
    return at < this.start[row + 1] ? this.codes[at] : 0;
  }

  /** How many cells of a row hold more than spaces. */
  filledIn(row: number): number {
    return row < this.filled.length ? this.filled[row] : 0;
  }

  row(row: number): string[] {
    const cells: string[] = [];
    for (let at = this.start[row]; at < this.start[row + 1]; at++) cells.push(this.shared[this.codes[at]]);
    return cells;
  }

  /** The first rows, or all. */
  rows(most = Infinity): string[][] {
    return Array.from({ length: Math.min(most, this.height) }, (_, row) => this.row(row));
  }
}

/** The grids of the sheets whose rows nobody has asked for. Once somebody has, they may have been changed. */
const grids = new WeakMap<Sheet, Grid>();

/** A text file's sheet. Its `rows` are made when they are first asked for, which reading a table never does. */
export function sheetOf(grid: Grid): Sheet {
  let rows: string[][] | undefined;
  const sheet = {
    name: "",
    get rows(): string[][] {
      grids.delete(sheet);
      return (rows ??= grid.rows());
    },
  };
  grids.set(sheet, grid);
  return sheet;
}

/**
 * A sheet's cells as codes.
 *
 * @example
 * ```js
 * import { gridOf } from "@crsm/cells";
 *
 * const grid = gridOf({ name: "", rows: [["Art", "Law"], ["Law"]] });
 * console.log(grid.code(0, 1) === grid.code(1, 0), grid.texts[grid.code(1, 0)]); // => true Law
 * ```
 */
export function gridOf(sheet: Sheet): Grid {
  return grids.get(sheet) ?? Grid.of(sheet.rows);
}
