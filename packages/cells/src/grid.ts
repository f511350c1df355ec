import { IntList } from "@crsm/core";
import type { Sheet } from "./source.js";

/** A sheet's cells as codes. Equal texts have one code, so whatever is worked out for a text is worked out once. */
export class Grid {
  /** 1 for each code whose text is more than spaces. */
  readonly isFilled: Uint8Array;
  private readonly filled: Int32Array;

  constructor(
    /** By code. Code 0 is the empty text. */
    readonly texts: readonly string[],
    private readonly codes: Int32Array,
    /** The cells of row `i` lie in `codes` from `start[i]` up to `start[i + 1]`. */
    private readonly start: Int32Array,
  ) {
    this.isFilled = new Uint8Array(texts.length);
    for (let code = 1; code < texts.length; code++) this.isFilled[code] = Number(texts[code].trim() !== "");
    this.filled = new Int32Array(this.height);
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
    for (let at = this.start[row]; at < this.start[row + 1]; at++) cells.push(this.texts[this.codes[at]]);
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
