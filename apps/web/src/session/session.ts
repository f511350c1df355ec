import { type Fault, InputError, type SideName } from "@crsm/core";
import { type Source, type TableOptions, writeCsv } from "@crsm/formats";
import { describeAdded, listMoves } from "../words/changes.js";
import { withoutCell } from "../words/notices.js";
import { withFiles } from "../work/files.js";
import { type Handouts, withoutColumns } from "../work/handouts.js";
import { type Start, stored } from "../work/start.js";
import { NO_WORK, type Work, type WorkFile } from "../work/work.js";
import type { AgentView, Allocated } from "../worker/protocol.js";
import { readFile, saveFile } from "./browser-files.js";
import { type Download, FILE_NAMES } from "./file-names.js";
import { canVisit, cautionOn, lastAllocated, START, type State, type Step } from "./state.js";
import { Stopped, type WorkerClient } from "./worker-client.js";

const NO_STORED_RESULT =
  ". It has no stored result, so it is allocated again and may come out otherwise. If a result went out, drop its workbook here to restore it";

const allocatedOf = ({ allocation, kept }: Allocated): Allocated => ({ allocation, kept });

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
  visit(step: Step): Promise<void> {
    if (this.state.activity === "allocating") return Promise.resolve(this.set({ step }));
    const seen = this.state.message;
    this.enqueue("", async () => {
      // A change that was refused on the way here must be seen before the step is left.
      if (this.state.message?.faults && this.state.message !== seen) return;
      this.set({ step, message: undefined });
      if (step === "result") await this.solve();
    });
    return this.queue;
  }

  /** Adds tables, or opens the saved work that is among them. A result among them is taken as announced. */
  addFiles(given: readonly (File | Source)[]): void {
    this.interrupt("Nothing was opened.", async () => {
      this.set({ activity: "reading" });
      const sources = await Promise.all(given.map(async (file) => ("data" in file ? file : readFile(file))));
      if (this.state.step === "download" && sources.length === 1 && (await this.worker.call("isSentences", sources[0])))
        return this.takeSentences(sources[0]);
      const found = await this.worker.call("findResults", sources);
      if (found.length > 1) throw new InputError("these files hold several results; add one at a time");
      const others = sources.filter((_, i) => !found.includes(i));
      if (others.length > 0) await this.addTables(this.numbered(others), found.length === 0);
      for (const i of found)
        await this.takeResult(sources[i]).catch((error: unknown) =>
          this.fail(`${sources[i].name} was not taken.`, error),
        );
    });
  }

  /** From now on, every allocation keeps this one. */
  announce(): void {
    this.enqueue(NOT_CHANGED, async () => {
      const { work, run } = this.state.now;
      if (!run) return;
      const announced = stored(run.allocation);
      await this.commit("This allocation is announced", { ...work, announced }, false, {
        kind: "given",
        allocation: announced,
      });
      if (run.kept) await this.solve();
      else this.set({ now: { ...this.state.now, run: { ...run, comparison: undefined } } });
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
  changeRules(change: string, alter: (work: Work) => Work, start?: Start): Promise<void> {
    this.interrupt(NOT_CHANGED, async () => {
      await this.commit(change, alter(this.state.now.work), this.state.now.inspection.market !== undefined, start);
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

  /** The first press keeps the best allocation so far. A second does not wait for that. */
  stop(): void {
    if (this.state.isStopping) return this.worker.stop();
    this.set({ isStopping: true });
    this.worker.finishEarly();
  }

  /** Gives nothing if the worker is stopped first, or fails. */
  async explain(side: SideName, id: string): Promise<AgentView | undefined> {
    const { work, run } = this.state.now;
    try {
      return run && (await this.worker.call("explain", work, allocatedOf(run), side, id));
    } catch (error) {
      if (!(error instanceof Stopped)) this.fail("There is no explanation.", error);
      return undefined;
    }
  }

  changeHandouts(changed: Partial<Handouts>): void {
    this.set({ handouts: { ...this.state.handouts, ...changed } });
  }

  /** Takes a table of sentences for lists and letters. */
  addSentences(file: File): void {
    this.enqueue(`${file.name} was not taken.`, async () => this.takeSentences(await readFile(file)));
  }

  download(kind: Download): void {
    const name = FILE_NAMES[kind];
    this.enqueue(`${name} could not be written.`, async () => {
      const { work } = this.state.now;
      this.set({ activity: "writing" });
      saveFile(name, await this.write(kind));
      this.set({ message: { text: `${name} is among your downloads.` }, ...(kind === "work" && { saved: work }) });
    });
  }

  private async write(kind: Download): Promise<Uint8Array | string> {
    const { work, run, inspection } = this.state.now;
    if (kind === "work") return this.worker.call("writeWork", work, run?.allocation);
    if (kind === "unanswered") return this.worker.call("listUnanswered", work);
    if (kind === "sentences") return this.worker.call("writeSentences");
    if (!run) throw new InputError("there is no allocation yet");
    if (kind === "changes") return writeCsv(listMoves(run, inspection.nouns));
    return this.worker.call("writeResult", work, allocatedOf(run), kind, this.state.handouts);
  }

  private async takeSentences(file: Source): Promise<void> {
    this.set({ activity: "reading" });
    this.changeHandouts({ sentences: { file: file.name, wording: await this.worker.call("readSentences", file) } });
    this.set({ message: { text: `Lists and letters now use the sentences in ${file.name}.` } });
  }

  private async addTables(files: readonly WorkFile[], mayAllocate: boolean): Promise<void> {
    const saved = await this.worker.call("restore", files);
    if (saved) {
      const { work, allocation } = saved;
      const change = `The saved work was opened${allocation || work.announced || !mayAllocate ? "" : NO_STORED_RESULT}`;
      // Tables that come with it may have changed the market.
      const start = allocation && ({ kind: files.length > 1 ? "kept" : "given", allocation } as const);
      return this.open(change, work, mayAllocate ? "result" : "check", start);
    }
    const { work } = this.state.now;
    // Invented students must never join real ones.
    const base = work.isExample ? { ...NO_WORK, origin: ++this.serial } : work;
    const closed = work.isExample ? "The example was closed, and " : "";
    await this.commit(closed + describeAdded(files, base), withFiles(base, files));
    if (this.state.step !== "files") this.set({ step: "check" });
  }

  private async takeResult(file: Source): Promise<void> {
    const { work, inspection } = this.state.now;
    if (!inspection.market)
      throw new InputError(
        "it is a result; add the tables or the saved work that it belongs to, settle any questions, and then add it again",
      );
    const announced = await this.worker.call("readResult", work, file);
    const solver = { ...work.solver, ...(announced.madeWith && { seed: announced.madeWith.seed }) };
    await this.commit(`${file.name} is taken as the announced allocation`, { ...work, announced, solver }, false, {
      kind: "given",
      allocation: announced,
    });
    this.set({ step: "result" });
    await this.solve();
  }

  private async open(change: string, given: Work, step: Step, start?: Start): Promise<void> {
    const work = { ...given, origin: ++this.serial };
    await this.commit(change, work, false, start);
    this.set({ saved: work, step });
    if (this.state.step === "result") await this.solve();
  }

  private async commit(change: string, work: Work, mustBeSound = false, start?: Start): Promise<void> {
    this.set({ activity: "reading" });
    const inspection = await this.worker.call("inspect", work);
    if (mustBeSound && !inspection.market)
      throw new InputError(inspection.notices.filter((it) => it.kind !== "warning").map(withoutCell) as Fault[]);
    const { now, earlier } = this.state;
    this.set({
      now: { work, inspection, change, start },
      earlier: [...earlier, now].slice(-MOST_UNDONE),
      message: { text: `${change}.${cautionOn(this.state, work)}` },
    });
  }

  private async solve(): Promise<void> {
    const { now, message } = this.state;
    if (now.run || !now.inspection.market) return;
    this.set({ activity: "allocating", progress: undefined });
    try {
      const last = lastAllocated(this.state);
      // Another aim or another lottery asks for another draw.
      const isRedrawn = last !== undefined && last.work.solver !== now.work.solver;
      const start = now.start ?? (isRedrawn ? { kind: "afresh" } : undefined);
      const run = await this.worker.call(
        "allocate",
        now.work,
        start?.kind === "given" ? undefined : last?.run?.allocation,
        start,
      );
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
    if (this.state.activity === "allocating") this.worker.stop();
    this.enqueue(failure, action);
  }

  private enqueue(failure: string, action: () => Promise<void> | void): void {
    this.queue = this.queue
      .then(action)
      .catch((error: unknown) => this.fail(failure, error))
      .finally(() => this.set({ activity: undefined, progress: undefined, isStopping: false }));
  }

  private fail(text: string, error: unknown): void {
    if (error instanceof Stopped) return this.set({ message: { text: `Stopped. ${text}` } });
    const faults =
      error instanceof InputError ? error.faults : [{ place: "", code: "internal", message: String(error) } as const];
    this.set({ message: { text, faults } });
  }

  /** A step that has lost what it shows gives way to the last one before it that has not. */
  private set(changed: Partial<State>): void {
    const { now, handouts } = { ...this.state, ...changed };
    const isOtherWork = now.work.origin !== this.state.now.work.origin;
    const state = { ...this.state, ...changed, handouts: isOtherWork ? withoutColumns(handouts) : handouts };
    const fallback = (["files", "check", "result"] as const).findLast((step) => canVisit(state, step)) ?? "files";
    this.state = canVisit(state, state.step) ? state : { ...state, step: fallback };
    this.onChange?.();
  }
}
