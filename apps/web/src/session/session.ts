import { InputError, type SideName } from "@crsm/core";
import type { Source, TableOptions } from "@crsm/formats";
import { describeAdded } from "../words/changes.js";
import { withoutCell } from "../words/notices.js";
import { withFiles } from "../work/files.js";
import { NO_WORK, type Work, type WorkFile } from "../work/work.js";
import type { AgentView, ResultFile } from "../worker/protocol.js";
import { readFile, saveFile } from "./browser-files.js";
import { canVisit, cautionOn, lastAllocated, START, type State, type Step } from "./state.js";
import { Stopped, type WorkerClient } from "./worker-client.js";

export const FILE_NAMES: Record<ResultFile | "work", string> = {
  workbook: "allocation.xlsx",
  report: "report.html",
  letters: "letters.xlsx",
  work: "saved-work.json",
};

const MOST_UNDONE = 50;
const NOT_CHANGED = "That change was not made.";

/** All that the user can do. Actions run one after another, each on the work that the last one left. */
export class Session {
  state = START;
  onChange: (() => void) | undefined;
  private queue = Promise.resolve();
  private serial = 0;

  constructor(private readonly worker: WorkerClient) {
    worker.onProgress = (progress) => this.set({ progress });
  }

  /** Waits its turn, since leaving a field to press a button first changes the work. */
  visit(step: Step): void {
    if (this.state.activity === "allocating") return this.set({ step });
    const seen = this.state.message;
    this.enqueue("", async () => {
      // A change that was refused on the way here must be seen before the step is left.
      if (this.state.message?.faults && this.state.message !== seen) return;
      this.set({ step, message: undefined });
      if (step === "result") await this.solve();
    });
  }

  /** Adds tables, or opens the saved work that is among them. */
  addFiles(given: readonly (File | Source)[]): void {
    this.interrupt("Nothing was opened.", async () => {
      this.set({ activity: "reading" });
      const sources = await Promise.all(given.map(async (file) => ("data" in file ? file : readFile(file))));
      const files = this.numbered(sources);
      const saved = await this.worker.call("restore", files);
      if (saved) return this.open("The saved work was opened", saved, "result");
      const { work } = this.state.now;
      // Invented students must never join real ones.
      const base = work.isExample ? { ...NO_WORK, origin: ++this.serial } : work;
      const closed = work.isExample ? "The example was closed, and " : "";
      await this.commit(closed + describeAdded(files, base), withFiles(base, files));
      if (this.state.step !== "files") this.set({ step: "check" });
    });
  }

  openExample(files: readonly Source[], options: TableOptions): void {
    const work = { ...NO_WORK, files: this.numbered(files), options, isExample: true };
    this.interrupt("Nothing was opened.", () => this.open("The example was opened", work, "check"));
  }

  startAgain(): void {
    this.interrupt(NOT_CHANGED, () => this.open("Everything was cleared", NO_WORK, "files"));
  }

  /** A change to the files or their reading. It may leave a fault, for the next change to settle. */
  changeReading(change: string, alter: (work: Work) => Work): Promise<void> {
    this.interrupt(NOT_CHANGED, () => this.commit(change, alter(this.state.now.work)));
    return this.queue;
  }

  /** A change to the rules. It is refused if it is at fault, and beside a result it is tried at once. */
  changeRules(change: string, alter: (work: Work) => Work): Promise<void> {
    this.interrupt(NOT_CHANGED, async () => {
      await this.commit(change, alter(this.state.now.work), this.state.now.inspection.market !== undefined);
      if (this.state.step === "result") await this.solve();
    });
    return this.queue;
  }

  /** For what is typed, and cannot be a change at all. */
  refuse(reason: string): void {
    this.fail(NOT_CHANGED, new InputError(reason));
  }

