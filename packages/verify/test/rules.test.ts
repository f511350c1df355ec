import { createInstanceWithRules, createMatching, Random } from "@crsm/core";
import { verify } from "@crsm/verify";
import { beforeAll, describe, expect, test } from "vitest";
import { market, matchingOf, shuffled } from "../../../test/support/markets.js";
import { randomRulesMarket, RulesOracle } from "../../../test/support/rules-oracle.js";
import { sweep } from "../../../test/support/tier.js";

const judge = (input, pairs) => verify(matchingOf(createInstanceWithRules(input), pairs));
const isNamed = (limit, { id, isGroup, slot }, side) =>
  limit.end === side &&
  (slot === undefined
    ? limit.id === id && limit.kind === (isGroup ? "group" : side)
    : limit.id === slot && limit.agent === id);

/** A few of each market's matchings: any, critical ones, and relaxed-stable ones. */
function* samples(count, options) {
  for (const seed of sweep(count)) {
    const input = randomRulesMarket(seed, options);
    if (seed % 5 === 0) input.a[0].responded = false;
    const [instance, oracle, random] = [createInstanceWithRules(input), new RulesOracle(input), new Random(seed)];
    const critical = shuffled(oracle.criticalMatchings(), random).slice(0, 20);
    const largest = critical.toSorted((x, y) => y.length - x.length);
    for (const links of [shuffled(oracle.allMatchings(), random), critical, largest].flatMap((all) =>
      all.slice(0, 2),
    )) {
      yield { where: `seed ${seed}`, oracle, links, verdict: verify(createMatching(instance, links)) };
    }
  }
}

function canSwapIn(oracle, links, link) {
  const [atA, atB] = ["a", "b"].map((end) =>
    oracle.hasRoom(links, link, end) ? [null] : oracle.rivalsLikedLess(links, link, end),
  );
  const swaps = atA.flatMap((x) => atB.map((y) => [...links.filter((kept) => kept !== x && kept !== y), link]));
  return swaps.some((swapped) => oracle.isValid(swapped) && oracle.isCritical(swapped));
}

const KINDS = [
  ["groups, slots and pins", {}],
  ["optional B-agents", { optional: true }],
  ["crossing slots", { crossing: true, maxA: 3 }],
  ["all rules", { optional: true, crossing: true }],
];

