import { type Instance, InstanceBuilder, type Name, NONE, quote, type SideBuilder } from "@crsm/core";
import { NameCache } from "./name-cache.js";
import { type ListSyntax, PlainLists } from "./plain-lists.js";
import { byteOf, END, Scanner } from "./scanner.js";

const [AT, HASH, COMMA, COLON, SEMICOLON, OPEN, CLOSE] = ["@", "#", ",", ":", ";", "(", ")"].map(byteOf);

const ENDS_WORD = new Uint8Array(256).fill(1, 0, 33);
for (const byte of [HASH, COMMA, COLON, SEMICOLON, OPEN, CLOSE]) ENDS_WORD[byte] = 1;

const LISTS: ListSyntax = {
  inId: ENDS_WORD.map((ends, byte) => Number(ends === 0 && byte !== AT)),
  endsId: SEMICOLON,
  isQuoted: false,
  opensTie: OPEN,
  closesTie: CLOSE,
  endsList: SEMICOLON,
};

/** Reads the format of the IIT Madras library GraphMatching. */
export function readGraphMatching(bytes: Uint8Array): Instance {
  return new GraphMatchingReader(bytes).read();
}

interface Partition {
  readonly letter: "A" | "B";
  readonly builder: SideBuilder;
  readonly names: NameCache;
}

class GraphMatchingReader {
  private readonly builder: InstanceBuilder;
  private readonly scanner: Scanner;
  private readonly plainLists: PlainLists;
  private readonly a: Partition;
  private readonly b: Partition;

  constructor(bytes: Uint8Array) {
    this.builder = new InstanceBuilder(bytes.length >> 3);
    this.scanner = new Scanner(bytes, this.builder.faults);
    this.plainLists = new PlainLists(this.scanner, LISTS);
    const partition = (letter: "A" | "B", builder: SideBuilder): Partition => {
      const names = new NameCache(bytes, (from, to) => builder.addName(this.scanner.text(from, to)));
      return { letter, builder, names };
    };
    this.a = partition("A", this.builder.a);
    this.b = partition("B", this.builder.b);
  }

  read(): Instance {
    this.readBlocks("@Partition", (side) => this.readPartition(side));
    this.readBlocks("@PreferenceLists", (side) => this.readLists(side, side === this.a ? this.b : this.a));
    if (this.peek() !== END) this.scanner.unexpected("nothing after the fourth block");
    return this.builder.build();
  }

  /** Reads the blocks of both sides, in either order. */
  private readBlocks(prefix: string, readBody: (side: Partition) => void): void {
    const pending = new Map([this.a, this.b].map((side) => [prefix + side.letter, side]));
    while (pending.size > 0) {
      const keyword = this.readKeyword([...pending.keys()]);
      readBody(pending.get(keyword) as Partition);
      pending.delete(keyword);
      this.readKeyword(["@End"]);
    }
  }

  private readKeyword(expected: string[]): string {
    this.peek();
    const from = this.scanner.at;
    const keyword = this.scanner.text(from, this.endOfWord());
    if (!expected.includes(keyword)) this.scanner.unexpected(expected.join(" or "));
    this.scanner.at = this.endOfWord();
    return keyword;
  }

  private readPartition(side: Partition): void {
    if (this.take(SEMICOLON) || this.isAtEndOfBlock()) return;
    do {
      const name = this.readName(side);
      const { line } = this.scanner;
      let min: number | string = 0;
      let max: number | string = 1;
      if (this.take(OPEN)) {
        max = this.readQuota();
        if (this.take(COMMA)) [min, max] = [max, this.readQuota()];
        if (!this.take(CLOSE)) this.scanner.unexpected('")" after the quotas');
      }
      side.builder.declare(name, min, max, line);
    } while (this.take(COMMA));
    this.endStatement();
  }

  /** What is no number stays text, for the builder to report. */
  private readQuota(): number | string {
    const from = this.takeWord("a quota");
    const whole = this.scanner.wholeNumber(from, this.scanner.at);
    if (whole !== undefined) return whole;
    const word = this.scanner.text(from, this.scanner.at);
    return /^-?\d+(\.\d+)?$/.test(word) ? Number(word) : word;
  }

  private readLists(side: Partition, listed: Partition): void {
    while (!this.isAtEndOfBlock()) this.readList(side, listed);
    // In this format, an agent with no list accepts nobody.
    const { builder } = side;
    for (let agent = 0; agent < builder.count; agent++) if (!builder.hasList(agent)) builder.endList(agent);
  }

  private readList(side: Partition, listed: Partition): void {
    const { scanner } = this;
    const { builder } = side;
    const from = this.takeWord("an id");
    const { line, at: to } = scanner;
    const agent = builder.agentOf(side.names.nameAt(from, to));
    if (agent === NONE) {
      this.builder.faults.add(`line ${line}`, `${quote(scanner.text(from, to))} is not in @Partition${side.letter}`, {
        code: "unknown-id",
      });
    } else if (builder.hasList(agent)) {
      this.builder.faults.add(builder.place(agent, line), "this agent has a list already", { code: "repeated-id" });
    }
    if (!this.take(COLON)) scanner.unexpected('":" after the id');
    if (!this.plainLists.read(listed.names, builder)) {
      if (this.peek() !== SEMICOLON) this.readEntries(builder, listed);
      this.endStatement();
    }
    builder.endList(agent, line);
  }

  private readEntries(builder: SideBuilder, listed: Partition): void {
    let rank = 0;
    do {
      rank++;
      const isTie = this.take(OPEN);
      do builder.addEntry(this.readName(listed), rank);
      while (isTie && this.take(COMMA));
      if (isTie && !this.take(CLOSE)) this.scanner.unexpected('"," or ")" in the tie');
    } while (this.take(COMMA));
  }

  private endStatement(): void {
    if (!this.take(SEMICOLON) && this.peek() !== AT) this.scanner.unexpected('"," or ";"');
  }

  private isAtEndOfBlock(): boolean {
    const byte = this.peek();
    return byte === AT || byte === END;
  }

  private readName(side: Partition): Name {
    const from = this.takeWord("an id");
    return side.names.nameAt(from, this.scanner.at);
  }

  /** Moves past a word, and returns where it began. */
  private takeWord(expected: string): number {
    const first = this.peek();
    if (first === END || first === AT || ENDS_WORD[first] === 1) this.scanner.unexpected(expected);
    const from = this.scanner.at;
    this.scanner.at = this.endOfWord();
    return from;
  }

  private endOfWord(): number {
    const { bytes } = this.scanner;
    let at = this.scanner.at;
    while (at < bytes.length && ENDS_WORD[bytes[at]] === 0) at++;
    return at;
  }

  /** Like the scanner's, but comments count as white space. */
  private peek(): number {
    let byte = this.scanner.peek();
    for (; byte === HASH; byte = this.scanner.peek()) this.scanner.skipLine();
    return byte;
  }

  private take(byte: number): boolean {
    if (this.peek() !== byte) return false;
    this.scanner.at++;
    return true;
  }
}
