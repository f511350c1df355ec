// Categories, keeping apart, teams and friends, against brute force and with all other rules mixed in.
import { allocate, solve } from "@crsm/allocate";
import { allocate as allocateWithoutHighs } from "@crsm/allocate/without-highs";
import { compareQuality, createInstanceWithRules, createMatching, Random, toInput } from "@crsm/core";
import { readInstance, writeInstance } from "@crsm/formats";
import { checkCertificate, verify } from "@crsm/verify";
import { describe, expect, test } from "vitest";
import { changed } from "./support/changes.js";
import { shuffled } from "./support/markets.js";
import { NESTED, randomPeopleMarket } from "./support/people-markets.js";
import { reorderedWithRules } from "./support/quality.js";
import { RulesOracle } from "./support/rules-oracle.js";
import { sweep } from "./support/tier.js";

const ALL = { optional: true, crossing: true };
const keysOf = (pairs) => pairs.map(({ a, b }) => `${a}-${b}`).sort();
const sum = (numbers) => numbers.reduce((x, y) => x + y, 0);

/** Below 0 if `x` is the better where side B has no preferences. */
function compareOneSided(oracle, x, y, { ranks = "total", friendWorth = 1 } = {}) {
  const [first, second] = [x, y].map((links) => {
    const profile = [1, 2, 3, 4].map((rank) => sum(links.filter((it) => it.rank.a === rank).map(({ size }) => size)));
    const spread = sum(links.map((link) => link.size * links.filter(({ a }) => a === link.a).length));
    const quality = { deficiency: oracle.deficiency(links), size: sum(links.map(({ size }) => size)), spread };
    return { ...quality, ranks: profile, unmet: oracle.unmetWishes(links).length };
  });
  const [byRanks, byWishes] = [compareQuality(first, second, ["ranks"], ranks), first.unmet - second.unmet];
  const byChoices = ranks === "total" ? byRanks + friendWorth * byWishes : byRanks || byWishes;
  return compareQuality(first, second, ["deficiency", "size", "spread"]) || byChoices;
}

test("a market is read as the definitions say, and comes back the same from JSON", () => {
  for (const seed of sweep(1000)) {
    const input = randomPeopleMarket(seed, { ...ALL, oneSided: seed % 2 === 0 });
    const instance = createInstanceWithRules(input);
    const everyPair = createMatching(instance, new RulesOracle(input).links);
    expect([everyPair.edges.length, everyPair.strays], `seed ${seed}`).toEqual([instance.edgeCount, []]);
    expect(toInput(readInstance(writeInstance(instance, "json"))), `seed ${seed}`).toEqual(toInput(instance));
  }
});

test.each([
  [NESTED],
  [{ teams: false, sizes: false }],
  [{ categories: "nested", slots: false, pins: false }],
  [ALL],
  [{ ...ALL, oneSided: true }],
])("verify judges any pairs as the definitions do, on %j", (shape) => {
  for (const seed of sweep(1000)) {
    const input = randomPeopleMarket(seed, shape);
    const [oracle, instance, random] = [new RulesOracle(input), createInstanceWithRules(input), new Random(seed)];
    const any = oracle.links.filter(() => random.below(3) === 0);
    expect(verify(createMatching(instance, any)).valid, `seed ${seed}`).toBe(oracle.isValid(any));
    for (const links of shuffled(oracle.allMatchings(), random).slice(0, 4)) {
      const verdict = verify(createMatching(instance, links));
      expect(verdict, `seed ${seed}`).toMatchObject({
        valid: true,
        deficiency: oracle.deficiency(links),
        cancelled: oracle.cancelled(links),
        a: { rankSum: sum(links.map(({ rank, size }) => rank.a * size)) },
      });
      expect(verdict.wishes?.unmet ?? [], `seed ${seed}`).toEqual(oracle.unmetWishes(links));
      const told = (pair, ends) => `${pair.a}-${pair.b} ${String(ends)}`;
      expect(verdict.blocking.map((it) => told(it, it.justifiedFrom)).sort(), `seed ${seed}`).toEqual(
        oracle
          .blockingPairs(links)
          .map((it) => told(it, oracle.justifiedFrom(links, it)))
          .sort(),
      );
      expect(verdict.minimumDeficiency, `seed ${seed}`).toBeLessThanOrEqual(oracle.leastDeficiency());
      expect(verdict.sizeBound, `seed ${seed}`).toBeGreaterThanOrEqual(
        Math.max(...oracle.allMatchings().map((it) => it.length)),
      );
      if (shape === NESTED || verdict.criticality !== "not-proven")
        expect(verdict.critical, `seed ${seed}`).toBe(oracle.isCritical(links));
      if (verdict.criticalityAmongRunning === "critical")
        expect(oracle.isCriticalAmongRunning(links), `seed ${seed}`).toBe(true);
    }
  }
});

