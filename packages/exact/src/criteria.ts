import type { Edge, Instance, Matching, Measure, RankObjective, SideName } from "@crsm/core";
import { type Program, type Sum, times, total } from "./program.js";

/** A program whose solutions stand for matchings. */
export interface Model {
  readonly program: Program;
  /** For each edge, 1 if it is matched. */
  readonly matched: readonly Sum[];
}

/** One whole number to minimise. A measure may take several, one after another. */
export interface Criterion<M extends Model = Model> {
  readonly measure: Measure;
  /** `matched` has a flag for each edge. */
  valueOf(matched: Uint8Array): number;
  readonly sumIn: (model: M) => Sum;
  /** A bound that counting gives, for matchings with at least this many pairs. */
  least(size: number): number;
}

/** The criteria that are sums over the matched pairs, as one side sees them. */
export class PairCriteria {
  constructor(
    private readonly instance: Instance,
    private readonly side: SideName,
    /** Whether an edge is that of a non-responder on this side. */
    private readonly isSilent: (edge: Edge) => boolean,
  ) {}

  size(bound: number): Criterion {
    return { ...this.sum("size", () => -1), least: () => -bound };
  }

  /** Those who gave no answer get only what the others leave. */
  placesOfNonResponders(): Criterion {
    return this.sum("spread", (edge) => Number(this.isSilent(edge)));
  }

  ranks(objective: RankObjective | "off"): Criterion[] {
    const ranks = this.instance.a.edges.map((edge) => this.rankOf(edge));
    const byRank = (cost: (rank: number) => number): Criterion => this.sum("ranks", (edge) => cost(ranks[edge]));
    if (objective === "off") return [];
    if (objective === "total") return [byRank((rank) => rank)];
    const rising = [...new Set(ranks)].filter((rank) => rank > 0).sort((x, y) => x - y);
    // Each sum spans the ranks settled before it, so that counting proves it once no pair is left for the others.
    if (objective === "firsts") return rising.map((good) => byRank((rank) => Number(rank === 0 || rank > good)));
    return rising.reverse().map((bad) => byRank((rank) => Number(rank >= bad)));
  }

  /** At index `i`, how many matched pairs have rank `i + 1`. */
  rankProfile(matched: Uint8Array): number[] {
    const profile: number[] = [];
    matched.forEach((isMatched, edge) => {
      const rank = isMatched * this.rankOf(edge);
      while (profile.length < rank) profile.push(0);
      if (rank > 0) profile[rank - 1]++;
    });
    return profile;
  }

  /** The least that `size` pairs cost, if only this side's upper quotas bind. */
  leastCost(size: number, cost: (edge: Edge, index: number) => number): number {
    const { count, start, edges, max } = this.instance[this.side];
    const costs = new Int32Array(edges.length);
    let length = 0;
    for (let agent = 0; agent < count; agent++) {
      const list = edges
        .subarray(start[agent], start[agent + 1])
        .map(cost)
        .sort()
        .subarray(0, max[agent]);
      costs.set(list, length);
      length += list.length;
    }
    return sumOf(costs.subarray(0, length).sort().subarray(0, size));
  }

  private rankOf(edge: Edge): number {
    return this.isSilent(edge) ? 0 : this.instance[this.side].rank[edge];
  }

  private sum(measure: Measure, cost: (edge: Edge) => number): Criterion {
    const leastBySize = new Map<number, number>();
    return {
      measure,
      valueOf: (matched) => matched.reduce((sum, isMatched, edge) => (isMatched ? sum + cost(edge) : sum), 0),
      sumIn: ({ matched }) => total(matched.map((isMatched, edge) => times(cost(edge), isMatched))),
      least: (size) => {
        const least = leastBySize.get(size) ?? this.leastCost(size, cost);
        leastBySize.set(size, least);
        return least;
      },
    };
  }
}

/** For each edge, 1 if it is matched. */
export function flagsOf({ instance, edges }: Pick<Matching, "instance" | "edges">): Uint8Array {
  const matched = new Uint8Array(instance.edgeCount);
  for (const edge of edges) matched[edge] = 1;
  return matched;
}

export function sumOf(values: Iterable<number>): number {
  let sum = 0;
  for (const value of values) sum += value;
  return sum;
}
