import type { Result } from "../result.js";
import type { Finding } from "./finding.js";
import { counted, listed, score } from "./phrases.js";

/** "No allocation ... without making fewer pairs", in parts. */
export interface Proof {
  readonly rival: string;
  readonly unless: string;
}

/** The total, how it is shared, and what is proven of both. */
export function onScores(
  { matching: { instance }, verdict, nouns, ranks }: Result,
  proof: Proof | undefined,
): Finding[] {
  if (!verdict.scores) return [];
  const { total, lowest, median, highest, worstOff } = verdict.scores;
  const isFairest = ranks?.objective === "fairest";
  const noHigher = proof && !isFairest ? ` No ${proof.rival} has a higher one${proof.unless}.` : "";
  const what = instance.a.max.some((max) => max > 1) ? "total" : "score";
  const spread =
    lowest === highest
      ? `The ${what} of each ${nouns.a.one} is ${score(lowest)}.`
      : `The lowest ${what} of any ${nouns.a.one} is ${score(lowest)} (${listed(worstOff, 3)}), the median ${score(median)}, and the highest ${score(highest)}.`;
  const bound = ranks?.lowestBound;
  const fairness = !isFairest
    ? ""
    : proof
      ? ` No ${proof.rival} has a higher lowest${proof.unless}.`
      : bound === undefined
        ? ""
        : ` No allocation that is as good otherwise has a lowest above ${score(bound)}.`;
  return [
    { topic: "scores", tone: noHigher ? "good" : "neutral", text: `The total score is ${score(total)}.${noHigher}` },
    { topic: "scores", tone: isFairest && proof ? "good" : "neutral", text: spread + fairness },
  ];
}

/** For a market with scores that was allocated by ranks. With one score for all, there is nothing to lose by that. */
export function onOrderOnly({ matching: { instance }, verdict }: Result): Finding[] {
  const values = instance.scores?.values;
  if (!values || !verdict.scores || values.every((value) => value === values[0])) return [];
  const text = `The scores counted only as an order, and not by how far apart they are. They add up to ${score(verdict.scores.total)}.`;
  return [
    {
      topic: "scores",
      tone: "neutral",
      text,
      remedies: [{ option: "ranks", value: "score", effect: "seeks the greatest total" }],
    },
  ];
}

/** "0.25 points". */
export function points(value: number): string {
  return value === 1 ? counted(1, "point") : `${score(value)} points`;
}
