// Blocking and justified pairs under limits that nest. The rivals at one end of a pair are then the pairs in the
// innermost limit that is full.
import type { Edge, SideName } from "@crsm/core";
import { agentOf } from "@crsm/flow/internal";
import { constant, loadIn, type Model, ONE, type Sum, times, total, ZERO } from "../program.js";
import type { LimitRow, LimitRows } from "../rows.js";

/** A pair that an end likes less than an unmatched one. It does no harm if one of the columns in `unless` is 1. */
interface Rival {
  readonly edge: Edge;
  readonly unless: readonly Sum[];
}

/** The rows that make a matching relaxed-stable. */
export class Stability {
  private readonly full = new Map<LimitRow, Sum>();
  private readonly atMin = new Map<LimitRow, Sum>();

  constructor(
    private readonly rows: LimitRows,
    private readonly model: Model,
    private readonly pinned: Uint8Array,
  ) {}

  /** Requires that the pair is matched, does not block, or is justified. */
  requireJustified(edge: Edge): void {
    const justifies = (end: SideName): Sum =>
      this.isFullWithout(
        edge,
        end,
        this.rivals(edge, end).map((rival) => this.unlessNeeded(edge, end, rival)),
      );
    this.model.program.atMost(ONE, total([this.model.matched[edge], justifies("a"), justifies("b")]));
  }

  /** A column that must be 1 if the pair blocks. */
  blocks(edge: Edge): Sum {
    const { program, matched } = this.model;
    const excuses = (end: SideName): Sum => this.isFullWithout(edge, end, this.rivals(edge, end));
    const settled = total([matched[edge], excuses("a"), excuses("b")]);
    const blocks = program.binary(program.valueAtStart(settled) === 0);
    program.atMost(ONE, total([settled, blocks]));
    return blocks;
  }

  /** May be above 0 only if this end has no room for the pair, and holds none of the rivals to its harm. */
  private isFullWithout(edge: Edge, end: SideName, rivals: readonly Rival[]): Sum {
    const { program, matched } = this.model;
    const barred = new Set([edge, ...rivals.filter(({ unless }) => unless.length === 0).map((rival) => rival.edge)]);
    const isFull = total(
      this.rows.at(edge, end).map(({ edges, max }) =>
        this.reaches(
          edges.filter((other) => !barred.has(other)),
          max,
        ),
      ),
    );
    const conditions = rivals
      .filter(({ unless }) => unless.length > 0 && !unless.includes(ONE))
      .map(({ edge: rival, unless }) =>
        total([ONE, times(-1, matched[rival]), ...unless, ...this.fullBeside(edge, end, rival)]),
      );
    if (conditions.length === 0) return isFull;
    const holds = program.binary([isFull, ...conditions].every((sum) => program.valueAtStart(sum) > 0));
    for (const sum of [isFull, ...conditions]) program.atMost(holds, sum);
    return holds;
  }

  private rivals(edge: Edge, end: SideName): Rival[] {
    const { market } = this.rows;
    const [{ a, b }, own] = [market, market[end]];
    const compared = this.rows.at(edge, end).filter(({ limit }) => own.hasOwnLists[limit] === 0);
    return [...new Set(compared.flatMap(({ edges }) => edges))].flatMap((other) => {
      if (this.pinned[other] === 1) return [];
      if (own.rank[other] > own.rank[edge]) return [{ edge: other, unless: [] }];
      const isMove = own === b && agentOf(a, other) === agentOf(a, edge) && a.rank[other] > a.rank[edge];
      return isMove ? [{ edge: other, unless: this.fullBeside(edge, "a", other) }] : [];
    });
  }

  private unlessNeeded(edge: Edge, end: SideName, rival: Rival): Rival {
    const left = [...this.rows.at(rival.edge, end === "a" ? "b" : "a"), ...this.limitsBeside(rival.edge, end, edge)];
    const needs = left.filter(({ min }) => min > 0).map((limit) => this.isAtMin(limit));
    return { edge: rival.edge, unless: [...rival.unless, ...needs] };
  }

  /** The limits at this end that `edge` counts against, and `other` does not. */
  private limitsBeside(edge: Edge, end: SideName, other: Edge): LimitRow[] {
    return this.rows.at(edge, end).filter((limit) => !this.rows.at(other, end).includes(limit));
  }

  /** If one of these is 1, dropping `other` makes no room for `edge`. */
  private fullBeside(edge: Edge, end: SideName, other: Edge): Sum[] {
    return this.limitsBeside(edge, end, other).map((limit) => {
      const isFull = this.full.get(limit) ?? this.reaches(limit.edges, limit.max);
      this.full.set(limit, isFull);
      return isFull;
    });
  }

  /** May be 1 only if the limit cannot spare a pair. */
  private isAtMin(limit: LimitRow): Sum {
    const { program } = this.model;
    const most = Math.min(limit.max, limit.edges.length);
    let isAtMin = limit.min >= most ? ONE : this.atMin.get(limit);
    if (isAtMin) return isAtMin;
    const load = loadIn(this.model, limit.edges);
    this.atMin.set(limit, (isAtMin = program.binary(program.valueAtStart(load) <= limit.min)));
    program.atMost(total([load, times(most - limit.min, isAtMin)]), constant(most));
    return isAtMin;
  }

  /** May be 1 only if `max` of the edges are matched, which is the most that can be. */
  private reaches(edges: readonly Edge[], max: number): Sum {
    const { program } = this.model;
    if (max === 0) return ONE;
    if (edges.length < max) return ZERO;
    const load = loadIn(this.model, edges);
    if (max === 1) return load;
    const isFull = program.binary(program.valueAtStart(load) === max);
    program.atMost(times(max, isFull), load);
    return isFull;
  }
}
