import { PLAIN_NOUNS } from "@crsm/report";
import type { Progress } from "@crsm/allocate";
import type { Fault } from "@crsm/core";
import type { SideName } from "@crsm/core";
import type { ColumnReading } from "@crsm/formats";
import { type Handouts, PLAIN_HANDOUTS } from "../work/handouts.js";
import type { Start } from "../work/start.js";
import { NO_WORK, type Work } from "../work/work.js";
import type { Inspection, RunView } from "../worker/protocol.js";

export const STEPS = ["files", "check", "rules", "result", "download"] as const;
export type Step = (typeof STEPS)[number];

/** The work at one moment, with all that was worked out from it. */
export interface Snapshot {
  readonly work: Work;
  readonly inspection: Inspection;
  /** What led here, such as `Latin is cancelled`. */
  readonly change?: string;
  readonly start?: Start;
  /** The allocation of this very work. */
  readonly run?: RunView;
}

export interface State {
  readonly step: Step;
  readonly now: Snapshot;
  /** What undoing goes back through, oldest first. */
  readonly earlier: readonly Snapshot[];
  /** The work that can be had again, from a file or as an example. */
  readonly saved: Work;
  readonly handouts: Handouts;
  readonly activity?: "reading" | "allocating" | "writing";
  readonly progress?: Progress;
  /** Whether the run has been asked to end with the best that it has. */
  readonly isStopping?: boolean;
  /** How the last action went. */
  readonly message?: { readonly text: string; readonly faults?: readonly Fault[] };
}

export const START: State = {
  step: "files",
  now: { work: NO_WORK, inspection: { sheets: [], notices: [], nouns: PLAIN_NOUNS } },
  earlier: [],
  saved: NO_WORK,
  handouts: PLAIN_HANDOUTS,
};

export function canVisit({ now }: State, step: Step): boolean {
  if (step === "files") return true;
  if (step === "check") return now.inspection.sheets.length > 0;
  return (step === "download" ? now.run : now.inspection.market) !== undefined;
}

export function hasUnsavedWork({ now, saved }: State): boolean {
  return now.work !== saved && now.work.files.length > 0;
}

/** The latest snapshot that was allocated, since these files were first opened. */
export function lastAllocated({ now, earlier }: State): Snapshot | undefined {
  return [...earlier, now].findLast(({ run, work }) => run && work.origin === now.work.origin);
}

/** What was done between the last two allocations. */
export function changesSinceLastRun({ now, earlier }: State): string[] {
  return [...earlier.slice(earlier.findLastIndex(({ run }) => run) + 1), now].flatMap(({ change }) => change ?? []);
}

export function columnsOf({ now }: State): ColumnReading[] {
  return now.inspection.sheets.flatMap(({ table }) => table?.columns ?? []);
}

/** The quotas of a side that the tables leave to the settings. */
export function defaultedQuotas({ now: { work, inspection } }: State, side: SideName): ("Min" | "Max")[] {
  const columns = inspection.sheets.flatMap(({ table }) => (table?.purpose.startsWith(side) ? table.columns : []));
  const isAnyLeftOut = inspection.notices.some(({ code }) => code === "default-quota");
  return (["Min", "Max"] as const).filter(
    (bound) =>
      isAnyLeftOut || `${side}${bound}` in work.options || !columns.some(({ role }) => role === bound.toLowerCase()),
  );
}

/** What going on to the `next` work costs, where the user might not see it. */
export function cautionOn(state: State, next: Work): string {
  const { origin, restored } = state.now.work;
  if (next.origin !== origin)
    return hasUnsavedWork(state) ? " Your work before that was not saved; Undo brings it back." : "";
  return restored.length > 0 && next.restored.length === 0
    ? " The saved tables were read afresh, so check them again."
    : "";
}
