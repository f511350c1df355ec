import { createInstance, createMatching, Random } from "@crsm/core";
import { criticalMatching } from "@crsm/critical";
import { solveExact, SolverError } from "@crsm/exact";
import { Market } from "@crsm/flow";
import { verify } from "@crsm/verify";
import { randomMarket } from "@crsm/verify/conformance";
import { afterAll, expect, test, vi } from "vitest";
import { workload } from "../../../bench/workloads.js";
import { instanceOf, market, matchingOf, pairsOf, shuffled } from "../../../test/support/markets.js";
import { Oracle } from "../../../test/support/oracle.js";
import { sweep, wideTest, width } from "../../../test/support/tier.js";
import { HighsSolver } from "../src/highs/solver.js";
import { LimitRows } from "../src/rows.js";
import { buildModel } from "../src/two-sided/model.js";
import { Part } from "../src/two-sided/part.js";
import { solveWith } from "../src/two-sided/solve-exact.js";

// One thread serves all the small markets, as starting it takes longer than any of them.
const highs = new HighsSolver();
afterAll(() => highs.close());

const PATH = "a0: (b0 b1); a1: b0; b0: a0 a1; b1: a0";
/** Three pairs are possible, but only two are stable. */
const TWO_OF_THREE = "a0: (b0 b1) b2; a1: b0; a2: b1; b0: a0 a1; b1: a0 a2; b2: a0";
const partOf = (start, proves) =>
  new Part(new LimitRows(Market.of(start.instance)), start, { proves, side: "a", objective: "total" }, buildModel);

test.each(["size", "blocking"])("the objective %s equals brute force, from any start", async (objective) => {
  const solver = { solve: vi.fn((task) => highs.solve(task)) };
  for (const seed of sweep(1200)) {
    const input = randomMarket(seed, { agents: 6, pairs: 12 });
    const [instance, oracle] = [createInstance(input), new Oracle(input)];
    const all = oracle.criticalRelaxedStableMatchings();
    const blockingOf = (links) => oracle.blockingPairs(links).length;
    const fewest = Math.min(...all.map(blockingOf));
    const rivals = objective === "size" ? all : all.filter((links) => blockingOf(links) === fewest);
    const size = Math.max(...rivals.map(({ length }) => length));

    const start = createMatching(instance, shuffled(all, new Random(seed))[0]);
    const result = await solveWith(solver, instance, { objective, start });
    const proven = objective === "size" ? { sizeBound: size } : { blockingBound: fewest };
    expect(result, `seed ${seed}`).toMatchObject({ optimal: true, size, ...proven });
    expect(verify(result), `seed ${seed}`).toMatchObject({ critical: true, relaxedStable: true });
    if (objective === "blocking") expect(verify(result).blockingPairs, `seed ${seed}`).toBe(fewest);
  }
  expect(solver.solve.mock.calls.length).toBeGreaterThanOrEqual(width(100));
});

wideTest("proves a size below the flow bound, with long lists and its own start", async () => {
  const instance = createInstance(workload("ties", 300));
  const result = await solveExact(instance);
  expect(result).toMatchObject({ optimal: true, sizeBound: result.size });
  expect(result.size).toBeLessThan(verify(result).sizeBound);
});

test("proves the optimum of a market that the presolve of HiGHS gets wrong", async () => {
  const instance = instanceOf(`
    a0 [0,2]: b0; a1 [1,2]: (b0 b1); a2: (b4 b0) b1; a3 [1,1]: b0; a4 [1,2]: b0 b4; a5: b0; a6 [0,2]: b4
    a7 [0,2]: b3 b2; a8: b3; a9: b1 b3 b0
    b0 [0,3]: (a4 a3) a9 a1 a2 a5 a0; b1 [0,2]: a2 a9 a1; b2: a7; b3 [0,3]: (a7 a8) a9; b4: a6 (a2 a4)`);
  const result = await solveWith(highs, instance, { start: criticalMatching(instance) });
  expect(result).toMatchObject({ size: 9, sizeBound: 9, optimal: true });
});

test("calls no solver where the bound is met, and solves components apart", async () => {
  const solver = { solve: vi.fn((task) => highs.solve(task)) };
  const instance = instanceOf(
    `${PATH}; a2: (b2 b3); a3: b2; b2: a2 a3; b3: a2; a4: (b4 b5); a5: b4; b4: a4 a5; b5: a4`,
  );
  const result = await solveWith(solver, instance, { start: matchingOf(instance, "a0-b0 a2-b2 a4-b5 a5-b4") });
  expect(result).toMatchObject({ size: 6, optimal: true });
  expect(solver.solve).toHaveBeenCalledTimes(2);
});

