import type { Arrangement } from "../arrangement.js";
import { findAgent, NONE } from "../instance/instance.js";
import { findEdge, Matching, type Pair } from "../matching.js";
import type { Outcome } from "./proposal-loop.js";

/** What the algorithm behind a result promises on every market. `@crsm/verify` tells what holds on this one. */
export type Guarantee = "critical" | "relaxed-stable" | "stable" | "two-thirds" | "popular";

/** A matching made by proposals. */
export class Solution extends Matching {
  /** The paper's `t`. Pairs below it serve a receiver's lower quota, and pairs above it a proposer's. */
  readonly stepLevel: number;
  /** The level of each of `edges`. */
  readonly levels: Int32Array;

  constructor(
    arrangement: Arrangement,
    outcome: Outcome,
    readonly guarantees: readonly Guarantee[],
  ) {
    super(arrangement.original, arrangement.restore(outcome.edges).edges);
    this.stepLevel = outcome.stepLevel;
    this.levels = new Int32Array(this.edges.length).fill(outcome.stepLevel);
    outcome.levels.forEach((level, i) => {
      if (level !== outcome.stepLevel) this.levels[this.placeOf(arrangement.originalEdge(outcome.edges[i]))] = level;
    });
  }

  /** The level at which a pair was matched, or `undefined` if it is not in the matching. */
  levelOf(pair: Pair): number | undefined {
    const a = findAgent(this.instance.a, pair.a);
    const b = findAgent(this.instance.b, pair.b);
    if (a === NONE || b === NONE) return undefined;
    const edge = findEdge(this.instance, a, b);
    const place = this.placeOf(edge);
    return this.edges[place] === edge ? this.levels[place] : undefined;
  }

  private placeOf(edge: number): number {
    let [low, high] = [0, this.edges.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.edges[middle] < edge) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}
