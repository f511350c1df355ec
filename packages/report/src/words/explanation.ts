import { otherSide } from "@crsm/core";
import type { Choice, Explanation, LowerQuota, MissedChoice } from "@crsm/verify";
import { counted, figure, listed, type Nouns, ordinal } from "./phrases.js";
import { whyShort } from "./shortage.js";

/** An explanation in plain text, in parts that a terminal and a page each lay out in their own way. */
export interface ExplanationText {
  readonly headline: string;
  readonly got: readonly string[];
  /** Introduces `missed`, or says that there is nothing to miss. */
  readonly missedHeading: string;
  readonly missed: readonly string[];
  readonly shortfall?: string;
}

export function describeExplanation(explanation: Explanation, nouns: Nouns): ExplanationText {
  const { side, id, min, max, partners, missed, shortage } = explanation;
  const partner = nouns[otherSide(side)];
  const quotas =
    min === max ? `exactly ${figure(max)}` : min === 0 ? `at most ${figure(max)}` : `${figure(min)} to ${figure(max)}`;
  const got = partners.length === 0 ? `no ${partner.one}` : counted(partners.length, partner);
  const hasRoom = partners.length < max;
  const missedHeading =
    missed.length > 0
      ? `Why not ${hasRoom ? "the other" : "the better"} choices:`
      : hasRoom
        ? `There was no ${partners.length > 0 ? "other " : ""}${partner.one} on the list.`
        : "No better choice was missed.";
  const lacking = `Short of the minimum by ${figure(min - partners.length)}.`;
  return {
    headline: `${id} (${nouns[side].one}, takes ${quotas}) got ${got}${partners.length > 0 ? ":" : "."}`,
    got: partners.map(describeChoice),
    missedHeading,
    missed: missed.map((choice) => describeMissed(choice, explanation, nouns)),
    ...(partners.length < min && {
      shortfall: `${lacking} ${whyShort(shortage, side, nouns)}`,
    }),
  };
}

function describeChoice({ id, rank }: Choice): string {
  return `${id} (${ordinal(rank)} choice)`;
}

export function describeMissed(choice: MissedChoice, explanation: Explanation, nouns: Nouns): string {
  return `${describeChoice(choice)} ${whyNot(choice, explanation, nouns)}`;
}

function whyNot(choice: MissedChoice, { side, id }: Explanation, nouns: Nouns): string {
  switch (choice.reason) {
    case "not-accepted":
      return `does not accept ${id}.`;
    case "closed":
      return "is closed: its maximum is 0.";
    case "full": {
      const { max, cutoff, theirRank } = choice;
      const standing =
        theirRank === cutoff ? `${id} tied with that, and lost the tie` : `${id} is ranked ${ordinal(theirRank)}`;
      return `is full, with ${counted(max, nouns[side])} ranked at least as high. The cut-off is ${ordinal(cutoff)}; ${standing}.`;
    }
    case "overridden": {
      const own = choice.lowerQuotas.filter((quota) => quota.side !== side);
      // Either end's reason is enough, and the agent's own is the one it will ask about.
      return own.length > 0
        ? `would take ${id}, but ${id} is needed for ${describeMinimums(own)}.`
        : `would take ${id}, but its places are needed for ${describeMinimums(choice.lowerQuotas)}.`;
    }
    case "unjustified":
      return `would take ${id}, and no minimum stands in the way: this allocation is not relaxed-stable.`;
  }
}

function describeMinimums(quotas: readonly LowerQuota[]): string {
  return `the minimum${quotas.length > 1 ? "s" : ""} of ${listed(quotas.map(({ id, min }) => `${id} (${figure(min)})`))}`;
}
