// The solvers know limits, and no rule by name. So they must keep limits that no rule makes yet: here, a B-agent's
// shares of sets of A-agents, which lie within its quota and its group.
import {
  compareQuality,
  createInstanceWithRules,
  createMatching,
  finish,
  flaggedEdges,
  PRIORITIES,
  Random,
} from "@crsm/core";
import { bestMatching, Market } from "@crsm/flow";
import { Cutoffs } from "@crsm/optimize";
import { afterEach, expect, test, vi } from "vitest";
import { shuffled } from "../../../test/support/markets.js";
import { qualityOf } from "../../../test/support/quality.js";
import { randomRulesMarket, RulesOracle } from "../../../test/support/rules-oracle.js";
import { sweep } from "../../../test/support/tier.js";
import * as solversRules from "../../flow/src/model/rules.js";
import { GeneralSearch } from "../src/general-search.js";
import { proposeUnderLimits } from "../src/proposals.js";

const { rulesOf } = solversRules;
afterEach(() => vi.restoreAllMocks());

function drawMarket(seed, { crossing, ...shape } = {}) {
  const random = new Random(seed);
  const input = randomRulesMarket(seed, { deep: true, pins: false, ...shape });
  const agents = shuffled([...input.a.keys()], random);
  const sets = [agents.slice(0, 3), crossing ? agents.slice(-2) : agents.slice(0, 2), agents.slice(0, 1)];
  const shares = sets.map((members, i) => ({
    id: `c${i}`,
    members,
    min: Number(random.below(4) === 0),
    max: 1 + random.below(2),
  }));
  vi.spyOn(solversRules, "rulesOf").mockImplementation((instance) => {
    const { a, b } = rulesOf(instance);
    return { a, b: { ...b, shares } };
  });

  const oracle = new RulesOracle(input);
  for (const { id } of input.b) {
    for (const { members, min, max } of shares) {
      const limit = { end: "b", min, max };
      oracle.limits.push(limit);
      for (const link of oracle.links)
        if (link.b === id && members.includes(+link.a.slice(1))) link.limits.b.push(limit);
    }
  }
  return { instance: createInstanceWithRules(input), oracle, random };
}

test.each(["a", "b"])("with %s proposing, any guide of least deficiency gives both guarantees", (proposer) => {
  for (const seed of sweep(2000)) {
    const { instance, oracle, random } = drawMarket(seed);
    const market = Market.byLot(instance, seed);
    const guide = market.adopt(createMatching(instance, shuffled(oracle.criticalMatchings(), random)[0]).edges);
    const matched = finish(proposeUnderLimits(market, proposer, guide));
    const links = oracle.matchingOf(market.restore(flaggedEdges(matched)).pairs());
    expect(links && oracle.isCritical(links), `seed ${seed}`).toBe(true);
    expect(oracle.unjustifiedPairs(links), `seed ${seed}`).toEqual([]);
  }
});

test.each([false, true])("blocking pairs are counted as the definitions do (crossing: %s)", (crossing) => {
  for (const seed of sweep(1000)) {
    const { instance, oracle, random } = drawMarket(seed, { crossing });
    const market = Market.byLot(instance, seed);
    for (const links of shuffled(oracle.allMatchings(), random).slice(0, 8)) {
      expect(
        new Cutoffs(market, market.adopt(createMatching(instance, links).edges)).quality(),
        `seed ${seed}`,
      ).toMatchObject({
        deficiency: oracle.deficiency(links),
        blockingPairs: oracle.blockingPairs(links).length,
        unjustified: oracle.unjustifiedPairs(links).length,
      });
    }
  }
});

test("the flow gives the optimum", () => {
  for (const seed of sweep(1000)) {
    const { instance, oracle } = drawMarket(seed, { oneSided: true });
    const ours = qualityOf(oracle, oracle.matchingOf(bestMatching(instance, { seed }).pairs()));
    const isBetter = (rival) => compareQuality(qualityOf(oracle, rival), ours, PRIORITIES.oneSided) < 0;
    expect(oracle.allMatchings().filter(isBetter), `seed ${seed}`).toEqual([]);
  }
});

test.each([false, true])(
  "the search keeps every limit, and both guarantees unless they cross (crossing: %s)",
  (crossing) => {
    for (const seed of sweep(500)) {
      const { instance, oracle } = drawMarket(seed, { crossing, optional: crossing });
      const aim = { side: "a", objective: "total", isOneSided: false };
      const links = oracle.matchingOf(
        finish(new GeneralSearch(Market.byLot(instance, 0), { aim, seed, effort: 0.01 }).run()).matching.pairs(),
      );
      expect(links, `seed ${seed}`).toBeDefined();
      if (!crossing)
        expect([oracle.isCritical(links), oracle.unjustifiedPairs(links)], `seed ${seed}`).toEqual([true, []]);
    }
  },
);

test("granting a blocking pair keeps every max, and takes no limit below its min", () => {
  for (const seed of sweep(2000)) {
    const { instance, oracle, random } = drawMarket(seed, { crossing: true, maxA: 3 });
    const [market, [before]] = [Market.of(instance), shuffled(oracle.allMatchings(), random)];
    for (const link of oracle.links) {
      const cutoffs = new Cutoffs(market, market.adopt(createMatching(instance, before).edges));
      cutoffs.grant(createMatching(instance, [link]).edges[0]);
      const after = oracle.matchingOf(market.restore(flaggedEdges(cutoffs.matched)).pairs());
      expect(after?.includes(link), `seed ${seed}`).toBe(
        [...before, ...oracle.unjustifiedPairs(before)].includes(link),
      );
      const isHarmed = (limit) => oracle.shortfall(after, limit) > oracle.shortfall(before, limit);
      expect(oracle.limits.filter(isHarmed), `seed ${seed}`).toEqual([]);
    }
  }
});
