import type { SideBuilder } from "@crsm/core";
import type { NameCache } from "./name-cache.js";
import type { Scanner } from "./scanner.js";

/** How a format writes a list of ids, with commas between them. */
export interface ListSyntax {
  /** 1 for each byte that a plain id may begin with, or hold. */
  readonly inId: Uint8Array;
  /** Above the comma, only this byte can end a plain id, and the one that differs from it in the last bit. */
  readonly endsId: number;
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
 * overlap. It takes only lists of plain ids and ties: a comment, an escape, a fault or a very long list is left to the
 * format's reader.
 */
export class PlainLists {
  private readonly view: DataView;
  /** For each entry: where its id begins and ends. */
  private readonly spans: Int32Array;
  private readonly ranks: Int32Array;
  private readonly names: Int32Array;

  constructor(
    private readonly scanner: Scanner,
    private readonly syntax: ListSyntax,
  ) {
    const { buffer, byteOffset, length } = scanner.bytes;
    this.view = new DataView(buffer, byteOffset, length);
    // Only a few lists of a file can be longer.
    const entries = Math.min(length, 8192 + (length >> 7));
    this.spans = new Int32Array(2 * entries);
    this.ranks = new Int32Array(entries);
    this.names = new Int32Array(entries);
  }

  /** Adds the entries from the cursor to the end of the list, and moves past that end. If it cannot, it does nothing. */
  read(cache: NameCache, builder: SideBuilder): boolean {
    const count = this.scan();
    cache.namesAt(this.spans, count, this.names);
    builder.addEntries(this.names, this.ranks, count);
    return count > 0;
  }

  /** Returns the number of entries, or 0. */
  private scan(): number {
    const { scanner, view, spans, ranks } = this;
    const { inId, endsId, isQuoted, opensTie, closesTie, endsList } = this.syntax;
    // Ids are read eight bytes at a time, so the very end of the file is left to the format's reader.
    const end = scanner.bytes.length - 16;
    let { at, line } = scanner;
    let count = 0;
    let rank = 1;
    let isInTie = false;
    while (at < end && count < ranks.length) {
      let byte = view.getUint8(at);
      if (byte === SPACE) byte = view.getUint8(++at);
      if (isQuoted ? byte !== QUOTE : inId[byte] === 0) {
        at++;
        if (byte === opensTie && !isInTie) isInTie = true;
        else if (byte === LINE_FEED) line++;
        else if (!isBlank(byte, view.getUint8(at))) return 0;
        continue;
      }
      spans[2 * count] = isQuoted ? ++at : at;
      do at += surelyInId(view.getInt32(at, true), view.getInt32(at + 4, true), endsId);
      while (inId[view.getUint8(at)] === 1 && ++at < end);
      spans[2 * count + 1] = at;
      ranks[count++] = rank;
      if (at >= end || (isQuoted && view.getUint8(at++) !== QUOTE)) return 0;

      for (byte = view.getUint8(at++); byte !== COMMA && at < end; byte = view.getUint8(at++)) {
        if (byte === closesTie && isInTie) isInTie = false;
        else if (byte === endsList && !isInTie) {
          scanner.at = at;
          scanner.line = line;
          return count;
        } else if (byte === LINE_FEED) line++;
        else if (!isBlank(byte, view.getUint8(at))) return 0;
      }
      rank += isInTie ? 0 : 1;
    }
    return 0;
  }
}

/** How many of eight bytes come before the first that may end an id. A branch would fail on ids of mixed length. */
function surelyInId(low: number, high: number, endsId: number): number {
  const inLow = bytesBeforeEnd(low, endsId);
  return inLow + (bytesBeforeEnd(high, endsId) & -(inLow >> 2));
}

/** The same for four. A subtraction sets the top bit of a byte up to the comma, or of one that is like `endsId`. */
function bytesBeforeEnd(word: number, endsId: number): number {
  const unlike = (word ^ Math.imul(endsId, 0x01010101)) & ~0x01010101;
  const ends = ((word - 0x2d2d2d2d) | (unlike - 0x01010101)) & ~word & ~0x7f7f7f7f;
  return (32 - Math.clz32(~ends & (ends - 1))) >> 3;
}

/** A carriage return that ends a line by itself is not. */
function isBlank(byte: number, next: number): boolean {
  return byte === SPACE || byte === TAB || (byte === CARRIAGE_RETURN && next === LINE_FEED);
}
