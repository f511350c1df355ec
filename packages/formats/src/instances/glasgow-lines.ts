import type { Faults } from "@crsm/core";
import { END, Scanner } from "./scanner.js";

/** A line of a Glasgow file that is neither blank nor a comment, as words and round brackets. */
export interface Line {
  readonly number: number;
  readonly words: readonly string[];
  /** Whether a colon follows the second word, which makes it a capacity. */
  readonly marksCapacity: boolean;
}

export function splitLines(bytes: Uint8Array, faults: Faults): Line[] {
  const scanner = new Scanner(bytes, faults);
  const lines: Line[] = [];
  while (scanner.peek() !== END) {
    const from = scanner.at;
    scanner.skipLine();
    const text = scanner.text(from, scanner.at).replaceAll("[", "(").replaceAll("]", ")");
    if (text.startsWith("#")) continue;
    const words = text.match(/[()]|[^\s():]+/g) ?? [];
    lines.push({ number: scanner.line, words, marksCapacity: /^[^\s:]+[\s:]+\d+:/.test(text) });
  }
  return lines;
}

export function isWholeNumber(word: string | undefined): boolean {
  return word !== undefined && /^\d+$/.test(word);
}

/**
 * Whether B's lines give a capacity before the list. Ids are numbers too, so the lists must tell: a first number that
 * is no A-agent or comes again in its line is a capacity, and one that lists this B-agent in turn is an entry.
 */
export function hasCapacities(linesA: readonly Line[], linesB: readonly Line[], faults: Faults): boolean {
  const listOf = new Map(linesA.map(({ words }) => [words[0], words]));
  const signs = { capacity: 0, none: 0, returned: 0 };
  for (const { words, marksCapacity } of linesB) {
    const [id, first] = words;
    if (!isWholeNumber(first)) signs.none++;
    else if (marksCapacity || !listOf.has(first) || words.includes(first, 2)) signs.capacity++;
    else if (listOf.get(first)?.includes(id, 1)) signs.returned++;
  }
  // With signs of both, the reading that most lines support reports the other lines as faults.
  if (signs.capacity > 0) return signs.capacity >= signs.none;
  if (signs.none > 0 || signs.returned === linesB.length) return false;
  if (signs.returned === 0) return true;
  return faults.fail(
    `line ${linesB[0].number}`,
    "the number after each B-agent's id could be a capacity or its first choice; " +
      "say which with --from glasgow-capacities or --from glasgow-one-to-one",
  );
}
