import type { Entries } from "../table/roster.js";

/** Up to this length, insertion is the quickest. */
const SHORT = 32;
const MOST_BITS = 11;

/** Puts the keys of one list after another in order, with no comparator and no new memory for each. */
export class KeyOrder {
  private order = new Int32Array(0);
  private half = new Int32Array(0);
  private coarse = new Int32Array(0);
  private keys = new Float64Array(0);
  private readonly counts = new Int32Array(2 << MOST_BITS);

  /** The places of the keys from the lowest, equal ones in their order. It holds until the next call, and may be longer. */
  of(keys: Entries["keys"]): Int32Array {
    const { length } = keys;
    if (length > this.order.length) {
      [this.order, this.half, this.coarse] = [0, 1, 2].map(() => new Int32Array(2 * length));
      this.keys = new Float64Array(2 * length);
    }
    for (let i = 0; i < length; i++) {
      this.keys[i] = keys[i];
      this.order[i] = i;
    }
    if (length <= SHORT) this.settle(0, length);
    else this.sortLong(length);
    return this.order;
  }

  /** A radix sort by two digits of where each key lies between the least and the greatest. Few are left to settle. */
  private sortLong(length: number): void {
    const { order, half, coarse, counts } = this;
    const bits = Math.min(MOST_BITS, 31 - Math.clz32(length));
    const base = 1 << bits;
    this.coarsen(length, base * base - 1);
    counts.fill(0, 0, 2 * base);
    for (let i = 0; i < length; i++) {
      counts[coarse[i] & (base - 1)]++;
      counts[base + (coarse[i] >> bits)]++;
    }
    for (let digit = 0, low = 0, high = 0; digit < base; digit++) {
      counts[digit] = low += counts[digit];
      counts[base + digit] = high += counts[base + digit];
    }
    for (let i = length - 1; i >= 0; i--) half[--counts[coarse[i] & (base - 1)]] = i;
    for (let i = length - 1; i >= 0; i--) order[--counts[base + (coarse[half[i]] >> bits)]] = half[i];
    for (let from = 0, to = 1; from < length; from = to++) {
      while (to < length && coarse[order[to]] === coarse[order[from]]) to++;
      if (to - from > 1) this.settle(from, to);
    }
  }

  /** Maps the keys to whole numbers up to `top`, so that none passes another. A last tie has the key Infinity. */
  private coarsen(length: number, top: number): void {
    const { keys, coarse } = this;
    let least = Infinity;
    let most = -Infinity;
    for (let i = 0; i < length; i++) {
      if (keys[i] < least) least = keys[i];
      if (keys[i] > most && keys[i] < Infinity) most = keys[i];
    }
    const density = (top - 1) / (most - least);
    const factor = density < Infinity ? density : 0;
    for (let i = 0; i < length; i++) coarse[i] = keys[i] < Infinity ? ((keys[i] - least) * factor) | 0 : top;
  }

  private settle(from: number, to: number): void {
    const { order, keys } = this;
    for (let i = from + 1; i < to; i++) {
      const item = order[i];
      if (keys[order[i - 1]] <= keys[item]) continue;
      if (to - from > SHORT) return void order.subarray(from, to).sort((x, y) => keys[x] - keys[y] || x - y);
      let place = i;
      for (; place > from && keys[order[place - 1]] > keys[item]; place--) order[place] = order[place - 1];
      order[place] = item;
    }
  }
}
