import type { Instance, Outcome, Schedule, Side, SideName } from "@crsm/core";

const ANY_RANK = 2 ** 31 - 1;

/** One pass of the proposal loop, and how well it went. */
export class Run {
  readonly matched: Uint8Array;
  /** An agent wants an edge that it ranks before its cut-off: the rank of its worst partner, once it is full. */
  readonly cutoff: Record<SideName, Int32Array>;
  readonly blockingPairs: number;

  constructor(
    instance: Instance,
    readonly outcome: Outcome,
    readonly schedule: Schedule = {},
  ) {
    const { edges } = outcome;
    this.matched = new Uint8Array(instance.edgeCount);
    for (let i = 0; i < edges.length; i++) this.matched[edges[i]] = 1;
    this.cutoff = { a: cutoffs(instance.a, edges), b: cutoffs(instance.b, edges) };
    this.blockingPairs = this.countBlocking(instance);
  }

  get size(): number {
    return this.outcome.edges.length;
  }

  private countBlocking({ a, b }: Instance): number {
    const { matched, cutoff } = this;
    let count = 0;
    for (let agent = 0; agent < a.count; agent++) {
      for (let edge = a.start[agent]; edge < a.start[agent + 1] && a.rank[edge] < cutoff.a[agent]; edge++) {
        if (matched[edge] === 0 && b.rank[edge] < cutoff.b[b.agent[edge]]) count++;
      }
    }
    return count;
  }
}

function cutoffs(side: Side, edges: Int32Array): Int32Array {
  const [load, cutoff] = [new Int32Array(side.count), new Int32Array(side.count)];
  for (let i = 0; i < edges.length; i++) {
    const agent = side.agent[edges[i]];
    load[agent]++;
    cutoff[agent] = Math.max(cutoff[agent], side.rank[edges[i]]);
  }
  for (let agent = 0; agent < side.count; agent++) if (load[agent] < side.max[agent]) cutoff[agent] = ANY_RANK;
  return cutoff;
}
