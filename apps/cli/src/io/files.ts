import {
  createReadStream,
  existsSync,
  mkdirSync,
  readFileSync,
  realpathSync,
  renameSync,
  rmSync,
  type Stats,
  statSync,
  fstatSync,
  writeFileSync,
} from "node:fs";
import { basename, dirname, join } from "node:path";
import { InputError } from "@crsm/core";

const STANDARD_INPUT = "-";
const MOST_BYTES = 2 ** 30;

export interface File {
  readonly name: string;
  readonly data: Uint8Array;
}

const CAUSES: Record<string, string | undefined> = {
  ENOENT: "there is no such file",
  ENOTDIR: "part of the path is not a folder",
  EEXIST: "part of the path is not a folder",
  EISDIR: "it is a folder",
  EACCES: "permission is denied",
  EPERM: "permission is denied, or another program has it open",
  EBUSY: "another program has it open",
  EROFS: "the disk is read-only",
  ENOSPC: "the disk is full",
  ENAMETOOLONG: "the name is too long",
};

function refuse(path: string, message: string): never {
  throw new InputError([{ place: path, message }]);
}

/** Turns the system's refusal into the user's words. */
function refuseFor(error: unknown, path: string, action: string): never {
  const { code } = error as NodeJS.ErrnoException;
  if (code === undefined) throw error;
  refuse(path, `cannot be ${action}: ${CAUSES[code] ?? code}`);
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

  /** Call it after reading and before long work. */
  checkOutput(path: string): void {
    let stats: Stats | undefined;
    try {
      stats = statSync(path, { throwIfNoEntry: false });
    } catch (error) {
      refuseFor(error, path, "written");
    }
    if (!stats) return;
    const { dev, ino } = stats;
    if (!stats.isFile()) refuse(path, "cannot be written: it is a folder or a device");
    if (this.inputs.some((input) => input.dev === dev && input.ino === ino)) {
      refuse(path, "this is an input, and is never overwritten; choose another name");
    }
  }

  /** Each file is written beside its place first, and none is moved in until all are whole. */
  write(files: readonly File[]): void {
    const drafts: { draft: string; target: string; name: string }[] = [];
    let current = "";
    try {
      for (const { name, data } of files) {
        current = name;
        const exists = existsSync(name);
        const target = exists ? realpathSync(name) : name;
        const draft = join(dirname(target), `.${basename(target).slice(0, 50)}.${process.pid}.${drafts.length}.tmp`);
        mkdirSync(dirname(target), { recursive: true });
        drafts.push({ draft, target, name });
        writeFileSync(draft, data, { mode: exists ? statSync(target).mode : undefined });
      }
      for (const { draft, target, name } of drafts) {
        current = name;
        renameSync(draft, target);
      }
    } catch (error) {
      for (const { draft } of drafts) rmSync(draft, { force: true });
      refuseFor(error, current, "written");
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
