import type { Agent, Edge, Random } from "@crsm/core";
import { ANY_RANK, type End } from "./end.js";
import type { Trial } from "./trial.js";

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

  /** Partners beyond an agent's limit are what justifies a blocking pair, so they must not become surplus. */
  holdConscripts(other: Duties): void {
    const { end, limit } = this;
    for (let v = 0; v < end.count; v++) {
      if (limit[v] >= end.cutoff[v]) continue;
      for (let i = end.firstPartner[v]; i < end.firstPartner[v] + end.load[v]; i++) {
        const partner = other.end.agent[end.partners[i]];
        if (end.rank[end.partners[i]] > limit[v]) other.ceiling[partner] = other.end.min[partner];
      }
    }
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
    private readonly trial: Trial,
    private readonly random: Random,
  ) {
    const { allocation } = trial;
    this.a = new Duties(allocation.a);
    this.b = new Duties(allocation.b);
    this.isFree = new Uint8Array(allocation.matched.length);
  }

  opposite(duties: Duties): Duties {
    return duties === this.a ? this.b : this.a;
  }

  /** A `volunteer` side takes on every duty that it can. Otherwise duties fall at random. */
  draw(volunteer?: End): void {
    const { allocation } = this.trial;
    for (const duties of [this.a, this.b]) duties.reset(this.random, duties.end === volunteer ? KEENEST : 0);
    this.shareOutDuties();
    this.a.holdConscripts(this.b);
    this.b.holdConscripts(this.a);
    this.markFreeEdges();
    allocation.work += 4 * this.isFree.length + 8 * (allocation.a.count + allocation.b.count);
  }

  /** A matched edge is treated like an unmatched one where it can be, so that it is free to leave. */
  private shareOutDuties(): void {
    const { a, b, matched } = this.trial.allocation;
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

  private justify(edge: Edge): void {
    const { trial, a, b } = this;
    const isKeenerA = a.eagerness[a.end.agent[edge]] > b.eagerness[b.end.agent[edge]];
    const isByA = trial.justifies(a.end, edge) && (isKeenerA || !trial.justifies(b.end, edge));
    const { end, limit } = isByA ? a : b;
    limit[end.agent[edge]] = Math.min(limit[end.agent[edge]], end.rank[edge]);
    trial.allocation.work += 20;
  }

  private markFreeEdges(): void {
    const { a, b, matched } = this.trial.allocation;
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
