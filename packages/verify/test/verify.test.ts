import { readFileSync } from "node:fs";
import { createInstance, createInstanceWithRules, createMatching, Matching, Random } from "@crsm/core";
import { readInstance } from "@crsm/formats";
import { verify } from "@crsm/verify";
import { randomMarket } from "@crsm/verify/conformance";
import { describe, expect, test } from "vitest";
import { APPENDIX, instanceOf, market, matchingOf, shuffled } from "../../../test/support/markets.js";
import { Oracle, partners } from "../../../test/support/oracle.js";
import { publicData } from "../../../test/support/shared.js";
import { sweep } from "../../../test/support/tier.js";

const judge = (text, pairs) => verify(matchingOf(instanceOf(text), pairs));

/** The paper's lemma after Csáji, where an agent with room may also drop nobody. */
function canSwapIn(oracle, matching, link) {
  const dropsOf = (u, v) => [
    ...(partners(matching, u).length < u.max ? [undefined] : []),
    ...matching.filter(({ ends }) => ends.includes(u) && u.ranks.get(ends.find((end) => end !== u)) > u.ranks.get(v)),
  ];
  const [a, b] = link.ends;
  const swapped = (x, y) => [...matching.filter((kept) => kept !== x && kept !== y), link];
  return dropsOf(a, b).some((x) => dropsOf(b, a).some((y) => oracle.isCritical(swapped(x, y))));
}

test("agrees with the definitions on any matching", () => {
  for (const seed of sweep(800)) {
    const input = randomMarket(seed);
    const [instance, oracle, random] = [createInstance(input), new Oracle(input), new Random(seed)];
    const best = Math.max(...oracle.criticalRelaxedStableMatchings().map(({ length }) => length));
    const samples = [oracle.allMatchings(), oracle.criticalRelaxedStableMatchings()].flatMap((all) =>
      shuffled(all, random).slice(0, 3),
    );
    for (const matching of samples) {
      const verdict = verify(createMatching(instance, matching));
      const blocking = oracle.blockingPairs(matching);
      const unjustifiedPairs = oracle.unjustifiedPairs(matching).length;
      expect(verdict, `seed ${seed}`).toMatchObject({
        valid: true,
        size: matching.length,
        deficiency: oracle.deficiency(matching),
        minimumDeficiency: oracle.deficiency(oracle.criticalMatchings()[0]),
        critical: oracle.isCritical(matching),
        blockingPairs: blocking.length,
        unjustifiedPairs,
        stable: blocking.length === 0,
        relaxedStable: unjustifiedPairs === 0,
        stronglyRelaxedStable:
          oracle.isCritical(matching) && !blocking.some((link) => canSwapIn(oracle, matching, link)),
      });
      const sidesOf = ([a, b]) => [
        oracle.isJustifiedFrom(matching, a, b) && "a",
        oracle.isJustifiedFrom(matching, b, a) && "b",
      ];
      const expected = blocking.map(({ a, b, ends }) => ({ a, b, justifiedFrom: sidesOf(ends).filter(Boolean) }));
      expect(new Set(verdict.blocking)).toEqual(new Set(expected));
      expect(verdict.sizeBound).toBeGreaterThanOrEqual(best);
    }
  }
});

test("gives shortages that plain arithmetic confirms", () => {
  for (const seed of sweep(500)) {
    const input = randomMarket(seed, { agents: 10, pairs: 25 });
    const { vertices } = new Oracle(input);
    const verdict = verify(createMatching(createInstance(input), []));
    for (const { ids, need, supply } of [...verdict.a.shortages, ...verdict.b.shortages]) {
      const group = vertices.filter(({ id }) => ids.includes(id));
      const supplies = vertices.map((v) => Math.min(v.max, group.filter((member) => v.ranks.has(member)).length));
      expect(need).toBe(group.reduce((sum, { min }) => sum + min, 0));
      expect(supply).toBe(supplies.reduce((sum, part) => sum + part, 0));
      expect(supply).toBeLessThan(need);
    }
  }
});

test("keeps shortages apart that have nothing to do with each other", () => {
  const verdict = judge("a0: b0 b1; a1: b2; b0 [1,1]: a0; b1 [1,1]: a0; b2 [3,3]: a1", "a0-b0 a1-b2");
  expect(verdict).toMatchObject({ critical: true, deficiency: 3 });
  expect(verdict.b.shortages).toEqual([
    { ids: ["b0", "b1"], need: 2, supply: 1, neighbours: 1 },
    { ids: ["b2"], need: 3, supply: 1, neighbours: 1 },
  ]);
});

