import type { Random } from "@crsm/core";
import { Grower, SEASON } from "./grow.js";
import { Retracer } from "./retrace.js";
import type { Trial } from "./trial.js";
import { Unblocker } from "./unblock.js";

interface Limits {
  readonly budget: number;
  readonly effort: number;
  readonly sizeBound: number;
  readonly random: Random;
}

/** The share of the budget that is kept for taking back needless changes. */
const RETRACING_SHARE = 0.15;

/** Takes turns between the two searches, and tells whether they gained. If so, the trial ends on the best matching. */
export function search(trial: Trial, { budget, effort, sizeBound, random }: Limits): boolean {
  const { allocation, blocking } = trial;
  const [grower, unblocker] = [new Grower(trial, random), new Unblocker(trial, random)];
  const home = allocation.matched.slice();
  let best = home;
  // Neither measure ever worsens, so their difference shows any gain.
  const score = (): number => allocation.size - blocking.length;
  // Plateaus are wider in larger markets. Rounds of a small one are few and short, so it ends at once.
  const patience = Math.max(1, effort) * Math.max(4 * SEASON, home.length / 2);

  allocation.workLimit = (1 - RETRACING_SHARE) * budget;
  for (let idle = 0; idle < patience && allocation.hasWorkLeft() && score() < sizeBound; idle++) {
    const [scoreBefore, workBefore] = [score(), allocation.work];
    grower.round();
    const equalShare = Math.min(2 * allocation.work - workBefore, allocation.workLimit);
    while (blocking.length > 0 && allocation.work < equalShare) unblocker.move();
    if (score() > scoreBefore) [best, idle] = [allocation.matched.slice(), 0];
  }
  if (best === home) return false;

  moveTo(trial, best);
  allocation.workLimit = Math.max(budget, allocation.work + RETRACING_SHARE * budget);
  new Retracer(trial, home, random).retrace();
  return true;
}

function moveTo(trial: Trial, target: Uint8Array): void {
  const { matched } = trial.allocation;
  for (let edge = 0; edge < target.length; edge++) if (matched[edge] > target[edge]) trial.flip(edge);
  for (let edge = 0; edge < target.length; edge++) if (matched[edge] < target[edge]) trial.flip(edge);
  trial.conclude();
}