describe.each(KINDS)("with %s", (_, options) => {
  let cases;
  beforeAll(() => void (cases = [...samples(250, options)]));

  test("blocking pairs are those of the definitions", () => {
    for (const { where, oracle, links, verdict } of cases) {
      const blocking = oracle.blockingPairs(links);
      const unjustifiedPairs = oracle.unjustifiedPairs(links).length;
      expect(verdict, where).toMatchObject({
        valid: true,
        deficiency: oracle.deficiency(links),
        cancelled: oracle.cancelled(links),
        blockingPairs: blocking.length,
        unjustifiedPairs,
        stable: blocking.length === 0,
        relaxedStable: unjustifiedPairs === 0,
        stronglyRelaxedStable: verdict.critical && !blocking.some((link) => canSwapIn(oracle, links, link)),
      });
      const expected = blocking.map((link) => ({
        a: link.a,
        b: link.b,
        justifiedFrom: oracle.justifiedFrom(links, link),
      }));
      expect(new Set(verdict.blocking), where).toEqual(new Set(expected));
    }
  });

  test("it claims of criticality and size only what is so, and all of it where a flow can tell", () => {
    const isExact = !options.optional && !options.crossing;
    const word = (isCritical) => (isCritical ? "critical" : "not-critical");
    for (const { where, oracle, links, verdict } of cases) {
      const largest = Math.max(...oracle.allMatchings().map(({ length }) => length));
      expect(verdict.minimumDeficiency, where).toBeLessThanOrEqual(oracle.leastDeficiency());
      expect(verdict.sizeBound, where).toBeGreaterThanOrEqual(largest);
      expect(verdict.critical, where).toBe(verdict.criticality === "critical");
      expect(verdict.betterDeficiency !== undefined, where).toBe(verdict.criticality === "not-critical");
      expect(verdict.betterDeficiency ?? Infinity, where).toBeGreaterThanOrEqual(oracle.leastDeficiency());
      if (isExact || verdict.criticality !== "not-proven")
        expect(verdict.criticality, where).toBe(word(oracle.isCritical(links)));
      if (isExact)
        expect(verdict, where).toMatchObject({ minimumDeficiency: oracle.leastDeficiency(), sizeBound: largest });

      const among = verdict.criticalityAmongRunning;
      expect(among !== undefined, where).toBe(oracle.limits.some(({ optional }) => optional));
      if (among && (!options.crossing || among !== "not-proven"))
        expect(among, where).toBe(word(oracle.isCriticalAmongRunning(links)));
    }
    expect(cases.some(({ verdict }) => verdict.criticality === "not-proven")).toBe(!isExact);
  });

  test("no matching gives a shortage more than its supply", () => {
    for (const { where, oracle, verdict } of cases.filter((_, index) => index % 3 === 0)) {
      for (const side of ["a", "b"]) {
        for (const { ids, need, supply, minimums = ids.map((id) => ({ side, id })) } of verdict[side].shortages) {
          const limits = minimums.map((name) => oracle.limits.find((limit) => isNamed(limit, name, name.side)));
          const given = (links) => limits.reduce((sum, limit) => sum + oracle.load(links, limit), 0);
          expect(need, where).toBe(limits.reduce((sum, { min }) => sum + min, 0));
          expect(Math.max(...oracle.allMatchings().map(given)), where).toBeLessThanOrEqual(supply);
          expect(supply, where).toBeLessThan(need);
        }
      }
    }
  });

  test("any set of pairs is valid just if the definitions say so", () => {
    for (const seed of sweep(300)) {
      const input = randomRulesMarket(seed, options);
      const [oracle, random] = [new RulesOracle(input), new Random(seed)];
      const pairs = [...oracle.links, ...(input.forbidden ?? [])].filter(
        ({ pinned }) => random.below(10) < (pinned ? 8 : 3),
      );
      const verdict = verify(createMatching(createInstanceWithRules(input), pairs));
      expect(verdict.valid, `seed ${seed}`).toBe(oracle.matchingOf(pairs) !== undefined);
      if (!verdict.valid) expect(verdict).toMatchObject({ criticality: "not-critical", relaxedStable: false });
      if (!verdict.valid) expect(verdict.criticalityAmongRunning ?? "not-critical").toBe("not-critical");
    }
  });
});

test("a rule that changes nothing leaves the shortages as they are without it", () => {
  for (const seed of sweep(300)) {
    const input = randomRulesMarket(seed, { groups: false, slots: false, pins: false, mostA: 7, mostB: 7 });
    const [plain, ruled] = [input, { ...input, groups: [{ id: "g", members: ["b0"] }] }].map((each) => judge(each, ""));
    const short = ({ a, b }) => [a, b].map(({ shortages }) => shortages.flatMap(({ ids }) => ids).sort());
    expect(short(ruled), `seed ${seed}`).toEqual(short(plain));
  }
});

test("a shortage names the minimums of both sides, and the supervisor between them", () => {
  const input = {
    ...market("a0: p; a1 [1,1]: q; p [1,1]: a0; q: a1"),
    groups: [{ id: "g", members: ["p", "q"], max: 1 }],
  };
  const verdict = judge(input, "a0-p");
  expect(verdict).toMatchObject({ critical: true, groups: [{ id: "g", matched: 1, min: 0, max: 1 }] });
  expect(verdict.b.shortages).toEqual([
    {
      ids: ["p"],
      need: 2,
      supply: 1,
      neighbours: 1,
      minimums: [
        { side: "a", id: "a1", min: 1 },
        { side: "b", id: "p", min: 1 },
      ],
      bottlenecks: [{ id: "g", isGroup: true, max: 1 }],
    },
  ]);
});

test("a course that too few accept is known never to run", () => {
  const input = { a: market("a0 [1,1]: b0").a, b: [{ id: "b0", min: 2, max: 2, optional: true }] };
  expect(judge(input, "")).toMatchObject({ criticality: "critical", sizeBound: 0, cancelled: ["b0"] });
});

test("an empty matching is not critical where slots cross, if a single pair would help", () => {
  const slots = [
    { id: "s", members: ["b0", "b1"] },
    { id: "t", members: ["b1", "b2"], min: 1 },
    { id: "u", members: ["b0", "b2"], min: 1 },
  ];
  const input = { ...market("a0 [3,3]: b0 b1 b2; b0: a0; b1: a0; b2: a0"), slots };
  expect(judge(input, "")).toMatchObject({ criticality: "not-critical", deficiency: 5 });
});

