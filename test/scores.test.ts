// Scores, the fairest and even sizes, against brute force.
import { allocate, solve, toMatching } from "@crsm/allocate";
import { allocate as allocateWithoutHighs } from "@crsm/allocate/without-highs";
import { createInstanceWithRules, createMatching, Random, toInput } from "@crsm/core";
import { readInstance, writeInstance } from "@crsm/formats";
import { explainInWords, resultOf, summarize } from "@crsm/report";
import { checkCertificate } from "@crsm/verify";
import { describe, expect, test } from "vitest";
import { NESTED, randomPeopleMarket } from "./support/people-markets.js";
import { randomRulesMarket, RulesOracle } from "./support/rules-oracle.js";
import { measuresOf, withScores } from "./support/scores.js";
import { sweep } from "./support/tier.js";

const nested = (seed, more) =>
  seed % 2 === 0 ? randomRulesMarket(seed, { deep: true, ...more }) : randomPeopleMarket(seed, { ...NESTED, ...more });
const general = (seed, more) => randomPeopleMarket(seed, { optional: true, crossing: true, ...more });

function draw(input, seed, { ranks, balance }) {
  const [oracle, { scored, scoreOf }] = [new RulesOracle(input), withScores(input, seed)];
  const measure = (links) => measuresOf(oracle, links, scoreOf);
  const costs = (links) => {
    const { deficiency, size, spread, unevenness, lowest, total, rankSum, unmet } = measure(links);
    const choices = ranks === "total" ? rankSum + unmet : 1e4 * unmet - total;
    return [deficiency, -size, spread, balance ? unevenness : 0, ranks === "fairest" ? -lowest : 0, choices];
  };
  const compare = (x, y) => costs(x).reduce((order, cost, i) => order || cost - costs(y)[i], 0);
  return { oracle, scored, measure, compare };
}

describe("where side B has no preferences", () => {
  test.each([[{ ranks: "score" }], [{ ranks: "score", balance: true }], [{ ranks: "total", balance: true }]])(
    "and limits nest, %j is the optimum, and its certificate rejects all that are worse",
    async (options) => {
      for (const seed of sweep(1000)) {
        const { oracle, scored, measure, compare } = draw(nested(seed, { oneSided: true }), seed, options);
        const allocation = await allocateWithoutHighs(scored, options);
        const [links, instance] = [oracle.matchingOf(allocation.pairs), createInstanceWithRules(scored)];
        expect(
          oracle.allMatchings().filter((it) => compare(it, links) < 0),
          `seed ${seed}`,
        ).toEqual([]);
        expect(allocation.summary.totalScore ?? 0, `seed ${seed}`).toBeCloseTo(measure(links).total / 1e4, 5);
        expect(checkCertificate(toMatching(scored, allocation), allocation.certificate), `seed ${seed}`).toBe(true);
        const worse = oracle
          .allMatchings()
          .filter((it) => compare(it, links) > 0)
          .sort(compare);
        for (const near of worse.slice(0, 3))
          expect(checkCertificate(createMatching(instance, near), allocation.certificate), `seed ${seed}`).toBe(false);
      }
    },
  );

  test("even sizes decide among allocations that are equal otherwise", async () => {
    for (const seed of sweep(1000)) {
      const input = nested(seed, { oneSided: true, minimums: false, maxA: 1, slots: false });
      const { oracle, measure, compare } = draw(input, seed, { ranks: "total" });
      const links = oracle.matchingOf((await allocateWithoutHighs(input, { seed })).pairs);
      const firsts = (some) => some.filter(({ rank }) => rank.a === 1).length;
      const equals = oracle.allMatchings().filter((it) => compare(it, links) === 0 && firsts(it) === firsts(links));
      expect(measure(links).unevenness, `seed ${seed}`).toBe(Math.min(...equals.map((it) => measure(it).unevenness)));
    }
  });

  test.each([[{ ranks: "score" }], [{ ranks: "fairest" }], [{ ranks: "fairest", balance: true }]])(
    "%j is the optimum with all rules mixed",
    async (options) => {
      for (const seed of sweep(80)) {
        const { oracle, scored, measure, compare } = draw(
          (seed % 4 < 2 ? nested : general)(seed, { oneSided: true }),
          seed,
          options,
        );
        const { pairs, ranks } = await allocate(scored, { ...options, effort: 0.02, timeLimit: 60 });
        const links = oracle.matchingOf(pairs);
        expect(
          oracle.allMatchings().filter((it) => compare(it, links) < 0),
          `seed ${seed}`,
        ).toEqual([]);
        if (options.ranks === "fairest")
          expect(ranks.lowestBound, `seed ${seed}`).toBeCloseTo(measure(links).lowest / 1e4, 5);
      }
    },
  );

  test("the search alone nearly always finds the fairest, and its bound is never below it", async () => {
    const missed = [];
    for (const seed of sweep(400)) {
      const { oracle, scored, measure, compare } = draw(nested(seed, { oneSided: true }), seed, { ranks: "fairest" });
      const { pairs, ranks, summary } = await allocateWithoutHighs(scored, { ranks: "fairest", effort: 0.1 });
      const [best] = oracle.allMatchings().toSorted(compare);
      expect(ranks.lowestBound, `seed ${seed}`).toBeGreaterThanOrEqual(measure(best).lowest / 1e4);
      expect(summary, `seed ${seed}`).toMatchObject({ critical: true, relaxedStable: true });
      if (measure(oracle.matchingOf(pairs)).lowest < measure(best).lowest) missed.push(seed);
    }
    expect(missed.length, String(missed)).toBeLessThanOrEqual(0.05 * sweep(400).length);
  });
});

