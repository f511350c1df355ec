import { createInstance } from "@crsm/core";
import { kiralyMatching } from "@crsm/kiraly";
import { verify } from "@crsm/verify";
import { checkSolver } from "@crsm/verify/conformance";
import { describe, expect, test } from "vitest";
import { APPENDIX, instanceOf, pairsOf, seeds } from "../../../test/support/markets.js";
import { sweep } from "../../../test/support/tier.js";

test.each(["a", "b"])("is stable and within 2/3 by brute force when side %s proposes", async (proposer) => {
  const solve = (instance) => kiralyMatching(instance, { proposer });
  expect(await checkSolver(solve, ["stable", "two-thirds", "path-invariant"])).toBeUndefined();
});

test("is stable on the appendix's market, whatever the lottery", () => {
  for (const seed of sweep(50)) expect(verify(kiralyMatching(instanceOf(APPENDIX), { seed })).stable).toBe(true);
});

test("upgrades a pair when its proposer comes back with a star, as in the paper's example", () => {
  const events = [];
  const matching = kiralyMatching(instanceOf("a0 [0,2]: b0; b0 [0,2]: a0"), {
    observer: (event) => events.push(event),
  });
  expect(pairsOf(matching)).toBe("a0-b0");
  expect(events.slice(1)).toMatchObject([
    { type: "proposal", stars: 0 },
    { type: "acceptance", upgrade: false },
    { type: "promotion", stars: 1 },
    { type: "proposal", stars: 1 },
    { type: "acceptance", upgrade: true },
  ]);
});

test.each([
  ["an uncertain proposer moves over", "a0: (b0 b1); a1: b0; b0: a0 a1; b1: a0"],
  ["a star wins a tie", "a0: b0 b1; a1: b0; b0: (a0 a1); b1: a0"],
])("finds the second pair when %s", (_, text) => {
  for (const seed of seeds(20)) expect(pairsOf(kiralyMatching(instanceOf(text), { seed }))).toBe("a0-b1 a1-b0");
});

test("gives the proposing side its best stable matching", () => {
  const instance = instanceOf("a0: b0 b1; a1: b1 b0; b0: a1 a0; b1: a0 a1");
  expect(pairsOf(kiralyMatching(instance))).toBe("a0-b0 a1-b1");
  expect(pairsOf(kiralyMatching(instance, { proposer: "b" }))).toBe("a0-b1 a1-b0");
});

test("gives tied applicants even chances over the seeds", () => {
  const instance = instanceOf("a0: b0; a1: b0; a2: b0; b0: (a0 a1 a2)");
  const winners = seeds(1500).map((seed) => kiralyMatching(instance, { seed }).pairs()[0].a);
  for (const id of instance.a.ids)
    expect(winners.filter((winner) => winner === id).length / 1500).toBeCloseTo(1 / 3, 1);
});

describe.each(["a", "b"])("one tie of 100,000 with side %s proposing", (proposer) => {
  const crowd = Array.from({ length: 100_000 }, (_, i) => ({ id: `${i}`, preferences: ["hall"] }));

  test.each([1, 50_000, 100_000])("fills a quota of %i", (max) => {
    const matching = kiralyMatching(createInstance({ a: crowd, b: [{ id: "hall", max }] }), { proposer });
    expect(verify(matching)).toMatchObject({ size: max, stable: true });
  });
});
