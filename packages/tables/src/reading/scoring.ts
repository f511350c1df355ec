/** What side A's numbers or words are worth as scores. */
import { type Fault, InputError, type Instance, quote, unitsPerPoint, withPoints } from "@crsm/core";
import { namedPoints, pointsOnScale } from "../cells/points.js";
import { faultAt, NOWHERE, type Place } from "../problems.js";
import type { MarketDraft } from "./market.js";
import type { ScoreOf } from "./ranked-lists.js";

/** Up to this size, any scores can be added up. */
export const SAFE_SCORE = 1e5;

/** The cells that may keep a table's scores from being added up. */
export interface DoubtfulCells {
  /** The largest score above `SAFE_SCORE`, without its sign. */
  largest?: { readonly size: number; readonly place: Place };
  /** The first "NaN". In a list, that is a blank. */
  notANumber?: { readonly text: string; readonly place: Place };
}

export interface Scoring {
  /** Whether the cells held the scores themselves, or words that the option `points` puts a value on. */
  readonly source: "numbers" | "points";
  readonly scoreOf: ScoreOf;
  readonly cells?: DoubtfulCells;
}

/** What was not listed has the key Infinity. It scores 0, unless that is not below all that was. */
function unlisted(before: number): number {
  return before > 0 ? 0 : before - 1;
}

export function byNumbers(cells: DoubtfulCells): Scoring {
  return { source: "numbers", scoreOf: (key, before) => (key === Infinity ? unlisted(before) : 0 - key), cells };
}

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

/** Notes what a solver must report if it adds up the scores, since by then the cells are gone. */
export function withScoreFaults(instance: Instance, { largest, notANumber }: DoubtfulCells = {}): Instance {
  const faults = largest ? spreadFaults(instance).map((fault) => ({ ...fault, ...largest.place() })) : [];
  if (notANumber) {
    const { text, place } = notANumber;
    const message = `${quote(text)} is not a finite number; write one, or leave the cell blank`;
    faults.push(
      faultAt(place, "bad-value", message, [{ option: "veto", value: text, effect: "rules out such pairs" }]),
    );
  }
  return instance.scores && faults.length > 0 ? { ...instance, scores: { ...instance.scores, faults } } : instance;
}

function spreadFaults(instance: Instance): readonly Fault[] {
  try {
    unitsPerPoint(instance);
    return [];
  } catch (error) {
    if (error instanceof InputError) return error.faults;
    throw error;
  }
}