describe("where both sides have preferences", () => {
  test.each([[{ ranks: "score" }], [{ ranks: "fairest" }], [{ ranks: "score", balance: true }]])(
    "%j keeps the guarantees, and can be proven",
    async (options) => {
      for (const seed of sweep(80)) {
        const { oracle, scored, measure } = draw(nested(seed), seed, options);
        if (oracle.links.every(({ rank }) => rank.b <= 1)) continue;
        const links = oracle.matchingOf((await allocate(scored, { ...options, exact: "ranks", effort: 0.01 })).pairs);
        expect([oracle.isCritical(links), oracle.unjustifiedPairs(links)], `seed ${seed}`).toEqual([true, []]);
        const key = (it) => [
          -it.length,
          options.balance ? measure(it).unevenness : 0,
          options.ranks === "fairest" ? -measure(it).lowest : 0,
          -measure(it).total,
        ];
        const isBetter = (it) => key(it).reduce((order, cost, i) => order || cost - key(links)[i], 0) < 0;
        const isOneSided = oracle.input.b.every(
          ({ id }) =>
            new Set(oracle.links.filter(({ b, rank }) => b === id && rank.b > 0).map(({ rank }) => rank.b)).size < 2,
        );
        if (!isOneSided) expect(oracle.criticalRelaxedStableMatchings().filter(isBetter), `seed ${seed}`).toEqual([]);
      }
    },
  );

  test("equally liked rooms are filled evenly", async () => {
    const a = Array.from({ length: 12 }, (_, i) => ({ id: `a${i}`, preferences: [["x", "y", "z"]] }));
    const b = ["x", "y", "z"].map((id) => ({ id, max: 12, preferences: a.map((it) => it.id) }));
    const { pairs } = await allocate({ a, b });
    expect(b.map(({ id }) => pairs.filter((pair) => pair.b === id).length)).toEqual([4, 4, 4]);
  });
});

test.each([0, 1, 2, 3])(
  "a dense market is solved on shortlists, with a certificate for all its pairs (%i)",
  async (seed) => {
    const random = new Random(seed);
    const b = Array.from({ length: 300 }, (_, j) => ({
      id: `r${j}`,
      min: j % 7 === 0 ? 2 : 0,
      max: 2 + (j % 3) + (seed % 2),
    }));
    const scores = () =>
      Object.fromEntries(b.map(({ id }, j) => [id, (random.below(seed < 2 ? 9000 : 5) - 5 * j) / 1e4]));
    const a = Array.from({ length: 400 }, (_, i) => ({ id: `p${i}`, min: 2, max: 2 + (i % 2), scores: scores() }));
    const groups = [{ id: "lab", members: b.slice(0, 30).map(({ id }) => id), max: 40 }];
    const { matching, certificate } = await solve(createInstanceWithRules({ a, b, groups }), {
      ranks: "score",
      balance: seed === 3,
    });
    expect(checkCertificate(matching, certificate)).toBe(true);
  },
);

const market = {
  a: [
    { id: "Ida", scores: { Pottery: 99, Rowing: 1 } },
    { id: "Teo", scores: { Pottery: 51, Rowing: 49 } },
  ],
  b: [{ id: "Pottery" }, { id: "Rowing" }],
};
const told = (allocation) =>
  summarize(resultOf(market, allocation)).filter(({ topic }) => ["choices", "scores"].includes(topic));

test("the summary and the explanations speak of scores where they count", async () => {
  const allocation = await allocate(market, { ranks: "score" });
  expect(allocation.pairs).toMatchObject([
    { b: "Pottery", score: 99 },
    { b: "Rowing", score: 49 },
  ]);
  expect(told(allocation).map(({ text }) => text)).toEqual([
    "The total score is 148. No allocation has a higher one without making fewer pairs.",
    "The lowest score of any A-agent is 49 (Teo), the median 49, and the highest 99.",
  ]);
  expect(explainInWords(resultOf(market, allocation), "a", "Teo").missed).toEqual([
    "Pottery (score 51) is full, with 1 A-agent. The least harmful way found to make room would cost other A-agents 98 points (Ida to Rowing), for a gain of 2 points for Teo.",
  ]);
});

