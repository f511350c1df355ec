import { InputError } from "@crsm/core";
import { readWording, writeWording } from "@crsm/report";
import { findResults, readResult } from "./earlier.js";
import { faultsIn } from "./faults.js";
import { isSentences, listUnanswered } from "./handouts.js";
import { inspect } from "./inspect.js";
import type { Reply, Request, Tasks } from "./protocol.js";
import { explain, run, writeResult } from "./results.js";
import { restore, writeWork } from "./saved-work.js";
import { throttled } from "./throttle.js";

const reply = (message: Reply): void => postMessage(message);

let stopping = new AbortController();

const tasks: Tasks = {
  restore: (files) => Promise.resolve(restore(files)),
  findResults,
  readResult,
  inspect,
  allocate(work, last, start) {
    stopping = new AbortController();
    return run(work, last, start, { stop: stopping.signal, onProgress: throttled((progress) => reply({ progress })) });
  },
  explain,
  writeResult,
  listUnanswered,
  writeSentences: writeWording,
  isSentences,
  readSentences: readWording,
  writeWork,
};

async function perform({ id, task, args }: Request): Promise<void> {
  try {
    reply({ id, value: await (tasks[task] as (...args: unknown[]) => Promise<unknown>)(...args) });
  } catch (error) {
    const internal = { place: "", code: "internal", message: String(error) } as const;
    reply({ id, faults: error instanceof InputError ? faultsIn(error) : [internal] });
  }
}

addEventListener("message", ({ data }: MessageEvent<Request | "stop">) =>
  data === "stop" ? stopping.abort() : void perform(data),
);
