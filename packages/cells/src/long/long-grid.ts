import { Grid } from "../grid.js";
import type { Decimals } from "./decimals.js";

/** The cells of a long table whose rows are equally long. Each column is one array, and a row costs nothing more. */
export class LongGrid extends Grid {
  override readonly isFull: boolean;
  private all?: string[];

  constructor(
    shared: readonly string[],
    private readonly columns: readonly Int32Array[],
    private readonly unshared: Decimals,
    hasBlanks: boolean,
  ) {
    super(shared, new Int32Array(0), new Int32Array(1), unshared.view());
    this.isFull = !hasBlanks;
  }

  override get texts(): readonly string[] {
    return (this.all ??= Array.from(this.isFilled, (_, code) => this.text(code)));
  }

  override text(code: number): string {
    return code < this.shared.length ? this.shared[code] : this.unshared.text(code - this.shared.length);
  }

  override run(column: number, rows: Int32Array): Int32Array | undefined {
    const [from, to] = [rows[0], rows[rows.length - 1] + 1];
    return to - from === rows.length ? this.columns.at(column)?.subarray(from, to) : undefined;
  }

  override get height(): number {
    return this.columns[0].length;
  }

  override width(row: number): number {
    return row < this.height ? this.columns.length : 0;
  }

  override code(row: number, column: number): number {
    return column < this.width(row) ? this.columns[column][row] : 0;
  }

  override filledIn(row: number): number {
    let count = 0;
    for (let column = this.width(row) - 1; column >= 0; column--) count += this.isFilled[this.columns[column][row]];
    return count;
  }

  override row(row: number): string[] {
    return row < 0 || row >= this.height ? [] : this.columns.map((codes) => this.text(codes[row]));
  }
}
