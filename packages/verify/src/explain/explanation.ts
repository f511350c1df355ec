import type { CriterionName, SideName } from "@crsm/core";
import type { DeficientAgent, LowerQuota, Shortage } from "../verdict.js";

/** What one agent got, and why it got nothing better. */
export interface Explanation {
  readonly side: SideName;
  readonly id: string;
  readonly min: number;
  readonly max: number;
  /** Best first. */
  readonly partners: readonly Partner[];
  /** Each choice that it would rather have than a partner or an empty place, best first. */
  readonly missed: readonly MissedChoice[];
  /** The better choices that its own slots, group or pins leave it no room for, best first. Absent if there is none. */
  readonly ruledOut?: readonly RuledOutChoice[];
  /** For a deficient agent, the minimums with which its own cannot all be met. Absent if none is proven. */
  readonly shortage?: Shortage;
  /** A deficient agent has no shortage, and yet it is not known that another matching would do better. */
  readonly mayBeUnavoidable?: true;
  /** The slots in which an A-agent is below the min. Absent if there is none. */
  readonly shortSlots?: readonly DeficientAgent[];
  /** Present for an optional B-agent that has nobody. It misses nobody either. */
  readonly cancelled?: Cancellation;
  /** The others in an A-agent's team. Absent if it is in none. */
  readonly teammates?: readonly string[];
  /** For an A-agent with a wish: whom it named, and with whom of those it shares a B-agent. */
  readonly friends?: { readonly named: readonly string[]; readonly with: readonly string[] };
  /** The places that a B-agent has given out. Present if a row with a size makes them more than its partners. */
  readonly taken?: number;
  /** The categories in which a B-agent is below the min. Absent if there is none. */
  readonly shortCategories?: readonly DeficientAgent[];
  /** Present for an A-agent who gave no answer. */
  readonly responded?: false;
  /** Present for such an agent if it has a place that one who answered would like. */
  readonly isAheadOfResponders?: true;
}

export interface Choice {
  readonly id: string;
  /** Its rank in the explained agent's list, or 0 for a pinned partner that is not on it. */
  readonly rank: number;
  /** Present where scores count, and the A-agent gave the pair one. */
  readonly score?: number;
  /** Present for an A-agent who gave no answer, and whose rank is therefore behind all who did. */
  readonly responded?: false;
}

export interface Partner extends Choice {
  readonly pinned?: true;
  /** It was announced, and has been kept. */
  readonly announced?: true;
}

export type MissedChoice = Choice & Reason;

export type Reason =
  /** It does not list the agent, the pair is forbidden, or a teammate cannot come. */
  | { readonly reason: "not-accepted"; readonly forbidden?: true; readonly notForTeam?: true }
  /** Its upper quota is 0, or that of another of the limits is; or it is cancelled, or has nobody of an optional category. */
  | ({ readonly reason: "closed"; readonly cancelled?: Cancellation } & Within)
  | Full
  /** Both would prefer the pair, but it would cost one of these limits a partner that its min needs. */
  | { readonly reason: "overridden"; readonly lowerQuotas: readonly LowerQuota[] }
  /** Both would prefer the pair, but the wishes of these A-agents would no longer be met. */
  | { readonly reason: "friends"; readonly wishers: readonly string[] }
  /** It has room, but even sizes came first, and the move would make them less even. */
  | { readonly reason: "balance" }
  /** Both would prefer the pair, and nothing stands in the way: the matching is not relaxed-stable. */
  | { readonly reason: "unjustified" }
  /** The same, but the places that were announced come first. */
  | { readonly reason: "announced" };

/** Names the limit, where it is not an agent's own quota. */
export interface Within {
  readonly group?: string;
  readonly slot?: string;
  readonly category?: string;
  /** Those in the way, from whom the A-agent or a teammate is kept apart. */
  readonly apart?: readonly string[];
  /** Present if the A-agent comes with others: how many they are in all. */
  readonly team?: number;
}

/** It ranks the agent `theirRank`, and has filled its `max` places with partners it ranks `cutoff` or better. */
export interface Full extends Within {
  readonly reason: "full";
  readonly max: number;
  /** Pinned pairs aside. It is 0 if all are pinned, and for a group whose members have their own lists. */
  readonly cutoff: number;
  readonly theirRank: number;
  /** Present if a non-responder is turned away, and all who have the places answered or are pinned. */
  readonly isTakenByResponders?: true;
  /** Present if it likes some partner less, who cannot make room under all its limits at once. */
  readonly hasWorse?: true;
  /** How many of the places are pinned. Absent if none is. */
  readonly pinned?: number;
  /** Where its ranking does not keep an A-agent out: the least harmful way that was found to make room. */
  readonly trade?: Trade;
}

/** The agent could not take the choice without giving up these partners, who are as good, pinned or more than one. */
export interface RuledOutChoice extends Choice, Within {
  readonly partners: readonly Partner[];
}

export interface Cancellation {
  readonly min: number;
  /** How many A-agents it could be paired with. */
  readonly acceptable: number;
  /** How many of them have room for it, or would give up a worse choice. */
  readonly wouldCome: number;
}

/**
 * A valid matching that gives an A-agent a choice that it missed, and what it costs. Nobody in it moves to where they
 * are below the cut-off.
 */
export interface Trade {
  /** The agent's own move, then the others'. */
  readonly moves: readonly Move[];
  /** How many ranks the agent gains. Absent if it gains a place instead. */
  readonly gain?: number;
  /** The sums over the others who keep their number of places. */
  readonly ranksLost: number;
  readonly ranksGained: number;
  /** The same three in points, where scores count. */
  readonly scores?: { readonly gain?: number; readonly lost: number; readonly gained: number };
  /** How many wishes to be with a friend would no longer be met. Absent if none. */
  readonly wishesLost?: number;
  /** Who loses a place: the rank of that place, and how many places it keeps. */
  readonly displaced?: { readonly id: string; readonly rank: number; readonly keeps: number };
  /** The minimums that would lack more. */
  readonly lowerQuotas: readonly LowerQuota[];
  /** Side B has preferences, and the moves might leave a new blocking pair. */
  readonly mayBlock: boolean;
  /** The first criterion by which it differs from the matching, if it is the worse by that. Ranks count by their sum. */
  readonly worsens?: CriterionName;
  /** It changes only who gets what: as many pairs of each rank, as evenly spread, and equal by every other criterion. */
  readonly isEven: boolean;
  /** Present if it is even, and the agent and the one who makes room differ in nothing but their ids. */
  readonly isBetweenEquals?: true;
}

export interface Move {
  readonly id: string;
  readonly from?: Choice;
  readonly to?: Choice;
}
