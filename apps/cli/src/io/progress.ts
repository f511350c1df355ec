import { writeSync } from "node:fs";
import { createRequire } from "node:module";
import type * as Threads from "node:worker_threads";

/** The cells shared with the ticker. */
const [LOCK, ACTIVITY, IS_DRAWN] = [0, 1, 2];
const ERASE_LINE = "\r\u001b[K";

// The solvers never yield, so the line is drawn from another thread.
const TICKER = `
const { parentPort, workerData: cells } = require("node:worker_threads");
const { writeSync } = require("node:fs");
let current;
parentPort.on("message", (activity) => (current = activity));
setInterval(() => {
  const seconds = Math.floor(process.uptime());
  if (seconds < 1 || Atomics.compareExchange(cells, ${LOCK}, 0, 1) !== 0) return;
  try {
    if (current?.number === cells[${ACTIVITY}]) {
      const line = current.text + "... " + seconds + " s";
      writeSync(2, ${JSON.stringify(ERASE_LINE)} + line.slice(0, current.width));
      cells[${IS_DRAWN}] = 1;
    }
  } finally {
    Atomics.store(cells, ${LOCK}, 0);
  }
}, 250);
`;

/** A line on standard error that names the current activity and counts the seconds, once a run has taken one. */
export class Progress {
  private readonly cells = new Int32Array(new SharedArrayBuffer(12));
  private readonly ticker: Threads.Worker;

  constructor() {
    // Loaded here, so that runs with no terminal do not wait for it.
    const { Worker } = createRequire(import.meta.url)("node:worker_threads") as typeof Threads;
    this.ticker = new Worker(TICKER, { eval: true, execArgv: [], workerData: this.cells });
    // Progress is a courtesy: if it cannot be drawn, the run goes on.
    this.ticker.on("error", () => undefined).unref();
  }

  show(text: string): void {
    // A line that wrapped could not be erased.
    const width = (process.stderr.columns || 80) - 1;
    this.ticker.postMessage({ text, width, number: Atomics.add(this.cells, ACTIVITY, 1) + 1 });
  }

  /** Erases the line, and keeps it away until the next `show`. */
  clear(): void {
    const { cells } = this;
    while (Atomics.compareExchange(cells, LOCK, 0, 1) !== 0) Atomics.wait(cells, LOCK, 1, 1);
    cells[ACTIVITY]++;
    if (Atomics.exchange(cells, IS_DRAWN, 0) === 1) writeSync(2, ERASE_LINE);
    Atomics.store(cells, LOCK, 0);
  }
}
