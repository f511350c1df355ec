import { IntList } from "@crsm/core";

const SLOT = 4;

/**
 * A hash table from the bytes of a cell to its code. They come four to a word, and the `last` word has the byte that
 * ends the cell. The `head` is the one word before that, or else a hash of all `length` of them.
 */
export class Spellings {
  count = 0;
  /** In each slot: the head, the last word, where several words lie in `pool` or else 0, and the code plus 1. */
  private slots = new Int32Array(SLOT * 256);
  private shift = 24;
  /** For each long spelling, how many words come before its last, and those. */
  private readonly pool = new IntList();

  /** `words` holds those of the cell that is being looked up. */
  constructor(private readonly words: Int32Array) {
    this.pool.push(0);
  }

  /** -1 for a new spelling. */
  find(head: number, length: number, last: number): number {
    const { slots } = this;
    for (let at = this.home(head, last); slots[at + 3] !== 0; at = (at + SLOT) & (slots.length - 1)) {
      if (slots[at] !== head || slots[at + 1] !== last) continue;
      if (length < 2 ? slots[at + 2] === 0 : this.holds(slots[at + 2], length)) return slots[at + 3] - 1;
    }
    return -1;
  }

  add(head: number, length: number, last: number, code: number): void {
    if (2 * SLOT * ++this.count > this.slots.length) this.grow();
    this.place(head, last, length < 2 ? 0 : this.pool.length, code + 1);
    if (length < 2) return;
    this.pool.push(length);
    this.pool.append(this.words, length);
  }

  private home(head: number, last: number): number {
    return SLOT * (mixed(mixed(0, head), last) >>> this.shift);
  }

  private holds(from: number, length: number): boolean {
    const { words, pool } = this;
    if (pool.values[from] !== length) return false;
    for (let i = 0; i < length; i++) if (pool.values[from + 1 + i] !== words[i]) return false;
    return true;
  }

  private place(head: number, last: number, from: number, mark: number): void {
    const { slots } = this;
    let at = this.home(head, last);
    while (slots[at + 3] !== 0) at = (at + SLOT) & (slots.length - 1);
    slots[at] = head;
    slots[at + 1] = last;
    slots[at + 2] = from;
    slots[at + 3] = mark;
  }

  private grow(): void {
    const old = this.slots;
    this.slots = new Int32Array(2 * old.length);
    this.shift--;
    for (let at = 0; at < old.length; at += SLOT)
      if (old[at + 3] !== 0) this.place(old[at], old[at + 1], old[at + 2], old[at + 3]);
  }
}

export function mixed(hash: number, word: number): number {
  return Math.imul(hash ^ (hash >>> 15) ^ word, 0x9e3779b1);
}
