import { type Agent, type Edge, type Instance, NONE, type Side } from "@crsm/core";

/**
 * The neighbours that each proposer has marked: it lost them while uncertain, and must ask again before it leaves the
 * tie. They come back by smallest index, so each agent has a binary heap, laid over the stretch of its own edges.
 */
export class Marks {
  private readonly proposers: Side;
  private readonly heaps: Int32Array;
  private readonly count: Int32Array;

  constructor({ a, edgeCount }: Instance) {
    this.proposers = a;
    this.heaps = new Int32Array(edgeCount);
    this.count = new Int32Array(a.count);
  }

  add(edge: Edge): void {
    const { heaps } = this;
    const a = this.proposers.agent[edge];
    const top = this.proposers.start[a];
    let hole = this.count[a]++;
    for (; hole > 0 && heaps[top + ((hole - 1) >> 1)] > edge; hole = (hole - 1) >> 1) {
      heaps[top + hole] = heaps[top + ((hole - 1) >> 1)];
    }
    heaps[top + hole] = edge;
  }

  /** Unmarks and returns the first marked edge of `a`, or NONE. */
  take(a: Agent): Edge {
    if (this.count[a] === 0) return NONE;
    const { heaps } = this;
    const top = this.proposers.start[a];
    const size = --this.count[a];
    const [first, last] = [heaps[top], heaps[top + size]];
    let hole = 0;
    for (let child = 1; child < size; hole = child, child = 2 * hole + 1) {
      if (child + 1 < size && heaps[top + child + 1] < heaps[top + child]) child++;
      if (last < heaps[top + child]) break;
      heaps[top + hole] = heaps[top + child];
    }
    heaps[top + hole] = last;
    return first;
  }
}
