import type { Pair } from "../matching.js";
import type { CategoryLimit } from "./instance.js";

/** A market as plain data: the shape of instance JSON. */
export interface InstanceInput {
  /** 1; or 2 for a market with rules; or 3 with scores, or rules on who goes with whom. Left out, it is whichever fits. */
  readonly version?: number;
  readonly a: readonly AgentInput[];
  readonly b: readonly AgentInput[];
  readonly groups?: readonly GroupInput[];
  readonly slots?: readonly SlotInput[];
  /** Pairs that are in the matching, whether or not they are on a list. */
  readonly pinned?: readonly Pair[];
  /** Pairs that are not acceptable. Ranks stay as written. */
  readonly forbidden?: readonly Pair[];
  readonly categories?: readonly CategoryInput[];
  /** Lists of A-agents, no two of whom share a B-agent. */
  readonly apart?: readonly (readonly string[])[];
  /** Lists of A-agents who get the same B-agents. Lists that overlap are one team. */
  readonly together?: readonly (readonly string[])[];
}

export interface AgentInput {
  /** Any string. Each side has its own namespace. */
  readonly id: string;
  /** The lower quota. @defaultValue 0 */
  readonly min?: number;
  /** The upper quota; 0 takes nobody. @defaultValue 1 */
  readonly max?: number;
  /** Best first; an inner array is a tie. Left out, the agent accepts all who list it, tied. */
  readonly preferences?: readonly (string | readonly string[])[];
  /** Side A only, in place of `preferences`: all that it names are acceptable, the highest first. */
  readonly scores?: Readonly<Record<string, number>>;
  /** Side B only: it has at least its `min`, or is cancelled. @defaultValue false */
  readonly optional?: boolean;
  /** Side A only: if false, it gets what the others leave, and its ranks count for nothing. @defaultValue true */
  readonly responded?: boolean;
  /** Side A only: for how many people it stands. It takes so many places, and its rank counts so often. @defaultValue 1 */
  readonly size?: number;
  /** Side A only: it wishes to share a B-agent with at least one of these A-agents. */
  readonly friends?: readonly string[];
  /** Side B only: its own limits, by the id of the category. What they leave out is as the category says. */
  readonly categories?: Readonly<Record<string, CategoryLimit>>;
}

/** A-agents of one kind, such as a year, with the limit that each B-agent has on them. */
export interface CategoryInput extends CategoryLimit {
  readonly id: string;
  readonly members: readonly string[];
}

/** B-agents with a limit on their pairs together, such as a supervisor's projects. Groups are disjoint. */
export interface GroupInput {
  readonly id: string;
  readonly members: readonly string[];
  /** @defaultValue 0 */
  readonly min?: number;
  /** @defaultValue no limit */
  readonly max?: number;
  /** One list for all members, who then have none of their own. */
  readonly preferences?: AgentInput["preferences"];
}

/** B-agents of which each A-agent takes from `min` to `max`, such as the courses at one time of the week. */
export interface SlotInput {
  readonly id: string;
  readonly members: readonly string[];
  /** @defaultValue 0 */
  readonly min?: number;
  /** @defaultValue 1 */
  readonly max?: number;
}
