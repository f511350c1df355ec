import { type Instance, type Observer, type Solution, type Step, sumOfMins } from "@crsm/core";
import { criticalMatching, popularCriticalMatching } from "@crsm/critical";
import { kiralyMatching } from "@crsm/kiraly";
import type { Terminal } from "../io/terminal.js";
import { counted } from "../words/phrases.js";
import type { SolverFlags } from "./flags.js";
import { blameStep, loadStep } from "./load-step.js";
import { traceTo } from "./trace.js";

/** Levels times pairs: at this many, a run through every level may take several seconds. */
const LONG_RUN = 4e7;

/** Runs the proposals that the flags ask for. */
export async function runAlgorithm(instance: Instance, flags: SolverFlags, terminal: Terminal): Promise<Solution> {
  warnIfLong(instance, flags, terminal);
  const step = flags.step === undefined ? undefined : await loadStep(flags.step);
  const trace = flags.trace ? traceTo((line) => terminal.print(line)) : undefined;
  try {
    return propose(instance, flags, step, trace?.observer);
  } catch (error) {
    throw flags.step === undefined ? error : blameStep(flags.step, error);
  } finally {
    trace?.finish();
  }
}

function propose(
  instance: Instance,
  { algorithm, proposer, seed }: SolverFlags,
  step?: Step,
  observer?: Observer,
): Solution {
  const options = { proposer, seed, observer };
  if (algorithm === "kiraly") return kiralyMatching(instance, options);
  if (algorithm === "popular") return popularCriticalMatching(instance, options);
  return criticalMatching(instance, { ...options, step, schedule: algorithm === "paper" ? "paper" : "guided" });
}

function warnIfLong(instance: Instance, { algorithm }: SolverFlags, terminal: Terminal): void {
  const levels = sumOfMins(instance.a) + sumOfMins(instance.b);
  if (algorithm !== "paper" || levels * instance.edgeCount < LONG_RUN) return;
  const work = `${counted(instance.edgeCount, "pair")} through ${counted(levels, "level")}`;
  const advice = "the default algorithm gives the same guarantees in near-linear time";
  terminal.warn({ code: "long-run", message: `--algorithm paper may take ${work}, which can be slow; ${advice}` });
}
