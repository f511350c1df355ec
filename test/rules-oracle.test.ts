import { expect, test } from "vitest";
import { market } from "./support/markets.js";
import { Oracle } from "./support/oracle.js";
import { randomRulesMarket, RulesOracle } from "./support/rules-oracle.js";
import { sweep } from "./support/tier.js";

const text = (links) => links.map(({ a, b }) => `${a}-${b}`).join(" ");

test("without rules, the definitions are the paper's", () => {
  for (const seed of sweep(60)) {
    const input = randomRulesMarket(seed, { groups: false, slots: false, pins: false, forbidden: false, mostA: 3 });
    const [rules, paper] = [new RulesOracle(input), new Oracle(input)];
    const judged = (oracle) =>
      oracle
        .allMatchings()
        .map((m) => [text(m), oracle.deficiency(m), text(oracle.blockingPairs(m)), text(oracle.unjustifiedPairs(m))]);
    expect(judged(rules)).toEqual(judged(paper));
  }
});

test("a full supervisor can meet either side's minimum, but not both", () => {
  const groups = [{ id: "g", members: ["p", "q"], max: 1 }];
  const oracle = new RulesOracle({ ...market("a0: p; a1 [1,1]: q; p [1,1]: a0; q: a1"), groups });
  expect(oracle.criticalMatchings().map(text)).toEqual(["a0-p", "a1-q"]);
  expect(oracle.leastDeficiency()).toBe(1);
});

test("a student may move within a full group", () => {
  const groups = [{ id: "g", members: ["p", "q"], max: 1 }];
  const oracle = new RulesOracle({ a: market("a0: p q").a, b: [{ id: "p" }, { id: "q" }], groups });
  expect(text(oracle.unjustifiedPairs(oracle.matchingOf([{ a: "a0", b: "q" }])))).toBe("a0-p");
});

test("every random market has a valid matching", () => {
  for (const seed of sweep(200)) {
    const oracle = new RulesOracle(randomRulesMarket(seed, { crossing: seed % 2 === 0, optional: true }));
    expect(oracle.allMatchings().length).toBeGreaterThan(0);
  }
});