describe("where categories nest", () => {
  test.each([[{}], [{ deep: true }], [{ minimums: false, groupLists: ["own", "none"] }]])(
    "the result is critical and relaxed-stable, on %j",
    async (shape) => {
      for (const seed of sweep(1500)) {
        const input = randomPeopleMarket(seed, { ...NESTED, ...shape });
        const oracle = new RulesOracle(input);
        const options = { effort: seed % 2 === 0 ? 0 : 0.01, proposer: seed % 3 === 0 ? "b" : "a" };
        const { pairs, guarantees } = await allocateWithoutHighs(input, options);
        const links = oracle.matchingOf(pairs);
        expect([oracle.isCritical(links), oracle.unjustifiedPairs(links)], `seed ${seed}`).toEqual([true, []]);
        expect(guarantees).toContain(shape.minimums === false ? "two-thirds" : "relaxed-stable");
        const largest = Math.max(...oracle.criticalRelaxedStableMatchings().map(({ length }) => length));
        if (guarantees.includes("two-thirds"))
          expect(3 * links.length, `seed ${seed}`).toBeGreaterThanOrEqual(2 * largest);
      }
    },
  );

  test("and side B has no preferences, it is the optimum, and its certificate proves no worse matching", async () => {
    for (const seed of sweep(1500)) {
      const input = randomPeopleMarket(seed, { ...NESTED, oneSided: true, deep: true });
      const [oracle, instance] = [new RulesOracle(input), createInstanceWithRules(input)];
      const ranks = ["total", "firsts", "worst"][seed % 3];
      const { matching, certificate } = await solve(instance, { ranks });
      const order = (it) => compareOneSided(oracle, it, oracle.matchingOf(matching.pairs()), { ranks });
      expect(
        oracle.allMatchings().filter((it) => order(it) < 0),
        `seed ${seed}`,
      ).toEqual([]);
      for (const worse of oracle
        .allMatchings()
        .filter((it) => order(it) > 0)
        .slice(-5))
        expect(checkCertificate(createMatching(instance, worse), certificate), `seed ${seed}`).toBe(false);
    }
  });

  test("an exact solution is the largest", async () => {
    for (const seed of sweep(100)) {
      const input = randomPeopleMarket(seed, NESTED);
      const sizes = new RulesOracle(input).criticalRelaxedStableMatchings().map(({ length }) => length);
      expect((await allocate(input, { exact: "size", effort: 0 })).pairs.length, `seed ${seed}`).toBe(
        Math.max(...sizes),
      );
    }
  });
});

