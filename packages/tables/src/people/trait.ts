/** A column such as "Year" is a trait, and each of its values is a kind of person. */
import type { Agent } from "@crsm/core";
import { wordsOf } from "../cells/headers.js";
import { parseMix } from "../cells/limits.js";
import { keyOf, tidy } from "../cells/text.js";
import type { Place } from "../problems.js";

export interface Kind {
  /** As the cells have it, such as "7". */
  readonly value: string;
  /** As a sentence has it, such as "Year 7". */
  readonly name: string;
  readonly place: Place;
  readonly members: Agent[];
}

const TRAIT_WORD = /^(?:gender|sex|year|grade|age|class|house|major|geschlecht|jahrgang|klasse|sexe|género)$/;
const SYNONYMS = [
  /^(?:f|w|females?|girls?|wom[ae]n|mädchen|weiblich|filles?)$/,
  /^(?:m|males?|boys?|m[ae]n|jungen?|männlich|garçons?)$/,
];
const SCHOOL_YEAR = /^(?:y|yr|year|g|gr|grade|form|class|klasse|jahrgang)$/;

/** "Year" for "Which year are you in?". */
export function titleOf(header: string): string {
  const words = wordsOf(header);
  const word = words.length > 3 || header.includes("?") ? words.find((it) => TRAIT_WORD.test(it)) : undefined;
  return word ? word[0].toUpperCase() + word.slice(1) : tidy(header).replace(/(?<=.) ?[?:*]+$/, "");
}

export function namesTrait(header: string): boolean {
  return wordsOf(header).some((word) => TRAIT_WORD.test(singular(word)));
}

/** "No" and "none" are answers here, as to "Scholarship?". */
export function isUnanswered(cell: string): boolean {
  return /^(?:|-+|n\/a|\?)$/.test(keyOf(cell));
}

/** The column that a mix is about, and the value after it: "Gender", "Year=7", "Year 7" or "girls". */
export function findSubject<T extends { readonly name: string }>(
  columns: readonly T[],
  subject: string,
): { column: T; value?: string } | undefined {
  const ends = [subject.length, ...Array.from(subject.matchAll(/[=:<> ]/g), ({ index }) => index).reverse()];
  for (const end of ends) {
    const key = keyOf(subject.slice(0, end));
    const column =
      columns.find(({ name }) => keyOf(name) === key) ?? columns.find(({ name }) => keyOf(titleOf(name)) === key);
    if (column) return { column, value: subject.slice(end).replace(/^[=: ]+/, "") || undefined };
  }
  const isOfGender = SYNONYMS.some((words) => words.test(keyOf(subject)));
  const column = isOfGender ? columns.find(({ name }) => /^(?:gender|sex)$/i.test(titleOf(name))) : undefined;
  return column && { column, value: subject };
}

/**
 * The header that a text of the option `mix` is about, if it is among these.
 *
 * @example
 * ```js
 * import { columnOfMix } from "@crsm/tables";
 *
 * console.log(columnOfMix("Year=7: at least 2", ["Name", "Which year are you in?"])); // => Which year are you in?
 * ```
 */
export function columnOfMix(mix: string, headers: readonly string[]): string | undefined {
  const columns = headers.map((name) => ({ name }));
  return findSubject(columns, parseMix(mix).subject)?.column.name;
}

export class Trait {
  readonly title: string;
  private readonly byName = new Map<string, Kind>();
  private sorted: Kind[] = [];

  /** `name` is that of the column. */
  constructor(readonly name: string) {
    this.title = titleOf(name);
  }

  /** In the order of their names, so that the order of the rows does not matter. */
  get kinds(): readonly Kind[] {
    if (this.sorted.length === this.byName.size) return this.sorted;
    const { compare } = new Intl.Collator("en", { numeric: true });
    return (this.sorted = [...this.byName.values()].sort((x, y) => compare(x.name, y.name)));
  }

  get isNumbered(): boolean {
    return this.kinds.some((kind) => numberOf(kind) >= 0);
  }

  /** The kind that a cell names, which is added if it is new. */
  kindOf(cell: string, place: Place): Kind {
    const value = tidy(cell).replace(/(?<=^\d+)\.0+$/, "");
    const name = this.nameFor(value);
    const kind = this.byName.get(squeezed(name)) ?? { value, name, place, members: [] };
    this.byName.set(squeezed(name), kind);
    return kind;
  }

  /** The kinds that a text means, as "7", "Year 7", "Y7" or "girls" does. */
  named(text: string): Kind[] {
    const key = keyOf(text);
    const same = [key, singular(key)].flatMap((it) => this.byName.get(squeezed(this.nameFor(it))) ?? []);
    if (same.length > 0) return same.slice(0, 1);
    const synonym = SYNONYMS.find((words) => words.test(key));
    if (synonym) return this.kinds.filter(({ value }) => synonym.test(keyOf(value)));
    const number = this.numberIn(key);
    return this.between(number, number);
  }

  /** The 7 of "Y7" or "7th grade", if that counts in this trait's unit. Else NaN. */
  numberIn(text: string): number {
    const [, before = "", number, after = ""] = /^(\p{L}+)?[. =]*(\d+)(?:st|nd|rd|th)?( \p{L}+)?$/u.exec(text) ?? [];
    return this.countsIn(before) && this.countsIn(after.trim()) ? Number(number) : NaN;
  }

  between(least: number, most: number): Kind[] {
    return this.kinds.filter((kind) => numberOf(kind) >= least && numberOf(kind) <= most);
  }

  /** Whether its values are numbers of this unit, so that "Ages 7-9" is never taken for years. */
  private countsIn(unit: string): boolean {
    return this.isNumbered && (unit === "" || this.isCalled(unit));
  }

  isCalled(text: string): boolean {
    const word = singular(keyOf(text));
    const own = [this.title, ...Array.from(this.byName.values(), ({ value }) => /^\D+(?=\d)/.exec(value)?.[0] ?? "")];
    const words = [keyOf(this.title), ...own.flatMap(wordsOf)].map(singular);
    return words.includes(word) || (SCHOOL_YEAR.test(word) && words.some((it) => SCHOOL_YEAR.test(it)));
  }

  private nameFor(value: string): string {
    const [key, title] = [keyOf(value), keyOf(this.title)];
    const saysIt = key.startsWith(title) && /^[ \d]/.test(key.slice(title.length));
    return saysIt ? value : `${this.title} ${value}`;
  }
}

/** Whether two values are words for one thing, as "F" and "female" are. */
export function areSynonyms(x: Kind, y: Kind): boolean {
  return SYNONYMS.some((words) => words.test(keyOf(x.value)) && words.test(keyOf(y.value)));
}

function numberOf({ value }: Kind): number {
  return Number(/\d+/.exec(value)?.[0]);
}

function squeezed(name: string): string {
  return keyOf(name).replaceAll(" ", "");
}

function singular(word: string): string {
  return word.replace(/(?<=ss|x)es$|(?<=\p{L}[^s])s$/u, "");
}
