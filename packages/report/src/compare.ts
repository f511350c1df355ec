import type { Pair } from "@crsm/core";

/** A pair as `allocate` gives it. The rank is `null` for a pin that the A-agent did not list. */
export interface RankedPair extends Pair {
  readonly rankA: number | null;
}

export interface Place {
  readonly id: string;
  readonly rank: number | null;
}

/** An A-agent whose partners differ. */
export interface Change {
  readonly id: string;
  /** More places are a gain, and so are as many with a lower sum of ranks. An unlisted pin has no rank to compare. */
  readonly outcome: "gains" | "loses" | "moves";
  readonly left: readonly Place[];
  readonly joined: readonly Place[];
}

/** Plain data, which survives JSON and `structuredClone`. */
export interface Comparison extends Readonly<Record<Change["outcome"], number>> {
  /** Those who lose, then those who gain, then those who only move. */
  readonly changes: readonly Change[];
  /** The B-agents whose number of partners differs. */
  readonly fills: readonly { readonly id: string; readonly before: number; readonly after: number }[];
}

interface RankedPairs {
  readonly pairs: readonly RankedPair[];
}

/**
 * Who moves, gains and loses from one allocation to another. The markets may differ: agents are known by their ids.
 *
 * @example
 * ```js
 * import { compareAllocations } from "@crsm/report";
 *
 * const before = { pairs: [{ a: "Ana", b: "Law", rankA: 2 }] };
 * const after = { pairs: [{ a: "Ana", b: "Art", rankA: 1 }] };
 * const { gains, changes } = compareAllocations(before, after);
 * console.log(gains, changes[0].id, changes[0].joined[0].id); // => 1 Ana Art
 * ```
 */
export function compareAllocations(before: RankedPairs, after: RankedPairs): Comparison {
  const changes = [...sideBySide("a", before, after)].flatMap(([id, [old, now]]): Change[] => {
    const [left, joined] = [without(old, now), without(now, old)];
    return left.length + joined.length > 0 ? [{ id, outcome: outcomeOf(left, joined), left, joined }] : [];
  });
  const [loses, gains, moves] = ["loses", "gains", "moves"].map((kind) =>
    changes.filter(({ outcome }) => outcome === kind),
  );
  const fills = Array.from(sideBySide("b", before, after), ([id, [old, now]]) => ({
    id,
    before: old.length,
    after: now.length,
  }));
  return {
    gains: gains.length,
    loses: loses.length,
    moves: moves.length,
    changes: [...loses, ...gains, ...moves],
    fills: fills.filter((fill) => fill.before !== fill.after),
  };
}

/** Each agent's pairs in either run. */
function sideBySide(side: "a" | "b", ...runs: [RankedPairs, RankedPairs]): Map<string, [RankedPair[], RankedPair[]]> {
  const agents = new Map<string, [RankedPair[], RankedPair[]]>();
  runs.forEach(({ pairs }, run) => {
    for (const pair of pairs) {
      const both = agents.get(pair[side]) ?? [[], []];
      both[run].push(pair);
      agents.set(pair[side], both);
    }
  });
  return agents;
}

function without(pairs: readonly RankedPair[], others: readonly RankedPair[]): Place[] {
  const shared = new Set(others.map(({ b }) => b));
  return pairs.filter(({ b }) => !shared.has(b)).map(({ b, rankA }) => ({ id: b, rank: rankA }));
}

function outcomeOf(left: readonly Place[], joined: readonly Place[]): Change["outcome"] {
  const sum = (places: readonly Place[]): number => places.reduce((total, { rank }) => total + (rank ?? NaN), 0);
  const gain = joined.length - left.length || sum(left) - sum(joined);
  return gain > 0 ? "gains" : gain < 0 ? "loses" : "moves";
}
