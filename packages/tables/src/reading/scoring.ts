/** What side A's numbers or words are worth as scores. */
import { pointsOnScale } from "../cells/points.js";
import type { Place } from "../problems.js";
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
  /** The key that scores 0, which what was not listed gets. So that comes before any score below 0. */
  readonly unlistedKey: number;
  readonly cells?: DoubtfulCells;
}

export function byNumbers(cells: DoubtfulCells): Scoring {
  return { source: "numbers", scoreOf: (key) => 0 - key, unlistedKey: 0, cells };
}

/** A word's key is its place on the scale, so it has its points whichever other words someone used. */
export function byPoints(points: string, scale: readonly (readonly string[])[]): Scoring {
  const numbers = pointsOnScale(points, scale);
  const unlistedKey = numbers.lastIndexOf(0) + 1 || numbers.filter((number) => number > 0).length + 0.5;
  return { source: "points", scoreOf: (key) => (key === unlistedKey ? 0 : numbers[key - 1]), unlistedKey };
}
