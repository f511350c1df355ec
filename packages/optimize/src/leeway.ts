import type { Agent, Edge, Random } from "@crsm/core";
import type { Allocation } from "./allocation.js";
import { ANY_RANK, type End } from "./end.js";

/** Eagerness is drawn from below this. */
const KEENEST = 1024;

/** The duties that one side's agents have taken on. */
export class Duties {
  /** An agent with a limit stays full, and takes no new partner ranked after it. */
  readonly limit: Int32Array;
  /** The most partners each agent may have: its lower quota, if that justifies a blocking pair. */
  readonly ceiling: Int32Array;
  /** Of two agents who could take on a duty, the one with the higher number does. */
  readonly eagerness: Int32Array;

  constructor(readonly end: End) {
    this.limit = new Int32Array(end.count);
    this.ceiling = new Int32Array(end.count);
    this.eagerness = new Int32Array(end.count);
  }

  reset(random: Random, bias: number): void {
    this.limit.fill(ANY_RANK);
    this.ceiling.set(this.end.max);
    for (let v = 0; v < this.end.count; v++) this.eagerness[v] = bias + random.below(KEENEST);
  }

  mayGain(v: Agent): boolean {
    return this.end.load[v] < this.ceiling[v];
  }

  mayLose(v: Agent): boolean {
    return this.limit[v] === ANY_RANK && this.end.isSurplus(v);
  }
}

/**
 * A random set of changes that are all safe, in any combination. Each unmatched edge is excused by an end that is full
 * with partners at least as good, and each blocking pair is justified by an end. As long as those ends keep their
 * duties, no pair begins to block and none loses its justification.
 */
export class Leeway {
  readonly a: Duties;
  readonly b: Duties;
  /** 1 for each edge that may enter or leave. */
  readonly isFree: Uint8Array;

  constructor(
    private readonly allocation: Allocation,
    private readonly random: Random,
  ) {
    this.a = new Duties(allocation.a);
    this.b = new Duties(allocation.b);
    this.isFree = new Uint8Array(allocation.matched.length);
  }

  opposite(duties: Duties): Duties {
    return duties === this.a ? this.b : this.a;
  }

  /** A `volunteer` side takes on every duty that it can. Otherwise duties fall at random. */
  draw(volunteer?: End): void {
    const { allocation, random } = this;
    for (const duties of [this.a, this.b]) duties.reset(random, duties.end === volunteer ? KEENEST : 0);
    this.shareOutDuties();
    this.markFreeEdges();
    allocation.work += 4 * this.isFree.length + 8 * (allocation.a.count + allocation.b.count);
  }

  /** A matched edge is treated like an unmatched one where it can be, so that it is free to leave. */
  private shareOutDuties(): void {
    const { a, b, matched } = this.allocation;
    const { limit: limitA, eagerness: eagernessA } = this.a;
    const { limit: limitB, eagerness: eagernessB } = this.b;
    for (let u = 0; u < a.count; u++) {
      const cutoff = a.cutoff[u];
      for (let edge = a.start[u]; edge < a.start[u + 1]; edge++) {
        const v = b.agent[edge];
        const rankA = a.rank[edge];
        const rankB = b.rank[edge];
        // The lists run from best to worst, so this limit excuses all that follows.
        if (rankA >= limitA[u] && rankA >= cutoff) break;
        const canA = rankA >= cutoff;
        const canB = rankB >= b.cutoff[v];
        if (canB && rankB >= limitB[v]) continue;
        if (!canA && !canB) {
          if (matched[edge] === 0) this.justify(edge);
        } else if (canA && (!canB || eagernessA[u] > eagernessB[v])) {
          if (matched[edge] === 0 || this.isWorthFreeing(this.a, u)) limitA[u] = rankA;
        } else if (matched[edge] === 0 || this.isWorthFreeing(this.b, v)) limitB[v] = rankB;
      }
    }
  }

  /** To let its worst partner leave, an agent must refuse anyone worse. With one place that costs it nothing. */
  private isWorthFreeing({ end, eagerness }: Duties, v: Agent): boolean {
    return end.max[v] === 1 || (eagerness[v] & 1) === 1;
  }

  /** One end stays full, and its worse partners stay at or below their lower quotas. */
  private justify(edge: Edge): void {
    const { a, b } = this.allocation;
    const [u, v] = [a.agent[edge], b.agent[edge]];
    const canA = a.rank[edge] >= a.firmCutoff(u, b);
    const isByA = canA && (this.a.eagerness[u] > this.b.eagerness[v] || b.rank[edge] < b.firmCutoff(v, a));
    const [{ end, limit }, other, agent] = isByA ? [this.a, this.b, u] : [this.b, this.a, v];
    limit[agent] = Math.min(limit[agent], end.rank[edge]);
    for (let i = 0; i < end.load[agent]; i++) {
      const held = end.partners[end.firstPartner[agent] + i];
      const partner = other.end.agent[held];
      if (end.rank[held] > end.rank[edge]) other.ceiling[partner] = other.end.min[partner];
    }
    this.allocation.work += 20 + 2 * (a.load[u] + b.load[v]);
  }

  private markFreeEdges(): void {
    const { a, b, matched } = this.allocation;
    const [limitA, limitB] = [this.a.limit, this.b.limit];
    const isFree = this.isFree.fill(0);
    for (let u = 0; u < a.count; u++) {
      const worst = Math.max(limitA[u], a.cutoff[u]); // of all the partners it has or may get
      for (let edge = a.start[u]; edge < a.start[u + 1] && a.rank[edge] <= worst; edge++) {
        const v = b.agent[edge];
        const isAllowed =
          matched[edge] === 0
            ? a.rank[edge] <= limitA[u] && b.rank[edge] <= limitB[v]
            : a.rank[edge] === worst || (b.rank[edge] >= limitB[v] && b.rank[edge] === b.cutoff[v]);
        if (isAllowed) isFree[edge] = 1;
      }
    }
  }
}
