/** Finds people by their names as others type them. */
import { NONE } from "@crsm/core";
import { namesFamilyName, namesGivenName } from "../cells/headers.js";
import { areClose, isSlipInName, Speller } from "../cells/spelling.js";
import { keyOf } from "../cells/text.js";
import { renamerOrDropper } from "../remedies/renaming.js";
import { Column } from "../table/column.js";
import type { Roster } from "../table/roster.js";
import { isPlaceholder } from "./labels.js";

export interface Mention {
  readonly text: string;
  /** The ids of all who may be meant. */
  readonly ids: readonly string[];
  /** The text is only a part of their names, such as a first name. */
  readonly isPartial?: boolean;
}

/** What parts two names, unless it stands in brackets. */
const JOINT = /(\s*(?:[,;|/&+\n]|\s(?:and|or|und|et)\s)\s*)(?![^()]{0,40}\))/i;
const NOBODY =
  /^(?:no ?one|no-one|nobody|any ?one|anybody|any|whoever|alone|(?:i )?(?:don'?t|do not) (?:mind|care|know)|not sure|idk|me|myself|x)(?: in particular| is fine| really)?[.!]*$/;
const NEGATION = /(?:^|[\s,])(?:not|except|(?:anyone|anybody) but|away from) /i;
/** What follows a name to say who is meant: "(my cousin)", "from Year 7". */
const ASIDE = / ?\(.*$| (?:- |from |in )?(?:y|yr|year|grade|class) ?\d+\p{L}?$/iu;
/** A name has at most so many parts that commas and the like set apart. */
const MOST_PARTS = 3;

/** The words of a name, without accents. An address or a number is one word. */
function wordsIn(name: string): string[] {
  const plain = keyOf(name)
    .normalize("NFD")
    .replace(/\p{M}|'/gu, "");
  return plain.includes("@") ? [plain] : (plain.match(/[\p{L}\d]+/gu) ?? []);
}

export class Directory {
  private readonly byName = new Map<string, Set<string>>();
  private readonly byWord = new Map<string, { id: string; words: string[] }[]>();
  private readonly found = new Map<string, Mention>();
  private readonly meant: (written: string) => string;
  private speller?: Speller;

  /** Each entry is an id and a name for it. `roster` has the first word, since it knows what was renamed. */
  constructor(
    private readonly entries: readonly (readonly [id: string, name: string])[],
    private readonly roster?: Pick<Roster, "find" | "ids">,
    renamings?: readonly string[],
  ) {
    this.meant = renamerOrDropper(renamings);
  }

  /** Everyone whom a cell names. A known name stays whole, whatever punctuation it holds. */
  namedIn(cell: string): Mention[] {
    if (this.isWhole(cell)) return [this.find(cell)];
    if (this.isNobody(cell)) return [];
    // In "anyone but Bo, Cy", no name is meant as it stands.
    if (NEGATION.test(cell)) return [{ text: cell.trim(), ids: [] }];
    const [parts, mentions] = [cell.trim().split(JOINT), [] as Mention[]];
    const isOneName = (text: string): boolean => this.isWhole(text) || this.meant(text) === "";
    for (let from = 0; from < parts.length; from += 2) {
      const textTo = (to: number): string => parts.slice(from, to + 1).join("");
      let to = Math.min(parts.length - 1, from + 2 * (MOST_PARTS - 1));
      while (to > from && !(parts[from + 1].trim() !== ";" && isOneName(textTo(to)))) to -= 2;
      mentions.push(...this.inPiece(textTo(to)));
      from = to;
    }
    return mentions;
  }

  /** The id that a text was probably meant to be. */
  suggestion(text: string): string | undefined {
    const nearest = this.nearest(text);
    return nearest && isSlipInName(text, nearest) ? this.entries.find(([, name]) => name === nearest)?.[0] : undefined;
  }

  /** Whether a text may be a name, though not like enough to say whose: "Ana Lee", beside "Ana Li". */
  resembles(text: string): boolean {
    const [nearest = "", words] = [this.nearest(text), wordsIn(text)];
    const sharesWord = wordsIn(nearest).some((word) => /\p{L}{2}/u.test(word) && words.includes(word));
    return isSlipInName(text, nearest) || (sharesWord && areClose(text, nearest));
  }

  private nearest(text: string): string | undefined {
    return (this.speller ??= new Speller(this.entries.map(([, name]) => name))).nearest(text);
  }

  private inPiece(piece: string): Mention[] {
    if (this.isWhole(piece)) return [this.find(piece)];
    const text = piece.replace(/^(?:and|or|with|maybe|\d[.)]) +|,? please\W*$/gi, "");
    if (this.isNobody(text)) return [];
    const [mention, words] = [this.find(text), text.split(/\s+/)];
    if (mention.ids.length > 0) return [mention];
    if (words.every((word) => this.isWhole(word))) return words.map((word) => this.find(word));
    // The aside is not checked, so the name may be a namesake's.
    return [{ text, ids: this.find(text.replace(ASIDE, "")).ids, isPartial: true }];
  }

  private isNobody(text: string): boolean {
    return isPlaceholder(this.meant(text)) || NOBODY.test(keyOf(text));
  }

  private isWhole(text: string): boolean {
    const { ids, isPartial } = this.find(text);
    return ids.length > 0 && !isPartial;
  }

  private find(text: string): Mention {
    const agent = this.roster?.find(text) ?? NONE;
    if (this.roster && agent !== NONE) return { text, ids: [this.roster.ids[agent]] };
    const mention = this.found.get(text) ?? { ...this.search(this.meant(text) || text), text };
    this.found.set(text, mention);
    return mention;
  }

  /** The same words in any order; or else some of a name's words, of which the last may be an initial. */
  private search(text: string): Mention {
    if (this.byName.size === 0) for (const [id, name] of this.entries) this.add(id, name);
    const words = wordsIn(text);
    // The numbers "1, 2" are two people, and not the one with the id "2-1".
    const whole = /\p{L}/u.test(text) || words.length === 1 ? this.byName.get(words.toSorted().join(" ")) : undefined;
    if (whole) return { text, ids: [...whole] };
    const fits = (own: string[]): boolean =>
      words.every(
        (word, i) =>
          own.includes(word) || (i > 0 && /^\p{L}$/u.test(word) && own.slice(1).some((it) => it[0] === word)),
      );
    const spelt = /\p{L}/u.test(text) ? words.filter((word, i) => i === 0 || !/^\p{L}$/u.test(word)) : [];
    // All may be called "Student 123", so the search starts from the rarest word.
    const [sharing = []] = spelt.map((word) => this.byWord.get(word) ?? []).sort((x, y) => x.length - y.length);
    return { text, ids: [...new Set(sharing.filter((it) => fits(it.words)).map(({ id }) => id))], isPartial: true };
  }

  private add(id: string, name: string): void {
    const words = wordsIn(name);
    if (words.length === 0) return;
    const key = words.toSorted().join(" ");
    this.byName.set(key, (this.byName.get(key) ?? new Set<string>()).add(id));
    for (const word of words) if (!this.byWord.get(word)?.push({ id, words })) this.byWord.set(word, [{ id, words }]);
  }
}

/** Where the ids are numbers or addresses, people still call each other by the names in such a column. */
export function columnOfNames(columns: readonly Column[]): Column | undefined {
  const [given, family] = [namesGivenName, namesFamilyName].map((test) => columns.find(({ header }) => test(header)));
  if (given && family && given !== family) return Column.joined([given, family]);
  return columns.find(({ header }) => /^(?:(?:your|full|student|pupil|participant)(?:'s)?[ _]?)*name$/i.test(header));
}