test("a cancelled B-agent does not hide that a single pair would help", () => {
  const slots = [
    { id: "s", members: ["b0", "b1"], min: 1 },
    { id: "t", members: ["b1", "b2"], min: 1 },
  ];
  const b = [{ id: "b0", max: 0 }, { id: "b1", max: 0 }, { id: "b2" }, { id: "b3", min: 2, max: 2, optional: true }];
  expect(judge({ a: market("a0: b3 b2").a, b, slots }, "").criticality).toBe("not-critical");
});

test("a full group lets a student move only from a member that the student could give up for the other", () => {
  const groups = [{ id: "g", members: ["b0", "b1"], max: 1 }];
  const input = { a: market("a0 [0,2]: b0 b1 b2").a, b: ["b0", "b1", "b2"].map((id) => ({ id })), groups };
  expect(judge(input, "a0-b1 a0-b2").stable).toBe(false);
  expect(judge({ ...input, slots: [{ id: "s", members: ["b0", "b2"] }] }, "a0-b1 a0-b2").stable).toBe(true);
});

test("a group's and a slot's shortfalls are listed, and leave the satisfaction ratio to the agents", () => {
  const limit = { members: ["b0"], min: 1 };
  const { a, b, groups } = judge(
    { ...market("a0: b0; b0: a0"), groups: [{ id: "g", ...limit }], slots: [{ id: "s", ...limit }] },
    "",
  );
  expect(a).toMatchObject({ deficient: [{ id: "a0", slot: "s", matched: 0, min: 1 }], satisfactionRatio: 1 });
  expect(b).toMatchObject({ deficient: [{ id: "g", isGroup: true, matched: 0, min: 1 }], satisfactionRatio: 1 });
  expect(groups).toStrictEqual([{ id: "g", matched: 0, min: 1 }]);
});

describe("names the rule that is broken by", () => {
  const input = {
    a: market("a0 [0,3]: b0 b1 b2 b3; a1: b0 b1 b2 b3").a,
    b: [{ id: "b0" }, { id: "b1" }, { id: "b2" }, { id: "b3", min: 2, max: 2, optional: true }],
  };
  const both = [{ id: "x", members: ["b0", "b1"], max: 1 }];
  const over = { reason: "over-quota", matched: 2, max: 1 };

  test.each([
    ["a full group", { groups: both }, "a0-b0 a1-b1", { violations: [{ ...over, side: "b", id: "x", isGroup: true }] }],
    ["a clash", { slots: both }, "a0-b0 a0-b1", { violations: [{ ...over, side: "a", id: "a0", slot: "x" }] }],
    [
      "a forbidden pair",
      { forbidden: [{ a: "a1", b: "b2" }] },
      "a1-b2",
      { violations: [{ a: "a1", b: "b2", forbidden: true }] },
    ],
    [
      "a missing pin",
      { pinned: [{ a: "a1", b: "b2" }] },
      "",
      { brokenRules: [{ reason: "missing-pin", a: "a1", b: "b2" }] },
    ],
    ["too few", {}, "a0-b3", { brokenRules: [{ reason: "too-few-to-run", id: "b3", matched: 1, min: 2 }] }],
  ])("%s", (_, rules, pairs, expected) => {
    expect(judge({ ...input, ...rules }, pairs)).toMatchObject({
      valid: false,
      violations: [],
      brokenRules: [],
      ...expected,
    });
  });
});

test("rank statistics leave out those who gave no answer, and unlisted pins", () => {
  const { a } = market(
    "a0: b0 b1 b2 b3; a1: b0 b1 b2; a2: b0; a3: b0; a4: b0; a5 [0,2]: b0 b1; a6:; a7 [0,0]: b0; a8 [0,2]:",
  );
  a[2].responded = false;
  const b = ["b0", "b1", "b2", "b3"].map((id) => ({ id, max: 9 }));
  const pinned = ["a3", "a5", "a8"].map((id) => ({ a: id, b: "b3" }));
  expect(judge({ a, b, pinned }, "a0-b3 a1-b2 a2-b0 a3-b3 a5-b1 a5-b3 a8-b3").a).toMatchObject({
    placed: 6,
    respondents: 7,
    rankProfile: [0, 1, 1, 1],
    bestRankProfile: [0, 1, 1, 1],
    rankSum: 9,
    meanRank: 3,
    worstRank: 4,
    withoutTopChoice: 2,
  });
});
