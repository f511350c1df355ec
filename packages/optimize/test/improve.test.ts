import { createInstance, createMatching, finish, InputError, Matching, Random } from "@crsm/core";
import { criticalMatching } from "@crsm/critical";
import { improve, improveInSteps } from "@crsm/optimize";
import { verify } from "@crsm/verify";
import { randomMarket } from "@crsm/verify/conformance";
import { expect, test } from "vitest";
import { workload } from "../../../bench/workloads.js";
import { instanceOf, matchingOf, pairsOf, reordered, seeds, shuffled } from "../../../test/support/markets.js";
import { Oracle } from "../../../test/support/oracle.js";
import { sweep, wideTest, width } from "../../../test/support/tier.js";

/** Tells whether there was a gain. */
function expectPromisesKept(start, options, label) {
  const result = improve(start, options);
  const [before, after] = [verify(start), verify(result)];
  expect(after, label).toMatchObject({ critical: true, relaxedStable: true });
  expect(after.size, label).toBeGreaterThanOrEqual(before.size);
  expect(after.blockingPairs, label).toBeLessThanOrEqual(before.blockingPairs);
  const hasGained = after.size > before.size || after.blockingPairs < before.blockingPairs;
  expect(result === start, label).toBe(!hasGained);
  return hasGained;
}

test("keeps its promises from any critical relaxed-stable start", () => {
  let gains = 0;
  for (const seed of sweep(700)) {
    const input = randomMarket(seed, { agents: 6, pairs: 12 });
    for (const links of shuffled(new Oracle(input).criticalRelaxedStableMatchings(), new Random(seed)).slice(0, 3)) {
      if (expectPromisesKept(createMatching(createInstance(input), links), { seed }, `seed ${seed}`)) gains++;
    }
  }
  expect(gains).toBeGreaterThanOrEqual(width(50));
});

test("keeps its promises on larger markets", () => {
  const gains = seeds(200).filter((seed) => {
    const instance = createInstance(randomMarket(seed, { agents: 40, pairs: 140, quota: 4 }));
    return expectPromisesKept(
      criticalMatching(instance, { schedule: "paper" }),
      { seed, effort: 0.002 },
      `seed ${seed}`,
    );
  });
  expect(gains.length).toBeGreaterThan(30);
});

wideTest("finds more pairs through ties", () => {
  const start = criticalMatching(createInstance(workload("ties", 300)));
  expect(improve(start).size).toBeGreaterThan(start.size + 5);
});

test("frees a conscript whom another can replace with no complaint", () => {
  const instance = instanceOf("a0: b0 b1; a1: b0 b1; b0: a0 a1; b1 [1,1]: a0 a1");
  expect(pairsOf(improve(matchingOf(instance, "a0-b1 a1-b0")))).toBe("a0-b0 a1-b1");
});

test("moves nobody in a part of the market where nothing is gained", () => {
  const indifferent = "a2: (b2 b3); a3: (b2 b3); b2: a2 a3; b3: a3 a2; a4: b4 b5; a5: b5 b4; b4: a5 a4; b5: a4 a5";
  const instance = instanceOf(`a0: (b0 b1); a1: b0; b0: a0 a1; b1: a0; ${indifferent}`);
  for (const seed of sweep(30)) {
    const result = improve(matchingOf(instance, "a0-b0 a2-b2 a3-b3 a4-b4 a5-b5"), { seed });
    expect(pairsOf(result)).toBe("a0-b1 a1-b0 a2-b2 a3-b3 a4-b4 a5-b5");
  }
});

test.each(["ties", "courses", "hrlq"])("gives the same pairs on %s in any order of the rows", (family) => {
  const solve = (input) => pairsOf(improve(criticalMatching(createInstance(input)), { effort: 0.01 }));
  const input = workload(family, 600);
  expect(solve(reordered(input, new Random(1)))).toBe(solve(input));
});

test("does nothing at effort 0", () => {
  const start = criticalMatching(createInstance(workload("ties", 300)));
  expect(improve(start, { effort: 0 })).toBe(start);
});

test.each([
  ["not valid", "a0-b0 a0-b1"],
  ["not acceptable", "a0-b1 a1-b1"],
  ["not critical", "a0-b0"],
  ["not relaxed-stable", "a0-b1"],
])("refuses a start that is %s", (_, pairs) => {
  const instance = instanceOf("a0: b0 b1; a1: b0; b0: a0 a1; b1 [1,1]: a0");
  expect(() => improve(matchingOf(instance, pairs))).toThrow(InputError);
});

test.each([-1, NaN, Infinity, "1"])("refuses the effort %j", (effort) => {
  expect(() => improve(matchingOf(instanceOf("a0:"), ""), { effort })).toThrow("effort must be");
});

test("refuses a bad start even where there is nothing to search for", () => {
  const instance = instanceOf("a0: b0; a1: b0; b0: a0 a1");
  for (const edges of [[0, 1], [0, 0], [0, 7], [1]]) {
    for (const effort of [0, 1]) {
      const start = new Matching(instance, Int32Array.from(edges));
      expect(() => improve(start, { effort }), `${edges}`).toThrow(InputError);
    }
  }
});

test("keeps the guarantees of its start when it gains", () => {
  const start = criticalMatching(createInstance(workload("ties", 300)));
  const result = improve(start, { effort: 0.01 });
  expect(result.size).toBeGreaterThan(start.size);
  expect(result.guarantees).toEqual(["critical", "relaxed-stable", "two-thirds"]);
});

test("leaves local optima on a small scarce market", () => {
  const start = criticalMatching(createInstance(workload("scarce", 150, 2)));
  expect(verify(start).blockingPairs).toBeGreaterThan(125);
  expect(verify(improve(start, { effort: 0.3 })).blockingPairs).toBeLessThanOrEqual(114);
});

test("tells its progress, and whether more effort would help", () => {
  const start = criticalMatching(createInstance(workload("ties", 1000)));
  const steps = [...improveInSteps(start, { effort: 0.01 })];
  expect(steps.at(-1)).toMatchObject({ size: improve(start, { effort: 0.01 }).size, blockingPairs: 0 });
  expect(steps.at(-1).fraction).toBeGreaterThan(0.8);
  expect(finish(improveInSteps(start, { effort: 0.001 })).wasStillGaining).toBe(true);
  const small = criticalMatching(createInstance(workload("ties", 30)));
  expect(finish(improveInSteps(small)).wasStillGaining).toBe(false);
});
