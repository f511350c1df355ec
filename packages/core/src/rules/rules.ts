import { InputError } from "../errors.js";
import type { Agent, Instance, SideName } from "../instance/instance.js";

/** The rank of a pinned pair on a side that did not list it. It is no choice, and counts in no statistic. */
export const UNLISTED = 0;

/** B-agents under one limit. */
export interface Slot {
  readonly id: string;
  readonly members: readonly Agent[];
  /** How many of the members each A-agent takes. */
  readonly min: number;
  readonly max: number;
}

export interface Group {
  readonly id: string;
  readonly members: readonly Agent[];
  /** How many pairs the members have together. With no limit, `max` is Infinity. */
  readonly min: number;
  readonly max: number;
  /** Whether a member has a list of its own. If none has, the B-ranks of all the members' edges can be compared. */
  readonly hasOwnLists: boolean;
  /** The list that serves all members, as written. */
  readonly preferences?: readonly (string | readonly string[])[];
}

/** What a market has beyond the paper's. */
export interface Rules {
  /** See `rulesBeyondLists`. */
  readonly beyondLists: readonly string[];
  readonly groups: readonly Group[];
  /** Each B-agent's group, or `NONE`. */
  readonly groupOf: Int32Array;
  readonly slots: readonly Slot[];
  /** Each B-agent's slots. */
  readonly slotsOf: readonly (readonly number[])[];
  /** Whether some B-agent is in two slots. */
  readonly slotsCross: boolean;
  /** 1 for each B-agent that has at least its `min`, or nobody. */
  readonly optional: Uint8Array;
  /** The edges that every matching has, in rising order. */
  readonly pinned: Int32Array;
  /** These make no edge. Their entries are among the one-way entries. */
  readonly forbidden: readonly { readonly a: Agent; readonly b: Agent }[];
  /** 1 for each A-agent who gave no answer. Side B ranks them last, and their ranks count for nothing. */
  readonly nonResponders: Uint8Array;
  /** How many ranks lower than it wrote each B-agent has them. Absent if all answered. */
  readonly demotion?: Int32Array;
}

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
