import { Decimals } from "./decimals.js";
import { LongGrid } from "./long-grid.js";
import { mixed, Spellings } from "./spellings.js";

const LINE_FEED = 10;
const EACH_BYTE = 0x01010101;
const MOST_WORDS = 256;
/** Once a column has so many different cells, its decimals are parsed and not looked up. */
const MOST_SHARED = 1 << 15;
/** Rows are scanned in batches, so that the engine optimises a whole function and not a loop that is under way. */
const BATCH = 2048;
const UNUSUAL = -1;

/** Splits UTF-8 whose rows all have `width` cells. It looks at four bytes at a time, and judges each different cell once. */
export class Scanner {
  /** How many rows have been read. If the scan fails, the next is the unusual one. */
  height = 0;
  private columns: Int32Array[];
  private readonly spellings: Spellings[];
  /** For each column, the byte that ends its cells, four times over. */
  private readonly ends: Int32Array;
  private readonly words = new Int32Array(MOST_WORDS);
  private readonly codeOf = new Map([["", 0]]);
  private readonly decimals: Decimals;
  private readonly decoder = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });
  private hasBlanks = false;

  constructor(
    private readonly file: Uint8Array,
    private readonly delimiter: string,
    width: number,
    expectedRows: number,
  ) {
    this.columns = Array.from({ length: width }, () => new Int32Array(expectedRows + BATCH));
    this.spellings = this.columns.map(() => new Spellings(this.words));
    this.ends = new Int32Array(width).fill(EACH_BYTE * delimiter.charCodeAt(0)).fill(EACH_BYTE * LINE_FEED, -1);
    this.decimals = new Decimals(file, expectedRows);
  }

  /** Scans the rows up to `to`, or until there are more than `most`. False if it meets anything unusual. */
  scan(to: number, most: number): boolean {
    // A word may reach beyond its row, so the last rows are read from a copy that has room after them.
    const tail = this.file.lastIndexOf(LINE_FEED, to - 4) + 1;
    const padded = new Uint8Array(to - tail + 4).fill(LINE_FEED);
    padded.set(this.file.subarray(tail, to));
    return this.scanAll(this.file, tail, most) && this.scanAll(padded, to - tail, most);
  }

  finish(): LongGrid {
    const columns = this.columns.map((codes) => codes.subarray(0, this.height));
    if (this.decimals.view().length > 0) for (const codes of columns) numberDecimals(codes, this.codeOf.size);
    return new LongGrid([...this.codeOf.keys()], columns, this.decimals, this.hasBlanks);
  }

  private scanAll(bytes: Uint8Array, to: number, most: number): boolean {
    const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    let at = 0;
    while (at >= 0 && at < to && this.height <= most) {
      if (this.height + BATCH > this.columns[0].length) this.columns = this.columns.map(doubled);
      at = this.scanBatch(bytes, view, at, to);
    }
    return at >= 0;
  }

  /** Gives where the next row begins, or -1. */
  private scanBatch(bytes: Uint8Array, view: DataView, at: number, to: number): number {
    const { columns, spellings, ends, words } = this;
    const lastWord = bytes.length - 4;
    let row = this.height;
    for (const stop = row + BATCH; row < stop && at < to; row++) {
      for (let column = 0; column < ends.length; column++) {
        const from = at;
        const end = ends[column];
        // No word before the last can equal this, so it stands for none.
        let head = end;
        let length = 0;
        let word: number;
        let found: number;
        for (; ; at += 4) {
          if (at > lastWord || length === MOST_WORDS) return this.giveUp(row);
          word = view.getInt32(at, true);
          // The lowest bit of this is the highest of the first byte that ends the cell.
          found = ((word ^ end) - EACH_BYTE) & ~(word ^ end) & 0x80808080;
          if (found !== 0) break;
          head = length === 0 ? word : mixed(mixed(length, head), word);
          words[length++] = word;
        }
        const mask = found ^ (found - 1);
        at += 4 - (Math.clz32(mask) >> 3);
        const known = spellings[column];
        const decimal = known.count >= MOST_SHARED && bytes === this.file ? this.decimals.add(from, at - 1) : -1;
        let code = decimal >= 0 ? ~decimal : known.find(head, length, word & mask);
        if (decimal < 0 && code < 0) {
          code = this.judge(bytes.subarray(from, at - 1), column);
          if (code === UNUSUAL) return this.giveUp(row);
          known.add(head, length, word & mask, code);
        }
        columns[column][row] = code;
      }
    }
    this.height = row;
    return at;
  }

  private giveUp(row: number): number {
    this.height = row;
    return -1;
  }

  /** The code of a new cell. Comments, uneven rows, other encodings and all but the simplest quoting are `UNUSUAL`. */
  private judge(cell: Uint8Array, column: number): number {
    let text;
    try {
      text = this.decoder.decode(cell);
    } catch {
      return UNUSUAL;
    }
    if (column === this.ends.length - 1 && text.endsWith("\r")) text = text.slice(0, -1);
    if (/^".*"$/.test(text)) text = text.slice(1, -1);
    if (/["\r\n\0]/.test(text) || text.includes(this.delimiter) || (column === 0 && text.startsWith("#")))
      return UNUSUAL;
    this.hasBlanks ||= text.trim() === "";
    return this.codeOf.get(text) ?? this.codeOf.set(text, this.codeOf.size).size - 1;
  }
}

function doubled(codes: Int32Array): Int32Array {
  const longer = new Int32Array(2 * codes.length);
  longer.set(codes);
  return longer;
}

/** While the shared texts were still being counted, a decimal went by the complement of its index. */
function numberDecimals(codes: Int32Array, first: number): void {
  for (let row = 0; row < codes.length; row++) if (codes[row] < 0) codes[row] = first + ~codes[row];
}
