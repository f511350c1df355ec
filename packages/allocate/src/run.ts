import {
  type Guarantee,
  type Instance,
  type Matching,
  quote,
  type RankObjective,
  type SideName,
  StepError,
  type Warning,
} from "@crsm/core";
import type { SearchProgress } from "@crsm/optimize";
import { type Verdict, verify } from "@crsm/verify";
import type { AllocateOptions, Progress } from "./options.js";

declare const setTimeout: (callback: () => void) => unknown;

/** After so many milliseconds of work, timers and events get a turn, since one of them may abort the run. */
const LONGEST_TURN = 50;

/** One call of `solve`: its settled options, and the means to tell of it, to stop it and to judge its results. */
export class Run {
  readonly side: SideName;
  readonly effort: number;
  /** Absent where ranks are left to the lottery. */
  readonly objective: RankObjective | undefined;
  readonly warnings: Warning[] = [];
  readonly traceLines: string[] = [];
  readonly print: ((line: string) => void) | undefined;
  private turnBegan = Date.now();

  constructor(
    readonly instance: Instance,
    readonly options: AllocateOptions,
  ) {
    const { algorithm = "critical", proposer = "a", effort, step, ranks = "total", exact, trace } = options;
    this.side = proposer;
    // Whoever tries a step of their own wants to see its result, so there the search is off unless asked for.
    this.effort = algorithm === "critical" ? (effort ?? (step ? 0 : 1)) : 0;
    this.objective = ranks !== "off" && (this.effort > 0 || exact === "ranks") ? ranks : undefined;
    this.print = trace === true ? (line): void => void this.traceLines.push(line) : trace || undefined;
  }

  warn(warning: Warning): void {
    this.warnings.push(warning);
    this.options.onWarning?.(warning);
  }

  /** Tells of progress, and stops here if the run is aborted. */
  async report(progress?: Progress): Promise<void> {
    const { signal, onProgress } = this.options;
    signal?.throwIfAborted();
    if (progress) onProgress?.(progress);
    if (signal && Date.now() - this.turnBegan > LONGEST_TURN) {
      await new Promise<void>((resolve) => setTimeout(resolve));
      this.turnBegan = Date.now();
    }
    signal?.throwIfAborted();
  }

  /** Runs a computation that pauses between its steps, and tells of each that gains or is a percent further on. */
  async follow<T>(phase: Progress["phase"], steps: Generator<SearchProgress | undefined, T>): Promise<T> {
    await this.report({ phase });
    let told = "";
    for (let step = steps.next(); ; step = steps.next()) {
      if (step.done) return step.value;
      const { fraction = 0, size, blockingPairs } = step.value ?? {};
      const news = [Math.floor(100 * fraction), size, blockingPairs].join();
      await this.report(news === told ? undefined : { phase, ...step.value });
      told = news;
    }
  }

  /** @throws if the matching is not valid, or lacks one of the guarantees. */
  async judge(matching: Matching, guarantees: readonly Guarantee[]): Promise<Verdict> {
    await this.report({ phase: "verify" });
    const verdict = verify(matching);
    const { valid, critical, relaxedStable, stable } = verdict;
    const holds = { valid, critical, "relaxed-stable": relaxedStable, stable };
    const broken = Object.entries(holds).find(([name, isKept]) => !isKept && ["valid", ...guarantees].includes(name));
    if (!broken) return verdict;
    const fault = `the result is not ${broken[0]}`;
    const { step } = this.options;
    if (!step) throw new Error(fault);
    throw new StepError(
      `${fault}, which the step ${quote(step.name)} guarantees; checkStep in @crsm/verify/conformance can find a small example`,
    );
  }
}
