import type { Name } from "@crsm/core";

/** A slot is four numbers: two for the key, the token's length plus one (0 when empty), and the name. */
const SLOT = 4;
const LONGEST_INLINE = 8;

/**
 * Remembers the name that each stretch of bytes stands for. Reading a large market is mostly this look-up, so a token
 * of up to eight bytes lives in its slot and costs one memory access. A longer one keeps its hash and first offset.
 */
export class NameCache {
  private slots = new Int32Array(SLOT * 1024);
  private count = 0;

  constructor(
    private readonly bytes: Uint8Array,
    private readonly nameOfNew: (from: number, to: number) => Name,
  ) {}

  nameOf(from: number, to: number): Name {
    if (to - from > LONGEST_INLINE) return this.nameOfLong(from, to);
    const { bytes, slots } = this;
    let low = 0;
    let high = 0;
    for (let at = from; at < to; at++) {
      high = (high << 8) | (low >>> 24);
      low = (low << 8) | bytes[at];
    }
    const size = to - from + 1;
    const mask = slots.length - SLOT;
    let slot = spread(low, high) & mask;
    for (; slots[slot + 2] !== 0; slot = (slot + SLOT) & mask) {
      if (slots[slot] === low && slots[slot + 1] === high && slots[slot + 2] === size) return slots[slot + 3];
    }
    return this.insert(slot, low, high, from, to);
  }

  private nameOfLong(from: number, to: number): Name {
    const { bytes, slots } = this;
    let hash = 0;
    for (let at = from; at < to; at++) hash = Math.imul(hash ^ bytes[at], 0x01000193);
    const mask = slots.length - SLOT;
    let slot = spread(hash, 0) & mask;
    for (; slots[slot + 2] !== 0; slot = (slot + SLOT) & mask) {
      if (slots[slot] !== hash || slots[slot + 2] !== to - from + 1) continue;
      let at = from;
      for (let known = slots[slot + 1]; at < to && bytes[at] === bytes[known]; known++) at++;
      if (at === to) return slots[slot + 3];
    }
    return this.insert(slot, hash, from, from, to);
  }

  private insert(slot: number, first: number, second: number, from: number, to: number): Name {
    const { slots } = this;
    const name = this.nameOfNew(from, to);
    slots[slot] = first;
    slots[slot + 1] = second;
    slots[slot + 2] = to - from + 1;
    slots[slot + 3] = name;
    if (++this.count * 2 * SLOT > slots.length) this.grow();
    return name;
  }

  private grow(): void {
    const old = this.slots;
    const slots = (this.slots = new Int32Array(2 * old.length));
    const mask = slots.length - SLOT;
    for (let from = 0; from < old.length; from += SLOT) {
      if (old[from + 2] === 0) continue;
      let slot = spread(old[from], old[from + 2] - 1 > LONGEST_INLINE ? 0 : old[from + 1]) & mask;
      while (slots[slot + 2] !== 0) slot = (slot + SLOT) & mask;
      for (let i = 0; i < SLOT; i++) slots[slot + i] = old[from + i];
    }
  }
}

function spread(low: number, high: number): number {
  const mixed = Math.imul(low ^ Math.imul(high, 0x85ebca6b), 0x9e3779b1);
  const again = Math.imul(mixed ^ (mixed >>> 15), 0xc2b2ae35);
  return again ^ (again >>> 16);
}
