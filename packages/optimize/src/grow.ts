import type { Random } from "@crsm/core";
import { Leeway } from "./leeway.js";
import type { Trial } from "./trial.js";
import { Walker } from "./walker.js";

/** How many rounds one way of sharing out duties lasts. Drift in one direction needs time to add up. */
export const SEASON = 100;

/** The search for more pairs. A round draws a leeway, augments within it, and drifts to where the next may find more. */
export class Grower {
  private readonly leeway: Leeway;
  private readonly walker: Walker;
  private rounds = 0;

  constructor(
    private readonly trial: Trial,
    private readonly random: Random,
  ) {
    this.leeway = new Leeway(trial, random);
    this.walker = new Walker(trial, this.leeway, random);
  }

  round(): void {
    const { leeway, walker, trial } = this;
    const { a, b } = trial.allocation;
    // While the more numerous side volunteers, the other side's cut-offs loosen, which lets in those who were left out.
    const isVolunteering = Math.floor(this.rounds++ / SEASON) % 2 === 1;
    leeway.draw(isVolunteering ? (a.count >= b.count ? a : b) : undefined);

    walker.sweep(leeway.a, "augment");
    walker.sweep(leeway.a, "shift");
    walker.sweep(leeway.b, "shift");
    walker.sweep(this.random.below(2) === 0 ? leeway.a : leeway.b, "rotate");
    if (!trial.conclude()) throw new Error("a change within the leeway made the matching worse");
  }
}
