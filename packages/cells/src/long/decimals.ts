import { IntList } from "@crsm/core";

const RETURN = 13;
const MINUS = 45;
const POINT = 46;
const ZERO = 48;
const POWERS = Float64Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));
const MOST_LOW_DIGITS = 6;
const NUMBER = /^-?\d+\.\d+(?:e[+-]?\d+)?/i;
const LONGEST = 40;
const decoder = new TextDecoder();

/** Cells such as `0.8312954001`, of which a table of scores has millions that all differ. No string is made for them. */
export class Decimals {
  private values = new Float64Array(0);
  /** Where each begins in the file. */
  private starts = new IntList();

  constructor(
    private readonly bytes: Uint8Array,
    private readonly expected: number,
  ) {}

  /** Keeps a cell and gives its index, unless it is anything but a plain decimal other than 0. That gives -1. */
  add(from: number, to: number): number {
    const value = parseDecimal(this.bytes, from, this.bytes[to - 1] === RETURN ? to - 1 : to);
    if (!value) return -1;
    if (this.starts.length === this.values.length) this.grow();
    this.values[this.starts.length] = value;
    this.starts.push(from);
    return this.starts.length - 1;
  }

  view(): Float64Array {
    return this.values.subarray(0, this.starts.length);
  }

  text(index: number): string {
    const from = this.starts.values[index];
    return NUMBER.exec(decoder.decode(this.bytes.subarray(from, from + LONGEST)))?.[0] ?? "";
  }

  private grow(): void {
    const longer = new Float64Array(Math.max(this.expected, 2 * this.values.length));
    if (this.values.length === 0) this.starts = new IntList(longer.length);
    longer.set(this.values);
    this.values = longer;
  }
}

/** Just what `Number` gives for digits with a point among them, and perhaps a minus before. NaN for anything else. */
export function parseDecimal(bytes: Uint8Array, from: number, to: number): number {
  const first = bytes[from] === MINUS ? from + 1 : from;
  // The digits make the whole number `high * 10 ** lowDigits + low`. `high` has up to 15, which a double holds.
  let high = 0;
  let low = 0;
  let lowDigits = 0;
  let point = -1;
  for (let at = first; at < to; at++) {
    const digit = bytes[at] - ZERO;
    if (digit < 0 || digit > 9) {
      if (bytes[at] !== POINT || point >= 0) return NaN;
      point = at;
    } else if (high < 1e14) high = 10 * high + digit;
    else {
      low = 10 * low + digit;
      lowDigits++;
    }
  }
  if (point <= first || point === to - 1 || to - point > POWERS.length || lowDigits > MOST_LOW_DIGITS) return NaN;
  const unit = POWERS[to - 1 - point];
  const size = lowDigits === 0 ? high / unit : quotient(high, POWERS[lowDigits], low, unit);
  return first > from ? -size : size;
}

/** `(high * shift + low) / unit`, rounded once. NaN where it is too near the middle of two doubles to be sure. */
function quotient(high: number, shift: number, low: number, unit: number): number {
  const dividend = high * shift;
  const rough = dividend / unit;
  const remainder = dividend - rough * unit - errorOfProduct(rough, unit) + (errorOfProduct(high, shift) + low);
  const correction = remainder / unit;
  const doubt = rough * 1e-24;
  const rounded = rough + (correction + doubt);
  return rounded === rough + (correction - doubt) ? rounded : NaN;
}

/** What `x * y` loses by rounding, exactly. Dekker's way: the products of halves are exact. */
function errorOfProduct(x: number, y: number): number {
  const xHigh = upperHalf(x);
  const yHigh = upperHalf(y);
  return xHigh * yHigh - x * y + xHigh * (y - yHigh) + (x - xHigh) * yHigh + (x - xHigh) * (y - yHigh);
}

function upperHalf(x: number): number {
  const scaled = x * (2 ** 27 + 1);
  return scaled - (scaled - x);
}
