/** What happens to the scores once the instance is built. */
import { type Fault, InputError, type Instance, quote, unitsPerPoint, withPoints } from "@crsm/core";
import { namedPoints } from "../cells/points.js";
import { faultAt, NOWHERE } from "../problems.js";
import type { MarketDraft } from "./market.js";
import type { DoubtfulCells } from "./scoring.js";

/** Gives points to the ranks of those who have no scores yet, and warns of the options that had nothing to act on. */
export function withOptions(instance: Instance, market: MarketDraft): Instance {
  const { settings, scoring, hasScores, problems, tables } = market;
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
  if (settings.unlisted && !scoring) clearUnlisted(scored, market);
  return scored.scores ? { ...scored, scores: { ...scored.scores, areImplied: true } } : scored;
}

/** The last tie of what was not listed is no choice, so it does not get the points of its rank. */
function clearUnlisted({ a: { ids }, scores }: Instance, { a }: MarketDraft): void {
  if (!scores) return;
  const { start, values } = scores;
  const lists = new Map(a.ids.map((id, agent) => [id, a.lists[agent]?.keys ?? []]));
  ids.forEach((id, agent) => {
    const keys = lists.get(id);
    if (!keys) return;
    for (let at = start[agent] + new Set(keys).size; at < start[agent + 1]; at++) values[at] = Math.min(0, values[at]);
  });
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
