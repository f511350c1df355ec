/** Labels clash only if they are equal. These are the ones that differ, yet seem to share some time. */
import { keyOf } from "../cells/text.js";
import { english, languages } from "./language.js";

export interface LabelOverlap {
  readonly label: string;
  readonly other: string;
  /** False if one merely has the words of the other, as "Late morning" and "Morning" do. */
  readonly isLikely: boolean;
}

/** For each place in a label, the words that it stands for: "Mon/Wed AM" is [{mon, wed}, {am}]. */
type Phrase = readonly ReadonlySet<string>[];

const AND = /^(?:[/&+]|and|und|et|och|og)$/;
const TO = /^(?:-|to|bis)$/;
const WHOLE = /\b(?:all|full|whole|both)\b(?:[ -]\p{L}+)?/u;
const LETTERS = "abcdefghijklmnopqrstuvwxyz";
const LONGEST_RANGE = 400;

export function labelOverlaps(labels: readonly string[]): LabelOverlap[] {
  const read = labels.map((label) => {
    const phrases = phrasesOf(wordsOf(keyOf(label).replace(WHOLE, "")));
    const isWide = phrases.length > 1 || phrases[0].some(({ size }) => size > 1) || WHOLE.test(keyOf(label));
    return { label, phrases, isWide, hours: /^(\d+) ?- ?(\d+)$/.exec(keyOf(label)) };
  });
  const having = new Map<string, typeof read>();
  for (const it of read)
    for (const word of it.phrases.flat().flatMap((words) => [...words]))
      if (!having.get(word)?.push(it)) having.set(word, [it]);
  /** Only a label that has a word of the phrase's rarest place can hold the phrase. */
  const candidatesFor = (phrase: Phrase): typeof read => {
    const sizeOf = (lists: (typeof read)[]): number => lists.reduce((sum, { length }) => sum + length, 0);
    const byPlace = phrase.map((words) => Array.from(words, (word) => having.get(word) ?? []));
    return byPlace.reduce((x, y) => (sizeOf(y) < sizeOf(x) ? y : x), [read]).flat();
  };
  return read.flatMap(({ label, phrases, isWide, hours }) => {
    const other = phrases.flatMap(candidatesFor).find((it) => {
      // With no word beside them, "9-10" and "10-11" are hours, of which one ends as the other begins.
      const follows = hours && it.hours && (hours[1] === it.hours[2] || hours[2] === it.hours[1]);
      return it.label !== label && !follows && phrases.some((x) => it.phrases.some((y) => isWithin(x, y)));
    });
    return other ? { label, other: other.label, isLikely: isWide || other.isWide } : [];
  });
}

/** "07" is "7", "P1" is two words, and "P1-P3" is "P1-3". */
function wordsOf(text: string): string[] {
  const short = text.replace(/(?<!\p{L})(\p{L}+) ?(\d+) ?- ?\1 ?(?=\d)/gu, "$1 $2-");
  return (short.match(/[\p{L}\p{M}]+|\d+|[^\s.:()]/gu) ?? []).map((word) => word.replace(/^0+(?=\d)/, ""));
}

/** Whether each place of the first shares a word with a place of the second, in the same order. */
function isWithin(part: Phrase, whole: Phrase): boolean {
  let found = 0;
  for (const words of whole) if (found < part.length && [...part[found]].some((word) => words.has(word))) found++;
  return found === part.length;
}

/** In "Mon AM & Wed PM" whole phrases are joined, and in "Mon & Wed AM" single words. */
function phrasesOf(words: readonly string[]): Phrase[] {
  const pieces: string[][] = [[]];
  for (const word of words)
    if (AND.test(word)) pieces.push([]);
    else pieces[pieces.length - 1].push(word);
  return pieces.every(({ length }) => length === pieces[0].length) ? pieces.map(phraseOf) : [phraseOf(words)];
}

function phraseOf(words: readonly string[]): Phrase {
  const places: Set<string>[] = [];
  for (let at = 0; at < words.length; at++) {
    const joined = at > 0 && joinedBy(words[at], words[at - 1], words.at(at + 1) ?? "");
    if (joined && places.length > 0) {
      for (const it of joined) places[places.length - 1].add(it);
      at++;
    } else if (!/^[-,]$/.test(words[at])) places.push(new Set(spellingsOf(words[at])));
  }
  return places;
}

/** The words that `word` adds to the one before it, if it joins the two beside it. */
function joinedBy(word: string, before: string, after: string): string[] | undefined {
  if (AND.test(word) && after !== "") return spellingsOf(after);
  if (word === ",") return rangeOf(before, after) && spellingsOf(after);
  return TO.test(word) ? rangeOf(before, after) : undefined;
}

function spellingsOf(word: string): string[] {
  const day = word.length > 2 ? english().weekdays.get(word) : undefined;
  return day === undefined ? [word] : namesOf(english().weekdays, day, day, 7).filter(({ length }) => length > 2);
}

/** The numbers, letters, weekdays or months from one to another. Undefined unless both are of one kind. */
function rangeOf(from: string, to: string): string[] | undefined {
  const length = Number(to) - Number(from) + 1;
  if (length > 0 && length <= LONGEST_RANGE) return Array.from({ length }, (_, i) => String(Number(from) + i));
  if (/^[a-z] [a-z]$/.test(`${from} ${to}`) && from < to)
    return Array.from(LETTERS.slice(LETTERS.indexOf(from), LETTERS.indexOf(to) + 1));
  for (const { weekdays, months } of /^\p{L}{2,} \p{L}{2,}$/u.test(`${from} ${to}`) ? languages() : []) {
    for (const [names, cycle] of [
      [weekdays, 7],
      [months, 12],
    ] as const) {
      const [first, last] = [names.get(from), names.get(to)];
      if (first !== undefined && last !== undefined) return namesOf(names, first, last, cycle);
    }
  }
  return undefined;
}

function namesOf(names: ReadonlyMap<string, number>, first: number, last: number, cycle: number): string[] {
  const sinceFirst = (index: number): number => (index - first + cycle) % cycle;
  return [...names].flatMap(([name, index]) => (sinceFirst(index) <= sinceFirst(last) ? name : []));
}
