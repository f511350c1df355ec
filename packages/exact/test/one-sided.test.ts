import { createInstanceWithRules, createMatching, Random } from "@crsm/core";
import { solveOneSided, SolverError } from "@crsm/exact";
import { readFileSync } from "node:fs";
import { afterAll, expect, test, vi } from "vitest";
import { pairsOf, seeds, shuffled } from "../../../test/support/markets.js";
import { randomRulesMarket, RulesOracle } from "../../../test/support/rules-oracle.js";
import { publicData } from "../../../test/support/shared.js";
import { sweep, width } from "../../../test/support/tier.js";
import { HighsSolver } from "../src/highs/solver.js";
import { solveOneSidedWith } from "../src/solve-one-sided.js";
import { compareScores, rankScores } from "./scores.js";

const highs = new HighsSolver();
afterAll(() => highs.close());

/** A market with all rules mixed, and one of its valid matchings. In every third, some gave no answer. */
function drawMarket(seed) {
  const random = new Random(seed);
  const input = randomRulesMarket(seed, { oneSided: true, crossing: true, optional: true, mostA: 4, mostB: 4 });
  if (seed % 3 === 0) for (const agent of input.a) agent.responded = random.below(3) > 0;
  const [instance, oracle] = [createInstanceWithRules(input), new RulesOracle(input)];
  const pairs = shuffled(oracle.allMatchings(), random)[0];
  return { input, instance, oracle, pairs, start: createMatching(instance, pairs), random };
}

/** What is to be least, most important first. */
function scoresOf(oracle, links, ranks) {
  const silent = oracle.input.a.filter(({ responded }) => responded === false).map(({ id }) => id);
  const counted = links.filter(({ a }) => !silent.includes(a));
  const spread = links.reduce((sum, { a }, i) => sum + links.slice(i).filter((link) => link.a === a).length, 0);
  const ofRanks = rankScores(
    counted.map(({ rank }) => rank.a),
    ranks,
  );
  return [oracle.deficiency(links), 0 - links.length, links.length - counted.length, spread, ...ofRanks];
}

test.each(["total", "firsts", "worst", "off"])("ranks %s equals brute force, from any start", async (ranks) => {
  const solver = { solve: vi.fn((task) => highs.solve(task)) };
  for (const seed of sweep(250)) {
    const { instance, oracle, start } = drawMarket(seed);
    const best = oracle
      .allMatchings()
      .map((links) => scoresOf(oracle, links, ranks))
      .sort(compareScores)[0];
    const result = await solveOneSidedWith(solver, instance, { start, ranks });
    expect(scoresOf(oracle, oracle.matchingOf(result.pairs()), ranks), `seed ${seed}`).toEqual(best);
    const { optimal, deficiencyBound, sizeBound, rankSumBound } = result;
    const rankSum = ranks === "total" ? best[4] : undefined;
    expect([optimal, deficiencyBound, 0 - sizeBound, rankSumBound], `seed ${seed}`).toEqual([
      true,
      best[0],
      best[1],
      rankSum,
    ]);
  }
  expect(solver.solve.mock.calls.length).toBeGreaterThanOrEqual(width(100));
});

test("claims only what is true when the solver is cut short anywhere", async () => {
  for (const seed of sweep(250)) {
    const { instance, oracle, pairs, start, random } = drawMarket(seed);
    const solve = async (task) => {
      const { values, bound } = await highs.solve(task);
      return { values: random.below(2) ? values : undefined, bound: random.below(2) ? bound : Infinity };
    };
    const result = await solveOneSidedWith({ solve }, instance, { start });
    const own = scoresOf(oracle, oracle.matchingOf(result.pairs()), "total");
    expect(compareScores(own, scoresOf(oracle, pairs, "total")), `seed ${seed}`).toBeLessThanOrEqual(0);
    const proven = [0, 1, 2, 4, 5][result.proven.length];
    const isRefutedBy = (rival) =>
      compareScores(rival.slice(0, proven), own.slice(0, proven)) < 0 ||
      rival[0] < result.deficiencyBound ||
      (rival[0] <= own[0] && -rival[1] > result.sizeBound) ||
      (rival.slice(0, 4).every((score, i) => score <= own[i]) && rival[4] < result.rankSumBound);
    expect(
      oracle
        .allMatchings()
        .map((links) => scoresOf(oracle, links, "total"))
        .filter(isRefutedBy),
      `seed ${seed}`,
    ).toEqual([]);
  }
});

