import { readFileSync } from "node:fs";
import { InputError } from "@crsm/core";
import { popularCriticalMatching } from "@crsm/critical";
import { readInstance } from "@crsm/formats";
import { verify } from "@crsm/verify";
import { checkSolver } from "@crsm/verify/conformance";
import { expect, test } from "vitest";
import { instanceOf, pairsOf } from "../../../test/support/markets.js";
import { publicData } from "../../../test/support/shared.js";

test.each(["a", "b"])(
  "is a largest popular critical matching by brute-force voting, side %s proposing",
  async (proposer) => {
    const solve = (instance) => popularCriticalMatching(instance, { proposer });
    expect(
      await checkSolver(solve, ["critical", "popular"], { runs: 2000, shape: { ties: false, pairs: 10 } }),
    ).toBeUndefined();
  },
);

test("prefers size to stability, so it need not be relaxed-stable", () => {
  const matching = popularCriticalMatching(instanceOf("a0: b0 b1; a1: b0; b0: a0 a1; b1: a0"));
  expect(pairsOf(matching)).toBe("a0-b1 a1-b0");
  expect(verify(matching)).toMatchObject({ critical: true, relaxedStable: false });
  expect(matching.guarantees).toEqual(["critical", "popular"]);
});

test("refuses a tie, and names its agent", () => {
  const solve = () => popularCriticalMatching(instanceOf("a0: b0; a1: b0; b0: (a0 a1)"));
  expect(solve).toThrow(InputError);
  expect(solve).toThrow('b "b0": has a tie');
});

const solveFile = (context, name) =>
  popularCriticalMatching(readInstance(readFileSync(publicData(context, `graphmatching/${name}.txt`))));

test.for([
  ["many_many_popular_lq_fig1", "a1-b1 a2-b2 a3-b2"],
  ["many_many_promotion", "a1-b1 a2-b2 a3-b3"],
  ["mp_lq", "r1-h0 r2-h1 r3-h2 r4-h0"],
  ["hrlq_m6", "r1-h2 r2-h3 r3-h1 r4-h1"],
])("agrees with GraphMatching on %s", ([name, pairs], context) => {
  expect(pairsOf(solveFile(context, name))).toBe(pairs);
});

test("agrees with GraphMatching on the size for sea2018_figure1", (context) => {
  expect(solveFile(context, "sea2018_figure1").size).toBe(971);
});

test("refuses a tie on the proposing side too", () => {
  expect(() => popularCriticalMatching(instanceOf("a0: (b0 b1); b0: a0; b1: a0"))).toThrow('a "a0": has a tie');
});

test("tells an observer of the one run that gave the result", () => {
  const starts = [];
  const observer = (event) => event.type === "start" && starts.push(event.stepLevel);
  const { stepLevel } = popularCriticalMatching(instanceOf("a0: b0 b1; b0: a0; b1 [1,1]: a0"), { observer });
  expect([stepLevel, starts]).toEqual([1, [1]]);
});
