import type { Edge } from "@crsm/core";
import type { Model } from "../criteria.js";
import { constant, ONE, Program, type Sum, times, total } from "../program.js";
import { cliquesOf } from "./cliques.js";
import { type Limit, loadOf, type Market } from "./market.js";

/** A program whose solutions are the valid matchings. It has no rows for stability. */
export class RulesModel implements Model {
  readonly program: Program;
  readonly matched: Sum[];

  constructor(
    private readonly market: Market,
    private readonly start: Uint8Array,
    deadline: number,
  ) {
    const program = (this.program = new Program(deadline));
    this.matched = new Array<Sum>(start.length);
    for (const edge of market.edges)
      this.matched[edge] = market.pinned.has(edge) ? ONE : program.binary(start[edge] === 1);

    for (const { quota, slots } of market.applicants) {
      for (const { edges, max } of [quota, ...slots.filter(({ max }) => max !== 1)]) this.cap(edges, max);
      if (quota.max > 1) for (const clique of cliquesOf(slots)) this.cap(clique, 1);
    }
    for (const limit of [...market.quotas, ...market.groups]) {
      if (limit.isOptional && limit.min > 1) this.addOptional(limit);
      else this.cap(limit.edges, limit.max);
    }
  }

  /** At least the deficiency, and equal to it where it is minimised. */
  deficiency(): Sum {
    const { program, market } = this;
    const met = market.limits
      .filter(({ min, isOptional }) => min > 0 && !isOptional)
      .map((limit) => {
        const places = program.continuous(limit.min, Math.min(limit.min, loadOf(limit, this.start)));
        program.atMost(places, this.load(limit.edges));
        return places;
      });
    return total([constant(market.sumOfMins), times(-1, total(met))]);
  }

  /** The same for the spread. Each place has a column, and the cheap ones fill first. */
  spread(): Sum {
    const { program } = this;
    const costs = this.market.applicants.flatMap(({ quota }) => {
      const most = Math.min(quota.max, quota.edges.length);
      const [load, loadAtStart] = [this.load(quota.edges), loadOf(quota, this.start)];
      if (most <= 1) return [load];
      const places = Array.from({ length: most }, (_, k) => program.continuous(1, Number(k < loadAtStart)));
      program.require(0, total([...places, times(-1, load)]), 0);
      return places.map((place, k) => times(k + 1, place));
    });
    return total(costs);
  }

  load(edges: readonly Edge[]): Sum {
    return total(edges.map((edge) => this.matched[edge]));
  }

  private cap(edges: readonly Edge[], max: number): void {
    if (edges.length > max) this.program.require(-Infinity, this.load(edges), max);
  }

  private addOptional(limit: Limit): void {
    const { program } = this;
    const { edges, min, max } = limit;
    const [load, runs] = [this.load(edges), program.leadingBinary(loadOf(limit, this.start) > 0)];
    program.atMost(times(min, runs), load);
    if (edges.length > max) program.atMost(load, times(max, runs));
    // Without a row for each pair, the relaxation runs a fraction of a course for a single student.
    for (const edge of edges) program.atMost(this.matched[edge], runs);
  }
}
