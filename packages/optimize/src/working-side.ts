import { type Agent, type Edge, NONE, type Side } from "@crsm/core";
import { ANY_RANK } from "./side-cutoffs.js";

/** One side of a matching that is being changed. */
export class WorkingSide {
  readonly count: number;
  readonly start: Int32Array;
  readonly edges: Int32Array;
  readonly agent: Int32Array;
  readonly rank: Int32Array;
  /** Quotas beyond the length of a list all act alike, and are cut to one more than it. */
  readonly min: Int32Array;
  readonly max: Int32Array;

  readonly load: Int32Array;
  /** The partners of `v` are the `load[v]` edges in `partners` from `firstPartner[v]`, in no order. */
  readonly partners: Int32Array;
  readonly firstPartner: Int32Array;
  /** An agent wants the edges that it ranks before its cut-off: the rank of its worst partner, once it is full. */
  readonly cutoff: Int32Array;
  deficiency = 0;

  constructor(side: Side) {
    this.count = side.count;
    this.start = side.start;
    this.edges = side.edges;
    this.agent = side.agent;
    this.rank = side.rank;
    this.min = new Int32Array(side.count);
    this.max = new Int32Array(side.count);
    this.load = new Int32Array(side.count);
    this.cutoff = new Int32Array(side.count);
    this.firstPartner = new Int32Array(side.count + 1);
    for (let v = 0; v < side.count; v++) {
      const beyond = side.start[v + 1] - side.start[v] + 1;
      this.min[v] = Math.min(side.min[v], beyond);
      this.max[v] = Math.min(side.max[v], beyond);
      this.cutoff[v] = this.max[v] > 0 ? ANY_RANK : 0;
      this.firstPartner[v + 1] = this.firstPartner[v] + this.max[v];
      this.deficiency += this.min[v];
    }
    this.partners = new Int32Array(this.firstPartner[side.count]);
  }

  isFull(v: Agent): boolean {
    return this.load[v] === this.max[v];
  }

  isSurplus(v: Agent): boolean {
    return this.load[v] > this.min[v];
  }

  wants(edge: Edge): boolean {
    return this.rank[edge] < this.cutoff[this.agent[edge]];
  }

  /** The agent must have room. */
  add(edge: Edge): void {
    const v = this.agent[edge];
    const first = this.firstPartner[v];
    if (this.load[v] < this.min[v]) this.deficiency--;
    this.partners[first + this.load[v]++] = edge;
    if (!this.isFull(v)) return;
    let worst = 0;
    for (let i = first; i < first + this.load[v]; i++) worst = Math.max(worst, this.rank[this.partners[i]]);
    this.cutoff[v] = worst;
  }

  remove(edge: Edge): void {
    const v = this.agent[edge];
    const last = this.firstPartner[v] + --this.load[v];
    let slot = last;
    while (this.partners[slot] !== edge) slot--;
    this.partners[slot] = this.partners[last];
    this.cutoff[v] = ANY_RANK;
    if (this.load[v] < this.min[v]) this.deficiency++;
  }

  /** The worst partner of `v` among those who are surplus on the `other` side, or NONE. */
  worstSurplus(v: Agent, other: WorkingSide): Edge {
    const first = this.firstPartner[v];
    let [worst, worstRank] = [NONE, 0];
    for (let i = first; i < first + this.load[v]; i++) {
      const edge = this.partners[i];
      if (this.rank[edge] <= worstRank || !other.isSurplus(other.agent[edge])) continue;
      worst = edge;
      worstRank = this.rank[edge];
    }
    return worst;
  }

  /** Like the cut-off, but counting only partners who could be spared. A pair before it at both ends is unjustified. */
  firmCutoff(v: Agent, other: WorkingSide): number {
    if (!this.isFull(v)) return ANY_RANK;
    const spare = this.worstSurplus(v, other);
    return spare === NONE ? 0 : this.rank[spare];
  }

  /** The first slot in the list of `v` whose rank is `rank` or worse. */
  slotOfRank(v: Agent, rank: number): number {
    let low = this.start[v];
    for (let high = this.start[v + 1]; low < high;) {
      const middle = (low + high) >> 1;
      if (this.rank[this.edges[middle]] < rank) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}
