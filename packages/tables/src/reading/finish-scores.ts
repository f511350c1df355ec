/** What happens to the scores once the instance is built. */
import { type Fault, InputError, type Instance, quote, unitsPerPoint, withPoints } from "@crsm/core";
import { namedPoints } from "../cells/points.js";
import { faultAt, NOWHERE } from "../problems.js";
import type { MarketDraft } from "./market.js";
import type { DoubtfulCells } from "./scoring.js";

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
