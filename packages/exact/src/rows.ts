import type { Edge, SideName } from "@crsm/core";
import type { Limit, Market } from "@crsm/flow";
import { limitsAround, splitsTeam } from "@crsm/flow/internal";

/** A limit as a row of a program: with the edges that count against it, and no min loosened. */
export interface LimitRow {
  readonly side: SideName;
  readonly limit: Limit;
  readonly edges: Edge[];
  readonly min: number;
  readonly max: number;
  readonly isOptional: boolean;
}

/** The rows of a market's limits. */
export class LimitRows {
  /** Those that have an edge, and a bound. */
  readonly all: readonly LimitRow[];
  private readonly byLimit: Record<SideName, LimitRow[]>;

  constructor(readonly market: Market) {
    const [a, b] = (["a", "b"] as const).map((side) => {
      const { min, loosenedMin, max, isOptional } = market[side];
      return Array.from(max, (most, limit): LimitRow => {
        return {
          side,
          limit,
          edges: [],
          min: min[limit] + loosenedMin[limit],
          max: most,
          isOptional: isOptional[limit] === 1,
        };
      });
    });
    this.byLimit = { a, b };
    for (let edge = 0; edge < market.edgeCount; edge++)
      for (const side of ["a", "b"] as const) for (const row of this.at(edge, side)) row.edges.push(edge);
    this.all = [...a, ...b].filter(({ edges, min, max }) => edges.length > 0 && (min > 0 || max < Infinity));
  }

  /** The rows that an edge counts against at one end. */
  at(edge: Edge, side: SideName): LimitRow[] {
    const limits = this.market[side];
    return limitsAround(limits, limits.ofEdge[edge]).map((limit) => this.byLimit[side][limit]);
  }

  isValid(matched: Uint8Array): boolean {
    const isKept = ({ edges, min, max, isOptional }: LimitRow): boolean => {
      const load = edges.reduce((sum, edge) => sum + matched[edge], 0);
      return load <= max && !(isOptional && load > 0 && load < min);
    };
    const hasPins = this.market.pinned().every((isPinned, edge) => isPinned <= matched[edge]);
    return this.all.every(isKept) && hasPins && !splitsTeam(this.market, matched);
  }
}