test("solves the same programs, and gives the same pairs, in any order of the rows", async () => {
  for (const seed of sweep(100)) {
    const { input, instance, pairs, start, random } = drawMarket(seed);
    const shuffle = (items) => items && shuffled(items, random);
    const limits = (list) => shuffle(list)?.map((limit) => ({ ...limit, members: shuffle(limit.members) }));
    const { a, b, groups, slots, pinned } = input;
    const other = createInstanceWithRules({
      ...input,
      a: shuffle(a),
      b: shuffle(b),
      groups: limits(groups),
      slots: limits(slots),
      pinned: shuffle(pinned),
    });
    const run = async (market, from) => {
      const solve = vi.fn((task) => highs.solve(task));
      const result = await solveOneSidedWith({ solve }, market, { start: from, seed, ranks: "firsts" });
      return [pairsOf(result), JSON.stringify(solve.mock.calls.map(([{ program }]) => program))];
    };
    expect(await run(other, createMatching(other, pairs)), `seed ${seed}`).toEqual(await run(instance, start));
  }
});

/** Each two of the courses clash, and only two students can be had for a course that needs three. */
const CLASHING = {
  a: ["Ana", "Ben"].map((id) => ({ id, max: 3, preferences: ["Greek", "Art", "Latin", "Law"] })),
  b: [{ id: "Art" }, { id: "Latin" }, { id: "Law" }, { id: "Greek", min: 3, max: 3, optional: true }],
  slots: ["Art Latin", "Latin Law", "Law Art"].map((id) => ({ id, members: id.split(" ") })),
};
const clashing = createInstanceWithRules(CLASHING);
const pairsIn = (...pairs) =>
  createMatching(
    clashing,
    pairs.map(([a, b]) => ({ a, b })),
  );

test("lets the seed decide among equals", async () => {
  const results = new Set();
  for (const seed of seeds(12)) results.add(pairsOf(await solveOneSidedWith(highs, clashing, { seed })));
  expect([...results].sort()).toEqual(["Ana-Art Ben-Latin", "Ana-Latin Ben-Art"]);
});

test("keeps a start that is among the best", async () => {
  for (const start of [pairsIn(["Ana", "Art"], ["Ben", "Latin"]), pairsIn(["Ana", "Latin"], ["Ben", "Art"])]) {
    expect(pairsOf(await solveOneSidedWith(highs, clashing, { start }))).toBe(pairsOf(start));
  }
});

test("solves nothing for the measures that the caller has proven", async () => {
  const [solve, start] = [vi.fn((task) => highs.solve(task)), pairsIn(["Ana", "Art"], ["Ben", "Law"])];
  const result = await solveOneSidedWith({ solve }, clashing, { start, proven: ["deficiency", "size", "spread"] });
  expect(result).toMatchObject({ optimal: true, proven: ["deficiency", "size", "spread", "ranks"], rankSumBound: 5 });
  expect(solve).toHaveBeenCalledOnce();
});

test("needs no branching for clashes that only a clique rules out", async () => {
  const solve = (task) => highs.solve({ ...task, methods: ["dive"] });
  const roomy = createInstanceWithRules({ ...CLASHING, b: CLASHING.b.map((b) => ({ ...b, max: 3 })) });
  expect(await solveOneSidedWith({ solve }, roomy, {})).toMatchObject({ size: 2, optimal: true });
});

