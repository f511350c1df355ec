import { accumulate, indices, NONE, priceOfHarm, type Random } from "@crsm/core";
import { type MarketSide, rootOf } from "@crsm/flow";
import type { Cutoffs } from "./cutoffs.js";
import type { SideCutoffs } from "./side-cutoffs.js";

/** The edges of each outermost limit, best first: those of limit `v` lie from `start[v]` up to `start[v + 1]`. */
interface Lists {
  readonly start: Int32Array;
  readonly edges: Int32Array;
}

/** The forced pairs that an agent has. */
interface Forced {
  /** The harm of the worst, and how many pairs do that harm. */
  worst: number;
  sharers: number;
  /** The harm that is done anyway. */
  paid: number;
}

const ALONE: Forced = { worst: 0, sharers: 1, paid: 0 };

/** Estimates how many blocking pairs come of forcing each edge on an end that would rather have others. */
export class ForcingCosts {
  readonly cost: Int32Array;
  /** For each place in the list at hand. */
  private readonly harm: Int32Array;
  private readonly lists: readonly [Lists, Lists];

  constructor(private readonly cutoffs: Cutoffs) {
    [this.cost, this.harm] = [0, 1].map(() => new Int32Array(cutoffs.matched.length));
    this.lists = [listsOf(cutoffs.a.side), listsOf(cutoffs.b.side)];
  }

  /**
   * The forced pairs of one agent share their blocking pairs, which no linear cost can say. With `random`, each agent
   * either keeps its worst, so that others cost little, or is paid for losing them; and one agent may pay for worse ones
   * in advance. Without, each edge costs as if it were the only one.
   */
  update(random?: Random): this {
    const { a, b } = this.cutoffs;
    this.cost.fill(0);
    for (const [own, other, lists] of [
      [a, b, this.lists[0]],
      [b, a, this.lists[1]],
    ] as const) {
      if (other.side.min.every((min) => min === 0)) continue;
      const paysAhead = random ? random.below(2 * own.side.count) : NONE;
      for (let limit = 0; limit < own.side.count; limit++) {
        const list = lists.edges.subarray(lists.start[limit], lists.start[limit + 1]);
        const forced = this.findHarms(list, own.side, own.side.max[limit], other);
        if (random && limit === paysAhead)
          forced.paid = forced.worst = Math.max(forced.worst, this.harm[random.below(list.length)]);
        else if (forced.worst > 0 && random?.below(2) === 0) forced.paid = forced.worst;
        this.addCosts(list, random ? forced : ALONE);
      }
    }
    return this;
  }

  /** A forced pair leaves one place less for the better neighbours who have it or want it, and those left over block. */
  private findHarms(list: Int32Array, { rank }: MarketSide, max: number, other: SideCutoffs): Forced {
    const { matched } = this.cutoffs;
    const forced = { worst: 0, sharers: 1, paid: 0 };
    for (let i = 0, better = 0, harm = 0; i < list.length; i++) {
      const edge = list[i];
      if (i === 0 || rank[edge] !== rank[list[i - 1]]) harm = Math.max(0, better + 1 - max);
      this.harm[i] = harm;
      if (matched[edge] === 1 || other.wants(edge)) better++;
      if (matched[edge] === 0 || harm === 0) continue;
      forced.sharers = harm > forced.worst ? 1 : forced.sharers + 1;
      if (harm > forced.worst) forced.paid = forced.worst;
      forced.worst = harm;
    }
    return forced;
  }

  private addCosts(list: Int32Array, { worst, sharers, paid }: Forced): void {
    const { cost, harm } = this;
    for (let i = list.length - 1; i >= 0 && harm[i] > 0; i--) {
      const shared = Math.ceil(Math.max(0, Math.min(harm[i], worst) - paid) / sharers);
      const whole = (paid > 0 ? 1 : 0) + shared + Math.max(0, harm[i] - worst);
      cost[list[i]] += priceOfHarm(whole);
    }
  }
}

/** Two counting sorts: by rank, and then by limit. */
function listsOf(side: MarketSide): Lists {
  const { rank } = side;
  const sorted = (items: Int32Array, keys: number, keyOf: (edge: number) => number): Lists => {
    const start = new Int32Array(keys + 1);
    for (let i = 0; i < items.length; i++) start[keyOf(items[i]) + 1]++;
    const [edges, next] = [new Int32Array(items.length), accumulate(start).slice()];
    for (let i = 0; i < items.length; i++) edges[next[keyOf(items[i])]++] = items[i];
    return { start, edges };
  };
  const worst = rank.reduce((most, one) => Math.max(most, one), 0);
  const byRank = sorted(indices(rank.length), worst + 1, (edge) => rank[edge]);
  return sorted(byRank.edges, side.count, (edge) => rootOf(side, edge));
}
