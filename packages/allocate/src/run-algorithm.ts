import { type Instance, type Observer, type Solution, sumOfMins, type Warning } from "@crsm/core";
import { criticalMatching, popularCriticalMatching } from "@crsm/critical";
import { kiralyMatching } from "@crsm/kiraly";
import type { AllocateOptions } from "./options.js";
import { traceTo } from "./trace.js";

/** Levels times pairs: at this many, a run through every level may take several seconds. */
const LONG_RUN = 4e7;

/** Runs the proposals that the options ask for. `print` is given the trace. */
export function runAlgorithm(instance: Instance, options: AllocateOptions, print?: (line: string) => void): Solution {
  if (!print) return propose(instance, options);
  const trace = traceTo(print);
  const observer: Observer = (event) => {
    trace.observer(event);
    options.observer?.(event);
  };
  try {
    return propose(instance, { ...options, observer });
  } finally {
    trace.finish();
  }
}

function propose(instance: Instance, { algorithm, proposer, seed, step, observer }: AllocateOptions): Solution {
  const options = { proposer, seed, observer };
  if (algorithm === "kiraly") return kiralyMatching(instance, options);
  if (algorithm === "popular") return popularCriticalMatching(instance, options);
  return criticalMatching(instance, { ...options, step, schedule: algorithm === "paper" ? "paper" : "guided" });
}

export function longRunWarnings({ a, b, edgeCount }: Instance, { algorithm }: AllocateOptions): Warning[] {
  if (algorithm !== "paper") return [];
  const levels = sumOfMins(a) + sumOfMins(b);
  if (levels * edgeCount < LONG_RUN) return [];
  const work = `${edgeCount.toLocaleString("en")} pairs through ${levels.toLocaleString("en")} levels`;
  const message = `the paper's algorithm may take ${work}, which can be slow`;
  const effect = "gives the same guarantees in near-linear time";
  return [{ code: "long-run", count: 1, message, remedies: [{ option: "algorithm", value: "critical", effect }] }];
}
