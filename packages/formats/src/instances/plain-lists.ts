import type { SideBuilder } from "@crsm/core";
import type { NameCache } from "./name-cache.js";
import type { Scanner } from "./scanner.js";

/** How a format writes a list of ids, with commas between them. */
export interface ListSyntax {
  /** 1 for each byte that may be in a plain id. */
  readonly inId: Uint8Array;
  /** Whether an id stands in double quotes. */
  readonly isQuoted: boolean;
  readonly opensTie: number;
  readonly closesTie: number;
  readonly endsList: number;
}

const TAB = 9;
const LINE_FEED = 10;
const CARRIAGE_RETURN = 13;
const SPACE = 32;
const QUOTE = 34;
const COMMA = 44;

/**
 * The inner loop of a large file. It finds all the ids of a list before it looks any up, so that the waits for memory
 * overlap. It takes only lists of plain ids and ties: a comment, an escape or a fault is left to the format's reader.
 */
export class PlainLists {
  /** For each entry: where its id begins and ends. */
  private spans = new Int32Array(2 * 1024);
  private ranks = new Int32Array(1024);
  private names = new Int32Array(1024);

  constructor(
    private readonly scanner: Scanner,
    private readonly syntax: ListSyntax,
  ) {}

  /** Adds the entries from the cursor to the end of the list, and moves past that end. If it cannot, it does nothing. */
  read(cache: NameCache, builder: SideBuilder): boolean {
    const count = this.scan();
    cache.namesAt(this.spans, count, this.names);
    builder.addEntries(this.names, this.ranks, count);
    return count > 0;
  }

  /** Returns the number of entries, or 0. */
  private scan(): number {
    const { scanner } = this;
    const { bytes } = scanner;
    const { inId, isQuoted, opensTie, closesTie, endsList } = this.syntax;
    let { at, line } = scanner;
    let count = 0;
    let rank = 0;
    let isInTie = false;
    let isAfterItem = false;
    while (at < bytes.length) {
      const byte = bytes[at++];
      if (byte === SPACE) continue;
      if (isAfterItem) {
        if (byte === COMMA) isAfterItem = false;
        else if (byte === closesTie && isInTie) isInTie = false;
        else if (byte === endsList && !isInTie) {
          scanner.at = at;
          scanner.line = line;
          return count;
        } else if (byte === LINE_FEED) line++;
        else if (!isBlank(byte, bytes, at)) break;
      } else if (isQuoted ? byte === QUOTE : inId[byte] === 1) {
        if (count === this.ranks.length) this.grow();
        this.spans[2 * count] = isQuoted ? at : at - 1;
        while (at < bytes.length && inId[bytes[at]] === 1) at++;
        this.spans[2 * count + 1] = at;
        this.ranks[count++] = isInTie ? rank : ++rank;
        if (isQuoted && bytes[at++] !== QUOTE) break;
        isAfterItem = true;
      } else if (byte === opensTie && !isInTie) {
        isInTie = true;
        rank++;
      } else if (byte === LINE_FEED) line++;
      else if (!isBlank(byte, bytes, at)) break;
    }
    return 0;
  }

  private grow(): void {
    [this.spans, this.ranks, this.names] = [this.spans, this.ranks, this.names].map((old) => {
      const grown = new Int32Array(2 * old.length);
      grown.set(old);
      return grown;
    });
  }
}

/** A carriage return that ends a line by itself is not. */
function isBlank(byte: number, bytes: Uint8Array, next: number): boolean {
  return byte === TAB || (byte === CARRIAGE_RETURN && bytes[next] === LINE_FEED);
}
