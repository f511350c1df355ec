import {
  type Earlier,
  findEarlier,
  type Guarantee,
  type Moves,
  type Instance,
  type Matching,
  quote,
  StepError,
  type Warning,
} from "@crsm/core";
import { type Aim, aimIn, classify, type MarketClass } from "@crsm/flow/internal";
import type { SearchProgress } from "@crsm/optimize";
import { type Verdict, verify } from "@crsm/verify";
import { type AllocateOptions, MORE_TIME, type Progress, ranksIn } from "./options.js";

declare const setTimeout: (callback: () => void) => unknown;

/** After so many milliseconds of work, timers and events get a turn, since one of them may abort the run. */
const LONGEST_TURN = 50;
/** A time limit leaves each search this many milliseconds, so that it changes no result on a small market. */
const SHORTEST_SEARCH = 250;

export type LoadExact = () => Promise<Pick<typeof import("@crsm/exact"), "keepMost" | "solveExact" | "solveOneSided">>;

/** One call of `solve`: its settled options, and the means to tell of it, to stop it and to judge its results. */
export class SolveRun {
  readonly marketClass: MarketClass;
  readonly aim: Aim;
  readonly effort: number;
  readonly seed: number;
  /** Present with the option `keep`. */
  readonly kept: { readonly earlier: Earlier; readonly moves: Moves } | undefined;
  readonly warnings: Warning[] = [];
  readonly traceLines: string[] = [];
  readonly print: ((line: string) => void) | undefined;
  private readonly verdicts = new WeakMap<Matching, Verdict>();
  private readonly began = Date.now();
  private turnBegan = Date.now();

  constructor(
    readonly instance: Instance,
    readonly options: AllocateOptions,
    /** Absent in the entry point that has no HiGHS. */
    readonly loadExact?: LoadExact,
  ) {
    const { algorithm = "critical", proposer = "a", effort, step, exact, trace, friendWorth, balance } = options;
    const ranks = ranksIn(options) ?? "total";
    this.kept = options.keep && { earlier: findEarlier(instance, options.keep), moves: options.moves ?? "up" };
    this.seed = options.seed ?? this.kept?.earlier.allocation.madeWith?.seed ?? 0;
    this.marketClass = classify(instance);
    // Whoever tries a step of their own wants to see its result, so there the search is off unless asked for.
    this.effort = algorithm === "critical" ? (effort ?? (step ? 0 : 1)) : 0;
    const objective = ranks !== "off" && (this.effort > 0 || exact === "ranks") ? ranks : undefined;
    this.aim = { ...aimIn(instance, proposer, objective), friendWorth, balance: objective && balance };
    this.print = trace === true ? (line): void => void this.traceLines.push(line) : trace || undefined;
  }

  /** Where side B has no preferences, even sizes keep people from free places, so the result is not relaxed-stable. */
  get putsSizesFirst(): boolean {
    return this.aim.isOneSided && this.aim.balance === true;
  }

  warn(warning: Warning): void {
    this.warnings.push(warning);
    this.options.onWarning?.(warning);
  }

  /** Warns, once, that the result depends on the clock. */
  warnOfLimit(what: string): void {
    if (this.options.stop?.aborted) return void this.isStopped();
    if (this.warnings.some(({ code }) => code === "not-proven")) return;
    this.warn({
      code: "not-proven",
      count: 1,
      message: `${what}; the result is the best that was found`,
      remedies: MORE_TIME,
    });
  }

  /** Whether the option `stop` has ended the work. Ask only where there is some left, since it warns of that. */
  readonly isStopped = (): boolean => {
    if (!this.options.stop?.aborted) return false;
    const message = "the run was stopped early; the result is the best that was found by then";
    if (!this.warnings.some(({ code }) => code === "stopped")) this.warn({ code: "stopped", count: 1, message });
    return true;
  };

  /** In a general market, a time limit covers the whole run. This is what is left of it, or of a share of it. */
  secondsLeft(share = 1): number | undefined {
    const { timeLimit } = this.options;
    if (timeLimit === undefined || (this.marketClass !== "general" && this.aim.objective !== "fairest"))
      return undefined;
    return Math.max(0, share * timeLimit - (Date.now() - this.began) / 1000);
  }

  /** Tells a search that begins now when that share of the time limit is spent. */
  stopAfter(share: number): () => boolean {
    const deadline = Date.now() + Math.max(SHORTEST_SEARCH, 1000 * (this.secondsLeft(share) ?? Infinity));
    return () => {
      if (deadline === Infinity || Date.now() < deadline) return this.isStopped();
      this.warnOfLimit("the search reached the time limit");
      return true;
    };
  }

  /** Tells of progress, and stops here if the run is aborted. */
  async report(progress?: Progress): Promise<void> {
    const { signal, stop, onProgress } = this.options;
    signal?.throwIfAborted();
    if (progress) onProgress?.(progress);
    if ((signal ?? stop) && Date.now() - this.turnBegan > LONGEST_TURN) {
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
      const news = step.value ? [Math.floor(100 * fraction), size, blockingPairs].join() : told;
      await this.report(news === told ? undefined : { phase, ...step.value });
      told = news;
    }
  }

  /** @throws if the matching is not valid, or lacks one of the guarantees. */
  async judge(matching: Matching, guarantees: readonly Guarantee[]): Promise<Verdict> {
    if (!this.verdicts.has(matching)) await this.report({ phase: "verify" });
    const verdict = this.verdicts.get(matching) ?? verify(matching);
    this.verdicts.set(matching, verdict);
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
