import { createInstance, createMatching, isCritical, largestSize, leastDeficiency } from "@crsm/core";
import { randomMarket } from "@crsm/verify/conformance";
import { expect, test } from "vitest";
import { workload } from "../../../bench/workloads.js";
import { Oracle } from "../../../test/support/oracle.js";
import { sweep } from "../../../test/support/tier.js";

test("the flows give the least deficiency and the largest size of brute force, from any start", () => {
  for (const seed of sweep(1500)) {
    const input = randomMarket(seed);
    const [instance, oracle] = [createInstance(input), new Oracle(input)];
    const all = oracle.allMatchings();
    const any = all[seed % all.length];
    const start = createMatching(instance, any).edges;
    const least = leastDeficiency(instance, "a", start).deficiency + leastDeficiency(instance, "b", start).deficiency;
    expect(least, `seed ${seed}`).toBe(oracle.deficiency(oracle.criticalMatchings()[0]));
    expect(isCritical(instance, start), `seed ${seed}`).toBe(oracle.isCritical(any));
    expect(largestSize(instance, start), `seed ${seed}`).toBe(Math.max(...all.map(({ length }) => length)));
  }
});

test("an augmenting path through 100,000 agents needs no call stack", () => {
  const instance = createInstance(workload("chain", 100_000));
  const firstChoices = instance.a.start.slice(1, -1);
  expect(largestSize(instance, firstChoices)).toBe(100_000);
});
