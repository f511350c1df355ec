import type { Progress } from "@crsm/allocate";
import { InputError } from "@crsm/core";
import type { Reply, Tasks } from "../worker/protocol.js";

/** What a task rejects with when the worker is ended under it. */
export class Stopped extends Error {}

interface Pending {
  readonly resolve: (value: unknown) => void;
  readonly reject: (error: Error) => void;
}

/** Hands tasks to a worker, which it starts when one is needed. */
export class WorkerClient {
  onProgress: ((progress: Progress) => void) | undefined;
  private worker: Worker | undefined;
  private readonly pending = new Map<number, Pending>();
  private lastId = 0;

  constructor(private readonly createWorker: () => Worker) {}

  call<Task extends keyof Tasks>(task: Task, ...args: Parameters<Tasks[Task]>): ReturnType<Tasks[Task]> {
    return new Promise<unknown>((resolve, reject) => {
      this.worker ??= this.start();
      this.pending.set(++this.lastId, { resolve, reject });
      this.worker.postMessage({ id: this.lastId, task, args });
    }) as ReturnType<Tasks[Task]>;
  }

  /** Asks a run to end with the best that it has. */
  finishEarly(): void {
    this.worker?.postMessage("stop");
  }

  /** Not all of a run yields, so only ending the worker stops it at once. */
  stop(reason: Error = new Stopped()): void {
    this.worker?.terminate();
    this.worker = undefined;
    for (const { reject } of this.pending.values()) reject(reason);
    this.pending.clear();
  }

  private start(): Worker {
    const worker = this.createWorker();
    worker.onmessage = ({ data }: MessageEvent<Reply>) => {
      if ("progress" in data) return this.onProgress?.(data.progress);
      const pending = this.pending.get(data.id);
      this.pending.delete(data.id);
      if ("faults" in data) pending?.reject(new InputError(data.faults));
      else pending?.resolve(data.value);
    };
    worker.onerror = ({ message }) => this.stop(new Error(message || "the browser would not start the calculation"));
    return worker;
  }
}
