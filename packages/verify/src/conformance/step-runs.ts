// What every step must do, whatever it guarantees: the default solver runs it several times on one instance.
import {
  createInstance,
  type Instance,
  Matching,
  type Observer,
  paperSchedule,
  propose,
  type Schedule,
  type Step,
  type StepContext,
  StepError,
  toInput,
} from "@crsm/core";

/** Runs a step, and throws if it wrote to what it was lent. */
export function runStep(step: Step, instance: Instance, schedule: Schedule, observer?: Observer): Matching {
  const before = contentsOf(instance);
  let load: StepContext["load"] | undefined;
  const start: Step["start"] = (context) => {
    load = context.load;
    return step.start(context);
  };
  try {
    const { edges } = propose(instance, { name: step.name, guarantees: step.guarantees, start }, schedule, observer);
    if (load) checkLoads(load, instance, edges);
    return new Matching(instance, edges);
  } finally {
    // This also replaces any error of the run, of which it is the likely cause.
    checkUnchanged(before, contentsOf(instance));
  }
}

/** Each of the instance's arrays, by name, as text. */
function contentsOf(instance: Instance): Map<string, string> {
  const arrays = ["ids", "min", "max", "start", "edges", "agent", "rank"] as const;
  return new Map(
    (["a", "b"] as const).flatMap((side) => arrays.map((name) => [`${side}.${name}`, instance[side][name].join()])),
  );
}

function checkUnchanged(before: Map<string, string>, after: Map<string, string>): void {
  for (const [name, contents] of before) {
    if (after.get(name) !== contents)
      throw new StepError(`the step wrote to instance.${name}, which later runs need as it was; work on a slice()`);
  }
}

function checkLoads(load: StepContext["load"], instance: Instance, edges: Int32Array): void {
  // A wrong load on one side makes the loop miscount the other, so which was written to cannot be told.
  for (const side of ["a", "b"] as const) {
    const surplus = Array.from(load[side]);
    for (const edge of edges) surplus[instance[side].agent[edge]]--;
    if (surplus.some((count) => count !== 0))
      throw new StepError("the step wrote to load, which only the proposal loop may change");
  }
}

/**
 * Runs a step alone and among levels, and throws if an earlier run changes a later one. The copy of the instance takes
 * the two in the other order, and has an observer.
 */
export function runStepAgain(step: Step, instance: Instance): Matching {
  const [alone, amongLevels] = [{}, paperSchedule(instance, 1)];
  const copy = createInstance(toInput(instance, false));
  const first = new Map([alone, amongLevels].map((schedule) => [schedule, runStep(step, instance, schedule)]));
  const expectSame = (schedule: Schedule, on: Instance, observer?: Observer): Matching => {
    const again = runStep(step, on, schedule, observer);
    if (again.edges.join() === first.get(schedule)?.edges.join()) return again;
    throw new StepError(
      "the step gave other pairs when it ran again; keep all state inside start, and use no unseeded randomness",
    );
  };
  for (const schedule of [amongLevels, alone]) expectSame(schedule, copy, () => undefined);
  return expectSame(alone, instance);
}
