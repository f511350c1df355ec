import { type Faults, type InstanceBuilder, otherSide, quote, type SideName } from "@crsm/core";
import { END, Scanner } from "./scanner.js";

/** A line of a Glasgow file that is neither blank nor a comment, as words and round brackets. */
export interface Line {
  readonly number: number;
  readonly words: readonly string[];
  /** How many numbers after the id are followed by a colon, which makes them quotas. */
  readonly marked: number;
}

/** The generator of the Python package matchingproblems lists its settings below the market. */
const TRAILER = "instance generation parameters";
export const SYNTAX = { code: "syntax" } as const;

export function splitLines(bytes: Uint8Array, faults: Faults): Line[] {
  const scanner = new Scanner(bytes, faults);
  const lines: Line[] = [];
  while (scanner.peek() !== END) {
    const from = scanner.at;
    scanner.skipLine();
    const text = scanner.text(from, scanner.at).replaceAll("[", "(").replaceAll("]", ")");
    if (text.startsWith("#")) continue;
    if (text.startsWith(TRAILER) && text.trim() === TRAILER) break;
    const words = text.match(/[()]|[^\s():]+/g) ?? [];
    const quotas = /^[^\s:]+[\s:]+((?:\d+:\s*)+)/.exec(text)?.[1] ?? "";
    lines.push({ number: scanner.line, words, marked: quotas.split(":").length - 1 });
  }
  return lines;
}

export function isWholeNumber(word: string | undefined): boolean {
  return word !== undefined && /^\d+$/.test(word);
}

/** What is no number stays text, for the builder to report. */
export function quotaIn({ words }: Line, index: number): number | string {
  const word = words.at(index) ?? "";
  return isWholeNumber(word) ? Number(word) : word;
}

export function idIn({ number, words }: Line, faults: Faults): string | undefined {
  const id = words.at(0) ?? "";
  if (!["", "(", ")"].includes(id)) return id;
  faults.add(`line ${number}`, `expected an id, not ${quote(id)}`, SYNTAX);
  return undefined;
}

/** The list that begins at word `from`, as ties. */
export function listIn({ number, words }: Line, from: number, faults: Faults, place = `line ${number}`): string[][] {
  const ties: string[][] = [];
  let [depth, isBalanced] = [0, true];
  for (const word of words.slice(from)) {
    if (depth === 0) ties.push([]);
    if (word === "(") depth++;
    else if (word === ")") depth--;
    else ties[ties.length - 1].push(word);
    isBalanced &&= depth === 0 || depth === 1;
  }
  if (!isBalanced || depth !== 0) faults.add(place, "the brackets do not pair up", SYNTAX);
  return ties;
}

/** Reads `id list`, `id max list` or `id min max list`. Without `hasList`, the agent accepts all who list it. */
export function readAgent(market: InstanceBuilder, side: SideName, line: Line, quotas: number, hasList = true): void {
  const [builder, other] = [market[side], market[otherSide(side)]];
  const id = idIn(line, market.faults);
  if (id === undefined) return;
  const [min, max] = [quotas > 1 ? quotaIn(line, 1) : 0, quotas > 0 ? quotaIn(line, quotas) : 1];
  const agent = builder.declare(builder.nameOf(id), min, max, line.number);
  if (!hasList) return;
  const ties = listIn(line, max === "(" ? quotas : quotas + 1, market.faults, builder.place(agent, line.number));
  ties.forEach((tie, index) => tie.forEach((listed) => builder.addEntry(other.nameOf(listed), index + 1)));
  builder.endList(agent, line.number);
}
