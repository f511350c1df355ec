import { createRequire } from "node:module";
import { Worker } from "node:worker_threads";
import { type Report, serve, type Task } from "./highs-thread.js";

/** What a solver claims. None of it is taken on trust. */
export interface Claim {
  /** Solutions, as the value of each column. */
  readonly solutions: readonly ArrayLike<number>[];
  /** No solution is better than this. Infinity if the solver gave up or failed. */
  readonly bound: number;
}

export interface Solver {
  solve(task: Task): Promise<Claim>;
  close(): void;
}

/** How long past its deadline HiGHS may take to notice, in milliseconds. */
const GRACE = 1000;

/** HiGHS in a thread of its own. It can overrun its time limit by minutes, and only a thread can be stopped. */
export class HighsSolver implements Solver {
  private worker: Worker | undefined;

  solve(task: Task): Promise<Claim> {
    const worker = (this.worker ??= startWorker());
    return new Promise((resolve) => {
      const solutions: ArrayLike<number>[] = [];
      let bound = Infinity;
      const finish = (): void => {
        clearTimeout(timer);
        worker.off("message", onReport).off("error", onFailure);
        resolve({ solutions: solutions.slice(-2), bound });
      };
      const onReport = (report: Report): void => {
        if (report.values) solutions.push(report.values);
        bound = report.endedWell === false ? Infinity : (report.bound ?? bound);
        if (report.endedWell !== undefined) finish();
      };
      const abandon = (): void => {
        finish();
        this.close();
      };
      // Most likely it ran out of memory. What it found so far can still be checked.
      const onFailure = (): void => {
        bound = Infinity;
        abandon();
      };
      const timer = setTimeout(abandon, Math.min(task.deadline - Date.now() + GRACE, 2 ** 31 - 1));
      worker.on("message", onReport).on("error", onFailure).postMessage(task);
    });
  }

  close(): void {
    void this.worker?.on("error", () => undefined).terminate();
    this.worker = undefined;
  }
}

function startWorker(): Worker {
  const highs = JSON.stringify(createRequire(import.meta.url).resolve("highs"));
  const source = `(${serve.toString()})(require("node:worker_threads").parentPort, require(${highs}))`;
  return new Worker(source, { eval: true, execArgv: [] });
}
