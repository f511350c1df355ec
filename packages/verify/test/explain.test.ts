import { createInstance, createMatching, Random } from "@crsm/core";
import { explain } from "@crsm/verify";
import { randomMarket } from "@crsm/verify/conformance";
import { expect, test } from "vitest";
import { instanceOf, matchingOf, seeds, shuffled } from "../../../test/support/markets.js";
import { Oracle, partners } from "../../../test/support/oracle.js";

const sideOf = ({ id }) => id[0];

function reasonByDefinition(oracle, matching, u, v) {
  if (v.max === 0) return { reason: "closed" };
  if (!oracle.blockingPairs(matching).some(({ ends }) => ends.includes(u) && ends.includes(v))) {
    const cutoff = Math.max(...partners(matching, v).map((partner) => v.ranks.get(partner)));
    return { reason: "full", max: v.max, cutoff, theirRank: v.ranks.get(u) };
  }
  const needed = (x, y) =>
    oracle.isJustifiedFrom(matching, x, y) ? partners(matching, x).filter((w) => x.ranks.get(w) > x.ranks.get(y)) : [];
  const lowerQuotas = [...needed(u, v), ...needed(v, u)].map((w) => ({ side: sideOf(w), id: w.id, min: w.min }));
  return lowerQuotas.length > 0
    ? { reason: "overridden", lowerQuotas: new Set(lowerQuotas) }
    : { reason: "unjustified" };
}

test("gives every agent the facts that the definitions give", () => {
  const reasons = new Set();
  for (const seed of seeds(600)) {
    const input = randomMarket(seed);
    const oracle = new Oracle(input);
    const [links] = shuffled(oracle.criticalMatchings(), new Random(seed));
    const matching = createMatching(createInstance(input), links);
    for (const u of oracle.vertices) {
      const own = partners(links, u);
      const choice = (v) => ({ id: v.id, rank: u.ranks.get(v) });
      const isWanted = (v) =>
        !own.includes(v) && (own.length < u.max || own.some((w) => u.ranks.get(v) < u.ranks.get(w)));
      const expected = [...u.ranks.keys()]
        .filter(isWanted)
        .map((v) => ({ ...choice(v), ...reasonByDefinition(oracle, links, u, v) }));

      const explanation = explain(matching, sideOf(u), u.id);
      const missed = explanation.missed.map((m) => (m.lowerQuotas ? { ...m, lowerQuotas: new Set(m.lowerQuotas) } : m));
      expect(new Set(explanation.partners), `seed ${seed}`).toEqual(new Set(own.map(choice)));
      expect(new Set(missed), `seed ${seed}`).toEqual(new Set(expected));
      expect(explanation.shortage?.ids.includes(u.id) ?? false, `seed ${seed}`).toBe(own.length < u.min);
      for (const { reason } of missed) reasons.add(reason);
    }
  }
  expect(reasons).toEqual(new Set(["closed", "full", "overridden", "unjustified"]));
});

test("names a better choice that does not accept the agent, and leaves out a worse one", () => {
  const matching = matchingOf(instanceOf("a0: b0 b1 b2; b0:; b1: a0; b2:"), "a0-b1");
  expect(explain(matching, "a", "a0").missed).toEqual([{ id: "b0", rank: 1, reason: "not-accepted" }]);
});

test("names no shortage where another matching would fill the agent", () => {
  expect(explain(matchingOf(instanceOf("a0: b0; b0 [1,1]: a0"), ""), "b", "b0")).not.toHaveProperty("shortage");
});

test("refuses an unknown agent", () => {
  expect(() => explain(matchingOf(instanceOf("a0:"), ""), "b", "a0")).toThrow('there is no "a0" on side b');
});
