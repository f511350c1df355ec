/**
 * HiGHS could not start, ran out of memory, or gave an answer that did not pass the checks. It is no fault of the
 * input, and reaching the time limit is no such error.
 */
export class SolverError extends Error {
  override readonly name = "SolverError";
  readonly code = "solver-failed";

  constructor(reason: string, options?: { cause?: unknown }) {
    super(`the integer-programming solver failed: ${reason}`, options);
  }

  /** Also true of an error from another copy of this package, such as its CommonJS build. */
  static override [Symbol.hasInstance](value: unknown): boolean {
    return value instanceof Error && (value as Partial<SolverError>).code === "solver-failed";
  }
}
