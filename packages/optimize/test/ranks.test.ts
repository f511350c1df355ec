import { createInstance, createInstanceWithRules, createMatching, isNoWorse, Random } from "@crsm/core";
import { criticalMatching } from "@crsm/critical";
import { Market } from "@crsm/flow";
import { Cutoffs, improve } from "@crsm/optimize";
import { randomMarket } from "@crsm/verify/conformance";
import { expect, test } from "vitest";
import { workload } from "../../../bench/workloads.js";
import { pairsOf, reordered, shuffled } from "../../../test/support/markets.js";
import { qualityOf } from "../../../test/support/quality.js";
import { randomRulesMarket, RulesOracle } from "../../../test/support/rules-oracle.js";
import { sweep, width } from "../../../test/support/tier.js";

test.each(["total", "firsts", "worst"])("with %s, no stable matching dominates the result", (ranks) => {
  let gains = 0;
  for (const seed of sweep(400)) {
    const { a, b } = randomMarket(seed, { agents: 6, pairs: 13, lowerQuotas: false });
    const input = { a: a.map((agent) => ({ ...agent, max: 1 })), b };
    const oracle = new RulesOracle(input);
    const stable = oracle.criticalRelaxedStableMatchings();
    const start = createMatching(createInstance(input), shuffled(stable, new Random(seed))[0]);
    // So little effort leaves all to the part that has no budget.
    const result = improve(start, { ranks, seed, effort: 1e-9 });
    const ranksIn = (links) => input.a.map(({ id }) => links.find((link) => link.a === id)?.rank.a ?? Infinity);
    const ours = ranksIn(oracle.matchingOf(result.pairs()));
    const dominates = (theirs) => theirs.every((r, i) => r <= ours[i]) && theirs.some((r, i) => r < ours[i]);
    expect(stable.map(ranksIn).filter(dominates), `seed ${seed}`).toEqual([]);
    if (result !== start) gains++;
  }
  expect(gains).toBeGreaterThanOrEqual(width(30));
});

test("counts blocking pairs under rules as the definitions do", () => {
  for (const seed of sweep(400)) {
    const input = randomRulesMarket(seed);
    const [instance, oracle] = [createInstanceWithRules(input), new RulesOracle(input)];
    const market = Market.byLot(instance, seed);
    for (const links of shuffled(oracle.allMatchings(), new Random(seed)).slice(0, 12)) {
      const cutoffs = new Cutoffs(market, market.adopt(createMatching(instance, links).edges));
      expect(cutoffs.quality(), `seed ${seed}`).toMatchObject({
        deficiency: oracle.deficiency(links),
        blockingPairs: oracle.blockingPairs(links).length,
        unjustified: oracle.unjustifiedPairs(links).length,
      });
    }
  }
});

test.each(["total", "firsts", "worst"])("with %s, trades nothing for ranks, with or without rules", (ranks) => {
  let gains = 0;
  for (const seed of sweep(250)) {
    const input = seed % 2 === 0 ? randomRulesMarket(seed) : randomMarket(seed, { agents: 6, pairs: 12 });
    const oracle = new RulesOracle(input);
    const measure = (links) => ({ ...qualityOf(oracle, links), blockingPairs: oracle.blockingPairs(links).length });
    const [first] = shuffled(oracle.criticalRelaxedStableMatchings(), new Random(seed));
    const start = createMatching(createInstanceWithRules(input), first);
    const result = improve(start, { ranks, seed });
    const links = oracle.matchingOf(result.pairs());
    expect(oracle.unjustifiedPairs(links), `seed ${seed}`).toEqual([]);
    expect(isNoWorse(measure(links), measure(first), ranks), `seed ${seed}`).toBe(true);
    if (result !== start) gains++;
  }
  expect(gains).toBeGreaterThanOrEqual(width(15));
});

test("lowers the ranks of the side that is asked for, in any order of the rows", () => {
  const input = workload("schools", 300);
  const solve = (market, options) => improve(criticalMatching(createInstance(market)), { effort: 0.01, ...options });
  const mean = ({ instance, edges }, side) => edges.reduce((sum, e) => sum + instance[side].rank[e], 0) / edges.length;
  const [off, forA, forB] = [{}, { ranks: "total" }, { ranks: "total", proposer: "b" }].map((o) => solve(input, o));
  expect(mean(forA, "a")).toBeLessThan(0.95 * mean(off, "a"));
  expect(mean(forB, "b")).toBeLessThan(mean(forA, "b"));
  expect(pairsOf(solve(reordered(input, new Random(1)), { ranks: "total" }))).toBe(pairsOf(forA));
});
