import { accumulate, indices, NONE, type Random } from "@crsm/core";
import type { Costs, Market } from "@crsm/flow";
import type { Bundle, Criteria } from "@crsm/flow/internal";
import { BundledMatching } from "./bundled-matching.js";

/** A criterion weighs this many times as much as the dearest choice by those after it. */
const PRECEDENCE = 4;
/** Where ranks count one after another, each weighs so many times as much as the next, but all within this range. */
const STEPS = { ratio: 3, range: 100 };

/** A matching under one weighted sum of the criteria, in which a rank costs about 1. A move can be taken back. */
export class WeightedMatching extends BundledMatching {
  /** The weight of the dearest step among the ranks. */
  readonly scale: number;
  /** The bundles that the move at hand has flipped. */
  readonly flipped: Bundle[] = [];
  private change = 0;
  private unmetBefore: number;
  private readonly wishCost: number;
  private readonly bundleCost: Float64Array;
  /** What a limit costs at each load lies at `tableStart[limit]` plus that load. */
  private readonly table: Float64Array;
  private readonly tableStart: Int32Array;

  constructor(criteria: Criteria, matched: Uint8Array) {
    super(criteria.market, matched);
    const { weighted, scale } = weigh(criteria);
    const sum = (costOf: (costs: Costs) => number | undefined): number =>
      weighted.reduce((total, [weight, costs]) => total + weight * (costOf(costs) ?? 0), 0);
    [this.scale, this.wishCost, this.unmetBefore] = [scale, sum(({ wish }) => wish), this.wishes.unmet];
    this.bundleCost = Float64Array.from(this.bundles.edges, (edges) =>
      edges.reduce((total, edge) => total + sum((costs) => costs.edge?.(edge)), 0),
    );
    const start = (this.tableStart = new Int32Array(this.load.length + 1).fill(1, 1));
    this.limit.forEach((limit, entry) => (start[limit + 1] += this.places[entry]));
    this.table = new Float64Array(accumulate(start)[this.load.length]);
    this.load.forEach((_, limit) => {
      const side = this.sideOf(limit);
      const own = side === "a" ? limit : limit - this.market.a.count;
      let total = side === "b" ? sum(({ running }) => running?.(own)) : 0;
      for (let place = 1; start[limit] + place < start[limit + 1]; place++)
        this.table[start[limit] + place] = total += sum((costs) => costs[side]?.(own, place));
    });
  }

  /** How much more the matching costs than before the move at hand. */
  get rise(): number {
    return this.change + this.wishCost * (this.wishes.unmet - this.unmetBefore);
  }

  /** Puts a bundle in, in place of one of its owner's if need be or by chance. Tells whether the A-end allows it. */
  take(bundle: Bundle, random: Random): boolean {
    const owner = this.bundles.owner[bundle];
    const held = this.held[owner];
    if (held > 0 && (!this.fits(bundle, "a") || random.below(2) === 0)) {
      const own = this.heldBy(owner, held > 1 ? random.below(held) : 0);
      if (this.isPinned[own] === 1) return false;
      this.toggle(own);
    }
    if (!this.fits(bundle, "a")) return false;
    this.toggle(bundle);
    return true;
  }

  /** Takes a bundle, and by chance a chain of friends along with it. */
  takeWithFriends(bundle: Bundle, random: Random): boolean {
    const { start, partner } = this.wishes;
    for (let next = bundle; this.take(next, random);) {
      const links = start[next + 1] - start[next];
      const link = links > 0 ? random.below(2 * links) : 0;
      next = link < links ? partner[start[next] + link] : NONE;
      if (next === NONE || this.has[next] === 1) return true;
    }
    return false;
  }

  /** `flip`, as a part of the move at hand. */
  toggle(bundle: Bundle): void {
    const { first, limit, places, load, table, tableStart } = this;
    const sign = this.has[bundle] === 1 ? -1 : 1;
    let change = sign * this.bundleCost[bundle];
    for (let i = first[2 * bundle], atB = first[2 * bundle + 1], end = first[2 * bundle + 2]; i < end; i++) {
      const [before, after] = [load[limit[i]], load[limit[i]] + sign * places[i]];
      change += table[tableStart[limit[i]] + after] - table[tableStart[limit[i]] + before];
      if (i >= atB && this.penalty) change += this.penalty(limit[i], after) - this.penalty(limit[i], before);
    }
    this.change += change;
    this.flip(bundle);
    this.flipped.push(bundle);
  }

  /** Ends the move at hand. */
  settle(isKept: boolean): void {
    for (let bundle; (bundle = this.flipped.pop()) !== undefined;) if (!isKept) this.flip(bundle);
    [this.change, this.unmetBefore] = [0, this.wishes.unmet];
  }

  /** What one of side B's limits costs beside the criteria. Without it, the caller must keep their bounds. */
  protected penalty?(limit: number, load: number): number;

  /** How many places an optional limit with this load lacks, or would have to lose, whichever is less. */
  tooFew(limit: number, load = this.load[limit]): number {
    const { a, b } = this.market;
    const own = limit - a.count;
    return own < 0 || b.isOptional[own] === 0 ? 0 : Math.max(0, Math.min(load, b.loosenedMin[own] - load));
  }

  isBroken(limit: number): boolean {
    return this.load[limit] > this.max[limit] || this.tooFew(limit) > 0;
  }
}

function weigh(criteria: Criteria): { weighted: [weight: number, costs: Costs][]; scale: number } {
  const { market, objectives } = criteria;
  const all = indices(market.edgeCount);
  const costsOf = (names: typeof objectives): Costs[] =>
    Array.from(criteria.costsOf(names, { free: all }), ([, costs]) => costs);
  const split = objectives.indexOf("ranks");
  const steps = costsOf(objectives.slice(split)).reverse();
  const ratio = Math.min(STEPS.ratio, STEPS.range ** (1 / steps.length));
  const scale = ratio ** Math.max(0, steps.length - 1);
  const { edge: costOf = () => 0, wish = 0 } = steps.length === 1 ? steps[0] : {};
  const unit = usualGap(market, costOf);
  const weighted = steps.map((costs, i): [number, Costs] => [ratio ** i / unit, costs]);
  let weight = Math.max(scale, (all.reduce((dearest, edge) => Math.max(dearest, costOf(edge)), 0) + 2 * wish) / unit);
  for (const costs of costsOf(objectives.slice(0, split).filter((name) => name !== "lowestTotal")).reverse())
    weighted.push([(weight *= PRECEDENCE) / usualRise(market, costs), costs]);
  return { weighted, scale };
}

/** The mean of how much dearer each A-agent's next choice is than its first: a rank, in whatever unit. */
function usualGap({ a, start }: Market, costOf: (edge: number) => number): number {
  const gaps = Array.from(indices(a.agents)).flatMap((agent) => {
    let edge = start[agent] + 1;
    while (edge < start[agent + 1] && costOf(edge) <= costOf(start[agent])) edge++;
    return edge < start[agent + 1] ? costOf(edge) - costOf(start[agent]) : [];
  });
  return gaps.length > 0 ? gaps.reduce((sum, gap) => sum + gap) / gaps.length : 1;
}

/** The same from a B-agent's first place to its second, where the costs are fine. */
function usualRise({ b }: Market, { b: costOf, areFine }: Costs): number {
  if (!areFine || !costOf) return 1;
  return Math.max(
    1,
    indices(b.agents).reduce((sum, agent) => sum + (costOf(agent, 2) - costOf(agent, 1)) / b.agents, 0),
  );
}
