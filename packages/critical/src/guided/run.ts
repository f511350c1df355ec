import type { Instance, Outcome, Schedule, Side, SideName } from "@crsm/core";

const ANY_RANK = 2 ** 31 - 1;

/** Where the agents of one side stand. */
interface Standing {
  readonly load: Int32Array;
  /** An agent wants an edge that it ranks before its cut-off: the rank of its worst partner, once it is full. */
  readonly cutoff: Int32Array;
}

/** One pass of the proposal loop, and how well it went. */
export class Run {
  readonly matched: Uint8Array;
  readonly standing: Record<SideName, Standing>;
  private blocking: number | undefined;

  constructor(
    private readonly instance: Instance,
    readonly outcome: Outcome,
    readonly schedule: Schedule = {},
  ) {
    const { edges } = outcome;
    this.matched = new Uint8Array(instance.edgeCount);
    for (let i = 0; i < edges.length; i++) this.matched[edges[i]] = 1;
    this.standing = { a: standingOf(instance.a, edges), b: standingOf(instance.b, edges) };
  }

  get size(): number {
    return this.outcome.edges.length;
  }

  get blockingPairs(): number {
    return (this.blocking ??= this.countBlocking());
  }

  private countBlocking(): number {
    const { matched, instance, standing } = this;
    const { a, b } = instance;
    const [cutoffA, cutoffB] = [standing.a.cutoff, standing.b.cutoff];
    let count = 0;
    for (let agent = 0; agent < a.count; agent++) {
      for (let edge = a.start[agent]; edge < a.start[agent + 1] && a.rank[edge] < cutoffA[agent]; edge++) {
        if (matched[edge] === 0 && b.rank[edge] < cutoffB[b.agent[edge]]) count++;
      }
    }
    return count;
  }
}

function standingOf(side: Side, edges: Int32Array): Standing {
  const [load, cutoff] = [new Int32Array(side.count), new Int32Array(side.count)];
  for (let i = 0; i < edges.length; i++) {
    const agent = side.agent[edges[i]];
    load[agent]++;
    cutoff[agent] = Math.max(cutoff[agent], side.rank[edges[i]]);
  }
  for (let agent = 0; agent < side.count; agent++) if (load[agent] < side.max[agent]) cutoff[agent] = ANY_RANK;
  return { load, cutoff };
}
