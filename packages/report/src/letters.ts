import { InputError, quote } from "@crsm/core";
import { writeCsv, writeWorkbook } from "@crsm/formats";
import { explain, type Explanation } from "@crsm/verify";
import type { Result } from "./result.js";
import { reasonsOf } from "./words/explanation.js";
import { capitalised, counted, figure, fitted, listed, type Nouns } from "./words/phrases.js";
import { describeChoice } from "./words/reasons.js";
import { isDrawn } from "./words/voice.js";

/** What one A-agent may be told. It names no other A-agent, and shows no other's list, rank or result. */
export interface Letter {
  readonly id: string;
  readonly email?: string;
  /** Best first. */
  readonly partners: readonly string[];
  /** "You got Art (1st choice)." */
  readonly result: string;
  /** Why not each better choice, and any minimum that is not met. */
  readonly reasons: readonly string[];
}

export interface LetterOptions {
  /** Addresses by id, as `readTables` gives them. */
  readonly emails?: Readonly<Record<string, string>>;
}

export const LETTER_FORMATS = ["xlsx", "csv"] as const;

const MOST_REASONS = 10;

/**
 * A letter for each A-agent, in input order.
 *
 * @throws InputError if the allocation is not valid.
 * @example
 * ```js
 * import { lettersOf, resultOf } from "@crsm/report";
 *
 * const market = { a: [{ id: "Ana", preferences: ["Art", "Law"] }], b: [{ id: "Art", preferences: [] }, { id: "Law" }] };
 * const [letter] = lettersOf(resultOf(market, { pairs: [{ a: "Ana", b: "Law" }] }));
 * console.log(letter.result, letter.reasons[0]); // => You got Law (2nd choice). Art (1st choice) does not accept you.
 * ```
 */
export function lettersOf(result: Result, { emails = {} }: LetterOptions = {}): Letter[] {
  const { matching, verdict, nouns } = result;
  if (!verdict.valid) {
    throw new InputError([{ place: "", message: "only a valid allocation has letters", code: "invalid-matching" }]);
  }
  return matching.instance.a.ids.map((id) => {
    const explanation = explain(matching, "a", id);
    const got = explanation.partners.map((choice) => describeChoice(choice, explanation));
    return {
      id,
      ...(Object.hasOwn(emails, id) && { email: emails[id] }),
      partners: explanation.partners.map((partner) => partner.id),
      result: `You got ${got.length > 0 ? listed(got, Infinity) : `no ${nouns.b.one}`}.`,
      reasons: [...whyNothingBetter(explanation, result), ...shortfalls(explanation, nouns)],
    };
  });
}

function whyNothingBetter(explanation: Explanation, result: Result): string[] {
  const { nouns } = result;
  const { id, max, partners, responded, isAheadOfResponders } = explanation;
  const reasons = reasonsOf(explanation, { nouns, side: "a", id, isLetter: true, isDrawn: isDrawn(result) });
  if (responded === false)
    return [`We had no answer from you${isAheadOfResponders ? "" : ", so those who answered came first"}.`];
  if (reasons.length === 0 && partners.length < max)
    return [`You listed no ${partners.length > 0 ? "other " : ""}${nouns.b.one}.`];
  if (reasons.length <= MOST_REASONS + 1) return reasons;
  return [
    ...reasons.slice(0, MOST_REASONS),
    `You also missed ${counted(reasons.length - MOST_REASONS, "later choice")}.`,
  ];
}

function shortfalls({ min, partners, shortage, shortSlots = [] }: Explanation, nouns: Nouns): string[] {
  const why = shortage ? ": no allocation meets every minimum" : "";
  return [
    ...(partners.length < min ? [`You needed at least ${counted(min, nouns.b)}${why}.`] : []),
    ...shortSlots.map(
      ({ slot = "", matched, min }) => `In ${slot} you got ${figure(matched)} and needed ${figure(min)}.`,
    ),
  ];
}

/**
 * The letters as one sheet for a mail merge, with a row for each A-agent.
 *
 * @throws InputError if the allocation is not valid, or the format is unknown.
 * @example
 * ```js
 * import { resultOf, writeLetters } from "@crsm/report";
 *
 * const market = { a: [{ id: "Ana", preferences: ["Art"] }], b: [{ id: "Art" }] };
 * const result = resultOf(market, { pairs: [{ a: "Ana", b: "Art" }] });
 * const bytes = await writeLetters(result, { format: "csv", emails: { Ana: "ana@example.org" } });
 * console.log(new TextDecoder().decode(bytes).split("\n")[1]); // => Ana,ana@example.org,Art,You got Art (1st choice).,
 * ```
 */
export async function writeLetters(
  result: Result,
  { format = "xlsx", ...options }: LetterOptions & { readonly format?: (typeof LETTER_FORMATS)[number] } = {},
): Promise<Uint8Array> {
  if (!LETTER_FORMATS.includes(format)) {
    const message = `letters are written as ${LETTER_FORMATS.join(" or ")}, not as ${quote(format)}`;
    throw new InputError([{ place: 'option "format"', message, code: "bad-option" }]);
  }
  const letters = lettersOf(result, options);
  const hasEmails = letters.some(({ email }) => email !== undefined);
  const { a, b } = result.nouns;
  const rows = [
    [capitalised(a.one), ...(hasEmails ? ["Email"] : []), capitalised(b.many), "Result", "Reasons"],
    ...letters.map(({ id, email = "", partners, result, reasons }) => [
      id,
      ...(hasEmails ? [email] : []),
      ...[partners.join(", "), result, reasons.join("\n")].map(fitted),
    ]),
  ];
  return format === "csv" ? writeCsv(rows) : writeWorkbook([{ name: "Letters", rows }]);
}