test("refuses a measure given as proven once it finds a better matching", async () => {
  const options = { start: pairsIn(["Ana", "Law"]), proven: ["size"] };
  const recorder = { solve: vi.fn((task) => highs.solve(task)) };
  await solveOneSidedWith(recorder, clashing, {});
  const solve = () => recorder.solve.mock.results[0].value;
  await expect(solveOneSidedWith({ solve }, clashing, options)).rejects.toThrow('proven names "size"');
});

test("with no time, returns the start and the bounds that counting gives", async () => {
  const result = await solveOneSided(clashing, { start: pairsIn(["Ana", "Law"]), timeLimit: 0 });
  expect(pairsOf(result)).toBe("Ana-Law");
  expect(result).toMatchObject({ optimal: false, proven: ["deficiency"], deficiencyBound: 0, sizeBound: 5 });
});

test.each([
  ["a matching that breaks a limit", ({ program }) => ({ values: program.start.map(() => 1), bound: Infinity })],
  ["a bound below the start", () => ({ bound: -1e9 })],
  ["no number for a bound", () => ({ bound: NaN })],
])("fails when the solver answers %s", async (_, solve) => {
  await expect(solveOneSidedWith({ solve }, clashing, {})).rejects.toThrow(SolverError);
});

test.each([
  ["clashes", pairsIn(["Ana", "Art"], ["Ana", "Law"])],
  ["runs a course below its min", pairsIn(["Ana", "Greek"])],
  ["names a stranger", pairsIn(["Cy", "Art"])],
])("refuses a start that %s", async (_, start) => {
  await expect(solveOneSided(clashing, { start })).rejects.toMatchObject({ faults: [{ code: "bad-start" }] });
});

test("refuses bad options, and a side B with preferences", async () => {
  await expect(solveOneSided(clashing, { ranks: "best" })).rejects.toThrow("ranks must be");
  await expect(solveOneSided(clashing, { proven: ["blockingPairs"] })).rejects.toThrow("proven must be");
  await expect(solveOneSided(clashing, { timeLimit: NaN })).rejects.toThrow("timeLimit must be");
  await expect(solveOneSided(clashing, { seed: 0.5 })).rejects.toThrow("seed must be");
  const twoSided = createInstanceWithRules({
    a: [{ id: "x" }, { id: "y" }],
    b: [{ id: "z", preferences: ["x", "y"] }],
  });
  await expect(solveOneSided(twoSided)).rejects.toMatchObject({ faults: [{ code: "two-sided-market" }] });
});

test("branches where the relaxation and the dive fall short", async () => {
  // Five courses clash in a ring: half of each would make two and a half.
  const ids = ["b0", "b1", "b2", "b3", "b4"];
  const ring = createInstanceWithRules({
    a: ["Ana", "Ben"].map((id) => ({ id, max: 5, preferences: ids })),
    b: ids.map((id) => ({ id, max: 2 })),
    slots: ids.map((id, i) => ({ id, members: [id, ids[(i + 1) % 5]] })),
  });
  expect(await solveOneSidedWith(highs, ring, {})).toMatchObject({
    size: 4,
    sizeBound: 4,
    rankSumBound: 8,
    optimal: true,
  });
});

test.for([
  ["sdu/2016.json", 416, 577],
  ["umass/2024.json", 2425, 3595],
])("proves the known optimum of %s", async ([file, size, rankSum], context) => {
  const instance = createInstanceWithRules(JSON.parse(readFileSync(publicData(context, file), "utf8")));
  const result = await solveOneSidedWith(highs, instance, { timeLimit: Infinity });
  expect(result).toMatchObject({ optimal: true, size, deficiencyBound: 0, rankSumBound: rankSum });
  expect(result.edges.reduce((sum, edge) => sum + instance.a.rank[edge], 0)).toBe(rankSum);
});
