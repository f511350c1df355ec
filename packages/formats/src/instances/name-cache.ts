import { type Name, NONE } from "@crsm/core";

/** A record is four numbers: two for the key, the token's length, and its name. */
const RECORD = 4;
export const LONGEST_INLINE = 8;

/**
 * Remembers the name that each stretch of bytes stands for. Reading a large market is mostly this look-up, so the table
 * is kept small enough for the processor's cache. A token of up to eight bytes is its own key; a longer one has its
 * hash and first offset.
 */
export class NameCache {
  /** Open addressing: the offset of a record, or 0. */
  private slots = new Int32Array(1024);
  /** Record 0 is unused. The one at `end` holds the key of the last token that was not found. */
  private records = new Int32Array((RECORD * 1024) / 2);
  private end = RECORD;

  constructor(private readonly bytes: Uint8Array) {}

  /** The name of a token, or NONE if it is new. */
  find(from: number, to: number): Name {
    if (to - from > LONGEST_INLINE) return this.findLong(from, to);
    const { bytes } = this;
    let low = 0;
    let high = 0;
    for (let at = from; at < to; at++) {
      high = (high << 8) | (low >>> 24);
      low = (low << 8) | bytes[at];
    }
    return this.findShort(low, high, to - from);
  }

  /** `find` for a caller that has packed a token of up to `LONGEST_INLINE` bytes already, the last byte lowest. */
  findShort(low: number, high: number, length: number): Name {
    const { slots, records } = this;
    const mask = slots.length - 1;
    for (let slot = spread(low, high) & mask; slots[slot] !== 0; slot = (slot + 1) & mask) {
      const record = slots[slot];
      if (records[record] === low && records[record + 1] === high && records[record + 2] === length)
        return records[record + 3];
    }
    return this.miss(low, high, length);
  }

  /** Names the token that `find` has just failed to find. */
  add(name: Name): Name {
    this.records[this.end + 3] = name;
    this.index(this.end);
    this.end += RECORD;
    if (this.end === this.records.length) this.grow();
    return name;
  }

  private findLong(from: number, to: number): Name {
    const { bytes, slots, records } = this;
    let hash = 0;
    for (let at = from; at < to; at++) hash = Math.imul(hash ^ bytes[at], 0x01000193);
    const mask = slots.length - 1;
    for (let slot = spread(hash, 0) & mask; slots[slot] !== 0; slot = (slot + 1) & mask) {
      const record = slots[slot];
      if (records[record] !== hash || records[record + 2] !== to - from) continue;
      let at = from;
      for (let known = records[record + 1]; at < to && bytes[at] === bytes[known]; known++) at++;
      if (at === to) return records[record + 3];
    }
    return this.miss(hash, from, to - from);
  }

  private miss(first: number, second: number, length: number): Name {
    const { records, end } = this;
    records[end] = first;
    records[end + 1] = second;
    records[end + 2] = length;
    return NONE;
  }

  private index(record: number): void {
    const { slots, records } = this;
    const mask = slots.length - 1;
    let slot = spread(records[record], records[record + 2] > LONGEST_INLINE ? 0 : records[record + 1]) & mask;
    while (slots[slot] !== 0) slot = (slot + 1) & mask;
    slots[slot] = record;
  }

  private grow(): void {
    const records = new Int32Array(4 * this.records.length);
    records.set(this.records);
    this.records = records;
    this.slots = new Int32Array(4 * this.slots.length);
    for (let record = RECORD; record < this.end; record += RECORD) this.index(record);
  }
}

function spread(low: number, high: number): number {
  const mixed = Math.imul(low ^ Math.imul(high, 0x85ebca6b), 0x9e3779b1);
  const again = Math.imul(mixed ^ (mixed >>> 15), 0xc2b2ae35);
  return again ^ (again >>> 16);
}
