import type { Instance, Random } from "@crsm/core";
import { AlternatingPaths } from "./alternating-paths.js";
import { EjectionChains } from "./ejection-chains.js";
import { PathRelinking } from "./path-relinking.js";
import { Trial } from "./trial.js";
import { WorkingMatching } from "./working-matching.js";

const MOST_PERTURBING_MOVES = 6;

/** The moves that change a few pairs at a time. They know only lists and quotas, and no rules. */
export class LocalSearch {
  readonly matching: WorkingMatching;
  private readonly trial: Trial;
  private readonly paths: AlternatingPaths;
  private readonly chains: EjectionChains;

  constructor(
    instance: Instance,
    matched: Uint8Array,
    private readonly random: Random,
  ) {
    this.matching = new WorkingMatching(instance);
    for (let edge = 0; edge < matched.length; edge++) if (matched[edge] === 1) this.matching.flip(edge);
    this.matching.work = 0;
    this.trial = new Trial(this.matching);
    this.paths = new AlternatingPaths(this.trial, random);
    this.chains = new EjectionChains(this.trial, random);
  }

  get size(): number {
    return this.matching.size;
  }

  get blockingPairs(): number {
    return this.trial.blocking.length;
  }

  /** Augments, and then drifts along even paths and cycles to where the next round may find more. */
  seekPairs(): void {
    const { paths, matching } = this;
    const { a, b } = matching;
    paths.sweep(a, "augment");
    paths.sweep(a, "shift");
    paths.sweep(b, "shift");
    // A cycle is soonest found from the side with the shorter lists. Each sweep moves an agent once, and cycles are cheap.
    for (let times = 0; times < 2; times++) paths.sweep(a.count >= b.count ? a : b, "rotate");
  }

  seekFewerBlocking(work: number): void {
    const { matching } = this;
    const limit = Math.min(matching.work + work, matching.workLimit);
    while (this.blockingPairs > 0 && matching.work < limit) this.chains.move();
  }

  /** Leaves a local optimum, by a few moves that are kept however many blocking pairs they make. */
  perturb(): void {
    let wanted = 1 + this.random.below(MOST_PERTURBING_MOVES);
    for (let tries = 10 * wanted; tries > 0 && wanted > 0 && this.blockingPairs > 0; tries--) {
      if (this.chains.move(Infinity)) wanted--;
    }
  }

  moveTo(target: Uint8Array): void {
    const { trial } = this;
    const { matched } = this.matching;
    for (let edge = 0; edge < target.length; edge++) if (matched[edge] > target[edge]) trial.flip(edge);
    for (let edge = 0; edge < target.length; edge++) if (matched[edge] < target[edge]) trial.flip(edge);
    trial.impose();
  }

  /** Takes back the changes since `start` that no gain needs. */
  relink(start: Uint8Array, work: number): void {
    this.matching.workLimit = this.matching.work + work;
    new PathRelinking(this.trial, start, this.random).relink();
  }
}
