import { compareQuality, isNoWorse, PRIORITIES, type Random, type RankObjective, type SideName } from "@crsm/core";
import { Flow, type Market, rankCosts, sizeCosts } from "@crsm/flow";
import { Cutoffs, type Measured } from "./cutoffs.js";
import { ForcingCosts } from "./forcing-costs.js";
import { Neighbourhood } from "./neighbourhood.js";

/** Whose ranks count, and how. */
export interface RankGoal {
  readonly side: SideName;
  readonly objective: RankObjective;
  /** Each edge's rank as it counts. */
  readonly ranks: Int32Array;
}

/** Large neighbourhood search: each round draws a neighbourhood, and moves to its best matching, found by a flow. */
export class NeighbourhoodSearch {
  quality: Measured;
  private readonly cutoffs: Cutoffs;
  private readonly flow: Flow;
  private readonly neighbourhood: Neighbourhood;
  private readonly before: Uint8Array;
  private forcing: ForcingCosts | undefined;

  /** `matched` changes in place. */
  constructor(
    private readonly market: Market,
    readonly matched: Uint8Array,
    private readonly random: Random,
    private readonly goal?: RankGoal,
  ) {
    this.cutoffs = new Cutoffs(market, matched);
    this.flow = new Flow(market, matched, new Int32Array(0));
    this.neighbourhood = new Neighbourhood(this.cutoffs, this.flow, random);
    this.before = matched.slice();
    this.quality = this.cutoffs.quality(goal?.ranks);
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
      this.flow.minimise(sizeCosts(this.market));
      if (!this.goal) return;
      for (const [, costs] of rankCosts(this.flow, this.goal.ranks, this.goal.objective)) this.flow.minimise(costs);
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

  private round(move: () => void): boolean {
    const was = this.quality;
    const objective = this.goal?.objective;
    this.before.set(this.matched);
    move();
    const now = this.measure();
    if (now.unjustified > 0 || !isNoWorse(now, was, objective)) this.moveTo(this.before);
    return compareQuality(this.quality, was, PRIORITIES.size, objective) < 0;
  }

  private measure(): Measured {
    const { a, b } = this.market;
    this.cutoffs.update();
    this.flow.work += 3 * this.matched.length + 8 * (a.count + b.count + this.quality.size);
    return (this.quality = this.cutoffs.quality(this.goal?.ranks));
  }
}