test("scores that counted only as an order are said to have, with the option that counts them", async () => {
  expect(told(await allocate(market)).at(-1)).toMatchObject({
    text: expect.stringContaining("only as an order"),
    remedies: [{ option: "ranks", value: "score" }],
  });
});

test("points give scores to those who have only ranks, and imply that scores count", async () => {
  const ranked = { a: [{ id: "Ida", preferences: ["Pottery", "Rowing"] }, market.a[1]], b: market.b };
  const allocation = await allocate(ranked, { points: "10, 9" });
  expect(allocation).toMatchObject({ summary: { totalScore: 60 }, ranks: { objective: "score", optimal: true } });
  expect(checkCertificate(toMatching(ranked, allocation), allocation.certificate)).toBe(true);
  await expect(allocate(ranked, { ranks: "score" })).rejects.toThrow('"Ida" has only ranks, and no scores to add up');
  await expect(allocate(ranked, { points: [1, 2] })).rejects.toThrow("2 is more than the 1 before it");
});

test("with even sizes first, allocating again gives out only the places that were given up", async () => {
  const a = ["Ana", "Bo", "Cy", "Di"].map((id) => ({ id, preferences: ["Art", "Law"] }));
  const b = ["Art", "Law"].map((id) => ({ id, max: 4 }));
  const keep = await allocate({ a, b }, { balance: true });
  expect(keep.guarantees).toEqual(["critical"]);
  for (const moves of ["none", "up", "any"])
    expect((await allocate({ a, b }, { keep, moves, balance: true })).changes).toEqual([]);
  const rest = a.filter(({ id }) => id !== keep.pairs.find((pair) => pair.b === "Art").a);
  expect((await allocate({ a: rest, b }, { keep, balance: true })).changes).toMatchObject([{ to: ["Art"] }]);
  expect((await allocate({ a, b }, { keep })).warnings).toMatchObject([{ code: "no-longer-balanced" }]);
});

test("scores come back the same from JSON", () => {
  for (const seed of sweep(300)) {
    const { scored } = withScores(general(seed), seed);
    const instance = readInstance(writeInstance(createInstanceWithRules(scored), "json"));
    for (const [i, { scores }] of scored.a.entries())
      expect(toInput(instance).a[i].scores, `seed ${seed}`).toEqual(scores);
  }
});

test.each([
  ['{ "Art": 1e999 }', 'line 1, a "Ida", field "scores": the score of "Art" must be a finite number, not Infinity'],
  ['{ "Art": "9" }', 'the score of "Art" must be a finite number, not "9"'],
  ['{ "Art": 1 }, "preferences": ["Art"]', 'they take the place of "preferences"'],
  ["[1]", "expected a number for each id, not a list"],
])("the scores %s are refused", (scores, message) => {
  const json = `{ "a": [{ "id": "Ida", "scores": ${scores} }], "b": [{ "id": "Art" }] }`;
  expect(() => readInstance(json)).toThrow(message);
  expect(() => createInstanceWithRules(JSON.parse(json))).toThrow(message.replace("line 1, ", ""));
});

test("scores that are too far apart to be exact are refused where they count", async () => {
  const far = { ...market, a: [{ id: "Ida", scores: { Pottery: 1e12, Rowing: 0.0001 } }] };
  await expect(allocate(far, { ranks: "score" })).rejects.toThrow("too far apart to be added up exactly");
  expect((await allocate(far)).pairs).toMatchObject([{ b: "Pottery" }]);
});

test.each([
  [2, [4, 4, 4]],
  [5, [6, 6]],
  [7, [12]],
])("three equally liked rooms that each need %i or are cancelled get %j", async (min, sizes) => {
  const b = ["R1", "R2", "R3"].map((id) => ({ id, min, max: 12, optional: true }));
  const a = Array.from({ length: 12 }, (_, i) => ({ id: `s${i}`, preferences: [b.map(({ id }) => id)] }));
  const { pairs } = await allocateWithoutHighs({ a, b });
  expect(b.map(({ id }) => pairs.filter((pair) => pair.b === id).length).filter(Boolean)).toEqual(sizes);
});

test("after a reviewer drops out, the fairest counts the reviewers whom a paper keeps", async () => {
  const a = [
    { id: "P1", max: 2, scores: { Gone: 9, Ida: 9, Teo: 5, Una: 1 } },
    { id: "P2", max: 2, scores: { Gone: 9, Jo: 1, Teo: 4, Una: 2 } },
  ];
  const b = [{ id: "Gone", max: 0 }, ...["Ida", "Jo", "Teo", "Una"].map((id) => ({ id }))];
  const keep = ["P1 Gone", "P1 Ida", "P2 Gone", "P2 Jo"].map((it) => ({ a: it.split(" ")[0], b: it.split(" ")[1] }));
  const lowest = async (ranks) => (await allocateWithoutHighs({ a, b }, { keep, ranks })).summary.lowestScore;
  expect([await lowest("score"), await lowest("fairest")]).toEqual([3, 5]);
});