test("reports each side's ranks, deficient agents and satisfaction ratio", () => {
  const { a, b } = judge("a0 [0,2]: b0 b1; a1: b0 b2 b1; a2:; b0: a0 a1; b1 [4,4]: a1 a0; b2: a1", "a0-b0 a0-b1 a1-b1");
  expect(a).toMatchObject({
    placed: 2,
    rankProfile: [1, 1, 1],
    bestRankProfile: [1, 0, 1],
    deficiency: 0,
    satisfactionRatio: 1,
  });
  expect(b).toMatchObject({ placed: 2, rankProfile: [2, 1], deficient: [{ id: "b1", matched: 2, min: 4 }] });
  expect(b.satisfactionRatio).toBeCloseTo(2.5 / 3);
});

test("judges edges in any order alike", () => {
  const input = { ...market("a0 [0,2]: b0 b1 b2; b0: a0; b1: a0; b2: a0"), slots: [{ id: "s", members: ["b0"] }] };
  const judged = (...edges) => verify(new Matching(createInstanceWithRules(input), Int32Array.from(edges)));
  expect(judged(2, 0)).toEqual(judged(0, 2));
  expect(judged(2, 0)).toMatchObject({ valid: true, blockingPairs: 1 });
});

describe("catches", () => {
  const MARKET = "a0: b0 b1; a1: b0; b0: a0 a1; b1: a0";

  test.each([
    ["a0-b0 a1-b0", { reason: "over-quota", side: "b", id: "b0", matched: 2, max: 1 }],
    ["a0-b0 a0-b1", { reason: "over-quota", side: "a", id: "a0", matched: 2, max: 1 }],
    ["a0-b0 a1-b1", { reason: "not-acceptable", a: "a1", b: "b1" }],
    ["a0-b0 a0-b0", { reason: "repeated", a: "a0", b: "b0" }],
    ["a0-b0 a9-b1", { reason: "unknown-a", a: "a9", b: "b1" }],
  ])("the invalid matching %s", (pairs, violation) => {
    expect(judge(MARKET, pairs)).toMatchObject({
      valid: false,
      critical: false,
      stable: false,
      relaxedStable: false,
      violations: [violation],
    });
  });

  test.each([
    [Int32Array.of(0, 0), { reason: "repeated", a: "a0", b: "b0" }],
    [Int32Array.of(0, 3), { reason: "not-acceptable", edge: 3 }],
    [Int32Array.of(-1, 0), { reason: "not-acceptable", edge: -1 }],
    [[0, 1.5], { reason: "not-acceptable", edge: 1.5 }],
    [[0, NaN], { reason: "not-acceptable", edge: NaN }],
  ])("the edges %s, given by number", (edges, violation) => {
    const verdict = verify(new Matching(instanceOf(MARKET), edges));
    expect(verdict).toMatchObject({ valid: false, size: 2, critical: false, stable: false, violations: [violation] });
  });

  test("a stable matching that is not critical", () => {
    expect(judge("a0: b0 b1; b0: a0; b1 [1,1]: a0", "a0-b0")).toMatchObject({
      stable: true,
      critical: false,
      minimumDeficiency: 0,
    });
  });

  test("a blocking pair whose worse partner is surplus", () => {
    const market = "a0: b0 b1; a1: b1; b0: a0; b1 [1,2]: a0 a1";
    expect(judge(market, "a0-b1 a1-b1")).toMatchObject({ critical: true, relaxedStable: false, unjustifiedPairs: 1 });
  });

  test("a relaxed-stable matching that fails the stronger condition", () => {
    const verdict = judge("a0: b0 b1; b0 [1,1]: a0; b1 [1,1]: a0", "a0-b1");
    expect(verdict).toMatchObject({ critical: true, relaxedStable: true, stronglyRelaxedStable: false });
  });

  test("the end of the flawed run in the paper's appendix", () => {
    const verdict = judge(APPENDIX, "a1-b2 a1-b3 a2-b5 a3-b1 a4-b4");
    expect(verdict).toMatchObject({
      valid: true,
      relaxedStable: false,
      blocking: [{ a: "a2", b: "b1", justifiedFrom: [] }],
    });
  });
});

test("agrees with GraphMatching's own tests on critical_rsm", (context) => {
  const instance = readInstance(readFileSync(publicData(context, "graphmatching/critical_rsm.txt")));
  expect(verify(matchingOf(instance, "a1-b2 a2-b4 a3-b3"))).toMatchObject({ critical: true, relaxedStable: true });
  expect(verify(matchingOf(instance, "a1-b2 a2-b1 a3-b3"))).toMatchObject({ critical: true, relaxedStable: false });
});
