import { IntList, type Name, NONE } from "@crsm/core";

/** A slot is three numbers: two for the key, and a value that is not 0. */
const SLOT = 3;
const LONGEST_INLINE = 8;
/** For each length, the bits of the last four bytes that belong to a token. Four places back are those of the four before. */
const MASKS = Int32Array.of(0, 0, 0, 0, 0, -1 << 24, -1 << 16, -1 << 8, -1, -1, -1, -1, -1);

/**
 * Remembers the name that each stretch of bytes stands for. Reading a large market is mostly this look-up, and most of
 * that is waiting for memory. So a token of up to eight bytes, none of them zero, is its own key, and is found with one
 * access. The key of a longer one is a hash of its beginning, and its last four bytes.
 */
export class NameCache {
  private readonly view: DataView;
  /** A short token's value is its name plus 1. A long token's is the complement of its place in `longTokens`. */
  private slots = new Int32Array(SLOT * 1024);
  private mask = 1024 - 1;
  private count = 0;
  /** For each: where it was first met, its length and its name. */
  private readonly longTokens = new IntList();

  /** `nameFor` is asked once for each new token. */
  constructor(
    private readonly bytes: Uint8Array,
    private readonly nameFor: (from: number, to: number) => Name,
  ) {
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  }

  nameAt(from: number, to: number): Name {
    const length = to - from;
    if (length > LONGEST_INLINE) return this.longNameAt(from, to);
    const { slots, mask } = this;
    const head = this.wordBefore(to - 4) & MASKS[length];
    const tail = this.wordBefore(to) & MASKS[length + 4];
    for (let slot = home(head, tail) & mask; ; slot = (slot + stride(head, tail)) & mask) {
      const value = slots[SLOT * slot + 2];
      if (value > 0 && slots[SLOT * slot] === head && slots[SLOT * slot + 1] === tail) return value - 1;
      if (value === 0) return this.add(head, tail, this.nameFor(from, to) + 1) - 1;
    }
  }

  /** `nameAt` for `count` tokens, each with two numbers in `spans`. A first, tight pass finds most in their first slot. */
  namesAt(spans: Int32Array, count: number, names: Int32Array): void {
    if (this.findAtHome(spans, count, names) === count) return;
    for (let i = 0; i < count; i++) if (names[i] === NONE) names[i] = this.nameAt(spans[2 * i], spans[2 * i + 1]);
  }

  /** Returns how many it found. */
  private findAtHome(spans: Int32Array, count: number, names: Int32Array): number {
    const { view, slots, mask } = this;
    let found = 0;
    for (let i = 0; i < count; i++) {
      const to = spans[2 * i + 1];
      const length = to - spans[2 * i];
      let value = 0;
      if (length <= LONGEST_INLINE && to >= LONGEST_INLINE) {
        const head = view.getInt32(to - 8, true) & MASKS[length];
        const tail = view.getInt32(to - 4, true) & MASKS[length + 4];
        const slot = SLOT * (home(head, tail) & mask);
        if (slots[slot] === head && slots[slot + 1] === tail) value = Math.max(0, slots[slot + 2]);
      }
      names[i] = value - 1;
      if (value > 0) found++;
    }
    return found;
  }

  /** Four bytes as one number. The file may begin after they do. */
  private wordBefore(to: number): number {
    if (to >= 4) return this.view.getInt32(to - 4, true);
    return this.bytes.subarray(0, Math.max(0, to)).reduce((word, byte) => (word >>> 8) | (byte << 24), 0);
  }

  private longNameAt(from: number, to: number): Name {
    const { view, slots, mask, longTokens } = this;
    const tail = view.getInt32(to - 4, true);
    let head = view.getInt32(to - 8, true);
    for (let at = from; at < to - 8; at += 4) head = mix(head, view.getInt32(at, true));
    for (let slot = home(head, tail) & mask; slots[SLOT * slot + 2] !== 0; slot = (slot + stride(head, tail)) & mask) {
      const known = ~slots[SLOT * slot + 2];
      if (known < 0 || slots[SLOT * slot] !== head || slots[SLOT * slot + 1] !== tail) continue;
      const { values } = longTokens;
      if (values[known + 1] === to - from && this.beginAlike(values[known], from, to - from)) return values[known + 2];
    }
    const name = this.nameFor(from, to);
    this.add(head, tail, ~longTokens.length);
    longTokens.push(from);
    longTokens.push(to - from);
    longTokens.push(name);
    return name;
  }

  /** Compares all but the last four bytes, which the key holds. */
  private beginAlike(x: number, y: number, length: number): boolean {
    let differences = 0;
    for (let i = 0; i < length - 4; i += 4) differences |= this.view.getInt32(x + i) ^ this.view.getInt32(y + i);
    return differences === 0;
  }

  private add(head: number, tail: number, value: number): number {
    if (2 * ++this.count > this.mask) this.grow();
    this.place(head, tail, value);
    return value;
  }

  private place(head: number, tail: number, value: number): void {
    const { slots, mask } = this;
    let slot = home(head, tail) & mask;
    while (slots[SLOT * slot + 2] !== 0) slot = (slot + stride(head, tail)) & mask;
    slots[SLOT * slot] = head;
    slots[SLOT * slot + 1] = tail;
    slots[SLOT * slot + 2] = value;
  }

  private grow(): void {
    const old = this.slots;
    this.slots = new Int32Array(4 * old.length);
    this.mask = 4 * this.mask + 3;
    for (let at = 0; at < old.length; at += SLOT) if (old[at + 2] !== 0) this.place(old[at], old[at + 1], old[at + 2]);
  }
}

/**
 * The first slot to try: the key read as a decimal number. The ids of a large market mostly end in a running number, and
 * then lie side by side with no collision. Other ids are spread by their stride.
 */
function home(head: number, tail: number): number {
  return Math.imul(decimal(head), 10_000) + decimal(tail);
}

/** Joins the four bytes' low halves as digits: first in pairs, and then the two pairs. */
function decimal(word: number): number {
  const pairs = (Math.imul(word & 0x0f0f0f0f, 0x0a01) >>> 8) & 0x00ff00ff;
  return Math.imul(pairs, 0x640001) >>> 16;
}

/** An odd step reaches every slot. */
function stride(head: number, tail: number): number {
  return (mix(head, tail) >>> 4) | 1;
}

function mix(x: number, y: number): number {
  const mixed = Math.imul(x ^ Math.imul(y, 0x85ebca6b), 0x9e3779b1);
  const again = Math.imul(mixed ^ (mixed >>> 15), 0xc2b2ae35);
  return again ^ (again >>> 16);
}
