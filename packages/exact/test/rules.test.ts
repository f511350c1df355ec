import { createInstanceWithRules, createMatching, finish, Random } from "@crsm/core";
import { solveExact } from "@crsm/exact";
import { Market } from "@crsm/flow";
import { afterAll, expect, test, vi } from "vitest";
import { market, matchingOf, shuffled } from "../../../test/support/markets.js";
import { randomRulesMarket, RulesOracle } from "../../../test/support/rules-oracle.js";
import { sweep, width } from "../../../test/support/tier.js";
import { HighsSolver } from "../src/highs/solver.js";
import { LimitRows } from "../src/rows.js";
import { modelUnderRules } from "../src/two-sided/rules-model.js";
import { solveWith } from "../src/two-sided/solve-exact.js";
import { compareScores } from "./scores.js";

const highs = new HighsSolver();
afterAll(() => highs.close());

function drawMarket(seed) {
  const random = new Random(seed);
  const input = randomRulesMarket(seed, { deep: seed % 2 === 1 });
  if (seed % 3 === 0) for (const agent of input.a) agent.responded = random.below(3) > 0;
  return { instance: createInstanceWithRules(input), oracle: new RulesOracle(input), random };
}

// A model checks each row against its start, so building one tests a matching with no solver.
test("the rows admit just the relaxed-stable matchings, and count their blocking pairs", () => {
  for (const seed of sweep(150)) {
    const { instance, oracle } = drawMarket(seed);
    const build = modelUnderRules(new LimitRows(Market.byLot(instance, 0)));
    for (const links of oracle.allMatchings()) {
      const blockingPairs = () => {
        const model = finish(build(createMatching(instance, links), undefined, true, Infinity));
        return model.program.valueAtStart(model.blockingPairs);
      };
      if (oracle.unjustifiedPairs(links).length > 0) expect(blockingPairs, `seed ${seed}`).toThrow("excludes");
      else expect(blockingPairs(), `seed ${seed}`).toBe(oracle.blockingPairs(links).length);
    }
  }
});

test.each(["size", "blocking"])("under groups, slots and pins, %s equals brute force", async (objective) => {
  const solver = { solve: vi.fn((task) => highs.solve(task)) };
  for (const seed of sweep(objective === "size" ? 1100 : 400)) {
    const { instance, oracle, random } = drawMarket(seed);
    const scoresOf = (links) => [objective === "size" ? 0 : oracle.blockingPairs(links).length, links.length * -1];
    const all = oracle.criticalRelaxedStableMatchings();
    const start = createMatching(instance, shuffled(all, random)[0]);
    const result = await solveWith(solver, instance, { objective, start });
    expect(scoresOf(oracle.matchingOf(result.pairs())), `seed ${seed}`).toEqual(
      all.map(scoresOf).sort(compareScores)[0],
    );
    expect(result.optimal, `seed ${seed}`).toBe(true);
  }
  expect(solver.solve.mock.calls.length).toBeGreaterThanOrEqual(width(30));
});

const plain = market("a0: b0 b1; a1: b0; b0: a0 a1; b1: a0");
const slot = (id) => ({ id, members: ["b0", "b1"] });

test.each([
  ["optional B-agents", { b: plain.b.map((agent) => ({ ...agent, min: 1, optional: true })) }],
  ["slots that cross", { b: [...plain.b, { id: "b2" }], slots: [slot("x"), { id: "y", members: ["b1", "b2"] }] }],
])("refuses %s", async (kind, rules) => {
  const instance = createInstanceWithRules({ ...plain, ...rules });
  const faults = [{ code: "unsupported-rule", message: expect.stringContaining(kind) }];
  await expect(solveExact(instance, { start: matchingOf(instance, "a0-b0") })).rejects.toMatchObject({ faults });
});

test("asks for a start where the paper's algorithm cannot give one", async () => {
  const faults = [{ code: "bad-start", remedies: [{ option: "start" }] }];
  await expect(solveExact(createInstanceWithRules({ ...plain, slots: [slot("x")] }))).rejects.toMatchObject({ faults });
});
