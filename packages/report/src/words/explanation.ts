import { otherSide, type SideName } from "@crsm/core";
import { conclusionsOf, type Explanation } from "@crsm/verify";
import { explainIn, type Result } from "../result.js";
import { notesOnCompany } from "./people.js";
import { counted, figure, type Nouns } from "./phrases.js";
import { describeChoice, describeMissed, whyCancelled } from "./reasons.js";
import { whyShort } from "./shortage.js";
import { isDrawn, type Voice } from "./voice.js";

/** An explanation in plain text, in parts that a terminal and a page each lay out in their own way. */
export interface ExplanationText {
  readonly headline: string;
  readonly got: readonly string[];
  /** Introduces `missed`, or says that there is nothing to miss. */
  readonly missedHeading: string;
  readonly missed: readonly string[];
  readonly shortfall?: string;
}

/**
 * What one agent of a valid result got, and why nothing better, in the sentences of `crsm explain`.
 *
 * @throws InputError if there is no such agent.
 * @example
 * ```js
 * import { explainInWords, resultOf } from "@crsm/report";
 *
 * const market = { a: [{ id: "Ana", preferences: ["Art", "Law"] }], b: [{ id: "Art", max: 0 }, { id: "Law" }] };
 * const { missed } = explainInWords(resultOf(market, { pairs: [{ a: "Ana", b: "Law" }] }), "a", "Ana");
 * console.log(missed[0]); // => Art (1st choice) is closed: its maximum is 0.
 * ```
 */
export function explainInWords(result: Result, side: SideName, id: string): ExplanationText {
  return describe(explainIn(result, side, id), result.nouns, result);
}

/** The same, from the facts that `explain` in `@crsm/verify` gives. */
export function describeExplanation(explanation: Explanation, nouns: Nouns): ExplanationText {
  return describe(explanation, nouns);
}

/** A result may know more than its matching shows by itself. */
function describe(explanation: Explanation, nouns: Nouns, result?: Result): ExplanationText {
  const { side, id, min, max, partners, shortage, mayBeUnavoidable, responded } = explanation;
  const partner = nouns[otherSide(side)];
  const quotas =
    min === max ? `exactly ${figure(max)}` : min === 0 ? `at most ${figure(max)}` : `${figure(min)} to ${figure(max)}`;
  const notes = [
    nouns[side].one,
    `takes ${quotas}`,
    ...(responded === false ? ["gave no answer"] : []),
    ...notesOnCompany(explanation),
  ];
  const got = partners.length === 0 ? `no ${partner.one}` : counted(partners.length, partner);
  const missed = reasonsOf(explanation, { nouns, side, id, isDrawn: result && isDrawn(result) });
  const criticality = !mayBeUnavoidable ? "not-critical" : result ? conclusionsOf(result).criticality : "not-proven";
  const shortfall = describeShortfall(explanation, whyShort(shortage, side, nouns, criticality));
  return {
    headline: `${id} (${notes.join(", ")}) got ${got}${partners.length > 0 ? ":" : "."}`,
    got: partners.map((choice) => describeChoice(choice, explanation)),
    missedHeading: introduceMissed(explanation, missed.length, nouns),
    missed,
    ...(shortfall !== undefined && { shortfall }),
  };
}

/** A sentence for each better choice, best first. */
function reasonsOf(explanation: Explanation, voice: Voice): string[] {
  const choices = [...explanation.missed, ...(explanation.ruledOut ?? [])].sort((x, y) => x.rank - y.rank);
  return choices.map((choice) => describeMissed(choice, explanation, voice));
}

function introduceMissed(
  { side, id, max, partners, taken = partners.length, cancelled }: Explanation,
  missed: number,
  nouns: Nouns,
): string {
  const hasRoom = taken < max;
  if (cancelled) return `${id} does not run: ${whyCancelled(cancelled)}.`;
  if (missed > 0) return `Why not ${hasRoom ? "the other" : "the better"} choices:`;
  if (!hasRoom) return "No better choice was missed.";
  return `There was no ${partners.length > 0 ? "other " : ""}${nouns[otherSide(side)].one} on the list.`;
}

function describeShortfall(
  { min, partners, taken = partners.length, cancelled, shortSlots = [], shortCategories = [] }: Explanation,
  why: string,
): string | undefined {
  const isShort = taken < min && !cancelled;
  const sentences = [
    ...(isShort ? [`Short of the minimum by ${figure(min - taken)}.`, why] : []),
    ...shortSlots.map(({ slot = "", matched, min }) => `Short of the minimum in ${slot} by ${figure(min - matched)}.`),
    ...shortCategories.map(
      ({ category = "", matched, min }) => `Short of the minimum from ${category} by ${figure(min - matched)}.`,
    ),
  ];
  return sentences.length > 0 ? sentences.join(" ") : undefined;
}
