import {
  type Matching,
  noteCancelled,
  noteWithoutChoices,
  type Pair,
  scoreAt,
  UNLISTED,
  unplacedIn,
  type Warning,
  writtenRank,
} from "@crsm/core";
import type { Certificate, Potentials } from "@crsm/flow";
import { type ChangedPlaces, changesSince, conclusionsOf, type Summary } from "@crsm/verify";
import type { Notes, Solved } from "./solved.js";

export interface AllocatedPair extends Pair {
  /** The place of `b` in the list of `a`, from 1. It is `null` where a pinned pair is not on that list. */
  readonly rankA: number | null;
  /** The place of `a` in the list of `b`. */
  readonly rankB: number | null;
  /** Present if `a` gave `b` one. */
  readonly score?: number;
}

export interface AllocationSummary extends Omit<Summary, "critical"> {
  /** `null` where that is not proven either way, as may happen in a market that no flow can hold. */
  readonly critical: boolean | null;
  /** Side A's ranks. Non-responders and pins that are on no list do not count. */
  readonly rankSum: number;
  readonly meanRank: number;
  readonly worstRank: number;
  /** Present if side A has scores: their total, and that of the A-agent who is worst off. */
  readonly totalScore?: number;
  readonly lowestScore?: number;
  /** How many A-agents wish to be with a friend, and for how many that is met. Present if any has such a wish. */
  readonly wishes?: { readonly made: number; readonly met: number };
  /** With the option `exact`: whether the result is proven to be the best by that objective. */
  readonly optimal?: boolean;
}

/** A result as plain data, which survives JSON and `structuredClone`. */
export interface Allocation extends Notes {
  /** By A-agent in input order, each with its best partner first. */
  readonly pairs: AllocatedPair[];
  /** What `@crsm/verify` found. Its `sizeBound`, `minimumDeficiency` and `critical` draw on `bounds` too. */
  readonly summary: AllocationSummary;
  /** The A-agents who got nothing, in input order. */
  readonly unplaced?: readonly string[];
  /** The A-agents who made no choice, if there are any. To `keep`, those who make some later are latecomers. */
  readonly withoutChoices?: readonly string[];
  /** Present with the option `keep`: who has other places than before, and why; and who has left. */
  readonly changes?: readonly ChangedPlaces[];
  readonly left?: readonly string[];
  /** The optional B-agents that do not run. Present if the market has any that are optional. */
  readonly cancelled?: readonly string[];
  /** The min of each of them, by which `keep` sees whether it has fallen. */
  readonly needed?: Readonly<Record<string, number>>;
  /** Repairs to the market, and options that had no effect. */
  readonly warnings: readonly Warning[];
}

export function toAllocation({ matching, verdict, warnings, certificate, kept, ...notes }: Solved): Allocation {
  const { instance } = matching;
  return {
    pairs: rankedPairs(matching),
    summary: summaryOf({ verdict, ...notes }),
    unplaced: unplacedIn(matching),
    ...noteWithoutChoices(instance),
    ...(kept && { changes: changesSince(matching, kept.earlier), left: kept.earlier.left }),
    ...noteCancelled(instance, verdict.cancelled),
    warnings: [...instance.warnings, ...warnings],
    ...notes,
    ...(certificate && { certificate: inPlainArrays(certificate) }),
  };
}

function inPlainArrays(certificate: Certificate): Certificate {
  const entries = Object.entries(certificate.potentials) as [string, Potentials][];
  const plain = entries.map(([criterion, { a, b }]) => [criterion, { a: Array.from(a), b: Array.from(b) }] as const);
  return { ...certificate, potentials: Object.fromEntries(plain) };
}

function rankedPairs({ instance, edges }: Matching): AllocatedPair[] {
  const { a, b } = instance;
  const orNull = (rank: number): number | null => (rank === UNLISTED ? null : rank);
  const scoreOf = (edge: number): { score?: number } => {
    const score = scoreAt(instance, a.agent[edge], a.rank[edge]);
    return score === undefined ? {} : { score };
  };
  return Array.from(edges, (edge) => ({
    a: a.ids[a.agent[edge]],
    b: b.ids[b.agent[edge]],
    rankA: orNull(a.rank[edge]),
    rankB: orNull(writtenRank(instance, "b", edge)),
    ...(instance.scores && scoreOf(edge)),
  }));
}

/** The `summary` of `allocate`, `crsm solve --json` and `crsm verify --json`. */
export function summaryOf({ verdict, exact, bounds }: Pick<Solved, "verdict" | "exact" | "bounds">): AllocationSummary {
  const { sizeBound, minimumDeficiency, criticality } = conclusionsOf({ verdict, bounds });
  const { valid, size, deficiency, wishes, scores } = verdict;
  const { blockingPairs, unjustifiedPairs, stable, relaxedStable } = verdict;
  return {
    valid,
    size,
    sizeBound,
    deficiency,
    minimumDeficiency,
    critical: criticality === "not-proven" ? null : criticality === "critical",
    blockingPairs,
    unjustifiedPairs,
    stable,
    relaxedStable,
    rankSum: verdict.a.rankSum,
    meanRank: verdict.a.meanRank,
    worstRank: verdict.a.worstRank,
    ...(scores && { totalScore: scores.total, lowestScore: scores.lowest }),
    ...(wishes && { wishes: { made: wishes.made, met: wishes.made - wishes.unmet.length } }),
    ...(exact && { optimal: exact.optimal }),
  };
}
