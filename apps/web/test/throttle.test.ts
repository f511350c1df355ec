import { expect, test, vi } from "vitest";
import { throttled } from "../src/worker/throttle.js";

test("the page hears of each new phase at once, and within one five times a second", ({ onTestFinished }) => {
  vi.useFakeTimers();
  onTestFinished(() => void vi.useRealTimers());
  const heard = [];
  const tell = throttled(({ phase }) => heard.push(phase));
  for (let millisecond = 0; millisecond < 1000; millisecond++) {
    tell({ phase: "search" });
    vi.advanceTimersByTime(1);
  }
  for (const phase of ["prove", "verify"]) tell({ phase });
  expect(heard).toEqual([...Array(5).fill("search"), "prove", "verify"]);
});
