/** What a header in side B's table says about a mix: "Max girls", "Min Year 7", "Max per year", "Years". */
import { namesEligible, saying, wordsOf } from "../cells/headers.js";
import { keyOf } from "../cells/text.js";
import { type Kind, namesTrait, type Trait } from "./trait.js";

export interface Heading {
  /** Left out where the header says nothing of these traits. */
  readonly role?: "limit" | "eligible";
  readonly trait?: Trait;
  /** The kinds that it names, where it is not about all of them. None, for a year that nobody is in. */
  readonly kinds?: readonly Kind[];
  /** What a bare number in its cells is. */
  readonly bound?: "min" | "max";
  readonly isShare?: boolean;
  /** The word that says what its numbers count, such as "ages". */
  readonly unit?: string;
}

const MIN = /\b(?:min|minimum|at least|reserved?|lowest|youngest)\b|^from\b/;
const MAX = /\b(?:max|maximum|at most|up to|limit|cap|capacity|quota|places|seats|highest|oldest)\b|^to\b/;
const SHARE = /%|\b(?:share|percent|percentage)\b/;
const EACH = /\b(?:per|each|any one|same)\b/;
const FILLER = /\b(?:of|for|from|in|number|the|students|pupils|eligible|allowed|open to)\b|[()[\]:=]|\.(?!\d)/;
const ALL_BUT_SUBJECT = new RegExp([MIN, MAX, SHARE, EACH, FILLER].map(({ source }) => source).join("|"), "g");

const saysWhom = saying("open to|for whom|who can \\w+|restrictions?|restricted to|only for|^for$");
export const namesWhom = (header: string): boolean => namesEligible(header) || saysWhom(header);
const namesMix = saying("^mix$");

/** Whether a header is worth comparing with the columns of side A. */
export function mayNameMix(header: string): boolean {
  return namesWhom(header) || namesMix(header) || namesTrait(header) || /girl|boy|male|men\b|\by\d/i.test(header);
}

export function readHeading(header: string, traits: readonly Trait[]): Heading {
  if (namesMix(header)) return { role: "limit" };
  const text = keyOf(header.replace(/_|(?<=\p{Ll})(?=\p{Lu})/gu, " "));
  const subject = keyOf(text.replace(ALL_BUT_SUBJECT, " "));
  const [bound, isShare] = [MIN.test(text) ? "min" : MAX.test(text) ? "max" : undefined, SHARE.test(text)] as const;
  const named = traits.filter((trait) => trait.named(subject).length > 0 || trait.numberIn(subject) >= 0);
  if (named.length === 1 && /\p{L}/u.test(text))
    return { role: "limit", trait: named[0], kinds: named[0].named(subject), bound, isShare };

  const trait =
    traits.find(({ title }) => keyOf(title) === subject) ??
    traits.find((it) => it.isCalled(subject.replace(/ (?:groups?|levels?|range)$/, "")));
  // "Max year" is the last year that may come, and "Max per year" is how many of each.
  const isCount = isShare || EACH.test(text) || !trait?.isNumbered || /\b(?:limit|cap|places|seats)\b/.test(text);
  if (trait) return { role: (bound ?? isShare) && isCount ? "limit" : "eligible", trait, bound, isShare };
  return { ...(namesWhom(header) && { role: "eligible" }), unit: wordsOf(header).find(namesTrait) };
}
