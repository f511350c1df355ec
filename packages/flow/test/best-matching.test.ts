import {
  compareQuality,
  createInstance,
  createInstanceWithRules,
  createMatching,
  PRIORITIES,
  Random,
} from "@crsm/core";
import { bestMatching, bestMatchingInSteps, rankSumBound } from "@crsm/flow";
import { checkCertificate } from "@crsm/verify";
import { expect, test } from "vitest";
import { workload } from "../../../bench/workloads.js";
import { pairsOf, seeds, shuffled } from "../../../test/support/markets.js";
import { qualityOf, reorderedWithRules } from "../../../test/support/quality.js";
import { randomRulesMarket, RulesOracle } from "../../../test/support/rules-oracle.js";
import { sweep } from "../../../test/support/tier.js";

const NO_RULES = { groups: false, slots: false, pins: false, forbidden: false };

test.each([
  ["total", NO_RULES],
  ["firsts", NO_RULES],
  ["worst", NO_RULES],
  ["total", {}],
  ["firsts", {}],
  ["worst", {}],
  ["total", { deep: true }],
])("%s equals brute force, and its certificate passes the best matchings alone, with %j", (ranks, rules) => {
  for (const seed of sweep(300)) {
    const input = randomRulesMarket(seed, { oneSided: true, ...rules });
    const [instance, oracle] = [createInstanceWithRules(input), new RulesOracle(input)];
    const result = bestMatching(instance, { ranks, seed });
    const links = oracle.matchingOf(result.pairs());
    expect(oracle.unjustifiedPairs(links), `seed ${seed}`).toEqual([]);
    for (const rival of oracle.allMatchings()) {
      const order = compareQuality(qualityOf(oracle, links), qualityOf(oracle, rival), PRIORITIES.oneSided, ranks);
      const passes = checkCertificate(createMatching(instance, rival), result.certificate);
      if (order > 0 || passes !== (order === 0)) expect.fail(`seed ${seed}: order ${order}, certificate ${passes}`);
    }
  }
});

test("judges side B's ranks when it proposes", () => {
  const { a, b } = workload("electives", 200);
  const [straight, swapped] = [
    bestMatching(createInstance({ a, b })),
    bestMatching(createInstance({ a: b, b: a }), { proposer: "b" }),
  ];
  const sum = ({ instance, edges }, side) => edges.reduce((total, edge) => total + instance[side].rank[edge], 0);
  expect(sum(swapped, "b")).toBe(sum(straight, "a"));
  expect(checkCertificate(swapped, swapped.certificate)).toBe(true);
});

test("the certificate check rejects forged potentials, and a pair too many", () => {
  const instance = createInstance(workload("wishes", 100));
  const best = bestMatching(instance);
  const { total, ...others } = best.certificate.potentials;
  const forged = (potentials) => ({ ...best.certificate, potentials });
  expect(checkCertificate(best, forged({ ...others, total }))).toBe(true);
  expect(checkCertificate(best, forged(others))).toBe(false);
  expect(checkCertificate(best, forged({ ...others, total: { a: total.a, b: total.b.map(() => NaN) } }))).toBe(false);
  const all = instance.a.edges;
  expect(checkCertificate({ instance, edges: all, strays: [] }, best.certificate)).toBe(false);
});

test("gives the same pairs in any order of the rows", () => {
  const inputs = [workload("electives", 300), ...sweep(200).map((seed) => randomRulesMarket(seed, { oneSided: true }))];
  inputs.forEach((input, seed) => {
    const solve = (market) => pairsOf(bestMatching(createInstanceWithRules(market), { seed }));
    expect(solve(reorderedWithRules(input, new Random(seed))), `seed ${seed}`).toBe(solve(input));
  });
});

test("draws lots fairly between optima, however many people each of them moves", () => {
  const instance = createInstance({
    a: [
      { id: "Ana", preferences: ["Art", "Law"] },
      { id: "Bo", preferences: ["Art", "Latin"] },
      { id: "Cy", preferences: [["Latin", "Greek"]] },
    ],
    b: [{ id: "Art" }, { id: "Law" }, { id: "Latin" }, { id: "Greek", min: 1 }],
  });
  const wins = seeds(600).filter((seed) => pairsOf(bestMatching(instance, { seed })).includes("Ana-Art"));
  expect(wins.length).toBeGreaterThan(255);
  expect(wins.length).toBeLessThan(345);
});