describe("with all rules mixed", () => {
  test.each([[{}], [{ friendWorth: 2.5 }], [{ ranks: "firsts" }], [{ ranks: "worst" }]])(
    "side A's choices get the optimum with %j",
    async (options) => {
      for (const seed of sweep(80)) {
        const input = randomPeopleMarket(seed, { oneSided: true, ...(seed % 2 === 0 && ALL) });
        const oracle = new RulesOracle(input);
        const { pairs, summary } = await allocate(input, { ...options, effort: 0.02, timeLimit: 60 });
        const links = oracle.matchingOf(pairs);
        expect(
          oracle.allMatchings().filter((it) => compareOneSided(oracle, it, links, options) < 0),
          `seed ${seed}`,
        ).toEqual([]);
        expect(summary, `seed ${seed}`).toMatchObject({ critical: true, relaxedStable: true });
      }
    },
  );

  test("the search alone nearly always finds that optimum", async () => {
    const missed = [];
    for (const seed of sweep(500)) {
      const input = randomPeopleMarket(seed, { oneSided: true, pins: false });
      const oracle = new RulesOracle(input);
      const links = oracle.matchingOf((await allocateWithoutHighs(input)).pairs);
      if (oracle.allMatchings().some((it) => compareOneSided(oracle, it, links) < 0)) missed.push(seed);
    }
    expect(missed.length, String(missed)).toBeLessThanOrEqual(0.06 * sweep(500).length);
  });

  test("with preferences on both sides, the result is valid and critical, and nearly always relaxed-stable if one is", async () => {
    const missed = [];
    for (const seed of sweep(500)) {
      const input = randomPeopleMarket(seed, seed % 2 === 0 ? ALL : {});
      const oracle = new RulesOracle(input);
      const { pairs, summary } = await allocate(input, {
        effort: 0.01,
        timeLimit: 60,
        proposer: seed % 3 === 0 ? "b" : "a",
      });
      expect(oracle.isCritical(oracle.matchingOf(pairs)), `seed ${seed}`).toBe(true);
      if (!summary.relaxedStable && oracle.criticalRelaxedStableMatchings().length > 0) missed.push(seed);
    }
    expect(missed.length, String(missed)).toBeLessThanOrEqual(0.02 * sweep(500).length);
  });

  test("the order of the rows changes nothing", async () => {
    for (const seed of sweep(120)) {
      const input = randomPeopleMarket(seed, { ...ALL, pins: false, oneSided: seed % 2 === 0 });
      const { apart, together, ...rest } = input;
      const random = new Random(seed);
      const [otherApart, otherTogether] = [apart, together].map((lists) =>
        shuffled(lists, random).map((it) => shuffled(it, random)),
      );
      const other = { ...reorderedWithRules(rest, random), apart: otherApart, together: otherTogether };
      const [first, second] = await Promise.all([input, other].map((it) => allocateWithoutHighs(it, { effort: 0.01 })));
      expect(keysOf(second.pairs), `seed ${seed}`).toEqual(keysOf(first.pairs));
    }
  });

  test.each(["none", "up", "any"])("after a change, moves of %s keep their promise", async (moves) => {
    for (const seed of sweep(240)) {
      const first = randomPeopleMarket(seed, { ...[NESTED, {}, ALL][seed % 3], oneSided: seed % 2 === 0 });
      const keep = await allocate(first, { seed, effort: 0.01 });
      const input = changed(first, new Random(seed));
      const oracle = new RulesOracle(input);
      const links = oracle.matchingOf((await allocate(input, { keep, moves, effort: 0.1 })).pairs);
      const stood = (some) => some.filter((link) => keysOf(keep.pairs).includes(keysOf([link])[0]));
      const kept = (some) => sum(stood(some).map(({ size }) => size));
      if (moves === "none") expect(kept(links), `seed ${seed}`).toBe(Math.max(...oracle.allMatchings().map(kept)));
      if (moves === "any") expect(oracle.isCritical(links), `seed ${seed}`).toBe(true);
      const isWorseOff = ({ a, rank }) => !links.some((link) => link.a === a && link.rank.a <= rank.a);
      if (moves === "up" && oracle.isValid(stood(oracle.links)))
        expect(stood(oracle.links).filter(isWorseOff), `seed ${seed}`).toEqual([]);
    }
  });
});
