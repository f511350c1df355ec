import type { ProgramData } from "../program.js";

/** What the worker is sent. */
export interface Task {
  readonly program: ProgramData;
  /** When to stop, as by `Date.now()`. It may be Infinity. */
  readonly deadline: number;
  /** What to try, in order, until a solution meets the bound. */
  readonly methods: readonly ("dive" | "branch-and-cut")[];
}

/** What the worker sends back: progress any number of times, and then either `isLast` or a `failure`. */
export interface Report {
  /** A better solution, as the value of each column. */
  readonly values?: ArrayLike<number>;
  /** No solution is better than this. */
  readonly bound?: number;
  /** HiGHS has ended, with an optimum or at the deadline. */
  readonly isLast?: boolean;
  readonly failure?: string;
}

/** The greatest whole number that a gain allows. The solver's rounding errors must not tighten a bound. */
export function whole(gain: number): number {
  return Number.isFinite(gain) ? Math.floor(gain + 0.01 + 1e-10 * Math.abs(gain)) : gain;
}
