import { flaggedEdges, isNoWorse, type Random, type SideName } from "@crsm/core";
import { type Costs, Flow } from "@crsm/flow";
import { type Counted, type Criteria, leastOf, totalsOf, towardsTotal } from "@crsm/flow/internal";
import { Cutoffs, type Measured } from "./cutoffs.js";
import { ForcingCosts } from "./forcing-costs.js";
import { Neighbourhood } from "./neighbourhood.js";

/** Large neighbourhood search: each round draws a neighbourhood, and moves to its best matching, found by a flow. */
export class NeighbourhoodSearch {
  quality: Measured & Counted;
  private readonly cutoffs: Cutoffs;
  private readonly flow: Flow;
  private readonly neighbourhood: Neighbourhood;
  private readonly before: Uint8Array;
  private forcing: ForcingCosts | undefined;

  /** `matched` changes in place. */
  constructor(
    private readonly criteria: Criteria,
    readonly matched: Uint8Array,
    private readonly random: Random,
  ) {
    const { market } = criteria;
    this.cutoffs = new Cutoffs(market, matched);
    this.flow = new Flow(market, matched, new Int32Array(0));
    this.neighbourhood = new Neighbourhood(this.cutoffs, this.flow, random);
    this.before = matched.slice();
    this.quality = this.count();
  }

  get work(): number {
    return this.flow.work;
  }

  moveTo(matched: Uint8Array): void {
    this.matched.set(matched);
    this.measure();
  }

  /** The most pairs, and then the best ranks. With a `favoured` side, none of its agents loses. Tells if it gained. */
  seekPairsAndRanks(favoured?: SideName): boolean {
    return this.round(() => {
      this.neighbourhood.draw(favoured);
      const { criteria, flow } = this;
      for (const [, costs] of criteria.costsOf(["size", ...criteria.choices], flow))
        flow.minimise(costs.lowestTotal ? this.towardsFairer(costs.lowestTotal) : costs);
    });
  }

  /** Chooses anew who is forced to fill the minimums. The costs are estimates, so such a round may be undone. */
  seekFewerBlocking(favoured?: SideName): boolean {
    return this.round(() => {
      const forcing = (this.forcing ??= new ForcingCosts(this.cutoffs));
      this.neighbourhood.draw(favoured, true);
      forcing.update(this.random);
      this.flow.work += 12 * this.matched.length;
      this.flow.minimise({ edge: (edge) => forcing.cost[edge], keepsSize: true });
    });
  }

  /** Aims for a total from the lowest up to the highest, and mostly a low one. */
  private towardsFairer(scores: Int32Array): Costs {
    const { flow, criteria, random } = this;
    const totals = totalsOf(criteria.market, scores, flaggedEdges(this.matched));
    const highest = totals.reduce((most, total) => (total < Infinity ? Math.max(most, total) : most), leastOf(totals));
    const target = leastOf(totals) + Math.ceil((highest - leastOf(totals)) / 2 ** random.below(10));
    return towardsTotal(flow, criteria.market, scores, target, random);
  }

  private round(move: () => void): boolean {
    const was = this.quality;
    this.before.set(this.matched);
    move();
    const now = this.measure();
    const order = now.unjustified === 0 && isNoWorse(now, was) ? this.criteria.compare(now, was) : 1;
    if (order > 0) this.moveTo(this.before);
    return order < 0;
  }

  private measure(): Measured & Counted {
    const { a, b } = this.criteria.market;
    this.cutoffs.update();
    this.flow.work += 3 * this.matched.length + 8 * (a.count + b.count + this.quality.size);
    return (this.quality = this.count());
  }

  private count(): Measured & Counted {
    return { ...this.cutoffs.quality(), edges: this.cutoffs.edges };
  }
}
