import {
  chmodSync,
  existsSync,
  lstatSync,
  mkdirSync,
  readdirSync,
  readlinkSync,
  realpathSync,
  renameSync,
  rmdirSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { setImmediate as nextTurn } from "node:timers/promises";
import { refuseFor } from "./refusals.js";

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/**
 * Files that are written beside their places first, and moved in only when all are whole. Meanwhile Ctrl-C and its like
 * are put off, so that they leave no draft behind.
 */
export class Drafts {
  private readonly files: { name: string; draft: string; target: string }[] = [];
  /** Those that were made for the drafts, the innermost first. */
  private readonly folders: string[] = [];
  private signal: NodeJS.Signals | undefined;

  private constructor() {}

  /** Whatever `work` does not commit is removed again. */
  static async use(work: (drafts: Drafts) => void | Promise<void>): Promise<void> {
    const drafts = new Drafts();
    const putOff = (signal: NodeJS.Signals): void => void (drafts.signal ??= signal);
    for (const signal of SIGNALS) process.on(signal, putOff);
    try {
      await work(drafts);
    } finally {
      drafts.discard();
      await takeSignals();
      for (const signal of SIGNALS) process.off(signal, putOff);
      if (drafts.signal) process.kill(process.pid, drafts.signal);
    }
  }

  add(name: string, data: Uint8Array): void {
    try {
      const target = followLinks(name);
      this.makeFolder(dirname(target));
      const mode = statSync(target, { throwIfNoEntry: false })?.mode;
      const draft = join(dirname(target), `.${basename(target).slice(0, 50)}.${process.pid}.${this.files.length}.tmp`);
      this.files.push({ name, draft, target });
      writeFileSync(draft, data, { mode });
      // A new file's mode is narrowed by the umask.
      if (mode !== undefined && statSync(draft).mode !== mode) chmodSync(draft, mode);
    } catch (error) {
      refuseFor(error, name, "written");
    }
  }

  /** Moves the drafts in, unless the user has asked to stop. */
  async commit(): Promise<void> {
    await takeSignals();
    if (this.signal) return;
    for (const { name, draft, target } of this.files) {
      try {
        renameSync(draft, target);
      } catch (error) {
        refuseFor(error, name, "written");
      }
    }
  }

  /** Node's recursive `mkdir` would not say what it made if it failed, and never returns under /proc. */
  private makeFolder(folder: string): void {
    if (existsSync(folder)) return;
    if (dirname(folder) !== folder) this.makeFolder(dirname(folder));
    mkdirSync(folder);
    this.folders.unshift(folder);
  }

  private discard(): void {
    for (const { draft } of this.files) if (existsSync(draft)) rmSync(draft);
    for (const folder of this.folders) if (readdirSync(folder).length === 0) rmdirSync(folder);
  }
}

/** Signals arrive when the event loop polls, which it surely does between two turns. */
async function takeSignals(): Promise<void> {
  await nextTurn();
  await nextTurn();
}

/** Where a write to `path` would land, so that a link stays a link even if its target is yet to be made. */
function followLinks(path: string): string {
  if (statSync(path, { throwIfNoEntry: false })) return realpathSync(path);
  if (!lstatSync(path, { throwIfNoEntry: false })) return resolve(path);
  return followLinks(resolve(realpathSync(dirname(path)), readlinkSync(path)));
}
