import { quote } from "@crsm/core";
import { NameCache } from "./name-cache.js";
import { byteOf, END, Scanner } from "./scanner.js";

export const [QUOTE, COMMA, OPEN_LIST, CLOSE_LIST, OPEN_OBJECT] = ['"', ",", "[", "]", "{"].map(byteOf);
const [BACKSLASH, COLON, CLOSE_OBJECT, SPACE] = ["\\", ":", "}", " "].map(byteOf);

const ZERO = byteOf("0");
const DEEPEST = 8;

/** An object's fields in the order written, which a plain object would change where names are numbers. */
export type Entries = Map<string, { readonly value: unknown; readonly line: number }>;

/** The syntax of JSON, piece by piece. `JSON.parse` would need ten times the memory, and names no line. */
export class JsonScanner extends Scanner {
  hasMetEscape = false;
  /** Lists repeat their ids, so `readWhole` makes one string of each spelling. */
  private readonly strings: string[] = [];
  private readonly spellings = new NameCache(this.bytes, (from, to) => this.strings.push(this.stringAt(from, to)) - 1);

  /** Calls `readValue` for each field of an object, with the cursor on its value. */
  forEachField(readValue: (field: string) => void): void {
    const seen = new Set<string>();
    for (let more = this.enterObject(); more; more = this.nextField()) {
      const field = this.stringAt(this.takeFieldName(), this.at - 1);
      if (seen.has(field)) this.failRepeated(field);
      seen.add(field);
      this.takeColon();
      readValue(field);
    }
  }

  /** Enters the object under the cursor, and tells whether it has a first field. */
  enterObject(): boolean {
    this.expect(OPEN_OBJECT, '"{"');
    return !this.take(CLOSE_OBJECT);
  }

  /** After a value, tells whether another field follows. */
  nextField(): boolean {
    if (this.take(COMMA)) return true;
    this.expect(CLOSE_OBJECT, '"," or "}"');
    return false;
  }

  /** `takeString` for a field's name. */
  takeFieldName(): number {
    if (this.peek() !== QUOTE) this.unexpected("a field's name in double quotes");
    return this.takeString();
  }

  takeColon(): void {
    this.expect(COLON, '":"');
  }

  failRepeated(field: string): never {
    this.fail(`the field ${quote(field)} is given twice`, { code: "repeated-field" });
  }

  /** Enters the list under the cursor, and tells whether it has a first item. */
  enterList(): boolean {
    this.at++;
    return !this.take(CLOSE_LIST);
  }

  /** After an item, tells whether another follows. */
  nextItem(): boolean {
    if (this.take(COMMA)) return true;
    this.expect(CLOSE_LIST, '"," or "]"');
    return false;
  }

  /** Moves past the string under the cursor, and returns where its content began. It ends at `at - 1`. */
  takeString(): number {
    const { bytes } = this;
    const from = this.at + 1;
    for (let at = from; at < bytes.length && bytes[at] >= SPACE; at++) {
      if (bytes[at] === BACKSLASH) at++;
      else if (bytes[at] === QUOTE) {
        this.at = at + 1;
        return from;
      }
    }
    return this.fail("a string is not closed, or holds a control character that needs an escape");
  }

  stringAt(from: number, to: number): string {
    const raw = this.text(from, to);
    if (!raw.includes("\\")) return raw;
    this.hasMetEscape = true;
    return this.parse(`"${raw}"`) as string;
  }

  /** Reads any value. A list or an object is only skipped, and comes back empty. */
  readValue(): unknown {
    const first = this.peek();
    if (first === QUOTE) return this.stringAt(this.takeString(), this.at - 1);
    if (first === OPEN_LIST || first === OPEN_OBJECT) {
      this.skipNested();
      return first === OPEN_LIST ? [] : {};
    }
    const { bytes, at: from } = this;
    while (this.at < bytes.length && !endsValue(bytes[this.at])) this.at++;
    if (this.at === from) this.unexpected("a value");
    const hasLeadingZero = first === ZERO && this.at > from + 1;
    return (hasLeadingZero ? undefined : this.wholeNumber(from, this.at)) ?? this.parse(this.text(from, this.at));
  }

  /** Reads an object of any size whole. */
  readEntries(depth = 0): Entries {
    const entries: Entries = new Map();
    this.forEachField((field) => entries.set(field, { line: this.line, value: this.readWhole(depth + 1) }));
    return entries;
  }

  /** Reads any value, with each object as `Entries`. What lies deeper than any format needs comes back empty. */
  readWhole(depth = 0): unknown {
    const first = depth < DEEPEST ? this.peek() : END;
    if (first === QUOTE) return this.strings[this.spellings.nameAt(this.takeString(), this.at - 1)];
    if (first === OPEN_OBJECT) return this.readEntries(depth);
    if (first !== OPEN_LIST) return this.readValue();
    const items: unknown[] = [];
    for (let more = this.enterList(); more; more = this.nextItem()) items.push(this.readWhole(depth + 1));
    return items;
  }

  private skipNested(): void {
    let depth = 0;
    do {
      const byte = this.peek();
      if (byte === END) this.unexpected("a closing bracket");
      if (byte === OPEN_LIST || byte === OPEN_OBJECT) depth++;
      if (byte === CLOSE_LIST || byte === CLOSE_OBJECT) depth--;
      if (byte === QUOTE) this.takeString();
      else this.at++;
    } while (depth > 0);
  }

  private parse(text: string): unknown {
    try {
      return JSON.parse(text);
    } catch {
      return this.fail(`${quote(text)} is not valid JSON`);
    }
  }
}

function endsValue(byte: number): boolean {
  return byte <= SPACE || byte === COMMA || byte === CLOSE_LIST || byte === CLOSE_OBJECT;
}

/** What `readWhole` gave, with its objects as plain ones. */
export function plain(value: unknown): unknown {
  return value instanceof Map
    ? Object.fromEntries(Array.from(value as Entries, ([field, entry]) => [field, plain(entry.value)]))
    : value;
}
