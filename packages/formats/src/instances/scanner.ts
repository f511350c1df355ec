import { type FaultDetails, type Faults, quote } from "@crsm/core";

export const END = -1;
const [TAB, LINE_FEED, CARRIAGE_RETURN, SPACE, ZERO] = [9, 10, 13, 32, 48];

export function byteOf(character: string): number {
  return character.charCodeAt(0);
}

/** A cursor over UTF-8 that knows its line. Readers work on bytes, and make a string only of an id's first mention. */
export class Scanner {
  at = 0;
  line = 1;
  private readonly decoder = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });

  constructor(
    readonly bytes: Uint8Array,
    private readonly faults: Faults,
  ) {}

  /** Skips white space, and returns the next byte without taking it, or END. */
  peek(): number {
    const { bytes } = this;
    for (let at = this.at; at < bytes.length; at++) {
      const byte = bytes[at];
      if (byte === SPACE || byte === TAB) continue;
      if (byte !== LINE_FEED && byte !== CARRIAGE_RETURN) {
        this.at = at;
        return byte;
      }
      if (byte === CARRIAGE_RETURN || at === 0 || bytes[at - 1] !== CARRIAGE_RETURN) this.line++;
    }
    this.at = bytes.length;
    return END;
  }

  /** Takes the next byte if it is this one. */
  take(byte: number): boolean {
    if (this.peek() !== byte) return false;
    this.at++;
    return true;
  }

  expect(byte: number, description: string): void {
    if (!this.take(byte)) this.unexpected(description);
  }

  skipLine(): void {
    const { bytes } = this;
    while (this.at < bytes.length && bytes[this.at] !== LINE_FEED && bytes[this.at] !== CARRIAGE_RETURN) this.at++;
  }

  text(from: number, to: number): string {
    // Short ASCII ids are the common case, and much quicker without the decoder.
    const { bytes: b } = this;
    if (to - from <= 8 && from + 8 <= b.length && this.isAscii(from, to)) {
      const eight = String.fromCharCode(
        b[from],
        b[from + 1],
        b[from + 2],
        b[from + 3],
        b[from + 4],
        b[from + 5],
        b[from + 6],
        b[from + 7],
      );
      return eight.slice(0, to - from);
    }
    try {
      return this.decoder.decode(this.bytes.subarray(from, to));
    } catch {
      this.goBackTo(from);
      return this.fail("this is not UTF-8; name its encoding, such as windows-1252", {
        code: "wrong-encoding",
        remedies: [{ option: "encoding" }],
      });
    }
  }

  /** The number that a few plain digits stand for, which spares making a string of them. */
  wholeNumber(from: number, to: number): number | undefined {
    let number = 0;
    for (let at = from; at < to; at++) {
      const digit = this.bytes[at] - ZERO;
      if (digit < 0 || digit > 9) return undefined;
      number = 10 * number + digit;
    }
    return to - from < 10 ? number : undefined;
  }

  /** The whole text. It goes line by line, so that a fault in the encoding has its place. */
  allText(): string {
    while (this.peek() !== END) {
      const from = this.at;
      this.skipLine();
      this.text(from, this.at);
    }
    return this.text(0, this.at);
  }

  unexpected(expected: string): never {
    if (this.peek() === END) this.fail(`expected ${expected}, but the file ends`);
    const [found] = new TextDecoder().decode(this.bytes.subarray(this.at, this.at + 24)).split(/[\r\n]/);
    this.fail(`expected ${expected}, but found ${quote(found)}`);
  }

  fail(message: string, details: FaultDetails = { code: "syntax" }): never {
    this.faults.fail(`line ${this.line}`, message, details);
  }

  private goBackTo(at: number): void {
    const before = new TextDecoder().decode(this.bytes.subarray(at, this.at));
    this.line -= before.match(/\r\n?|\n/g)?.length ?? 0;
    this.at = at;
  }

  private isAscii(from: number, to: number): boolean {
    let all = 0;
    for (let at = from; at < to; at++) all |= this.bytes[at];
    return all < 0x80;
  }
}
