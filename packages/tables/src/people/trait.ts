/** A column such as "Year" is a trait, and each of its values is a kind of person. */
import type { Agent } from "@crsm/core";
import { wordsOf } from "../cells/headers.js";
import { parseMix } from "../cells/limits.js";
import { keyOf, parseYesNo, tidy } from "../cells/text.js";
import { NOWHERE, type Place } from "../problems.js";
import { isToCome } from "./labels.js";

export interface Kind {
  /** As the cells have it, such as "7". */
  readonly value: string;
  /** As a sentence has it, such as "Year 7" or "Male". */
  readonly name: string;
  /** With the column's name, for where another column has the same value. */
  readonly fullName: string;
  readonly place: Place;
  readonly members: Agent[];
}

const TRAIT_WORD = /^(?:gender|sex|year|grade|age|class|house|major|geschlecht|jahrgang|klasse|sexe|género)$/;
const SYNONYMS = [
  /^(?:f|w|females?|girls?|wom[ae]n|mädchen|weiblich|filles?)$/,
  /^(?:m|males?|boys?|m[ae]n|jungen?|männlich|garçons?)$/,
];
const SCHOOL_YEAR = /^(?:y|yr|year|g|gr|grade|form|class|klasse|jahrgang)$/;
/** "7", "Y7", "year 07" or "7th grade". */
const NUMBERED = /^(?:(y|yr|year|gr|grade)[. -]*)?0*(\d+)(?:st|nd|rd|th)?(?: (year|grade))?$/;
const VAGUE = /^(?:others?|unknown|maybe|both|high|medium|low|prefer not to say)$/;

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

/** Someone whose year is "TBC" is in no category, as if the cell were blank. */
export function namesKind(cell: string): boolean {
  return !isUnanswered(cell) && !isToCome(cell);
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
    const key = this.keyFor(value);
    const kind = this.byName.get(key) ?? { value, ...this.namesFor(value), place, members: [] };
    this.byName.set(key, kind);
    return kind;
  }

  /** Adds the kinds that these cells name, with no members. */
  with(cells: readonly string[]): this {
    for (const cell of cells) if (namesKind(cell)) this.kindOf(cell, NOWHERE);
    return this;
  }

  /** The kinds that a text means, as "7", "Year 7", "Y7" or "girls" does. */
  named(text: string): Kind[] {
    const key = keyOf(text);
    // "Year 7" is not an age of 7.
    if (NUMBERED.test(key) && Number.isNaN(this.numberIn(key.replace("-", " ")))) return [];
    const same = [key, singular(key)].flatMap((it) => this.byName.get(this.keyFor(it)) ?? []);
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

  /** The value in lower case, less the column's name if it starts with that. */
  private bare(value: string): string {
    const [key, title] = [keyOf(value), keyOf(this.title)];
    return key.startsWith(title) && /^[ \d]/.test(key.slice(title.length)) ? key.slice(title.length).trim() : key;
  }

  private keyFor(value: string): string {
    const bare = this.bare(value);
    return NUMBERED.exec(bare)?.[2] ?? bare.replaceAll(" ", "");
  }

  private namesFor(value: string): Pick<Kind, "name" | "fullName"> {
    const bare = this.bare(value);
    const [, before, number, after] = NUMBERED.exec(bare) ?? ([] as (string | undefined)[]);
    const fullName = number ? `${this.title} ${number}` : bare === keyOf(value) ? `${this.title} ${value}` : value;
    const unit = /\b(?:year|grade)\b/.exec(keyOf(this.title))?.[0] ?? before ?? after;
    if (number && unit) return { name: `${unit.startsWith("y") ? "Year" : "Grade"} ${number}`, fullName };
    const saysEnough = /\p{L}{3}/u.test(bare) && !number && parseYesNo(bare) === undefined && !VAGUE.test(bare);
    return { name: saysEnough ? value : fullName, fullName };
  }
}

/** Whether two values may be one: "F" and "female", "Non-binary" and "nonbinary", or "Otter" and "Otters". */
export function areAlike(x: Kind, y: Kind): boolean {
  const plain = ({ value }: Kind): string => singular(keyOf(value).replace(/^the |[-_.' ](?=\p{L})|\.$/gu, ""));
  return plain(x) === plain(y) || SYNONYMS.some((words) => words.test(plain(x)) && words.test(plain(y)));
}

function numberOf({ value }: Kind): number {
  return Number(/\d+/.exec(value)?.[0]);
}

function singular(word: string): string {
  return word.replace(/(?<=ss|x)es$|(?<=\p{L}[^s])s$/u, "");
}
