import { type Edge, type Matching, otherSide, type SideName } from "@crsm/core";
import { type Cancellation, explain } from "@crsm/verify";
import { explainIn, type Result } from "../result.js";
import { describeExplanation } from "./explanation.js";
import { counted } from "./phrases.js";

const MOST_REASONS = 6;

/** Each agent's matched edges, best first. */
export function rollOf({ instance, edges }: Matching, sideName: SideName): Edge[][] {
  const { ids, agent, rank } = instance[sideName];
  const roll = ids.map((): Edge[] => []);
  for (const edge of edges) roll[agent[edge]].push(edge);
  return roll.map((held) => held.sort((x, y) => rank[x] - rank[y]));
}

export function listCancelled({ matching, verdict }: Result): (Cancellation & { id: string })[] {
  return verdict.cancelled.flatMap((id) => {
    const { cancelled } = explain(matching, "b", id);
    return cancelled ? [{ id, ...cancelled }] : [];
  });
}

/** Why an agent has no partner: a sentence for each of its first few choices. */
export function whyUnplaced(result: Result, side: SideName, id: string): string[] {
  const [{ nouns }, explanation] = [result, explainIn(result, side, id)];
  if (explanation.max === 0) return [`Takes no ${nouns[otherSide(side)].one}: the maximum is 0.`];
  const { missed, missedHeading } = describeExplanation(explanation, nouns);
  if (missed.length === 0) return [missedHeading];
  if (missed.length <= MOST_REASONS + 1) return [...missed];
  const more = counted(missed.length - MOST_REASONS, "more choice");
  return [...missed.slice(0, MOST_REASONS), `The full explanation covers ${more}.`];
}