wideTest("leaves a component that is too large unproven, and solves the others", async () => {
  const [large, small] = [workload("courses", 30_001), market(PATH.replace(/[ab](?=\d)/g, "$&x"))];
  const instance = createInstance({ a: [...large.a, ...small.a], b: [...large.b, ...small.b] });
  const others = criticalMatching(instance)
    .pairs()
    .filter(({ a }) => !a.startsWith("ax"));
  const start = createMatching(instance, [...others, { a: "ax0", b: "bx0" }]);
  const result = await solveWith(highs, instance, { start });
  expect(result).toMatchObject({ size: start.size + 1, optimal: false, sizeBound: verify(start).sizeBound });
});

test.each([0, 0.001])("returns its start, the bound and no proof after %f seconds", async (timeLimit) => {
  const instance = createInstance(workload("ties", 3000));
  const start = criticalMatching(instance);
  const result = await solveExact(instance, { start, timeLimit });
  expect(result.optimal).toBe(false);
  expect(result.size).toBeGreaterThanOrEqual(start.size);
  expect(result.sizeBound).toBeGreaterThan(result.size);
  expect(verify(result).stable).toBe(true);
});

test.each([
  ["infeasible", { bound: -Infinity }],
  ["a bound below a known matching", { bound: 0 }],
  ["no number for a bound", { bound: NaN }],
  ["a solution over the quotas", { values: [1, 1, 1], bound: 3 }],
  ["an empty solution", { values: [], bound: Infinity }],
])("fails when the solver answers %s", async (_, claim) => {
  const instance = instanceOf(PATH);
  const solving = solveWith({ solve: async () => claim }, instance, { start: matchingOf(instance, "a0-b0") });
  await expect(solving).rejects.toThrow(SolverError);
});

test("fails when the solver's matching is larger and critical, but not relaxed-stable", async () => {
  const instance = instanceOf(TWO_OF_THREE);
  const larger = matchingOf(instance, "a0-b2 a1-b0 a2-b1");
  expect(verify(larger)).toMatchObject({ critical: true, relaxedStable: false });
  const solve = async () => ({ values: instance.a.edges.map((edge) => +larger.edges.includes(edge)), bound: 3 });
  const part = partOf(matchingOf(instance, "a0-b0 a2-b1"), "size");
  await expect(part.solve({ solve }, Infinity)).rejects.toThrow(SolverError);
});

test.each(["size", "blocking"])(
  "with the objective %s, a matching that ties with the start does not replace it",
  async (objective) => {
    const instance = instanceOf(TWO_OF_THREE);
    const [start, twin] = ["a0-b0 a2-b1", "a0-b1 a1-b0"].map((pairs) => matchingOf(instance, pairs));
    const solve = vi.fn(async () => ({ values: instance.a.edges.map((edge) => +twin.edges.includes(edge)), bound: 2 }));
    const part = partOf(start, objective);
    await part.solve({ solve }, Infinity);
    expect(solve).toHaveBeenCalled();
    expect(pairsOf(part.matching)).toBe(pairsOf(start));
  },
);

test("fails when the solver's matching is stable, but not critical", async () => {
  const instance = instanceOf("a0: b0 b1; b0: a0; b1 [1,1]: a0");
  const part = partOf(matchingOf(instance, "a0-b1"), "blocking");
  await expect(part.solve({ solve: async () => ({ values: [1, 0], bound: 0 }) }, Infinity)).rejects.toThrow(
    "not critical",
  );
});

test("refuses bad options", async () => {
  const instance = instanceOf(PATH);
  await expect(solveExact(instance, { objective: "rank" })).rejects.toThrow("objective must be");
  await expect(solveExact(instance, { objective: "ranks", ranks: "off" })).rejects.toThrow("ranks must be");
  await expect(solveExact(instance, { proposer: "c" })).rejects.toThrow("proposer must be");
  await expect(solveExact(instance, { timeLimit: -1 })).rejects.toThrow("timeLimit must be");
  await expect(solveExact(instance, { start: matchingOf(instance, "") })).rejects.toThrow("the start must be");
});
