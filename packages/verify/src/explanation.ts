import type { SideName } from "@crsm/core";
import type { Shortage } from "./verdict.js";

/** What one agent got, and why it got nothing better. */
export interface Explanation {
  readonly side: SideName;
  readonly id: string;
  readonly min: number;
  readonly max: number;
  /** Best first. */
  readonly partners: readonly Choice[];
  /** Each choice that it would rather have than a partner or an empty place, best first. */
  readonly missed: readonly MissedChoice[];
  /** For a deficient agent, the group with which it cannot all be filled. Absent if another matching would do better. */
  readonly shortage?: Shortage;
}

export interface Choice {
  readonly id: string;
  /** Its rank in the explained agent's list. */
  readonly rank: number;
}

export type MissedChoice = Choice & Reason;

export type Reason =
  /** It does not list the agent. */
  | { readonly reason: "not-accepted" }
  /** Its upper quota is 0. */
  | { readonly reason: "closed" }
  /** It ranks the agent `theirRank`, and has filled its `max` places with partners it ranks `cutoff` or better. */
  | { readonly reason: "full"; readonly max: number; readonly cutoff: number; readonly theirRank: number }
  /** Both would prefer the pair, but it would cost one of these agents a partner that its lower quota needs. */
  | { readonly reason: "overridden"; readonly lowerQuotas: readonly LowerQuota[] }
  /** Both would prefer the pair, and nothing stands in the way: the matching is not relaxed-stable. */
  | { readonly reason: "unjustified" };

export interface LowerQuota {
  readonly side: SideName;
  readonly id: string;
  readonly min: number;
}
