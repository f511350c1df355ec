import { InputError } from "@crsm/core";
import { faultsIn } from "./faults.js";
import { inspect } from "./inspect.js";
import type { Reply, Request, Tasks } from "./protocol.js";
import { explain, run, writeResult } from "./results.js";
import { restore, writeWork } from "./saved-work.js";
import { throttled } from "./throttle.js";

const reply = (message: Reply): void => postMessage(message);

const tasks: Tasks = {
  restore: (files) => Promise.resolve(restore(files)),
  inspect,
  allocate: (work, last) =>
    run(
      work,
      last,
      throttled((progress) => reply({ progress })),
    ),
  explain,
  writeResult,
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

addEventListener("message", ({ data }: MessageEvent<Request>) => void perform(data));
