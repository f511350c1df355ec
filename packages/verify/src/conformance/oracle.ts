// The paper's definitions, word for word, on plain data. Slow on purpose: it shares nothing with the fast code.
import type { AgentInput, InstanceInput, Pair } from "@crsm/core";

export interface Vertex {
  readonly id: string;
  readonly min: number;
  readonly max: number;
  /** The rank of each neighbour. */
  readonly ranks: Map<Vertex, number>;
}

/** An acceptable pair. */
export interface Link extends Pair {
  readonly ends: readonly [Vertex, Vertex];
}

function rankIn({ preferences }: AgentInput, id: string): number | undefined {
  const index = preferences?.findIndex((tie) => (typeof tie === "string" ? tie === id : tie.includes(id))) ?? 0;
  return index === -1 ? undefined : index + 1;
}

/** Judges matchings of a small market by the definitions, and finds the best ones by trying them all. */
export class Oracle {
  readonly vertices: readonly Vertex[];
  readonly links: readonly Link[];
  private critical: Link[][] | undefined;

  constructor(input: InstanceInput) {
    const vertex = ({ id, min = 0, max = 1 }: AgentInput): Vertex => ({ id, min, max, ranks: new Map() });
    const [sideA, sideB] = [input.a.map(vertex), input.b.map(vertex)];
    this.vertices = [...sideA, ...sideB];
    this.links = sideA.flatMap((a, i) =>
      sideB.flatMap((b, j) => {
        const [rankA, rankB] = [rankIn(input.a[i], b.id), rankIn(input.b[j], a.id)];
        const isListed = input.a[i].preferences ?? input.b[j].preferences;
        if (rankA === undefined || rankB === undefined || !isListed) return [];
        a.ranks.set(b, rankA);
        b.ranks.set(a, rankB);
        return [{ a: a.id, b: b.id, ends: [a, b] as const }];
      }),
    );
  }

  /** The pairs as links, or `undefined` if they are no matching. */
  matchingOf(pairs: readonly Pair[]): Link[] | undefined {
    const matching = this.links.filter((link) => pairs.some(({ a, b }) => a === link.a && b === link.b));
    const fits = this.vertices.every((u) => partners(matching, u).length <= u.max);
    return fits && matching.length === pairs.length ? matching : undefined;
  }

  allMatchings(): Link[][] {
    let matchings: Link[][] = [[]];
    for (const link of this.links) {
      const withRoom = matchings.filter((matching) => link.ends.every((u) => isUnderSubscribed(matching, u)));
      matchings = matchings.concat(withRoom.map((matching) => [...matching, link]));
    }
    return matchings;
  }

  deficiency(matching: readonly Link[]): number {
    return this.vertices.reduce((sum, u) => sum + Math.max(0, u.min - partners(matching, u).length), 0);
  }

  criticalMatchings(): Link[][] {
    if (!this.critical) {
      const all = this.allMatchings().map((matching) => ({ matching, deficiency: this.deficiency(matching) }));
      const least = all.reduce((best, { deficiency }) => Math.min(best, deficiency), Infinity);
      this.critical = all.filter(({ deficiency }) => deficiency === least).map(({ matching }) => matching);
    }
    return this.critical;
  }

  isCritical(matching: readonly Link[]): boolean {
    return this.deficiency(matching) === this.deficiency(this.criticalMatchings()[0]);
  }

  blockingPairs(matching: readonly Link[]): Link[] {
    const wants = (u: Vertex, v: Vertex): boolean =>
      isUnderSubscribed(matching, u) || worsePartners(matching, u, v).length > 0;
    return this.links.filter((link) => {
      const [a, b] = link.ends;
      return !matching.includes(link) && wants(a, b) && wants(b, a);
    });
  }

  /** Whether the blocking pair of `u` and `v` is justified from `u`'s side. */
  isJustifiedFrom(matching: readonly Link[], u: Vertex, v: Vertex): boolean {
    const isSurplus = (w: Vertex): boolean => partners(matching, w).length > w.min;
    return !isUnderSubscribed(matching, u) && !worsePartners(matching, u, v).some(isSurplus);
  }

  unjustifiedPairs(matching: readonly Link[]): Link[] {
    return this.blockingPairs(matching).filter(
      ({ ends: [a, b] }) => !this.isJustifiedFrom(matching, a, b) && !this.isJustifiedFrom(matching, b, a),
    );
  }

  criticalRelaxedStableMatchings(): Link[][] {
    return this.criticalMatchings().filter((matching) => this.unjustifiedPairs(matching).length === 0);
  }

  /**
   * The matched pairs that break the path invariant: both ends have an unmatched edge to an under-subscribed agent, and
   * one of them does not strictly prefer the pair to it.
   */
  dangerousPairs(matching: readonly Link[]): Link[] {
    const waiting = (u: Vertex): Vertex[] =>
      [...u.ranks.keys()].filter((v) => isUnderSubscribed(matching, v) && !partners(matching, u).includes(v));
    return matching.filter(({ ends: [a, b] }) => {
      const [atA, atB] = [waiting(a), waiting(b)];
      const isSafe = atA.every((other) => prefers(a, b, other)) && atB.every((other) => prefers(b, a, other));
      return atA.length > 0 && atB.length > 0 && !isSafe;
    });
  }
}

export function partners(matching: readonly Link[], u: Vertex): Vertex[] {
  return matching.filter(({ ends }) => ends.includes(u)).map(({ ends: [a, b] }) => (a === u ? b : a));
}

/** Whether `u` strictly prefers `v` to `w`. Anyone acceptable is better than nobody. */
export function prefers(u: Vertex, v: Vertex | undefined, w: Vertex | undefined): boolean {
  const rank = (other: Vertex | undefined): number => (other && u.ranks.get(other)) ?? Infinity;
  return rank(v) < rank(w);
}

function isUnderSubscribed(matching: readonly Link[], u: Vertex): boolean {
  return partners(matching, u).length < u.max;
}

function worsePartners(matching: readonly Link[], u: Vertex, v: Vertex): Vertex[] {
  return partners(matching, u).filter((partner) => prefers(u, v, partner));
}
