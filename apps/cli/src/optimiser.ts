import { setFlagsFromString } from "node:v8";

/** Below this size of input, the near-linear phases are over before optimised code could pay for its compiling. */
const SMALL_INPUT = 256 * 1024;

let isPaused = false;

/** On two cores, V8's optimising compiler takes a third of a small run's time from it. */
export function pauseOptimiserIfSmall(inputBytes: number): void {
  isPaused = inputBytes < SMALL_INPUT;
  if (isPaused) setFlagsFromString("--no-turbofan");
}

/** Call it before any work that may be long although the input is small. */
export function resumeOptimiser(): void {
  if (isPaused) setFlagsFromString("--turbofan");
  isPaused = false;
}
