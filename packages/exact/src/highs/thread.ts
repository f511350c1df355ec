import type { Report, Task } from "./messages.js";

/** A running worker, whatever the platform. */
export interface Thread {
  send(task: Task): void;
  stop(): Promise<unknown>;
}

export interface ThreadListener {
  onReport(report: Report): void;
  /** The worker could not start, or has died. */
  onFailure(error: Error): void;
}

/** What is used of a page's `Worker`. */
export interface WebWorker {
  postMessage(message: unknown): void;
  addEventListener(type: "message" | "error", listener: (event: object) => void): void;
  terminate(): void;
}

export function adoptWebWorker(worker: WebWorker, listener: ThreadListener): Thread {
  worker.addEventListener("message", (event) => listener.onReport((event as { data: Report }).data));
  worker.addEventListener("error", (event) => {
    // A page is not told why a script was blocked or not found.
    const { message = "its worker did not load; the page's content security policy may forbid it" } = event as {
      message?: string;
    };
    listener.onFailure(new Error(message));
  });
  return { send: (task) => worker.postMessage(task), stop: () => Promise.resolve(worker.terminate()) };
}
