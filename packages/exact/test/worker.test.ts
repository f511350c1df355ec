import { createInstance } from "@crsm/core";
import { criticalMatching } from "@crsm/critical";
import { solveExact, SolverError } from "@crsm/exact";
import { afterEach, expect, test, vi } from "vitest";
import { workload } from "../../../bench/workloads.js";
import { instanceOf, matchingOf } from "../../../test/support/markets.js";
import { withHighs } from "../src/highs/solver.js";

const path = instanceOf("a0: (b0 b1); a1: b0; b0: a0 a1; b1: a0");
const start = matchingOf(path, "a0-b0");

const running = new Set();
process.on("worker", (worker) => running.add(worker.once("exit", () => running.delete(worker))));
afterEach(() => expect(running.size, "threads left running").toBe(0));

/** Stands in for a page's worker, and answers a task with these events. */
function workerThatSends(...events) {
  const target = new EventTarget();
  const send = ([type, fields]) => target.dispatchEvent(Object.assign(new Event(type), fields));
  return Object.assign(target, { postMessage: () => events.forEach(send), terminate: vi.fn() });
}

test("proves an optimum with no time limit", async () => {
  expect(await solveExact(path, { start, timeLimit: Infinity })).toMatchObject({ size: 2, optimal: true });
});

test("stops a solver that would run for hours when the signal aborts", async () => {
  const instance = createInstance(workload("ties", 5000));
  const [controller, reason] = [new AbortController(), new Error("enough")];
  process.once("worker", () => setTimeout(() => controller.abort(reason), 500));
  const options = { start: criticalMatching(instance), timeLimit: Infinity, signal: controller.signal };
  await expect(solveExact(instance, options)).rejects.toBe(reason);
});

test("starts nothing when the signal has already aborted", async () => {
  const createWorker = vi.fn();
  await expect(solveExact(path, { signal: AbortSignal.abort(), createWorker })).rejects.toThrow(/abort/);
  expect(createWorker).not.toHaveBeenCalled();
});

test("stops a worker that overruns the time limit, and keeps what it had found", async () => {
  const worker = workerThatSends(["message", { data: { values: [1] } }], ["message", { data: { bound: 7 } }]);
  const claim = await withHighs({ createWorker: () => worker }, async (solver) => {
    const claim = await solver.solve({ deadline: Date.now() - 1000 });
    expect(worker.terminate).toHaveBeenCalledOnce();
    return claim;
  });
  expect(claim).toEqual({ values: [1], bound: 7 });
});

test.each([
  ["dies", ["error", { message: "out of memory" }], "out of memory"],
  ["does not load", ["error", {}], "did not load"],
  ["reports a failure", ["message", { data: { failure: "Aborted()" } }], "Aborted()"],
])("tells of a worker that %s as a failure", async (_, event, words) => {
  const worker = workerThatSends(event);
  const error = await solveExact(path, { start, createWorker: () => worker }).catch((error) => error);
  expect(error).toBeInstanceOf(SolverError);
  expect(error).toMatchObject({ code: "solver-failed", message: expect.stringContaining(words) });
  expect(worker.terminate).toHaveBeenCalledOnce();
});

test("tells of a worker that cannot be made as a failure", async () => {
  const cause = new Error("blocked");
  const createWorker = () => {
    throw cause;
  };
  await expect(solveExact(path, { start, createWorker })).rejects.toMatchObject({ name: "SolverError", cause });
});

test("fails when HiGHS finds a program infeasible", async () => {
  const columns = { gain: [1], offset: 0, upper: [1], isInteger: [1], start: [0] };
  const rows = { rowLower: [2], rowUpper: [3], rowStarts: [0, 1], columns: [0], coefficients: [1] };
  const task = { program: { ...columns, ...rows }, deadline: Infinity, methods: ["branch-and-cut"] };
  await expect(withHighs({}, (solver) => solver.solve(task))).rejects.toThrow('the status "infeasible"');
});
