import type { Pair, SideName, StrayPair } from "@crsm/core";

export interface Summary {
  /** Every pair is acceptable and given once, and nobody is above its upper quota. If not, no verdict below holds. */
  readonly valid: boolean;
  readonly size: number;
  /** No critical relaxed-stable matching is larger. */
  readonly sizeBound: number;
  /** How many places the lower quotas of both sides still lack. */
  readonly deficiency: number;
  /** The least deficiency of any matching. */
  readonly minimumDeficiency: number;
  readonly critical: boolean;
  readonly blockingPairs: number;
  /** Blocking pairs that no lower quota justifies. */
  readonly unjustifiedPairs: number;
  /** Weakly stable: there is no blocking pair. */
  readonly stable: boolean;
  readonly relaxedStable: boolean;
}

export interface Verdict extends Summary {
  /** Why the matching is not valid. */
  readonly violations: readonly Violation[];
  readonly a: SideReport;
  readonly b: SideReport;
  /** Every blocking pair. The list is made when first read. */
  readonly blocking: readonly BlockingPair[];
  /** The stronger condition after Csáji: critical, and no blocking pair can be swapped in without ending that. */
  readonly stronglyRelaxedStable: boolean;
}

export type Violation = StrayPair | OverQuota;

export interface OverQuota {
  readonly reason: "over-quota";
  readonly side: SideName;
  readonly id: string;
  readonly matched: number;
  readonly max: number;
}

export interface SideReport {
  /** How many agents have at least one partner. */
  readonly placed: number;
  /** At index `i`, how many pairs this side ranks `i + 1`. */
  readonly rankProfile: readonly number[];
  /** At index `i`, how many agents have rank `i + 1` as the best that they got. */
  readonly bestRankProfile: readonly number[];
  readonly deficiency: number;
  readonly minimumDeficiency: number;
  readonly deficient: readonly DeficientAgent[];
  /** The witness of `minimumDeficiency`: their shortfalls add up to it. */
  readonly shortages: readonly Shortage[];
  /** The mean over all agents of min(1, matched / min), where an agent with no lower quota counts 1. */
  readonly satisfactionRatio: number;
}

export interface DeficientAgent {
  readonly id: string;
  readonly matched: number;
  readonly min: number;
}

/** A group of agents on one side whose lower quotas no matching meets. */
export interface Shortage {
  readonly ids: readonly string[];
  /** The sum of their lower quotas. */
  readonly need: number;
  /** The sum, over their neighbours, of the neighbour's upper quota or its edges into the group, whichever is less. */
  readonly supply: number;
  /** How many agents of the other side are acceptable to one of the group. */
  readonly neighbours: number;
}

export interface BlockingPair extends Pair {
  /** The sides that are full, and whose every worse partner is needed for a lower quota. Empty if unjustified. */
  readonly justifiedFrom: readonly SideName[];
}
