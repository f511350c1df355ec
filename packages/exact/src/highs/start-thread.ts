// For Node. The build for browsers takes start-thread.browser.ts in its place.
import { Worker } from "node:worker_threads";
import type { Report } from "./messages.js";
import type { Thread, ThreadListener } from "./thread.js";

export function startThread(script: string, listener: ThreadListener): Thread {
  // The process's own flags, such as --input-type or a loader, are not meant for this script.
  const worker = new Worker(script, { eval: true, execArgv: [] })
    .on("message", (report: Report) => listener.onReport(report))
    .on("error", (error) => listener.onFailure(error))
    .on("exit", (code) => listener.onFailure(new Error(`its thread ended with code ${code}`)));
  return { send: (task) => worker.postMessage(task), stop: () => worker.terminate() };
}
