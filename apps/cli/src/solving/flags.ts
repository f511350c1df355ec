import { InputError, type SideName } from "@crsm/core";
import type { Terminal } from "../io/terminal.js";

export const ALGORITHMS = ["critical", "paper", "kiraly", "popular"] as const;

export interface SolverFlags {
  readonly algorithm: (typeof ALGORITHMS)[number];
  readonly proposer: SideName;
  readonly seed?: number;
  readonly effort?: number;
  readonly exact?: "size" | "blocking";
  readonly timeLimit?: number;
  readonly step?: string;
  readonly trace?: boolean;
}

/** Refuses flags that contradict each other, and warns of those that have no effect. */
export function checkSolverFlags(
  { algorithm, exact, step, effort, seed, timeLimit }: SolverFlags,
  terminal: Terminal,
): void {
  if (exact && algorithm !== "critical") throw new InputError(`--exact does not go with --algorithm ${algorithm}`);
  if (step !== undefined && (algorithm === "kiraly" || algorithm === "popular")) {
    throw new InputError(`--step does not go with --algorithm ${algorithm}, which has a step of its own`);
  }
  if (step !== undefined && exact) throw new InputError("--step does not go with --exact");

  const ignore = (message: string): void => terminal.warn({ code: "unused-flag", message });
  if (effort && algorithm !== "critical")
    ignore(`--effort has no effect: --algorithm ${algorithm} runs alone, with no search`);
  if (seed && (algorithm === "paper" || algorithm === "popular"))
    ignore(`--seed has no effect: --algorithm ${algorithm} draws no lots`);
  if (timeLimit !== undefined && !exact) ignore("--time-limit has no effect without --exact");
}
