import { readFileSync } from "node:fs";
import { allocate } from "@crsm/allocate";
import { compareQuality, createInstanceWithRules, createMatching, PRIORITIES } from "@crsm/core";
import { checkCertificate } from "@crsm/verify";
import { expect, test } from "vitest";
import { workload } from "../../../bench/workloads.js";
import { qualityOf } from "../../../test/support/quality.js";
import { randomRulesMarket, RulesOracle } from "../../../test/support/rules-oracle.js";
import { publicData } from "../../../test/support/shared.js";
import { sweep } from "../../../test/support/tier.js";

const ALL_RULES = { crossing: true, optional: true };

test("gives a one-sided market its best ranks, with a certificate that survives JSON", async () => {
  const market = workload("wishes", 2000);
  const result = await allocate(market);
  expect(result).toMatchObject({ summary: { rankSum: 3583, critical: true, stable: true }, ranks: { optimal: true } });
  expect(JSON.parse(JSON.stringify(result))).toEqual(result);
  expect(checkCertificate(createMatching(createInstanceWithRules(market), result.pairs), result.certificate)).toBe(
    true,
  );

  const firsts = await allocate(market, { ranks: "firsts" });
  expect(firsts.pairs.filter(({ rankA }) => rankA === 1)).toHaveLength(1200);
  const worst = await allocate(market, { ranks: "worst" });
  expect(worst.summary.worstRank).toBe(5);
  expect(worst.pairs.filter(({ rankA }) => rankA === 5)).toHaveLength(3);
});

test.each([{ ranks: "off" }, { effort: 0 }])("with %j, leaves ranks to the lottery", async (options) => {
  const result = await allocate(workload("wishes", 200), options);
  expect(result.ranks).toBeUndefined();
  expect(result.summary.rankSum).toBeGreaterThan((await allocate(workload("wishes", 200))).summary.rankSum);
});

test("claims only what brute force confirms, with all rules mixed", async () => {
  for (const seed of sweep(150)) {
    const input = randomRulesMarket(seed, { crossing: seed % 2 === 0, optional: seed % 3 === 0 });
    const oracle = new RulesOracle(input);
    const { pairs, summary, guarantees, ranks } = await allocate(input, { seed });
    const links = oracle.matchingOf(pairs);
    expect(oracle.isCritical(links), `seed ${seed}`).toBe(true);
    expect(summary.critical, `seed ${seed}`).toBe(true);
    expect(guarantees.includes("relaxed-stable"), `seed ${seed}`).toBe(oracle.unjustifiedPairs(links).length === 0);
    const rankSum = (rival) => rival.reduce((sum, { rank }) => sum + rank.a, 0);
    const least = Math.min(
      ...oracle
        .criticalMatchings()
        .filter(({ length }) => length === links.length)
        .map(rankSum),
    );
    const counted = links.filter(({ rank }) => rank.a > 0).length;
    expect((ranks.meanBound ?? 0) * counted, `seed ${seed}`).toBeLessThanOrEqual(least + 1e-9);
  }
});

test.each(["total", "firsts", "worst"])(
  "with %s, a one-sided market with all rules gets the optimum",
  async (ranks) => {
    for (const seed of sweep(25)) {
      const input = randomRulesMarket(seed, { ...ALL_RULES, oneSided: true });
      const oracle = new RulesOracle(input);
      const result = await allocate(input, { ranks, seed });
      const ours = qualityOf(oracle, oracle.matchingOf(result.pairs));
      const isBetter = (rival) => compareQuality(qualityOf(oracle, rival), ours, PRIORITIES.oneSided, ranks) < 0;
      expect(oracle.allMatchings().filter(isBetter), `seed ${seed}`).toEqual([]);
      expect(result, `seed ${seed}`).toMatchObject({
        ranks: { optimal: true },
        summary: { critical: true, relaxedStable: true },
      });
    }
  },
);

const triangle = {
  a: [{ id: "Ana", min: 2, max: 3, preferences: ["Art", "Law", "Latin"] }],
  b: [{ id: "Art" }, { id: "Law" }, { id: "Latin" }],
  slots: [
    ["Art", "Law"],
    ["Law", "Latin"],
    ["Latin", "Art"],
  ].map((members, i) => ({ id: `t${i}`, members })),
};

test("says neither critical nor not critical where the least deficiency is only bounded", async () => {
  const unproven = await allocate(triangle, { effort: 0 });
  expect(unproven).toMatchObject({ summary: { deficiency: 1, critical: null }, guarantees: ["relaxed-stable"] });
  expect((await allocate(triangle)).summary).toMatchObject({ deficiency: 1, critical: true });
});

test.each([
  { algorithm: "paper" },
  { algorithm: "kiraly" },
  { algorithm: "popular" },
  { step: { name: "idle", guarantees: [], start: () => ({ next: () => -1 }) } },
  { exact: "blocking" },
])("%j refuses a rule that it cannot honour", async (options) => {
  await expect(allocate(triangle, options)).rejects.toMatchObject({ faults: [{ code: "unsupported-rule" }] });
});

