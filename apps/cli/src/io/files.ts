import { accessSync, constants, createReadStream, fstatSync, readFileSync, type Stats, statSync } from "node:fs";
import { InputError } from "@crsm/core";
import { Drafts } from "./drafts.js";
import { refuse, refuseFor } from "./refusals.js";

const STANDARD_INPUT = "-";
const MOST_BYTES = 2 ** 30;
const ANY_WRITER = 0o222;

export interface File {
  readonly name: string;
  readonly data: Uint8Array;
}

/** The files of one run. It remembers the inputs, so that no output replaces one. */
export class Files {
  private readonly inputs: Stats[] = [];
  private hasReadStandardInput = false;

  async read(path: string): Promise<File> {
    const name = path === STANDARD_INPUT ? "standard input" : path;
    if (path === STANDARD_INPUT && this.hasReadStandardInput) refuse(name, "only one file can come from here");
    this.hasReadStandardInput ||= path === STANDARD_INPUT;
    try {
      const stats = path === STANDARD_INPUT ? fstatSync(0) : statSync(path);
      this.inputs.push(stats);
      checkSize(name, stats.size);
      if (path === STANDARD_INPUT) return { name, data: await drain(name, process.stdin) };
      return { name, data: stats.isFile() ? readFileSync(path) : await drain(name, createReadStream(path)) };
    } catch (error) {
      refuseFor(error, name, "read");
    }
  }

  /** Call it after reading and before long work. Only a trial shows that a folder takes files, so it makes one. */
  async checkOutputs(paths: readonly string[]): Promise<void> {
    if (paths.length === 0) return;
    for (const path of paths) this.checkReplaceable(path);
    await Drafts.use((drafts) => paths.forEach((path) => drafts.add(path, new Uint8Array(1))));
  }

  /** Writes all of the files, or none. */
  async write(files: readonly File[]): Promise<void> {
    if (files.length === 0) return;
    for (const { name } of files) this.checkReplaceable(name);
    await Drafts.use(async (drafts) => {
      for (const { name, data } of files) drafts.add(name, data);
      await drafts.commit();
    });
  }

  /** Moving a draft in asks only for the folder's permission, so the file's own is checked here. */
  private checkReplaceable(path: string): void {
    try {
      const stats = statSync(path, { throwIfNoEntry: false });
      if (!stats) return;
      if (!stats.isFile()) refuse(path, "cannot be written: it is a folder or a device");
      if (this.inputs.some(({ dev, ino }) => dev === stats.dev && ino === stats.ino))
        refuse(path, "this is an input, and is never overwritten; choose another name");
      // The system would let root write it all the same.
      if ((stats.mode & ANY_WRITER) === 0) refuse(path, "cannot be written: it is read-only");
      accessSync(path, constants.W_OK);
    } catch (error) {
      refuseFor(error, path, "written");
    }
  }
}

function checkSize(name: string, size: number): void {
  if (size > MOST_BYTES) refuse(name, "it is larger than 1 GiB, which is the limit");
}

async function drain(name: string, stream: AsyncIterable<Uint8Array>): Promise<Uint8Array> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of stream) {
    checkSize(name, (size += chunk.length));
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

/** Puts the file's name before the place of each fault that `action` finds. */
export function inFile<T>(name: string, action: () => T): T {
  try {
    return action();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const faults = error.faults.map((fault) => ({ ...fault, place: fault.place ? `${name}, ${fault.place}` : name }));
    throw new InputError(faults, error.omitted);
  }
}