  undo(): void {
    this.interrupt("Nothing was undone.", () => {
      const { now, earlier } = this.state;
      const last = earlier.at(-1);
      if (last)
        this.set({ now: last, earlier: earlier.slice(0, -1), message: { text: `Undone: ${now.change ?? ""}.` } });
    });
  }

  stop(): void {
    this.worker.stop();
  }

  /** Gives nothing if the worker is stopped first, or fails. */
  async explain(side: SideName, id: string): Promise<AgentView | undefined> {
    const { work, run } = this.state.now;
    try {
      return run && (await this.worker.call("explain", work, run.allocation, side, id));
    } catch (error) {
      if (!(error instanceof Stopped)) this.fail("There is no explanation.", error);
      return undefined;
    }
  }

  download(kind: keyof typeof FILE_NAMES): void {
    const name = FILE_NAMES[kind];
    this.enqueue(`${name} could not be written.`, async () => {
      const { work, run } = this.state.now;
      this.set({ activity: "writing" });
      if (kind === "work") {
        saveFile(name, await this.worker.call("writeWork", work));
        this.set({ saved: work });
      } else if (run) saveFile(name, await this.worker.call("writeResult", work, run.allocation, kind));
      else throw new InputError("there is no allocation yet");
      this.set({ message: { text: `${name} is among your downloads.` } });
    });
  }

  private async open(change: string, given: Work, step: Step): Promise<void> {
    const work = { ...given, origin: ++this.serial };
    await this.commit(change, work);
    this.set({ saved: work, step });
    if (this.state.step === "result") await this.solve();
  }

  private async commit(change: string, work: Work, mustBeSound = false): Promise<void> {
    this.set({ activity: "reading" });
    const inspection = await this.worker.call("inspect", work);
    if (mustBeSound && !inspection.market)
      throw new InputError(inspection.notices.filter((it) => it.kind !== "warning").map(withoutCell));
    const { now, earlier } = this.state;
    this.set({
      now: { work, inspection, change },
      earlier: [...earlier, now].slice(-MOST_UNDONE),
      message: { text: `${change}.${cautionOn(this.state, work)}` },
    });
  }

  private async solve(): Promise<void> {
    const { now, message } = this.state;
    if (now.run || !now.inspection.market) return;
    this.set({ activity: "allocating", progress: undefined });
    try {
      const run = await this.worker.call("allocate", now.work, lastAllocated(this.state)?.run?.allocation);
      const text = `${message && !message.faults ? `${message.text} ` : ""}The allocation is ready.`;
      this.set({ now: { ...now, run }, message: run.comparison ? undefined : { text } });
    } catch (error) {
      this.fail("There is no allocation.", error);
    }
  }

  private numbered(files: readonly Source[]): WorkFile[] {
    return files.map((file) => ({ ...file, serial: ++this.serial }));
  }

  /** For an action that makes the run under way pointless. */
  private interrupt(failure: string, action: () => Promise<void> | void): void {
    if (this.state.activity === "allocating") this.stop();
    this.enqueue(failure, action);
  }

  private enqueue(failure: string, action: () => Promise<void> | void): void {
    this.queue = this.queue
      .then(action)
      .catch((error: unknown) => this.fail(failure, error))
      .finally(() => this.set({ activity: undefined, progress: undefined }));
  }

  private fail(text: string, error: unknown): void {
    if (error instanceof Stopped) return this.set({ message: { text: `Stopped. ${text}` } });
    const faults =
      error instanceof InputError ? error.faults : [{ place: "", code: "internal", message: String(error) } as const];
    this.set({ message: { text, faults } });
  }

  /** A step that has lost what it shows gives way to the last one before it that has not. */
  private set(changed: Partial<State>): void {
    const state = { ...this.state, ...changed };
    const fallback = (["files", "check", "result"] as const).findLast((step) => canVisit(state, step)) ?? "files";
    this.state = canVisit(state, state.step) ? state : { ...state, step: fallback };
    this.onChange?.();
  }
}
