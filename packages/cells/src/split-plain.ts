import { IntList } from "@crsm/core";
import { Grid } from "./grid.js";

const LINE_FEED = 10;

/** Splits text that has no quotation marks, up to `end`. A string is made only for a text that is new. */
export function splitPlain(text: string, end: number, delimiter: string): Grid {
  const [splitter, start] = [new Splitter(text, end, delimiter.charCodeAt(0)), new IntList(end >> 4)];
  start.push(0);
  for (let at = 0; at <= end; start.push(splitter.codes.length)) at = splitter.splitLine(at);
  return new Grid(splitter.texts, splitter.codes.view(), start.view());
}

class Splitter {
  readonly texts = [""];
  readonly codes: IntList;
  /** A hash table, with a code and its text's hash in each slot. The high bits of a hash give its first slot. */
  private slots = new Int32Array(2 * 256);
  private shift = 24;

  constructor(
    private readonly text: string,
    private readonly end: number,
    private readonly separator: number,
  ) {
    this.codes = new IntList(end >> 2);
  }

  /** Gives where the next line begins. */
  splitLine(from: number): number {
    const { text, end, separator, codes } = this;
    for (let at = from, hash = 0; ; at++) {
      const unit = at < end ? text.charCodeAt(at) : LINE_FEED;
      if (unit !== separator && unit !== LINE_FEED) {
        hash = Math.imul(hash ^ unit, 0x9e3779b1);
        continue;
      }
      codes.push(from === at ? 0 : this.codeOf(from, at, hash));
      if (unit === LINE_FEED) return at + 1;
      from = at + 1;
      hash = 0;
    }
  }

  private codeOf(from: number, to: number, hash: number): number {
    const { slots, texts } = this;
    let at = 2 * (hash >>> this.shift);
    for (; slots[at] !== 0; at = (at + 2) & (slots.length - 1))
      if (slots[at + 1] === hash && this.isAt(texts[slots[at]], from, to)) return slots[at];
    slots[at] = texts.length;
    slots[at + 1] = hash;
    texts.push(this.text.slice(from, to));
    if (4 * texts.length > slots.length) this.grow();
    return texts.length - 1;
  }

  private isAt(known: string, from: number, to: number): boolean {
    if (known.length !== to - from) return false;
    for (let at = from; at < to; at++) if (known.charCodeAt(at - from) !== this.text.charCodeAt(at)) return false;
    return true;
  }

  private grow(): void {
    const [old, slots] = [this.slots, new Int32Array(2 * this.slots.length)];
    this.slots = slots;
    this.shift--;
    for (let from = 0; from < old.length; from += 2) {
      if (old[from] === 0) continue;
      let at = 2 * (old[from + 1] >>> this.shift);
      while (slots[at] !== 0) at = (at + 2) & (slots.length - 1);
      slots[at] = old[from];
      slots[at + 1] = old[from + 1];
    }
  }
}
