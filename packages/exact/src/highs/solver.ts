import { SolverError } from "@crsm/core";
import { OutOfTime } from "../program.js";
import type { Task } from "./messages.js";
import { startThread } from "./start-thread.js";
import { adoptWebWorker, type Thread, type ThreadListener, type WebWorker } from "./thread.js";

/** What a solver claims. None of it is taken on trust. */
export interface Claim {
  /** The best solution found, as the value of each column. */
  readonly values?: ArrayLike<number>;
  /** No solution is better than this. Infinity if nothing is known yet. */
  readonly bound: number;
}

export interface Solver {
  solve(task: Task): Promise<Claim>;
  /** Call it often while a program is built, so that a signal is heard. */
  pause?(): Promise<void>;
}

/** What is used of an `AbortSignal`. That type exists only in programs with the types of Node or of the DOM. */
interface Signal {
  readonly aborted?: boolean;
  throwIfAborted(): void;
  addEventListener(type: "abort", listener: () => void): void;
  removeEventListener(type: "abort", listener: () => void): void;
}

/** How HiGHS is run. */
export interface WorkerOptions {
  /** Stops the solver at once. The call then rejects with the signal's reason. */
  readonly signal?: Signal;
  /** Ends the work early, as the time limit does. The call then gives the best that is known. */
  readonly stop?: Signal;
  /**
   * Starts this package's `dist/worker.js`, in a page that may not start a worker from a `blob:` URL.
   * @defaultValue a worker on the copy of that file that the package carries in its code
   */
  readonly createWorker?: () => WebWorker;
}

/** How long past its deadline HiGHS may take to notice, in milliseconds. */
const GRACE = 1000;
/** After so many milliseconds of work, timers and events get a turn. */
const LONGEST_TURN = 50;
/** A longer timer would fire at once. */
const LONGEST_TIMER = 2 ** 31 - 1;

/** HiGHS in a thread of its own. It can overrun its time limit by minutes, and only a thread can be stopped. */
export class HighsSolver implements Solver {
  private thread: Thread | undefined;
  /** Hears the thread while a task is running. */
  private listener: ThreadListener | undefined;

  private turnBegan = Date.now();

  constructor(private readonly options: WorkerOptions = {}) {}

  async pause(): Promise<void> {
    const { signal, stop } = this.options;
    if (stop?.aborted) throw new OutOfTime();
    if (!(signal ?? stop) || Date.now() - this.turnBegan < LONGEST_TURN) return;
    await new Promise((resolve) => setTimeout(resolve));
    this.turnBegan = Date.now();
    signal?.throwIfAborted();
  }

  /** One task at a time. */
  async solve(task: Task): Promise<Claim> {
    const { signal, stop } = this.options;
    const thread = (this.thread ??= await this.start());
    let claim: Claim = { bound: Infinity };
    let [timer, onAbort]: [ReturnType<typeof setTimeout> | undefined, () => void] = [undefined, () => undefined];
    let isIdle = false;
    try {
      signal?.throwIfAborted();
      isIdle = await new Promise<boolean>((resolve, reject) => {
        this.listener = {
          onReport: ({ values = claim.values, bound = claim.bound, isLast, failure }) => {
            claim = { values, bound };
            if (failure !== undefined) reject(new SolverError(failure));
            else if (isLast) resolve(true);
          },
          onFailure: (cause) => reject(new SolverError(cause.message, { cause })),
        };
        signal?.addEventListener("abort", (onAbort = () => resolve(false)));
        stop?.addEventListener("abort", onAbort);
        if (stop?.aborted) onAbort();
        const wait = task.deadline - Date.now() + GRACE;
        if (wait <= LONGEST_TIMER) timer = setTimeout(() => resolve(false), wait);
        thread.send(task);
      });
      signal?.throwIfAborted();
      return claim;
    } finally {
      clearTimeout(timer);
      for (const each of [signal, stop]) each?.removeEventListener("abort", onAbort);
      this.listener = undefined;
      if (!isIdle) await this.close();
    }
  }

  async close(): Promise<void> {
    const { thread } = this;
    this.thread = undefined;
    await thread?.stop();
  }

  private async start(): Promise<Thread> {
    const { createWorker } = this.options;
    let thread: Thread | undefined;
    // A thread that was stopped may still have messages on their way.
    const current = (): ThreadListener | undefined => (this.thread === thread ? this.listener : undefined);
    const relay: ThreadListener = {
      onReport: (report) => current()?.onReport(report),
      onFailure: (error) => current()?.onFailure(error),
    };
    try {
      if (createWorker) return (thread = adoptWebWorker(createWorker(), relay));
      const { script } = await import("./worker.embedded.js");
      return (thread = startThread(script, relay));
    } catch (cause) {
      throw new SolverError(cause instanceof Error ? cause.message : String(cause), { cause });
    }
  }
}

/** Lends a solver, whose thread starts with its first task and is gone when this returns or throws. */
export async function withHighs<T>(options: WorkerOptions, use: (solver: Solver) => Promise<T>): Promise<T> {
  options.signal?.throwIfAborted();
  const solver = new HighsSolver(options);
  try {
    return await use(solver);
  } finally {
    await solver.close();
  }
}
