// Simulated annealing on an augmented Lagrangian. Side B's limits may be overfilled at a price, which follows their
// loads. So a long chain of moves can happen one move at a time.
import { indices, type Random } from "@crsm/core";
import type { Criteria } from "@crsm/flow/internal";
import { WeightedMatching } from "./weighted-matching.js";

/**
 * A sweep tries as many moves as there are bundles. At an effort of 1 there are so many, within a number of moves
 * for each A-agent, and in all.
 */
const BUDGET = { sweeps: 4000, movesEach: 20_000, moves: 1.5e8, fewestSweeps: 200 };
/** In ranks, at the beginning and at the end. */
const TEMPERATURE = [0.5, 0.08];
/** How much dearer each further place of a limit gets around its max, at the beginning and at the end. */
const STEEPNESS = [0.3, 2];
/** A price changes by this much for each place too many or too few, and by more each time that it goes the same way. */
const PRICE_STEP = { least: 0.01, growth: 1.1, most: 1000 };
const MOVES_BETWEEN_PAUSES = 2 ** 17;
const FINE = 2 ** 30;

export class Annealing extends WeightedMatching {
  private steepness = 0;
  private readonly price = new Float64Array(this.load.length);
  /** The last change of each price, for one place. */
  private readonly step = new Float64Array(this.load.length);
  /** For each place by which an optional limit misses both its min and being empty. */
  private readonly fine = new Float64Array(this.load.length);

  constructor(
    criteria: Criteria,
    matched: Uint8Array,
    private readonly random: Random,
  ) {
    super(criteria, matched);
    this.market.b.isOptional.forEach((flag, limit) => (this.fine[this.market.a.count + limit] = flag * this.scale));
  }

  /** Pauses often, with the share that is done. Gives a matching that is valid unless a pin keeps it from that. */
  *run(effort: number): Generator<number, Uint8Array> {
    const isPossible = (bundle: number): boolean => !this.some(bundle, (limit, places) => places > this.max[limit]);
    const open = indices(this.has.length).filter((bundle) => this.isPinned[bundle] === 0 && isPossible(bundle));
    const mostMoves = Math.min(BUDGET.moves, BUDGET.movesEach * this.market.a.agents);
    const sweeps = Math.ceil(effort * Math.max(BUDGET.fewestSweeps, Math.min(BUDGET.sweeps, mostMoves / open.length)));
    const between = ([from, to]: number[], share: number): number =>
      from * this.scale ** (1 - share) * (to / from) ** share;
    for (let sweep = 0, moves = 0; sweep < sweeps; sweep++) {
      const done = sweep / sweeps;
      this.steepness = between(STEEPNESS, done);
      for (let from = 0; from < open.length; from += MOVES_BETWEEN_PAUSES) {
        const some = open.subarray(from, from + MOVES_BETWEEN_PAUSES);
        this.tryEach(some, between(TEMPERATURE, done));
        if ((moves += some.length) < MOVES_BETWEEN_PAUSES) continue;
        moves = 0;
        yield done;
      }
      this.followLoads();
    }
    this.dropUntilValid();
    return this.flags();
  }

  protected override penalty(limit: number, load: number): number {
    const marginal = this.price[limit] + this.steepness * (load - this.max[limit]);
    const over = marginal > 0 ? (marginal * marginal) / (2 * this.steepness) : 0;
    return this.fine[limit] > 0 ? over + this.fine[limit] * this.tooFew(limit, load) : over;
  }

  private tryEach(bundles: Int32Array, temperature: number): void {
    const { random, has } = this;
    for (let i = 0; i < bundles.length; i++) {
      const isHeld = has[bundles[i]] === 1;
      if (isHeld) this.toggle(bundles[i]);
      const rise = isHeld || this.takeWithFriends(bundles[i], random) ? this.rise : Infinity;
      this.settle(rise < 12 * temperature && random.below(FINE) * (1 + Math.exp(rise / temperature)) < FINE);
    }
  }

  private followLoads(): void {
    const { price, step, fine, load, max } = this;
    for (let limit = this.market.a.count; limit < load.length; limit++) {
      const excess = load[limit] - max[limit];
      if (fine[limit] > 0) fine[limit] = this.tooFew(limit) > 0 ? 1.02 * fine[limit] : Math.max(1, 0.999 * fine[limit]);
      if (excess < 0 && price[limit] === 0) continue;
      const size = excess * step[limit] > 0 ? PRICE_STEP.growth * Math.abs(step[limit]) : PRICE_STEP.least;
      step[limit] = Math.sign(excess) * Math.min(size, PRICE_STEP.most);
      price[limit] = Math.max(0, price[limit] + Math.abs(step[limit]) * excess);
    }
  }

  /** Those who are alone go before teams. */
  private dropUntilValid(): void {
    const { edges } = this.bundles;
    const held = indices(edges.length).sort((x, y) => edges[x].length - edges[y].length || x - y);
    for (let hasDropped = true; hasDropped;) {
      hasDropped = false;
      for (const bundle of held) {
        if (this.has[bundle] === 0 || this.isPinned[bundle] === 1 || !this.some(bundle, (it) => this.isBroken(it)))
          continue;
        this.flip(bundle);
        hasDropped = true;
      }
    }
  }
}