test("proves the best ranks among the largest", async () => {
  const market = workload("schools", 60);
  const [searched, proven] = [await allocate(market, { ranks: "off" }), await allocate(market, { exact: "ranks" })];
  expect(proven.exact).toMatchObject({ objective: "ranks", optimal: true });
  expect(proven.summary.size).toBe(proven.summary.sizeBound);
  expect(proven.summary.rankSum).toBeLessThan(searched.summary.rankSum);
});

test("a time limit ends the search of a general market too, and says so", async () => {
  const { summary, warnings } = await allocate(workload("workshops", 600), { effort: 1e9, timeLimit: 0 });
  expect([summary.relaxedStable, warnings[0].message]).toEqual([
    true,
    expect.stringContaining("search reached the time limit"),
  ]);
});

test("a timer can abort a search that is under way", async () => {
  const controller = new AbortController();
  const onProgress = ({ fraction }) => fraction > 0 && setTimeout(() => controller.abort(new Error("enough")));
  const run = allocate(workload("ties", 2000), { effort: 1e6, signal: controller.signal, onProgress });
  await expect(run).rejects.toThrow("enough");
});

test.for([
  ["glasgow/year4.json", 34, 50],
  ["glasgow/year5.json", 31, 44],
  ["glasgow/year6.json", 38, 58],
  ["glasgow/year7.json", 51, 111],
  ["glasgow/year8.json", 51, 101],
])("reaches the known optimum of %s", async ([file, size, rankSum], context) => {
  const { summary } = await allocate(JSON.parse(readFileSync(publicData(context, file), "utf8")));
  expect(summary).toMatchObject({ size, rankSum, critical: true, relaxedStable: true });
});

test("with non-responders under rules, the result is relaxed-stable where the objective alone would not be", async () => {
  for (const seed of sweep(150)) {
    const input = randomRulesMarket(seed, { oneSided: seed % 2 === 0 });
    input.a.forEach((agent, i) => (agent.responded = seed % 2 === 0 && i === 0));
    const oracle = new RulesOracle(input);
    const links = oracle.matchingOf((await allocate(input, { seed, effort: 0.02 })).pairs);
    expect([oracle.isCritical(links), oracle.unjustifiedPairs(links)], `seed ${seed}`).toEqual([true, []]);
  }
});

test("warns, and does not blame the search, where HiGHS had no time for its proof", async () => {
  const { ranks, warnings, search } = await allocate(triangle, { timeLimit: 0 });
  expect([ranks.optimal, search.wasStillGaining]).toEqual([false, false]);
  expect(warnings).toMatchObject([{ code: "not-proven", remedies: [{ option: "timeLimit" }] }]);
  expect((await allocate(triangle)).warnings).toEqual([]);
});

test.each([{ ranks: "off" }, { effort: 0 }, { proposer: "b" }, { exact: "blocking" }])(
  "where only %j keeps crossing slots from a proof, the refusal's remedy settles it",
  async (given) => {
    const options = { exact: "size", ...given };
    const { faults } = await allocate(triangle, options).catch((error) => error);
    const [{ option, value }] = faults[0].remedies;
    expect((await allocate(triangle, { ...options, [option]: value })).summary.optimal).toBe(true);
  },
);

test.each([{}, { preferences: ["Bo", "Ana"] }])(
  "where slots cross, fills an optional B-agent that a pin keeps running, if anything can (%j)",
  async ({ preferences }) => {
    const market = (min) => ({
      a: [
        { id: "Ana", preferences: ["Art"] },
        { id: "Bo", max: 2, preferences: ["Art", "Law"] },
      ],
      b: [
        { id: "Art", max: 3, preferences },
        { id: "Law", min, max: 3, optional: true },
      ],
      slots: [
        { id: "Law, once", members: ["Law"] },
        { id: "Monday", members: ["Art", "Law"], max: 2 },
        { id: "Monday 9:00", members: ["Art", "Law"] },
      ],
      pinned: [{ a: "Ana", b: "Law" }],
    });
    expect((await allocate(market(2))).pairs.map(({ b }) => b)).toEqual(["Law", "Law"]);
    await expect(allocate(market(3))).rejects.toMatchObject({ faults: [{ code: "pinned-cannot-run" }] });
  },
);

test("traces a one-sided market whose only rules are forbidden pairs and non-responders", async () => {
  const a = ["Ana", "Bo", "Cy"].map((id) => ({ id, preferences: ["Art"], responded: id !== "Bo" }));
  const { trace } = await allocate({ a, b: [{ id: "Art" }], forbidden: [{ a: "Cy", b: "Art" }] }, { trace: true });
  expect(trace.join("\n")).toMatch(/Ana.* proposes to Art/);
});

test("warns where HiGHS had no time to seek the least deficiency of a two-sided market", async () => {
  const market = {
    ...triangle,
    a: [...triangle.a, { ...triangle.a[0], id: "Bo" }],
    b: triangle.b.map(({ id }) => ({ id, max: 2, preferences: ["Ana", "Bo"] })),
  };
  const [stopped, finished] = [await allocate(market, { timeLimit: 0 }), await allocate(market)];
  expect([stopped.summary.critical, stopped.warnings.map(({ code }) => code)]).toEqual([null, ["not-proven"]]);
  expect([finished.summary.critical, finished.warnings]).toEqual([true, []]);
});
