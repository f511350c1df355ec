import type { Progress } from "@crsm/allocate";
import { counted, figure } from "@crsm/report";

/** Each phase's name in `--timings`, and on the progress line. */
export const PHASES: Record<Progress["phase"], [name: string, activity: string]> = {
  propose: ["solve", "Solving"],
  search: ["improve", "Searching for a better allocation"],
  prove: ["exact", "Looking for a proof"],
  verify: ["verify", "Verifying"],
};

/** Words one run's progress: how far the search is, and what it has gained since it first told. */
export function activityTeller(): (progress: Progress) => string {
  let first: Progress | undefined;
  return (now) => {
    if (now.phase !== "search" || now.fraction === undefined) return PHASES[now.phase][1];
    first ??= now;
    const measures = [
      withChange(now.size, first.size, "pair"),
      withChange(now.blockingPairs, first.blockingPairs, "blocking pair"),
    ];
    return [`Searching, ${Math.floor(100 * now.fraction)}%`, ...measures.flat()].join(", ");
  };
}

function withChange(now: number | undefined, before: number | undefined, noun: string): string[] {
  if (now === undefined || before === undefined || (now === 0 && before === 0)) return [];
  const change = now === before ? "" : ` (${now > before ? "+" : "-"}${figure(Math.abs(now - before))})`;
  return [counted(now, noun) + change];
}
