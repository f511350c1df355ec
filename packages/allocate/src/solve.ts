import { type Guarantee, type Instance, type Matching, quote, type Step, StepError, type Warning } from "@crsm/core";
import { improve } from "@crsm/optimize";
import { type Verdict, verify } from "@crsm/verify";
import { type AllocateOptions, checkOptions, type Progress } from "./options.js";
import { longRunWarnings, runAlgorithm } from "./run-algorithm.js";

/** What the exact solver was asked, and what it proved. Its bound on the size is the verdict's `sizeBound`. */
export interface Proof {
  readonly objective: NonNullable<AllocateOptions["exact"]>;
  /** Whether no matching is better by the objective. */
  readonly optimal: boolean;
  /** No critical relaxed-stable matching has fewer blocking pairs. */
  readonly blockingBound: number;
}

/** A verified matching, still in the instance's arrays. */
export interface Solved {
  readonly matching: Matching;
  readonly verdict: Verdict;
  /** What the algorithm promises on every market. The verdict tells what holds on this one. */
  readonly guarantees: readonly Guarantee[];
  /** About the options. Those about the market are in `instance.warnings`. */
  readonly warnings: readonly Warning[];
  /** Present with the option `exact`. */
  readonly exact?: Proof;
  /** Present with `trace: true`. */
  readonly trace?: readonly string[];
}

/**
 * Proposes, searches, proves if asked to, and verifies. It is `allocate` without an object for each pair, and with the
 * whole verdict.
 *
 * @throws InputError if the options are wrong, or the algorithm does not take this market.
 * @throws StepError if a step breaks the rules of the interface, or its guarantees.
 * @example
 * ```js
 * import { solve } from "@crsm/allocate";
 * import { createInstance } from "@crsm/core";
 *
 * const instance = createInstance({ a: [{ id: "Ana", preferences: ["Art"] }], b: [{ id: "Art", min: 1 }] });
 * const { matching, verdict } = await solve(instance);
 * console.log(matching.size, verdict.critical); // => 1 true
 * ```
 */
export async function solve(instance: Instance, options: AllocateOptions = {}): Promise<Solved> {
  const warnings = [...checkOptions(options), ...longRunWarnings(instance, options)];
  const { seed, step, exact: objective, timeLimit, trace, signal, onProgress, onWarning } = options;
  for (const warning of warnings) onWarning?.(warning);
  const begin = (phase: Progress["phase"]): void => {
    signal?.throwIfAborted();
    onProgress?.({ phase });
    signal?.throwIfAborted();
  };
  const lines: string[] = [];
  const print = trace === true ? (line: string) => void lines.push(line) : trace || undefined;

  begin("propose");
  const solution = runAlgorithm(instance, options, print);
  const { guarantees } = solution;
  const judge = (matching: Matching): Verdict => {
    begin("verify");
    const verdict = verify(matching);
    checkPromises(verdict, guarantees, step);
    return verdict;
  };

  let matching: Matching = solution;
  const effort = effortFor(options);
  if (effort > 0 && guarantees.includes("relaxed-stable")) {
    if (step) judge(solution);
    begin("search");
    matching = improve(solution, { effort, seed });
    if (matching !== solution)
      print?.(`The proposals end with ${solution.size.toLocaleString("en")} pairs, which the search then improves on.`);
  }
  const notes = { guarantees, warnings, ...(trace === true && { trace: lines }) };
  if (objective === undefined) return { matching, verdict: judge(matching), ...notes };

  begin("prove");
  const { solveExact } = await import("@crsm/exact");
  const proven = await solveExact(instance, { objective, timeLimit, seed, start: matching });
  const verdict = Object.assign(judge(proven), { sizeBound: proven.sizeBound });
  const exact = { objective, optimal: proven.optimal, blockingBound: proven.blockingBound };
  return { matching: proven, verdict, ...notes, exact };
}

/** Whoever tries a step of their own wants to see its result, so there the search is off unless asked for. */
function effortFor({ algorithm = "critical", effort, step }: AllocateOptions): number {
  return algorithm === "critical" ? (effort ?? (step ? 0 : 1)) : 0;
}

function checkPromises(verdict: Verdict, guarantees: readonly Guarantee[], step: Step | undefined): void {
  const holds = {
    valid: verdict.valid,
    critical: verdict.critical,
    "relaxed-stable": verdict.relaxedStable,
    stable: verdict.stable,
  };
  const broken = Object.entries(holds).find(([name, isKept]) => !isKept && ["valid", ...guarantees].includes(name));
  if (!broken) return;
  const fault = `the result is not ${broken[0]}`;
  if (!step) throw new Error(fault);
  throw new StepError(
    `${fault}, which the step ${quote(step.name)} guarantees; checkStep in @crsm/verify/conformance can find a small example`,
  );
}
