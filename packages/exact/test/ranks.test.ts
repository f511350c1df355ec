import { createInstanceWithRules, createMatching, Random } from "@crsm/core";
import { afterAll, expect, test, vi } from "vitest";
import { shuffled } from "../../../test/support/markets.js";
import { randomRulesMarket, RulesOracle } from "../../../test/support/rules-oracle.js";
import { sweep, width } from "../../../test/support/tier.js";
import { HighsSolver } from "../src/highs/solver.js";
import { solveWith } from "../src/two-sided/solve-exact.js";
import { compareScores, rankScores } from "./scores.js";

const highs = new HighsSolver();
afterAll(() => highs.close());

/** A market with forbidden pairs. Every second has groups, slots and pins, and every third has non-responders. */
function drawMarket(seed, ranks) {
  const random = new Random(seed);
  const input = randomRulesMarket(seed, seed % 2 ? {} : { groups: false, slots: false, pins: false, maxB: 2 });
  if (seed % 3 === 0) for (const agent of input.a) agent.responded = random.below(3) > 0;
  const [instance, oracle] = [createInstanceWithRules(input), new RulesOracle(input)];
  const proposer = seed % 5 === 1 ? "b" : "a";
  const scoresOf = (links) => {
    const counted = links.filter(({ a }) => proposer === "b" || input.a.find(({ id }) => id === a).responded !== false);
    // The instance's ranks, since side B puts non-responders behind its list.
    const given = Array.from(createMatching(instance, counted).edges, (edge) => instance[proposer].rank[edge]);
    return [0 - links.length, links.length - counted.length, ...rankScores(given, ranks)];
  };
  const all = oracle.criticalRelaxedStableMatchings();
  const pairs = shuffled(all, random)[0];
  const options = { objective: "ranks", ranks, proposer, start: createMatching(instance, pairs) };
  const scoresOfResult = (result) => scoresOf(oracle.matchingOf(result.pairs()));
  return { instance, options, random, scoresOfResult, best: all.map(scoresOf).sort(compareScores)[0] };
}

test.each(["total", "firsts", "worst"])("ranks %s equals brute force among the largest", async (ranks) => {
  const solver = { solve: vi.fn((task) => highs.solve(task)) };
  for (const seed of sweep(250)) {
    const { instance, options, scoresOfResult, best } = drawMarket(seed, ranks);
    const result = await solveWith(solver, instance, options);
    expect(scoresOfResult(result), `seed ${seed}`).toEqual(best);
    const proof = [true, result.size, ranks === "total" ? best[2] : undefined];
    expect([result.optimal, result.sizeBound, result.rankSumBound], `seed ${seed}`).toEqual(proof);
  }
  expect(solver.solve.mock.calls.length).toBeGreaterThanOrEqual(width(100));
});

test("its bounds hold when the solver is cut short anywhere", async () => {
  for (const seed of sweep(250)) {
    const { instance, options, random, scoresOfResult, best } = drawMarket(seed, "total");
    const solve = async (task) => (random.below(2) ? highs.solve(task) : { bound: Infinity });
    const result = await solveWith({ solve }, instance, options);
    expect(result.sizeBound, `seed ${seed}`).toBeGreaterThanOrEqual(-best[0]);
    expect(result.rankSumBound, `seed ${seed}`).toBeLessThanOrEqual(best[2]);
    if (result.optimal) expect(scoresOfResult(result), `seed ${seed}`).toEqual(best);
  }
});
