import {
  type Instance,
  InstanceBuilder,
  type Name,
  NONE,
  otherSide,
  quote,
  type SideBuilder,
  type SideName,
} from "@crsm/core";
import { NameCache } from "./name-cache.js";
import { byteOf, END, Scanner } from "./scanner.js";

const [AT, HASH, COMMA, COLON, SEMICOLON, OPEN, CLOSE] = ["@", "#", ",", ":", ";", "(", ")"].map(byteOf);

const ENDS_WORD = new Uint8Array(256).fill(1, 0, 33);
for (const byte of [HASH, COMMA, COLON, SEMICOLON, OPEN, CLOSE]) ENDS_WORD[byte] = 1;

/** Reads the format of the IIT Madras library GraphMatching. */
export function readGraphMatching(bytes: Uint8Array): Instance {
  return new GraphMatchingReader(bytes).read();
}

class GraphMatchingReader {
  private readonly builder: InstanceBuilder;
  private readonly scanner: Scanner;
  private readonly names: Record<SideName, NameCache>;

  constructor(bytes: Uint8Array) {
    this.builder = new InstanceBuilder(bytes.length >> 3);
    const scanner = (this.scanner = new Scanner(bytes, this.builder.faults));
    const namesOf = (side: SideBuilder): NameCache =>
      new NameCache(bytes, (from, to) => side.addName(scanner.text(from, to)));
    this.names = { a: namesOf(this.builder.a), b: namesOf(this.builder.b) };
  }

  read(): Instance {
    const counts = { a: 0, b: 0 };
    this.readBlocks("@Partition", (side) => (counts[side] = this.readPartition(side)));
    this.readBlocks("@PreferenceLists", (side) => {
      while (!this.isAtEndOfBlock()) this.readList(side);
      // In this format, an agent with no list accepts nobody.
      const builder = this.builder[side];
      for (let agent = 0; agent < counts[side]; agent++) if (!builder.hasList(agent)) builder.endList(agent);
    });
    if (this.peek() !== END) this.scanner.unexpected("nothing after the fourth block");
    return this.builder.build();
  }

  /** Reads the blocks of both sides, in either order. */
  private readBlocks(prefix: string, readBody: (side: SideName) => unknown): void {
    const pending = new Map<string, SideName>([
      [`${prefix}A`, "a"],
      [`${prefix}B`, "b"],
    ]);
    while (pending.size > 0) {
      const keyword = this.readKeyword([...pending.keys()]);
      readBody(pending.get(keyword) as SideName);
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

  /** Returns how many agents there are. */
  private readPartition(side: SideName): number {
    if (this.take(SEMICOLON) || this.isAtEndOfBlock()) return 0;
    let count: number;
    do {
      const name = this.readName(this.names[side]);
      const { line } = this.scanner;
      let min: number | string = 0;
      let max: number | string = 1;
      if (this.take(OPEN)) {
        max = this.readQuota();
        if (this.take(COMMA)) [min, max] = [max, this.readQuota()];
        if (!this.take(CLOSE)) this.scanner.unexpected('")" after the quotas');
      }
      count = this.builder[side].declare(name, min, max, line) + 1;
    } while (this.take(COMMA));
    this.endStatement();
    return count;
  }

  /** What is no number stays text, for the builder to report. */
  private readQuota(): number | string {
    const from = this.takeWord("a quota");
    const word = this.scanner.text(from, this.scanner.at);
    return /^-?\d+(\.\d+)?$/.test(word) ? Number(word) : word;
  }

  private readList(side: SideName): void {
    const { scanner } = this;
    const builder = this.builder[side];
    const from = this.takeWord("an id");
    const { line, at: to } = scanner;
    const agent = builder.agentOf(this.names[side].nameOf(from, to));
    if (agent === NONE) {
      this.builder.faults.add(
        `line ${line}`,
        `${quote(scanner.text(from, to))} is not in @Partition${side.toUpperCase()}`,
      );
    } else if (builder.hasList(agent)) {
      this.builder.faults.add(builder.place(agent, line), "this agent has a list already");
    }
    if (!this.take(COLON)) scanner.unexpected('":" after the id');
    if (this.peek() !== SEMICOLON) this.readEntries(builder, this.names[otherSide(side)]);
    this.endStatement();
    builder.endList(agent, line);
  }

  private readEntries(builder: SideBuilder, names: NameCache): void {
    let rank = 0;
    do {
      rank++;
      const isTie = this.take(OPEN);
      do builder.addEntry(this.readName(names), rank);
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

  private readName(names: NameCache): Name {
    const from = this.takeWord("an id");
    return names.nameOf(from, this.scanner.at);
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
