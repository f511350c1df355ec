import type { Pair } from "../matching.js";

/** A market as plain data: the shape of instance JSON. */
export interface InstanceInput {
  /** 1, or 2 for a market with rules: any of the optional fields here, or an agent's `optional` or `responded`. */
  readonly version?: number;
  readonly a: readonly AgentInput[];
  readonly b: readonly AgentInput[];
  readonly groups?: readonly GroupInput[];
  readonly slots?: readonly SlotInput[];
  /** Pairs that are in the matching, whether or not they are on a list. */
  readonly pinned?: readonly Pair[];
  /** Pairs that are not acceptable. Ranks stay as written. */
  readonly forbidden?: readonly Pair[];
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
  /** Side B only: it has at least its `min`, or is cancelled. @defaultValue false */
  readonly optional?: boolean;
  /** Side A only: if false, it gets what the others leave, and its ranks count for nothing. @defaultValue true */
  readonly responded?: boolean;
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
