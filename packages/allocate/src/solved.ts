import type { Earlier, Guarantee, Matching, Moves, RankObjective, SideName, Warning } from "@crsm/core";
import type { Certificate } from "@crsm/flow";
import type { ProvenBounds, Verdict } from "@crsm/verify";
import type { AllocateOptions } from "./options.js";

/** What the exact solver was asked, and what it proved. Its bound on the size is in `bounds`. */
export interface Proof {
  readonly objective: NonNullable<AllocateOptions["exact"]>;
  /** Whether no matching is better by the objective. */
  readonly optimal: boolean;
  /** No critical relaxed-stable matching has fewer blocking pairs. */
  readonly blockingBound: number;
}

/** Whose ranks were lowered, and what is proven of them. */
export interface RankReport {
  readonly objective: RankObjective;
  readonly side: SideName;
  /** No matching with as little deficiency, as many pairs and as even a spread is better by the objective. */
  readonly optimal: boolean;
  /** Present if `optimal` is proven only against the critical relaxed-stable matchings. */
  readonly withinGuarantees?: boolean;
  /** No critical matching with as many pairs has a lower mean rank, stable or not. */
  readonly meanBound?: number;
  /** With `"fairest"`: no such matching gives the A-agent who is worst off a higher total. */
  readonly lowestBound?: number;
  /** Present if even sizes counted before the objective. */
  readonly balance?: true;
}

/** All that is needed, beside the market and any earlier allocation, to make a result again. */
export interface MadeWith {
  /** Of `@crsm/allocate`. */
  readonly version: string;
  readonly seed: number;
  /** The other solver options that were given. A step goes by its name. */
  readonly options: Readonly<Record<string, string | number>>;
}

/** The figures of the allocation that `moves: "any"` would give. */
export interface Alternative {
  readonly size: number;
  readonly deficiency: number;
  readonly unjustifiedPairs: number;
  readonly rankSum: number;
  readonly totalScore?: number;
  /** How many A-agents would have other places than in the earlier allocation, latecomers aside. */
  readonly moved: number;
}

/** The figures of an allocation of the same market without its categories, lists of people and friends. */
export interface Unconstrained {
  readonly size: number;
  readonly rankSum: number;
  readonly totalScore?: number;
  /** How many A-agents have a first choice. */
  readonly firstChoices: number;
}

/** What a result has beside its pairs and their verdict. */
export interface Notes {
  /** What is promised on every market with such rules; where they allow no promise, what was verified on this one. */
  readonly guarantees: readonly Guarantee[];
  readonly madeWith?: MadeWith;
  /** Present with that option. `toMatching` and `resultOf` give the market these scores again. */
  readonly points?: readonly number[];
  /** Present with the option `keep`: who has come since the first allocation. They wait behind their equals. */
  readonly late?: readonly string[];
  /** Present with `moves` of `"none"` or `"up"`, unless the market has over 250,000 acceptable pairs. */
  readonly ifAny?: Alternative;
  /** Present where rules say who goes with whom, unless an allocation is kept or there are over 250,000 acceptable pairs. */
  readonly withoutPeopleRules?: Unconstrained;
  /** Present with the option `exact`. */
  readonly exact?: Proof;
  /** What a solver has proven. It stands beside the verdict, and `summaryOf` tells what follows from both. */
  readonly bounds?: ProvenBounds;
  /** Present unless ranks were left to the lottery. */
  readonly ranks?: RankReport;
  /** Present where a flow proves `ranks.optimal`. `checkCertificate` in `@crsm/verify` has accepted it. */
  readonly certificate?: Certificate;
  /** Present if a search ran. If its budget ran out while it was still gaining, more effort would help. */
  readonly search?: { readonly wasStillGaining: boolean };
  /** Present with `trace: true`. */
  readonly trace?: readonly string[];
}

/** What a stage hands on. */
export interface Found extends Pick<Notes, "guarantees" | "exact" | "bounds" | "certificate" | "search"> {
  readonly matching: Matching;
  readonly lowestBound?: number;
  /** Among which matchings its ranks are proven to be the best. */
  readonly bestRanks?: "of all" | "within the guarantees";
}

/** A verified matching, still in the instance's arrays. */
export interface Solved extends Notes {
  readonly matching: Matching;
  /** Just what `verify` gives for the matching. */
  readonly verdict: Verdict;
  /** Present with the option `keep`. */
  readonly kept?: { readonly earlier: Earlier; readonly moves: Moves };
  /** About the options. Those about the market are in `instance.warnings`. */
  readonly warnings: readonly Warning[];
}
