import { NONE, StepError } from "@crsm/core";
import { criticalMatching, galeShapleyStep, twoLevelStep } from "@crsm/critical";
import { kiralyStep } from "@crsm/kiraly";
import { checkSolver, checkStep } from "@crsm/verify/conformance";
import { expect, test } from "vitest";
import { width } from "../../../test/support/tier.js";
import { instanceOf } from "../../../test/support/markets.js";

const idleStep = { name: "idle", guarantees: [], start: () => ({ next: () => NONE }) };
const instance = instanceOf("a0: b0 b1; a1: b0; b0: a0 a1; b1: a0");

test.each([kiralyStep, galeShapleyStep, twoLevelStep])("the $name step passes the conformance kit", async (step) => {
  expect(await checkStep(step, { runs: width(1000) })).toBeUndefined();
});

test.each([
  { step: kiralyStep, guarantees: ["critical", "relaxed-stable", "two-thirds"] },
  { step: galeShapleyStep, guarantees: ["critical", "relaxed-stable"] },
  { step: twoLevelStep, guarantees: ["critical"] },
  { step: idleStep, guarantees: ["critical"] },
])("a result claims what follows from the $step.name step, and keeps it", async ({ step, guarantees }) => {
  expect(criticalMatching(instance, { step }).guarantees).toEqual(guarantees);
  expect(
    await checkSolver((market) => criticalMatching(market, { step }), guarantees, { runs: width(1000) }),
  ).toBeUndefined();
});

test("the paper's levels claim nothing around a step that may skip part of a list", () => {
  expect(criticalMatching(instance, { step: idleStep, schedule: "paper" }).guarantees).toEqual([]);
});

test.each([
  ["another agent's edge", { next: () => 2 }, /next\(\d\) returned 2/],
  ["no number", { next: () => undefined }, /returned undefined/],
  ["a number as text", { next: () => "0" }, /returned "0"/],
  ["a pair that is not held", { next: (a) => 2 * a, giveUp: () => 1 }, /giveUp\(0\) returned 1/],
  [
    "a standing that is no number",
    { next: (a) => 2 * a, standing: () => undefined },
    /standing\(0\) returned undefined/,
  ],
  ["proposals without end", { next: (a) => 2 * a }, /never runs out/],
  ["stars without end", { next: () => NONE, promote: () => true }, /never runs out/],
])("blames a step that gives %s", (_, run, message) => {
  const solve = () =>
    criticalMatching(instance, { step: { name: "odd", guarantees: [], start: () => run }, schedule: "paper" });
  expect(solve).toThrow(StepError);
  expect(solve).toThrow(message);
});
