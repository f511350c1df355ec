import type { Fault, Warning } from "../errors.js";

/** An agent's number within its side, from 0. */
export type Agent = number;
/** An acceptable pair's number, from 0. */
export type Edge = number;
/** Stands for no agent or no edge. */
export const NONE = -1;

export type SideName = "a" | "b";

/** The most that one side of an instance may hold. */
export const LIMITS = { agents: 4_000_000, entries: 30_000_000, sumOfMins: 1e15 } as const;

/** Entries that the agent they name does not return. Those of agent `v` lie from `start[v]` up to `start[v + 1]`. */
export interface OneWayEntries {
  readonly start: Int32Array;
  readonly other: Int32Array;
  readonly rank: Int32Array;
}

/** One side of the market. The arrays are shared, and must not be written to. */
export interface Side {
  /** How many agents there are. */
  readonly count: number;
  readonly ids: readonly string[];
  /** Each agent's lower quota. */
  readonly min: Float64Array;
  /** Each agent's upper quota. */
  readonly max: Float64Array;
  /** Whether every list was written out, with no tie. */
  readonly isStrict: boolean;
  /** The list of agent `v` lies in `edges` from `start[v]` up to `start[v + 1]`. */
  readonly start: Int32Array;
  /** All lists, each best first; within a tie, by the other agent's number. */
  readonly edges: Int32Array;
  /** Each edge's agent on this side. */
  readonly agent: Int32Array;
  /** Each edge's rank in that agent's list as written: 1 is best, and equal ranks are a tie. */
  readonly rank: Int32Array;
  /** The entries that make no edge. They are kept so that lists can be explained and written out whole. */
  readonly oneWay: OneWayEntries;
}

/**
 * A validated market. Edges are numbered along side A's lists, so the edges of A-agent `a` are the numbers from
 * `start[a]` up to `start[a + 1]`, best first.
 */
export interface Instance {
  readonly a: Side;
  readonly b: Side;
  /** How many acceptable pairs there are. */
  readonly edgeCount: number;
  readonly warnings: readonly Warning[];
  /** Absent in a market of the paper's kind. */
  readonly rules?: Rules;
  /** Absent if side A has only its lists. */
  readonly scores?: Scores;
  readonly notes?: Notes;
}

/** What tables said beyond the market. It is for the words about a result: no solver reads it, and no file holds it. */
export interface Notes {
  /** For each A-agent, the rank from which its list holds what it did not choose; or 0. */
  readonly unchosenRank?: Int32Array;
  /** The periods, or the days and times as they were written, in their order. */
  readonly times?: readonly string[];
  /** Each B-agent's index in `times`, or `NONE`. */
  readonly timeOf?: Int32Array;
  /** Whether the times are periods, in each of which an A-agent takes one B-agent. */
  readonly isByPeriod?: boolean;
}

/** Side A's scores. An agent's list is their order, so one score stands for each of its ranks. */
export interface Scores {
  /** Those of agent `a` lie in `values` from `start[a]` up to `start[a + 1]`, best first. It may have none. */
  readonly start: Int32Array;
  readonly values: Float64Array;
  /** They were kept from a table that was read for its lists, so `toInput` gives them only on request. */
  readonly areImplied?: boolean;
  /** The cells of that table which keep them from being added up. As an order, they still serve. */
  readonly faults?: readonly Fault[];
}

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
  /** Absent unless the market says who goes with whom. */
  readonly people?: People;
}

/** How many of a category's members a B-agent takes. */
export interface CategoryLimit {
  /** @defaultValue 0 */
  readonly min?: number;
  /** 0 makes them ineligible. @defaultValue no limit */
  readonly max?: number;
  /** It takes at least `min` of them, or none. @defaultValue false */
  readonly optional?: boolean;
}

/** A-agents of one kind. With no limit, `max` is Infinity. */
export interface Category extends Required<CategoryLimit> {
  readonly id: string;
  readonly members: readonly Agent[];
  /** The limits that B-agents have of their own, as written. `limitOn` fills in the rest. */
  readonly own: ReadonlyMap<Agent, CategoryLimit>;
}

/** Who goes with whom. All the agents in these rules are A-agents. */
export interface People {
  readonly categories: readonly Category[];
  /** Each has two or more, of whom no two share a B-agent. */
  readonly apart: readonly (readonly Agent[])[];
  /** Each has two or more, and nobody is in two. Its members have edges to just the same B-agents. */
  readonly teams: readonly (readonly Agent[])[];
  /** Each agent's team, or `NONE`. */
  readonly teamOf: Int32Array;
  /** For how many people each agent stands. Absent if that is 1 for all. */
  readonly size?: Int32Array;
  /** Those who have a wish, each with the friends of whom one would meet it. */
  readonly friends: ReadonlyMap<Agent, readonly Agent[]>;
}

export function otherSide(side: SideName): SideName {
  return side === "a" ? "b" : "a";
}

export function sumOfMins({ min }: Pick<Side, "min">): number {
  let sum = 0;
  for (let agent = 0; agent < min.length; agent++) sum += min[agent];
  return sum;
}

/** The first agent who is indifferent between two acceptable partners, or `NONE`. */
export function firstWithTie({ count, isStrict, start, edges, rank }: Side): Agent {
  if (isStrict) return NONE;
  for (let agent = 0; agent < count; agent++) {
    let previous = 0;
    for (let slot = start[agent]; slot < start[agent + 1]; slot++) {
      const current = rank[edges[slot]];
      if (current === previous) return agent;
      previous = current;
    }
  }
  return NONE;
}

/** Strict lists and no lower quotas: Gale and Shapley's setting, where all stable matchings have one size. */
export function isClassical({ a, b }: Instance): boolean {
  return sumOfMins(a) + sumOfMins(b) === 0 && firstWithTie(a) === NONE && firstWithTie(b) === NONE;
}

const agentsById = new WeakMap<Side, Map<string, Agent>>();

/** The agent with this id, or `NONE`. The first call for a side builds its index. */
export function findAgent(side: Side, id: string): Agent {
  let index = agentsById.get(side);
  if (!index) {
    index = new Map();
    for (let agent = 0; agent < side.count; agent++) index.set(side.ids[agent], agent);
    agentsById.set(side, index);
  }
  return index.get(id) ?? NONE;
}
