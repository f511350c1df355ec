import { writeCsv, writeWorkbook } from "@crsm/cells";
import { findAgent, InputError, quote } from "@crsm/core";
import type { ChangedPlaces, Explanation } from "@crsm/verify";
import { changesIn, waitingPlacesIn } from "./derived.js";
import { placesTaken } from "./mix.js";
import { explainIn, type Result } from "./result.js";
import { reasonsOf } from "./words/explanation.js";
import { capitalised, counted, figure, fitted, listed, type Nouns, ordinal } from "./words/phrases.js";
import { describeChoice } from "./words/reasons.js";
import { isDrawn } from "./words/voice.js";

/**
 * What one A-agent may be told. It names no other A-agent, and shows no other's list, rank or result.
 * Nor does it tell of anyone's category, who is kept apart, or who named whom.
 */
export interface Letter {
  readonly id: string;
  readonly email?: string;
  /** Best first. */
  readonly partners: readonly string[];
  /** "You got Art (1st choice)." */
  readonly result: string;
  /** Why not each better choice, and any minimum that is not met. */
  readonly reasons: readonly string[];
  /** "You are 3rd on the waiting list for Art.", best choice first. Absent if it is on none. */
  readonly waiting?: readonly string[];
  /** How the result differs from an earlier one, or that it does not. Absent if there is none, or it came late. */
  readonly change?: string;
}

export interface LetterOptions {
  /** Addresses by id, as `readTables` gives them. */
  readonly emails?: Readonly<Record<string, string>>;
  /** Leaves out those who have the same places as in the earlier allocation. */
  readonly onlyChanged?: boolean;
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
export function lettersOf(result: Result, { emails = {}, onlyChanged }: LetterOptions = {}): Letter[] {
  const { matching, verdict, nouns, kept } = result;
  if (!verdict.valid) {
    throw new InputError([{ place: "", message: "only a valid allocation has letters", code: "invalid-matching" }]);
  }
  const isAtMin = Array.from(placesTaken(matching), (places, agent) => places <= matching.instance.b.min[agent]);
  if (onlyChanged && !kept) {
    const message = "without an earlier allocation, nobody has changed";
    throw new InputError([{ place: 'option "onlyChanged"', message, code: "bad-option" }]);
  }
  const changes = new Map(changesIn(result).map((change) => [change.id, change]));
  return matching.instance.a.ids.flatMap((id, agent) => {
    if (onlyChanged && !changes.has(id)) return [];
    const explanation = explainIn(result, "a", id);
    const waiting = placesInLine(result, agent, explanation, isAtMin);
    const change = kept?.earlier.isLatecomer[agent] === 0 && describeChange(changes.get(id), explanation, nouns);
    const got = explanation.partners.map((choice) => describeChoice(choice, explanation));
    return {
      id,
      ...(Object.hasOwn(emails, id) && { email: emails[id] }),
      partners: explanation.partners.map((partner) => partner.id),
      result: `You got ${got.length > 0 ? listed(got, Infinity) : `no ${nouns.b.one}`}.`,
      reasons: [...whyNothingBetter(explanation, result), ...shortfalls(explanation, nouns)],
      ...(waiting.length > 0 && { waiting }),
      ...(change && { change }),
    };
  });
}

function placesInLine(result: Result, agent: number, { partners }: Explanation, isAtMin: readonly boolean[]): string[] {
  const [{ a, b }, places] = [result.matching.instance, waitingPlacesIn(result)];
  const edges = a.edges.subarray(a.start[agent], a.start[agent + 1]).filter((edge) => places[edge] > 0);
  const lines = Array.from(
    edges.subarray(0, MOST_REASONS),
    (edge) => `You are ${ordinal(places[edge])} on the waiting list for ${b.ids[b.agent[edge]]}.`,
  );
  const needing = partners.flatMap(({ id }) => (isAtMin[findAgent(b, id)] ? id : []));
  if (lines.length === 0 || needing.length === 0) return lines;
  return [...lines, `A free place is not offered in exchange for ${listed(needing)} while a minimum needs you there.`];
}

/** The cause may be another person, so a letter does not give it. */
function describeChange(change: ChangedPlaces | undefined, { partners }: Explanation, { b }: Nouns): string {
  if (!change)
    return !partners.some(({ announced }) => announced)
      ? "Nothing has changed for you."
      : `You keep the ${partners.length > 1 ? "places that were" : "place that was"} announced.`;
  const [from, to] = [listed(change.from, Infinity), listed(change.to, Infinity)];
  if (!from) return `This has changed: ${to} ${change.to.length > 1 ? "are" : "is"} new.`;
  return `This has changed: in place of ${from}, you get ${to || `no other ${b.one}`}.`;
}

function whyNothingBetter(explanation: Explanation, result: Result): string[] {
  const { nouns } = result;
  const { id, max, partners, missed, responded, isAheadOfResponders } = explanation;
  const cameLast =
    !isAheadOfResponders && missed.every((choice) => choice.reason !== "full" || choice.isTakenByResponders);
  const reasons = reasonsOf(explanation, { nouns, side: "a", id, isLetter: true, isDrawn: isDrawn(result) });
  if (responded === false) return [`We had no answer from you${cameLast ? ", so those who answered came first" : ""}.`];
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
  const { a, b } = result.nouns;
  const columns: [title: string, cell: (letter: Letter) => string | undefined][] = [
    ["Email", ({ email }) => email],
    [capitalised(b.many), ({ partners }) => partners.join(", ")],
    ["Result", ({ result }) => result],
    ["Reasons", ({ reasons }) => reasons.join("\n")],
    ["Waiting lists", ({ waiting }) => waiting?.join("\n")],
    ["Change", ({ change }) => change],
  ];
  const shown = columns.filter(
    ([, cell]) => letters.length === 0 || letters.some((letter) => cell(letter) !== undefined),
  );
  const rows = [
    [capitalised(a.one), ...shown.map(([title]) => title)],
    ...letters.map((letter) => [letter.id, ...shown.map(([, cell]) => fitted(cell(letter) ?? ""))]),
  ];
  return format === "csv" ? writeCsv(rows) : writeWorkbook([{ name: "Letters", rows }]);
}
