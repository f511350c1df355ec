/** Limits on a mix as people write them: "at most 60%", "2-5", "not alone". */
import { keyOf, tidy } from "./text.js";

/** A number of places, or a percentage of a B-agent's. */
export interface Amount {
  readonly number: number;
  readonly isShare: boolean;
}

export interface Limit {
  readonly min?: Amount;
  readonly max?: Amount;
  /** The min where there are any at all. */
  readonly ifAny?: Amount;
}

/** `subject` is a column, or a column and one of its values. */
export interface Mix {
  readonly text: string;
  readonly subject: string;
  readonly limit?: Limit;
}

export const LIMIT_FORMS = '"at most 60%", "at least 2", "2-5" or "not alone"';
export const MIX_FORMS = '"Gender: at most 60%", "Year=7: at least 2", "Year: 2-5" or "Gender: not alone"';

const LONGEST = 400;
const N = String.raw`(\d{1,3}(?:[.,]\d+)? ?%|0\.\d+|\d{1,9})`;
const clause = (pattern: string): RegExp => new RegExp(`^(?:${pattern})(?:$|,? and |[,;] ?| )`);
const CLAUSES: [RegExp, (first: Amount, second: Amount) => Limit][] = [
  [
    clause(`(?:from |between )?${N} ?(?:-|\\.\\.|to|and) ?${N}`),
    // In "40-60%", the sign is for both.
    (min, max) => ({ min: { ...min, isShare: min.isShare || max.isShare }, max }),
  ],
  [clause(`(?:at least|min(?:imum)?\\.?|no (?:fewer|less) than|>=|≥)[ :=]?${N}`), (min) => ({ min })],
  [clause(`${N}(?:\\+| or more)`), (min) => ({ min })],
  [clause(`(?:at most|max(?:imum)?\\.?|up to|not? (?:more than|over|above)|<=|≤)[ :=]?${N}`), (max) => ({ max })],
  [clause(`${N} or (?:fewer|less)`), (max) => ({ max })],
  [clause(`exactly ${N}`), (both) => ({ min: both, max: both })],
  [clause(`(?=[\\d.,]+ ?%|0\\.)${N}`), (max) => ({ max })],
  [
    clause("(?:not|never|nobody|no one|none) (?:alone|the only(?: one)?)"),
    () => ({ ifAny: { number: 2, isShare: false } }),
  ],
];
const OR_NONE = /^(?:none|0|zero),? or |,? or (?:none|0|zero)$|[, ]+optional$/;

/** Undefined unless the whole text is understood. */
export function parseLimit(text: string): Limit | undefined {
  const written = keyOf(text.slice(0, LONGEST));
  let [rest, limit]: [string, Limit] = [written.replace(OR_NONE, "").replace(/\btwo\b/, "2"), {}];
  do {
    const [pattern, read] = CLAUSES.find(([it]) => it.test(rest)) ?? [];
    const match = pattern?.exec(rest);
    if (!match || !read) return undefined;
    const part = read(amountOf(match[1]), amountOf(match[2]));
    if (Object.keys(part).some((bound) => bound in limit)) return undefined;
    limit = { ...limit, ...part };
    rest = rest.slice(match[0].length).replace(/^(?:each|of (?:the |its )?places)(?:$|,? )/, "");
  } while (rest !== "");
  if ([limit.min, limit.max].some((amount) => amount?.isShare && amount.number > 100)) return undefined;
  const { min, ...others } = limit;
  return OR_NONE.test(written) ? min && { ...others, ifAny: min } : limit;
}

function amountOf(text = ""): Amount {
  if (/^0\.\d+$/.test(text)) return { number: 100 * Number(text), isShare: true };
  return { number: parseFloat(text.replace(",", ".")), isShare: text.endsWith("%") };
}

/** Parts "Year=7: at least 2" into its subject and its limit. A text with no limit is all subject. */
export function parseMix(written: string): Mix {
  const text = tidy(written);
  const worded = text
    .slice(0, LONGEST)
    .replace(/^(?:nobody|no one) (?:is )?the only (.+)$/i, "$1: not alone")
    .replace(/^no (.+) (?:over|above) (\d.*)$/i, "$1: at most $2")
    .replace(/^((?:at |min|max|up to |none or |exactly |\d).*?) (?:from|of|per|for) (?:each |any )?(.+)$/i, turned);
  for (const { index, 0: joint } of worded.matchAll(/[:= ]|(?=[<>≤≥])/g)) {
    const [subject, rest] = [worded.slice(0, index).trim(), worded.slice(index + joint.length).trim()];
    // The numbers of "Age=7-9" are a value.
    const limit = joint === ":" || !/^[1-9][^%]*$/.test(rest) ? parseLimit(rest) : undefined;
    if (limit && subject !== "") return { text, subject, limit };
  }
  return { text, subject: text };
}

function turned(whole: string, limit: string, subject: string): string {
  return parseLimit(limit) ? `${subject}: ${limit}` : whole;
}
