// A list may hold more than was chosen: what was left out as a last tie, or all that a team accepts.
import { type Agent, type Instance, NONE } from "@crsm/core";
import type { RankStatistics } from "@crsm/verify";
import type { Result } from "./result.js";

const TOP_CHOICES = 3;

/** Whether an A-agent did choose what its list has at this rank. */
export function isChosen({ rules, notes }: Instance, agent: Agent, rank: number): boolean {
  return rank > 0 && rules?.nonResponders[agent] !== 1 && rank < (notes?.unchosenRank?.[agent] || Infinity);
}

/** A team member who left the answer to the others has all of the team's choices tied. So has one who chose just one. */
export function mayGoAlong({ a, rules }: Instance, agent: Agent): boolean {
  return (rules?.people?.teamOf[agent] ?? NONE) !== NONE && a.rank[a.start[agent + 1] - 1] === 1;
}

/** The verdict's figures, less the places that are on a list and were not chosen. */
export function choicesGot({
  matching: { instance, edges },
  verdict,
}: Result): Pick<RankStatistics, "bestRankProfile" | "withoutTopChoice"> {
  const { unchosenRank } = instance.notes ?? {};
  if (!unchosenRank) return verdict.a;
  const [{ agent, rank }, best] = [instance.a, new Map<Agent, number>()];
  for (const edge of edges)
    if (rank[edge] > 0) best.set(agent[edge], Math.min(rank[edge], best.get(agent[edge]) ?? Infinity));
  const bestRankProfile = [...verdict.a.bestRankProfile];
  let { withoutTopChoice } = verdict.a;
  for (const [person, got] of best) {
    if (instance.rules?.nonResponders[person] === 1 || isChosen(instance, person, got)) continue;
    bestRankProfile[got - 1]--;
    if (got <= TOP_CHOICES) withoutTopChoice++;
  }
  return { bestRankProfile, withoutTopChoice };
}
