import { type Guarantee, type Matching, type Pair, UNLISTED, type Warning } from "@crsm/core";
import type { Summary } from "@crsm/verify";
import type { Proof, Solved } from "./solve.js";

export interface AllocatedPair extends Pair {
  /** The place of `b` in the list of `a`, from 1. It is `null` where a pinned pair is not on that list. */
  readonly rankA: number | null;
  /** The place of `a` in the list of `b`. */
  readonly rankB: number | null;
}

export interface AllocationSummary extends Summary {
  /** With the option `exact`: whether the result is proven to be the best by that objective. */
  readonly optimal?: boolean;
}

/** A result as plain data, which survives JSON and `structuredClone`. */
export interface Allocation {
  /** By A-agent in input order, each with its best partner first. */
  readonly pairs: AllocatedPair[];
  /** What `@crsm/verify` found. */
  readonly summary: AllocationSummary;
  /** What the algorithm promises on every market. */
  readonly guarantees: readonly Guarantee[];
  /** Repairs to the market, and options that had no effect. */
  readonly warnings: readonly Warning[];
  /** Present with the option `exact`. */
  readonly exact?: Proof;
  /** Present with `trace: true`. */
  readonly trace?: readonly string[];
}

export function toAllocation({ matching, verdict, warnings, ...notes }: Solved): Allocation {
  return {
    pairs: rankedPairs(matching),
    summary: summaryOf({ verdict, exact: notes.exact }),
    warnings: [...matching.instance.warnings, ...warnings],
    ...notes,
  };
}

function rankedPairs({ instance: { a, b }, edges }: Matching): AllocatedPair[] {
  const written = (rank: number): number | null => (rank === UNLISTED ? null : rank);
  return Array.from(edges, (edge) => ({
    a: a.ids[a.agent[edge]],
    b: b.ids[b.agent[edge]],
    rankA: written(a.rank[edge]),
    rankB: written(b.rank[edge]),
  }));
}

/** The `summary` of `allocate`, `crsm solve --json` and `crsm verify --json`. */
export function summaryOf({ verdict, exact }: Pick<Solved, "verdict" | "exact">): AllocationSummary {
  const { valid, size, sizeBound, deficiency, minimumDeficiency, critical } = verdict;
  const { blockingPairs, unjustifiedPairs, stable, relaxedStable } = verdict;
  return {
    valid,
    size,
    sizeBound,
    deficiency,
    minimumDeficiency,
    critical,
    blockingPairs,
    unjustifiedPairs,
    stable,
    relaxedStable,
    ...(exact && { optimal: exact.optimal }),
  };
}
