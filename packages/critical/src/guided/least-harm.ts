import {
  type Instance,
  isCritical,
  type Outcome,
  paperSchedule,
  propose,
  type Schedule,
  type Step,
  sumOfMins,
} from "@crsm/core";
import { guidedSchedule } from "./guided-schedule.js";
import { Run } from "./run.js";

/** Forcing pairs shifts the cut-offs that priced them, so each round prices anew. Later rounds gain little. */
const MOST_ROUNDS = 4;
/** Conscripting in list order tends to place a few more agents. Fewer blocking pairs may cost this share of them. */
const SIZE_TO_SPARE = 0.005;

export interface Choice {
  readonly schedule: Schedule;
  readonly outcome: Outcome;
}

/** The step alone if that is critical, and otherwise the best of a few runs guided by flows. */
export function leastHarmfulRun(instance: Instance, step: Step): Choice {
  if (sumOfMins(instance.a) + sumOfMins(instance.b) === 0)
    return { schedule: {}, outcome: propose(instance, step, {}) };
  let run = new Run(instance, step, {});
  if (isCritical(instance, run.outcome.edges)) return run;

  const enoughPairs = (1 - SIZE_TO_SPARE) * propose(instance, step, paperSchedule(instance, 1)).edges.length;
  const pairsLacking = ({ outcome }: Run): number => Math.max(0, enoughPairs - outcome.edges.length);
  const isBetter = (x: Run, y: Run): boolean =>
    (pairsLacking(x) - pairsLacking(y) ||
      x.blockingPairs - y.blockingPairs ||
      y.outcome.edges.length - x.outcome.edges.length) < 0;

  let best = (run = new Run(instance, step, guidedSchedule(instance, run)));
  for (let round = 1; round < MOST_ROUNDS && best.blockingPairs + pairsLacking(best) > 0; round++) {
    run = new Run(instance, step, guidedSchedule(instance, run));
    if (isBetter(run, best)) best = run;
  }
  return best;
}
