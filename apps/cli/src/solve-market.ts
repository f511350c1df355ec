import { type AllocateOptions, checkOptions, type Progress, solve } from "@crsm/allocate";
import { InputError, StepError } from "@crsm/core";
import type { Result } from "@crsm/report";
import { activityTeller, PHASES } from "./activity.js";
import type { Context } from "./context.js";
import type { Terminal } from "./io/terminal.js";
import { blameStep, loadStep } from "./load-step.js";
import type { OpenedMarket } from "./market.js";

/** The flags that are options of `allocate` as they stand. */
const PLAIN_FLAGS = [
  "algorithm",
  "proposer",
  "seed",
  "effort",
  "ranks",
  "balance",
  "friendWorth",
  "exact",
  "timeLimit",
] as const;

export interface SolverFlags extends Pick<AllocateOptions, (typeof PLAIN_FLAGS)[number]> {
  readonly step?: string;
  readonly trace?: boolean;
}

/** Refuses flags that contradict each other, before any market is read. Warnings wait for `solve`, which has it. */
export async function solverOptions(flags: SolverFlags, terminal: Terminal): Promise<AllocateOptions> {
  const options: AllocateOptions = {
    ...Object.fromEntries(PLAIN_FLAGS.map((name) => [name, flags[name]])),
    step: flags.step === undefined ? undefined : await loadStep(flags.step),
    trace: flags.trace && ((line) => terminal.print(line)),
    onWarning: (warning) => terminal.warn(warning),
  };
  checkOptions(options);
  return options;
}

/** The options that a saved reading holds, where no flag overrides them. */
export function withSavedOptions(given: AllocateOptions, saved: OpenedMarket["solver"] = {}): AllocateOptions {
  const flagged = Object.entries(given).filter(([, value]) => value !== undefined);
  return { ...saved, ...Object.fromEntries(flagged) };
}

export async function solveMarket(
  context: Context,
  { instance, nouns }: OpenedMarket,
  options: AllocateOptions,
  stepPath: string | undefined,
): Promise<Result> {
  let phase = "propose" as Progress["phase"];
  const tell = activityTeller();
  const onProgress = (progress: Progress): void => {
    phase = progress.phase;
    context.enter(PHASES[phase][0], tell(progress));
  };
  try {
    return { ...(await context.phase(...PHASES.propose, () => solve(instance, { ...options, onProgress }))), nouns };
  } catch (error) {
    const isStepAtFault = error instanceof StepError || (phase === "propose" && !(error instanceof InputError));
    throw stepPath !== undefined && isStepAtFault ? blameStep(stepPath, error) : error;
  }
}
