import { createInstanceWithRules, finish, flaggedEdges, createMatching, Random } from "@crsm/core";
import { Market } from "@crsm/flow";
import { Cutoffs } from "@crsm/optimize";
import { matchWithRules, matchWithRulesInSteps } from "@crsm/rules";
import { verify } from "@crsm/verify";
import { expect, test } from "vitest";
import { workload } from "../../../bench/workloads.js";
import { pairsOf, seeds, shuffled } from "../../../test/support/markets.js";
import { reorderedWithRules } from "../../../test/support/quality.js";
import { randomRulesMarket, RulesOracle } from "../../../test/support/rules-oracle.js";
import { sweep } from "../../../test/support/tier.js";
import { GeneralSearch } from "../src/general-search.js";
import { proposeUnderLimits } from "../src/proposals.js";

const solve = (input, options) => matchWithRules(createInstanceWithRules(input), options);

test.each(["a", "b"])("with %s proposing, any guide of least deficiency gives both guarantees", (proposer) => {
  for (const seed of sweep(1500)) {
    const input = randomRulesMarket(seed);
    const [instance, oracle] = [createInstanceWithRules(input), new RulesOracle(input)];
    const market = Market.byLot(instance, seed);
    const [guide] = shuffled(oracle.criticalMatchings(), new Random(seed));
    const matched = finish(proposeUnderLimits(market, proposer, market.adopt(createMatching(instance, guide).edges)));
    const links = oracle.matchingOf(market.restore(flaggedEdges(matched)).pairs());
    expect(links && oracle.isCritical(links), `seed ${seed}`).toBe(true);
    expect(oracle.unjustifiedPairs(links), `seed ${seed}`).toEqual([]);
  }
});

test.each([
  [{}, { effort: 0 }],
  [{}, {}],
  [{ deep: true }, {}],
  [{ optional: true }, { effort: 0 }],
  [{ optional: true }, { ranks: "worst" }],
  [{ optional: true }, { proposer: "b" }],
  [{ optional: true, oneSided: true }, { ranks: "firsts" }],
])("on %j with %j, the result is critical and relaxed-stable among those that run", (shape, options) => {
  for (const seed of sweep(250)) {
    const input = randomRulesMarket(seed, shape);
    const oracle = new RulesOracle(input);
    const links = oracle.matchingOf(solve(input, { seed, ...options }).pairs());
    expect(links && oracle.isCriticalAmongRunning(links), `seed ${seed}`).toBe(true);
    expect(oracle.unjustifiedPairs(links), `seed ${seed}`).toEqual([]);
  }
});

test("with no minimums, the result has 2/3 of the pairs of the largest stable matching", () => {
  for (const seed of sweep(600)) {
    const input = randomRulesMarket(seed, { minimums: false });
    const sizes = new RulesOracle(input).criticalRelaxedStableMatchings().map(({ length }) => length);
    expect(3 * solve(input, { seed, effort: 0 }).size, `seed ${seed}`).toBeGreaterThanOrEqual(2 * Math.max(...sizes));
  }
});

test("with strict lists, one place each and no minimums, it is the student-optimal stable matching", () => {
  for (const seed of sweep(300)) {
    const random = new Random(seed);
    const [students, projects] = [seeds(5).map((i) => `s${i}`), seeds(4).map((j) => `p${j}`)];
    const lecturer = (members, i) => ({
      id: `l${i}`,
      members,
      max: 1 + random.below(3),
      preferences: shuffled(students, random),
    });
    const input = {
      a: students.map((id) => ({ id, preferences: shuffled(projects, random).slice(0, 1 + random.below(3)) })),
      b: projects.map((id) => ({ id, max: 1 + random.below(2) })),
      groups: [projects.slice(0, 2), projects.slice(2)].map(lecturer),
    };
    const oracle = new RulesOracle(input);
    const ranksIn = (links) => students.map((id) => links.find(({ a }) => a === id)?.rank.a ?? Infinity);
    const stable = oracle.criticalRelaxedStableMatchings().map(ranksIn);
    const best = students.map((_, i) => Math.min(...stable.map((ranks) => ranks[i])));
    for (const effort of [0, 1])
      expect(ranksIn(oracle.matchingOf(solve(input, { seed, effort }).pairs())), `seed ${seed}`).toEqual(best);
  }
});

test("counts blocking pairs under crossing slots as the definitions do", () => {
  for (const seed of sweep(300)) {
    const input = randomRulesMarket(seed, { crossing: true });
    const [instance, oracle] = [createInstanceWithRules(input), new RulesOracle(input)];
    if (!instance.rules) continue;
    const market = Market.byLot(instance, seed);
    for (const links of shuffled(oracle.allMatchings(), new Random(seed)).slice(0, 8)) {
      const cutoffs = new Cutoffs(market, market.adopt(createMatching(instance, links).edges));
      expect(cutoffs.quality(), `seed ${seed}`).toMatchObject({
        deficiency: oracle.deficiency(links),
        blockingPairs: oracle.blockingPairs(links).length,
        unjustified: oracle.unjustifiedPairs(links).length,
      });
    }
  }
});

