/** Runs a computation that pauses between its steps, with no pause, and returns its result. */
export function finish<T>(steps: Iterator<unknown, T>): T {
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
  }
}
