import type { SentenceKey, Wording } from "./sentences.js";
import { checkWording, ENGLISH, PLACEHOLDER } from "./wording.js";

type Values = Readonly<Partial<Record<string, string | number>>> & { readonly count?: number };

/** The sentences in a user's own words, and the rest in English. */
export class Catalogue {
  readonly language: string;
  /** Alphabetical order, in which Room 9 comes before Room 10. */
  readonly compare: (x: string, y: string) => number;
  private readonly numbers: Intl.NumberFormat;
  private readonly own: Partial<Wording>;
  /** By key and count: the text, with its placeholders at the odd places. */
  private readonly known = new Map<string, string[]>();
  private readonly figures = new Map<number, string>();

  /** @throws InputError if a key or a placeholder is unknown. */
  constructor(wording: Wording = {}) {
    checkWording(wording);
    this.own = wording;
    this.language = this.own.language ?? "en";
    this.compare = new Intl.Collator(this.language, { numeric: true }).compare;
    this.numbers = new Intl.NumberFormat(this.language);
  }

  /** Whether the user has words of their own for it. */
  isOwn(key: SentenceKey): boolean {
    return (this.own[key] ?? ENGLISH[key]) !== ENGLISH[key];
  }

  say(key: SentenceKey, values: Values = {}): string {
    const parts = this.partsOf(key, values.count);
    let text = parts[0];
    for (let i = 1; i < parts.length; i += 2) {
      const value = values[parts[i]] ?? "";
      text += (typeof value === "number" ? this.figure(value) : value) + parts[i + 1];
    }
    return text;
  }

  rank(count: number): string {
    return this.say("rank", { count });
  }

  places(count: number): string {
    return this.say("places", { count });
  }

  list(names: readonly string[]): string {
    if (names.length < 2) return names.join("");
    return this.say("and", { others: names.slice(0, -1).join(", "), last: names[names.length - 1] });
  }

  private figure(value: number): string {
    const figure = this.figures.get(value) ?? this.numbers.format(value);
    this.figures.set(value, figure);
    return figure;
  }

  private partsOf(key: SentenceKey, count?: number): string[] {
    const id = count === undefined ? key : `${key} ${count}`;
    let parts = this.known.get(id);
    if (parts) return parts;
    const from = (texts: Partial<Wording>, language: string): string | undefined =>
      (count === undefined ? undefined : texts[`${key}.${pluralForm(count, language, key === "rank")}`]) || texts[key];
    this.known.set(id, (parts = (from(this.own, this.language) ?? from(ENGLISH, "en") ?? "").split(PLACEHOLDER)));
    return parts;
  }
}

const pluralRules = new Map<string, Intl.PluralRules>();

function pluralForm(count: number, language: string, isOrdinal: boolean): string {
  const type = isOrdinal ? "ordinal" : "cardinal";
  const rules = pluralRules.get(language + type) ?? new Intl.PluralRules(language, { type });
  pluralRules.set(language + type, rules);
  return rules.select(count);
}
