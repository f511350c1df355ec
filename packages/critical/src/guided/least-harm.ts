import {
  type Instance,
  isCritical,
  type Outcome,
  paperSchedule,
  propose,
  type Schedule,
  SIZE_TO_SPARE,
  type Step,
  sumOfMins,
} from "@crsm/core";
import { deferredAcceptance } from "../classical.js";
import { guidedSchedule } from "./guided-schedule.js";
import { priceWithCaution } from "./harm.js";
import { Run } from "./run.js";

/** Forcing pairs shifts the cut-offs that priced them, so each round prices anew. */
const MOST_ROUNDS = 4;
/** Another round follows only if the last removed this share of the blocking pairs. */
const WORTHWHILE_GAIN = 0.02;
/** A loss of less than this share is the luck of the ties, and not worth a run to measure it against. */
const NOISE = 0.001;

/** Beyond this many edges, later rounds take seconds and gain little that the search does not gain sooner. */
const LARGE = 2 ** 18;
/** Where even a guided run has so many blocking pairs for each pair, the step alone is not worth trying. */
const FAR_FROM_STABLE = 0.01;

export interface Choice {
  readonly schedule: Schedule;
  readonly outcome: Outcome;
}

/** The step alone if that is critical, and otherwise the best of a few runs guided by flows. */
export function leastHarmfulRun(instance: Instance, step: Step): Choice {
  if (sumOfMins(instance.a) + sumOfMins(instance.b) === 0)
    return { schedule: {}, outcome: propose(instance, step, {}) };
  const runWith = (schedule: Schedule): Run => new Run(instance, propose(instance, step, schedule), schedule);
  return instance.edgeCount > LARGE ? inOneRound(instance, runWith) : inRounds(instance, step, runWith);
}

/** Plain deferred acceptance gives prices nearly as good as the step's, in a fraction of the time. */
function inOneRound(instance: Instance, runWith: (schedule: Schedule) => Run): Run {
  const estimate = new Run(instance, deferredAcceptance(instance));
  const guided = isCritical(instance, estimate.outcome.edges)
    ? undefined
    : runWith(guidedSchedule(instance, estimate, priceWithCaution));
  if (guided && guided.blockingPairs > FAR_FROM_STABLE * guided.size) return guided;
  const alone = runWith({});
  return isCritical(instance, alone.outcome.edges) ? alone : (guided ?? runWith(guidedSchedule(instance, alone)));
}

function inRounds(instance: Instance, step: Step, runWith: (schedule: Schedule) => Run): Run {
  let run = runWith({});
  if (isCritical(instance, run.outcome.edges)) return run;

  let sizeInListOrder: number | undefined;
  const isLargeEnough = ({ size }: Run, best: Run): boolean => {
    if (size >= (1 - NOISE) * best.size) return true;
    // Conscripting in list order tends to place a few more agents.
    sizeInListOrder ??= propose(instance, step, { ...paperSchedule(instance, 1), takesTurns: false }).edges.length;
    return size >= (1 - SIZE_TO_SPARE) * sizeInListOrder;
  };

  let best = (run = runWith(guidedSchedule(instance, run)));
  for (let round = 1; round < MOST_ROUNDS && best.blockingPairs > 0; round++) {
    const before = run.blockingPairs;
    run = runWith(guidedSchedule(instance, run));
    if (run.blockingPairs < best.blockingPairs && isLargeEnough(run, best)) best = run;
    if (run.blockingPairs > (1 - WORTHWHILE_GAIN) * before) break;
  }
  return best;
}