test("spreads shortfalls and first choices", () => {
  const students = seeds(4).map((i) => ({ id: `s${i}`, preferences: [["Art", "Law"]] }));
  const short = createInstance({ a: students, b: ["Art", "Law"].map((id) => ({ id, min: 4, max: 4 })) });
  const both = (id) => ({
    id,
    max: 2,
    preferences: [
      ["w", "x"],
      ["y", "z"],
    ],
  });
  const tied = createInstance({ a: [both("Ana"), both("Bo")], b: [..."wxyz"].map((id) => ({ id })) });
  for (const seed of seeds(20)) {
    expect(pairsOf(bestMatching(short, { seed })).match(/Art/g)).toHaveLength(2);
    expect(pairsOf(bestMatching(tied, { seed }))).toMatch(/^Ana-[wx] Ana-[yz] /);
  }
});

test("gives non-responders only what the others leave", () => {
  const silent = (id) => ({ id, responded: false, preferences: [["Art", "Law", "Latin"]] });
  const a = [
    silent("Wes"),
    silent("Xan"),
    ...["Ana", "Bo"].map((id) => ({ id, preferences: ["Art", "Law", "Latin"] })),
  ];
  for (const seed of seeds(20)) {
    const market = { a: shuffled(a, new Random(seed)), b: [{ id: "Art" }, { id: "Law" }, { id: "Latin" }] };
    const best = bestMatching(createInstanceWithRules(market), { seed });
    expect(pairsOf(best)).toMatch(/^Ana-(Art|Law) Bo-(Art|Law) (Wes|Xan)-Latin$/);
    expect(checkCertificate(best, best.certificate)).toBe(true);
  }
});

test("follows a chain of 20,000 moves to its end, and proves every objective on larger markets", () => {
  const { a, b } = workload("chain", 20_000);
  const chain = bestMatching(createInstance({ a, b: b.map(({ id }) => ({ id })) }));
  expect(chain.size).toBe(20_000);
  expect(checkCertificate(chain, chain.certificate)).toBe(true);
  for (const [seed, ranks] of ["total", "firsts", "worst"].entries()) {
    for (const family of ["scarce", "timetable", "projects"]) {
      const best = bestMatching(createInstanceWithRules(workload(family, 400, seed)), { ranks });
      expect(checkCertificate(best, best.certificate), `${family} ${ranks}`).toBe(true);
    }
  }
});

test("bounds the sum of ranks on a market too large for the flow", () => {
  const best = bestMatching(createInstance(workload("electives", 26_000)));
  // Each student takes 3 from a list in ties of 2.
  expect(rankSumBound(best, "a")).toBe(26_000 * (1 + 1 + 2));
});

const ANA = [{ id: "Ana", max: 3, preferences: ["Art", "Law", "Latin"] }];
const COURSES = [{ id: "Art" }, { id: "Law" }, { id: "Latin" }];
const slotsOf = (...lists) => lists.map((members, i) => ({ id: `t${i}`, members }));

test.each([
  ["optional B-agents", { b: [{ id: "Art", min: 2, max: 5, optional: true }, ...COURSES.slice(1)] }],
  ["slots that cross", { b: COURSES, slots: slotsOf(["Art", "Law"], ["Law", "Latin"], ["Latin", "Art"]) }],
])("refuses %s, which a flow would break, but still bounds their ranks", (kind, rest) => {
  const instance = createInstanceWithRules({ a: ANA, ...rest });
  const message = `bestMatching cannot honour this market's ${kind}; allocate can`;
  const refusal = expect.objectContaining({ faults: [{ place: "", message, code: "unsupported-rule" }] });
  expect(() => bestMatching(instance)).toThrow(refusal);
  expect(() => bestMatchingInSteps(instance).next()).toThrow(refusal);
  expect(rankSumBound(createMatching(instance, [{ a: "Ana", b: "Law" }]), "a")).toBe(1);
});

test("keeps slots that do not cross", () => {
  const instance = createInstanceWithRules({ a: ANA, b: COURSES, slots: slotsOf(["Art", "Law"]) });
  expect(pairsOf(bestMatching(instance))).toBe("Ana-Art Ana-Latin");
});
