import type { Pair, SideName, StrayPair } from "@crsm/core";

export interface Summary {
  /** Every pair is acceptable and given once, no max is passed and no rule broken. If not, no verdict below holds. */
  readonly valid: boolean;
  readonly size: number;
  /** No critical relaxed-stable matching is larger. */
  readonly sizeBound: number;
  /** How many places the minimums still lack: those of both sides' agents, and of groups, slots and categories. */
  readonly deficiency: number;
  /** The least deficiency of any matching. In a market that no flow can hold, it is a lower bound. */
  readonly minimumDeficiency: number;
  /** It is proven that no matching has less deficiency. */
  readonly critical: boolean;
  readonly blockingPairs: number;
  /** Blocking pairs that no lower quota justifies, nor a wish that is met. */
  readonly unjustifiedPairs: number;
  /** Weakly stable: there is no blocking pair. */
  readonly stable: boolean;
  readonly relaxedStable: boolean;
}

/** "not-proven" arises only with limits that are optional or cross, or with teams, where the question is NP-hard. */
export type Criticality = "critical" | "not-critical" | "not-proven";

export interface Verdict extends Summary {
  readonly criticality: Criticality;
  /** The same in the market without the cancelled B-agents. Present if some B-agent is optional. */
  readonly criticalityAmongRunning?: Criticality;
  /** The least deficiency among the valid matchings that the verifier met. Present if that is less than this one's. */
  readonly betterDeficiency?: number;
  /** Why the matching is not valid: pairs that cannot be in it, and limits whose max it passes. */
  readonly violations: readonly Violation[];
  /** Why else it is not valid. */
  readonly brokenRules: readonly BrokenRule[];
  /** The optional B-agents that have nobody. */
  readonly cancelled: readonly string[];
  readonly groups: readonly GroupFill[];
  /** Present if side A has scores. */
  readonly scores?: ScoreStatistics;
  /** How many A-agents wish to be with a friend, and those who are not. Present if any has such a wish. */
  readonly wishes?: { readonly made: number; readonly unmet: readonly string[] };
  readonly a: SideReport;
  readonly b: SideReport;
  /** Every blocking pair. The list is made when first read. */
  readonly blocking: readonly BlockingPair[];
  /** The stronger condition after Csáji: critical, and no blocking pair can be swapped in without ending that. */
  readonly stronglyRelaxedStable: boolean;
}

export type Violation = StrayPair | ForbiddenPair | PairWithoutTeam | UnknownEdge | OverQuota;

export interface ForbiddenPair extends StrayPair {
  readonly reason: "not-acceptable";
  readonly forbidden: true;
}

/** The two accept each other, but a teammate cannot have the B-agent. */
export interface PairWithoutTeam extends StrayPair {
  readonly reason: "not-acceptable";
  readonly notForTeam: true;
}

/** An entry of `Matching.edges` that is no edge of the instance. It names nobody, so `a` and `b` are empty. */
export interface UnknownEdge extends StrayPair {
  readonly reason: "not-acceptable";
  readonly edge: number;
}

export type BrokenRule =
  | (Pair & { readonly reason: "missing-pin" })
  | SplitTeam
  /** An optional B-agent or category has somebody, but less than its min. */
  | (DeficientAgent & { readonly reason: "too-few-to-run" });

/** The member `a` has the B-agent `b`, and these others of the team do not. */
export interface SplitTeam extends Pair {
  readonly reason: "split-team";
  readonly absent: readonly string[];
}

/** An agent's quota, a group, one A-agent's share of a slot, or a limit on one B-agent's mix. */
export interface LimitName {
  /** The agent's id, or the group's. */
  readonly id: string;
  readonly isGroup?: true;
  /** The slot's id. */
  readonly slot?: string;
  /** The category's id. */
  readonly category?: string;
  /** The A-agents of whom it may have only one. */
  readonly apart?: readonly string[];
}

export interface GroupFill {
  readonly id: string;
  readonly matched: number;
  readonly min: number;
  /** Absent if there is no limit. */
  readonly max?: number;
}

export interface OverQuota extends LimitName {
  readonly reason: "over-quota";
  readonly side: SideName;
  readonly matched: number;
  readonly max: number;
}

/** One side's choices. They leave out those who gave no answer, and pinned pairs that this side did not list. */
export interface RankStatistics {
  /** At index `i`, how many pairs this side ranks `i + 1`. Side A counts a row with a size so many times. */
  readonly rankProfile: readonly number[];
  /** At index `i`, how many agents have rank `i + 1` as the best that they got. */
  readonly bestRankProfile: readonly number[];
  readonly rankSum: number;
  /** Over the pairs in `rankProfile`, or 0 if there are none. */
  readonly meanRank: number;
  readonly worstRank: number;
  /** How many agents count: all but those who gave no answer, and those whom unlisted pins have filled. */
  readonly respondents: number;
  /** How many of them wanted a partner, and got none of their first three ranks. */
  readonly withoutTopChoice: number;
}

/** Those who gave no answer, or could have no partner, are left out. */
export interface ScoreStatistics {
  /** Of all pairs. A row with a size counts so many times. */
  readonly total: number;
  /** Of the A-agents' own totals. The median is the lower of the middle two. */
  readonly lowest: number;
  readonly median: number;
  readonly highest: number;
  /** Those who have the lowest. */
  readonly worstOff: readonly string[];
}

/** Slots count with side A, and groups and categories with side B. */
export interface SideReport extends RankStatistics {
  /** How many agents have at least one partner. */
  readonly placed: number;
  readonly deficiency: number;
  /** Under rules, one side's minimums can stand in the other's way, and only the sum of both sides' is a bound. */
  readonly minimumDeficiency: number;
  readonly deficient: readonly DeficientAgent[];
  /** The witness of `minimumDeficiency`: their shortfalls add up to it. */
  readonly shortages: readonly Shortage[];
  /** The mean over all agents of min(1, matched / min), where an agent with no lower quota counts 1. */
  readonly satisfactionRatio: number;
}

export interface DeficientAgent extends LimitName {
  readonly matched: number;
  readonly min: number;
}

/** A set of minimums that no matching meets together. */
export interface Shortage {
  /** The agents on one side whose lower quotas are among them. */
  readonly ids: readonly string[];
  /** The sum of their lower quotas. */
  readonly need: number;
  /**
   * The most that any matching gives them. Without rules it is the sum, over their neighbours, of the neighbour's upper
   * quota or its edges into the set, whichever is less.
   */
  readonly supply: number;
  /** How many agents of the other side are acceptable to one of them. */
  readonly neighbours: number;
  /** All of the minimums, where they include one that is no quota of this side's. */
  readonly minimums?: readonly LowerQuota[];
  /** The limits beside quotas whose max holds the supply down. */
  readonly bottlenecks?: readonly (LimitName & { readonly max: number })[];
}

export interface LowerQuota extends LimitName {
  readonly side: SideName;
  readonly min: number;
}

export interface BlockingPair extends Pair {
  /** The sides that are full, and whose every worse partner is needed for a lower quota. Empty if unjustified. */
  readonly justifiedFrom: readonly SideName[];
}