test("under crossing slots the result is always valid, and nearly always relaxed-stable", () => {
  const unstable = seeds(400).filter((seed) => {
    const input = randomRulesMarket(seed, { crossing: true, optional: seed % 2 === 0, oneSided: seed % 3 === 0 });
    const oracle = new RulesOracle(input);
    const links = oracle.matchingOf(solve(input, { seed }).pairs());
    expect(links, `seed ${seed}`).toBeDefined();
    return oracle.unjustifiedPairs(links).length > 0;
  });
  expect(unstable.length).toBeLessThan(4);
});

test("with one ranking for all courses and no minimums, crossing slots leave no blocking pair", () => {
  const { a, b } = workload("electives", 300);
  const ranking = shuffled(a, new Random(1));
  const listOf = (id) => ranking.filter(({ preferences }) => preferences.flat().includes(id)).map((one) => one.id);
  const at = (period, time) => b.filter((_, j) => j % period === time).map(({ id }) => id);
  const result = solve(
    {
      a: a.map((agent) => ({ ...agent, min: 0 })),
      b: b.map(({ id }) => ({ id, max: 40, preferences: listOf(id) })),
      slots: [5, 7].flatMap((period) =>
        seeds(period).map((time) => ({ id: `${period}/${time}`, members: at(period, time) })),
      ),
    },
    { effort: 0 },
  );
  expect(verify(result)).toMatchObject({ valid: true, stable: true });
});

test("reopens a course where that places more people", () => {
  const instance = createInstanceWithRules(workload("workshops", 300));
  const [closedOnly, reopened] = [0, 0.05].map((effort) => verify(matchWithRules(instance, { effort })));
  expect(closedOnly).toMatchObject({ valid: true, stable: true });
  expect(reopened).toMatchObject({ valid: true, relaxedStable: true });
  expect(reopened.size).toBeGreaterThan(closedOnly.size);
});

test("refuses a pin into a course that can never have enough", () => {
  const input = {
    a: [{ id: "Ana" }],
    b: [{ id: "Latin", min: 2, max: 5, optional: true }],
    pinned: [{ a: "Ana", b: "Latin" }],
  };
  expect(() => solve(input)).toThrow('b "Latin": a pinned pair keeps it from being cancelled');
});

test("gives the same pairs in any order of the rows", () => {
  const small = sweep(150).map((seed) =>
    randomRulesMarket(seed, { crossing: seed % 2 === 0, optional: seed % 3 === 0 }),
  );
  [...["projects", "timetable", "workshops"].map((family) => workload(family, 200)), ...small].forEach(
    (input, seed) => {
      const options = { seed, effort: 0.01 };
      expect(pairsOf(solve(reorderedWithRules(input, new Random(seed)), options)), `seed ${seed}`).toBe(
        pairsOf(solve(input, options)),
      );
    },
  );
});

test("a forced pair that would block hundreds costs more than one that would block dozens", () => {
  // With all great harms at one price, this market has about 500 blocking pairs.
  expect(verify(solve(workload("timetable", 2000), { effort: 0 })).blockingPairs).toBeLessThan(250);
});

function withCancellingAndCrossing(size) {
  const { a, b } = workload("courses", size);
  const at = (period, time) => b.filter((_, j) => j % period === time).map(({ id }) => id);
  const slots = [5, 7].flatMap((period) =>
    seeds(period).map((time) => ({ id: `${period}/${time}`, members: at(period, time) })),
  );
  return createInstanceWithRules({ a, b: b.map((agent) => ({ ...agent, optional: true })), slots });
}

test("pauses many times on the way to its first valid matching", () => {
  expect([...matchWithRulesInSteps(withCancellingAndCrossing(400), { effort: 0 })].length).toBeGreaterThan(3);
});

test.each([0, 5, 200])("told to stop after %i questions, it ends soon with a valid matching", (patience) => {
  let asked = 0;
  const aim = { side: "a", objective: "total", isOneSided: false };
  const options = { aim, seed: 0, effort: 1e6, shouldStop: () => asked++ >= patience };
  expect(
    verify(finish(new GeneralSearch(Market.byLot(withCancellingAndCrossing(400), 0), options).run()).matching).valid,
  ).toBe(true);
  expect(asked).toBeLessThan(patience + 60);
});

test("of two ways to cancel, it takes the relaxed-stable one before the larger", () => {
  const a = [
    { id: "Ana", preferences: ["Art"], responded: false },
    { id: "Bo", max: 3, preferences: ["Art", "Law"] },
    { id: "Cy", min: 1, preferences: ["Art", "Law"] },
  ];
  const b = [
    { id: "Art", min: 1, max: 2, optional: true },
    { id: "Law", max: 3 },
  ];
  expect(verify(solve({ a, b }))).toMatchObject({ relaxedStable: true, size: 3 });
});
