import { createInstance, Random } from "@crsm/core";
import { criticalMatching } from "@crsm/critical";
import { kiralyMatching } from "@crsm/kiraly";
import { verify } from "@crsm/verify";
import { randomMarket } from "@crsm/verify/conformance";
import { expect, test } from "vitest";
import { workload } from "../../../bench/workloads.js";
import { instanceOf, pairsOf, reordered } from "../../../test/support/markets.js";
import { sweep, width } from "../../../test/support/tier.js";

const MEDIUM = { agents: 12, pairs: 40 };

test("returns Király's stable matching when that meets the least deficiency", () => {
  const instances = sweep(1000).map((seed) => createInstance(randomMarket(seed, MEDIUM)));
  const easy = instances.filter((instance) => verify(kiralyMatching(instance)).critical);
  expect(easy.length).toBeGreaterThanOrEqual(width(100));
  for (const instance of easy) expect(pairsOf(criticalMatching(instance))).toBe(pairsOf(kiralyMatching(instance)));
});

test("conscripts the applicant who loses the least", () => {
  const instance = instanceOf("a0: b0 b1 b2; a1: b1 b2; b0: a0; b1 [0,2]: a0 a1; b2 [1,1]: a0 a1");
  expect(pairsOf(criticalMatching(instance))).toBe("a0-b0 a1-b2");
});

test.each(["hrlq", "courses", "scarce"])(
  "leaves fewer blocking pairs than the paper on %s, at nearly its size",
  (family) => {
    const instance = createInstance(workload(family, 500, 7));
    const [guided, paper] = ["guided", "paper"].map((schedule) => verify(criticalMatching(instance, { schedule })));
    expect(guided.blockingPairs).toBeLessThan(paper.blockingPairs);
    expect(guided.size).toBeGreaterThanOrEqual(0.995 * paper.size);
  },
);

test.each(["a", "b"])("solves a long chain with a few proposals for each edge when side %s proposes", (proposer) => {
  const instance = createInstance(workload("chain", 30_000));
  let proposals = 0;
  const matching = criticalMatching(instance, { proposer, observer: ({ type }) => type === "proposal" && proposals++ });
  expect(matching.size).toBe(30_000);
  expect(proposals).toBeLessThan(4 * instance.edgeCount);
});

test("gives the same pairs in any order of the rows", () => {
  for (const seed of sweep(600)) {
    const input = randomMarket(seed, MEDIUM);
    const solve = (market) =>
      pairsOf(criticalMatching(createInstance(market), { seed, proposer: seed % 2 ? "a" : "b" }));
    expect(solve(reordered(input, new Random(seed))), `seed ${seed}`).toBe(solve(input));
  }
});

test.each(["guided", "paper"])(
  "tells an observer the events that add up to the result, with the %s schedule",
  (schedule) => {
    for (const seed of sweep(300)) {
      const instance = createInstance(randomMarket(seed, MEDIUM));
      const held = new Map();
      const observer = ({ type, proposer, receiver, level }) => {
        if (type === "acceptance") held.set(`${proposer}-${receiver}`, level);
        if (type === "eviction") expect(held.delete(`${proposer}-${receiver}`)).toBe(true);
      };
      const observed = criticalMatching(instance, { schedule, observer });
      expect(held).toEqual(new Map(observed.pairs().map((pair) => [`${pair.a}-${pair.b}`, observed.levelOf(pair)])));
      expect(pairsOf(observed)).toBe(pairsOf(criticalMatching(instance, { schedule })));
    }
  },
);

test.each([{ schedule: "fast" }, { proposer: "c" }, { seed: 0.5 }])("refuses the option %j by name", (options) => {
  expect(() => criticalMatching(instanceOf("a0: b0; b0: a0"), options)).toThrow(`${Object.keys(options)[0]} must be`);
});

test("keeps its guarantees on a market too large for several rounds, and stays stable where that is critical", () => {
  const { a, b } = workload("courses", 27_000);
  expect(verify(criticalMatching(createInstance({ a, b })))).toMatchObject({ critical: true, relaxedStable: true });
  const modest = { a: a.map((agent) => ({ ...agent, min: 0 })), b: b.map((agent) => ({ ...agent, min: 1 })) };
  expect(verify(criticalMatching(createInstance(modest)))).toMatchObject({ critical: true, stable: true });
});
