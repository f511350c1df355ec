import { createInstance, sumOfMins } from "@crsm/core";
import { criticalMatching } from "@crsm/critical";
import { verify } from "@crsm/verify";
import { randomMarket } from "@crsm/verify/conformance";
import { expect, test } from "vitest";
import { APPENDIX, instanceOf, pairsOf } from "../../../test/support/markets.js";
import { sweep } from "../../../test/support/tier.js";
import { transcription } from "./transcription.js";

const paper = (instance) => criticalMatching(instance, { schedule: "paper" });

test.each([
  [3000, {}],
  [400, { agents: 12, pairs: 50, quota: 4 }],
])("gives the pairs and levels of the transcribed pseudocode on %i markets", (count, shape) => {
  const lines = (pairs) => pairs.map(({ a, b, level }) => `${a}-${b} at ${level}`).sort();
  for (const seed of sweep(count)) {
    const input = randomMarket(seed, shape);
    const matching = paper(createInstance(input));
    const levelled = matching.pairs().map((pair) => ({ ...pair, level: matching.levelOf(pair) }));
    expect(lines(levelled), `seed ${seed}`).toEqual(lines(transcription(input)));
  }
});

test("meets the stronger condition after Csáji", () => {
  for (const seed of sweep(3000)) {
    const matching = paper(createInstance(randomMarket(seed, { agents: 7, pairs: 20 })));
    expect(verify(matching).stronglyRelaxedStable, `seed ${seed}`).toBe(true);
  }
});

test("labels a proposal uncertain when it evicts a partner from below level t", () => {
  const instance = instanceOf("a0: (b0 b1); a1: b0; a2: b0; b0 [1,2]: a1 a0 a2; b1: a0");
  expect(pairsOf(paper(instance))).toBe("a0-b1 a1-b0 a2-b0");
});

test("labels a proposal uncertain when it upgrades the proposer's own pair", () => {
  const instance = instanceOf("a0 [0,2]: (b0 b1 b2); a1: b0; a2: b0; b0 [1,2]: (a0 a2) a1; b1: a0; b2: a0");
  expect(pairsOf(paper(instance))).toBe("a0-b1 a0-b2 a1-b0 a2-b0");
});

test("overrides a preference that no lower quota needs, as published, where the default does not", () => {
  const instance = instanceOf("a0: b0 b1; a1: b0 b1; b0: a0 a1; b1 [1,1]: a0 a1");
  expect(pairsOf(paper(instance))).toBe("a0-b1 a1-b0");
  expect(pairsOf(criticalMatching(instance))).toBe("a0-b0 a1-b1");
});

test("is stable on the appendix's market", () => {
  const matching = paper(instanceOf(APPENDIX));
  expect(pairsOf(matching)).toBe("a1-b2 a1-b3 a2-b1 a4-b4");
  expect(verify(matching).stable).toBe(true);
});

test("proposes below level t along PrefSLQ, as in the paper's example", () => {
  const instance = instanceOf("a1 [0,5]: (b2 b1) b5 (b3 b4); b1: a1; b2: a1; b3: a1; b4 [1,1]: a1; b5 [1,1]: a1");
  const asked = [];
  const observer = ({ type, level, receiver }) => type === "proposal" && level === 0 && asked.push(receiver);
  criticalMatching(instance, { schedule: "paper", observer });
  expect(asked).toEqual(["b5", "b4"]);
});

test("puts the step at level t, and tells no level for a pair outside the matching", () => {
  const instance = instanceOf("a0 [1,1]: b0; a1: b0 b1; b0: a1 a0; b1 [2,3]: a1");
  const matching = paper(instance);
  expect(matching.stepLevel).toBe(sumOfMins(instance.b));
  expect(matching.levelOf({ a: "a1", b: "b1" })).toBe(0);
  expect(matching.levelOf({ a: "a0", b: "b0" })).toBe(2);
  for (const pair of [
    { a: "a1", b: "b0" },
    { a: "a0", b: "b1" },
    { a: "nobody", b: "b0" },
  ]) {
    expect(matching.levelOf(pair)).toBeUndefined();
  }
});

test("ends on a lower quota far beyond any list", () => {
  const matching = paper(instanceOf("a0 [5000000000,5000000000]: b0; a1: b0; b0 [9000000000,9000000000]: a0 a1"));
  expect(verify(matching)).toMatchObject({ size: 2, critical: true, deficiency: 13_999_999_997 });
});
