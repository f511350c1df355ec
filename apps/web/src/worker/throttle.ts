import type { Progress } from "@crsm/allocate";

const MILLISECONDS_BETWEEN = 200;

/** A search of a small market reports thousands of times a second, and each report would redraw the page. */
export function throttled(tell: (progress: Progress) => void): (progress: Progress) => void {
  let last: { phase: Progress["phase"]; time: number } | undefined;
  return (progress) => {
    const time = Date.now();
    if (last?.phase === progress.phase && time - last.time < MILLISECONDS_BETWEEN) return;
    last = { phase: progress.phase, time };
    tell(progress);
  };
}
