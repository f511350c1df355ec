import { InputError } from "../errors.js";
import type { Instance, SideName } from "../instance/instance.js";

/** The rank of a pinned pair on a side that did not list it. It is no choice, and counts in no statistic. */
export const UNLISTED = 0;

/** The kinds of rule in a market that its lists and quotas do not express, such as `["groups", "slots"]`. */
export function rulesBeyondLists({ rules }: Instance): readonly string[] {
  return rules?.beyondLists ?? [];
}

/** @throws InputError if the market has a rule that `solver`, which knows only lists and quotas, would ignore. */
export function refuseRules(instance: Instance, solver: string): void {
  const kinds = instance.rules?.beyondLists.join(", ");
  if (!kinds) return;
  const message = `${solver} cannot honour this market's ${kinds}; allocate can`;
  throw new InputError([{ place: "", message, code: "unsupported-rule" }]);
}

/** The rank by which an edge counts among the choices of a side, or 0 if it does not count. */
export function countedRank(instance: Instance, side: SideName, edge: number): number {
  const isSilent = side === "a" && instance.rules?.nonResponders[instance.a.agent[edge]] === 1;
  return isSilent ? 0 : instance[side].rank[edge];
}

/** Whether no agent of a side, and none of its groups, prefers one responder or B-agent to another. */
export function isIndifferent(instance: Instance, sideName: SideName): boolean {
  const { rules } = instance;
  const { count, agent, rank } = instance[sideName];
  if (isAllFirst(rank)) return true;
  const rankOf = new Int32Array(count + (rules?.groups.length ?? 0));
  for (let edge = 0; edge < rank.length; edge++) {
    if (rank[edge] === UNLISTED || rules?.nonResponders[instance.a.agent[edge]] === 1) continue;
    const group = sideName === "b" && rules ? rules.groupOf[agent[edge]] : -1;
    const ranker = group >= 0 && !rules?.groups[group].hasOwnLists ? count + group : agent[edge];
    if (rankOf[ranker] !== 0 && rankOf[ranker] !== rank[edge]) return false;
    rankOf[ranker] = rank[edge];
  }
  return true;
}

function isAllFirst(ranks: Int32Array): boolean {
  for (let i = 0; i < ranks.length; i++) if (ranks[i] > 1) return false;
  return true;
}
