/** What side A's numbers or words are worth as scores. */
import { type Instance, withPoints } from "@crsm/core";
import { namedPoints, pointsOnScale } from "../cells/points.js";
import { NOWHERE } from "../problems.js";
import type { MarketDraft } from "./market.js";
import type { ScoreOf } from "./ranked-lists.js";

export interface Scoring {
  /** Whether the cells held the scores themselves, or words that the option `points` puts a value on. */
  readonly source: "numbers" | "points";
  readonly scoreOf: ScoreOf;
}

/** What was not listed has the key Infinity. It scores 0, unless that is not below all that was. */
function unlisted(before: number): number {
  return before > 0 ? 0 : before - 1;
}

export const BY_NUMBERS: Scoring = {
  source: "numbers",
  scoreOf: (key, before) => (key === Infinity ? unlisted(before) : 0 - key),
};

/** A word's key is its place on the scale, so it has its points whichever other words someone used. */
export function byPoints(points: string, scale: readonly (readonly string[])[]): Scoring {
  const numbers = pointsOnScale(points, scale);
  return { source: "points", scoreOf: (key, before) => (key === Infinity ? unlisted(before) : numbers[key - 1]) };
}

/** Gives points to the ranks of those who have no scores yet, and warns of the options that had nothing to act on. */
export function withOptions(
  instance: Instance,
  { settings, scoring, hasScores, problems, tables }: MarketDraft,
): Instance {
  const { points, minScore } = settings;
  const table = tables.aPrefs ?? "";
  const idle = (option: string, reason: string): void =>
    problems.warn(NOWHERE, "unused-flag", `the option ${option} has no effect: ${reason}`);
  if (minScore !== undefined && !hasScores) idle("minScore", `${table} holds no scores`);
  if (points === undefined) return instance;
  if (namedPoints(points)) {
    if (scoring?.source !== "points") idle("points", `${table} holds none of its words`);
    return instance;
  }
  const scored = withPoints(instance, points);
  if (scoring?.source === "numbers" && scored.scores?.values.length === instance.scores?.values.length)
    idle("points", `${table} holds scores of its own`);
  return scored.scores ? { ...scored, scores: { ...scored.scores, areImplied: true } } : scored;
}
