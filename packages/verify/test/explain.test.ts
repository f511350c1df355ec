import { createInstance, createInstanceWithRules, createMatching, Matching, Random } from "@crsm/core";
import { explain } from "@crsm/verify";
import { randomMarket } from "@crsm/verify/conformance";
import { describe, expect, test } from "vitest";
import { instanceOf, market, matchingOf, shuffled } from "../../../test/support/markets.js";
import { Oracle, partners } from "../../../test/support/oracle.js";
import { randomRulesMarket, RulesOracle } from "../../../test/support/rules-oracle.js";
import { sweep } from "../../../test/support/tier.js";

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
  for (const seed of sweep(600)) {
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
      const missed = explanation.missed.map(({ trade, ...m }) => {
        expect(trade !== undefined, `seed ${seed}`).toBe(
          sideOf(u) === "a" && m.reason === "full" && m.cutoff === m.theirRank,
        );
        return m.lowerQuotas ? { ...m, lowerQuotas: new Set(m.lowerQuotas) } : m;
      });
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

test("explains edges in any order, and refuses one that is repeated or does not exist", () => {
  const instance = instanceOf("a0 [0,2]: b0 b1 b2; b0: a0; b1: a0; b2: a0");
  const explained = (...edges) => explain(new Matching(instance, Int32Array.from(edges)), "a", "a0");
  expect(explained(2, 0)).toEqual(explained(0, 2));
  expect(() => explained(0, 0)).toThrow("only a valid matching");
  expect(() => explained(3)).toThrow("only a valid matching");
});

test("under rules, each better choice gets the reason that the definitions give", () => {
  const seen = new Set();
  for (const seed of sweep(500)) {
    const input = randomRulesMarket(seed, { optional: true, crossing: seed % 2 === 0 });
    const oracle = new RulesOracle(input);
    const [links] = shuffled(oracle.criticalMatchings(), new Random(seed));
    const matching = createMatching(createInstanceWithRules(input), links);
    for (const link of oracle.links.filter((each) => !links.includes(each))) {
      for (const [end, far] of ["ab", "ba"]) {
        const { missed, ruledOut = [], cancelled } = explain(matching, end, link[end]);
        const choice = [...missed, ...ruledOut].find(({ id }) => id === link[far]);
        const [isCancelled, quota] = [oracle.cancelled(links).includes(link.b), link.limits[end][0]];
        const own = links.filter((held) => held[end] === link[end]);
        if (end === "b" && own.some(({ rank }) => rank.a === 0)) continue; // core gives such a pin no rank in a group
        const isBetter =
          own.length < quota.max ||
          own.some(({ rank }) => (end === "a" ? rank.a || Infinity : rank.b) > link.rank[end]);
        const reason = () => {
          if (end === "b" && isCancelled) return undefined;
          if (!isBetter) return undefined;
          if ([...link.limits.a, ...link.limits.b].some(({ max }) => max === 0)) return "closed";
          if (!oracle.wants(links, link, end)) return "ruled-out";
          if (isCancelled) return "closed";
          if (!oracle.wants(links, link, far)) return "full";
          return oracle.justifiedFrom(links, link).length > 0 ? "overridden" : "unjustified";
        };
        expect(choice && (choice.reason ?? "ruled-out"), `seed ${seed}`).toBe(reason());
        expect(cancelled !== undefined).toBe(end === "b" && isCancelled);
        seen.add(reason());
      }
    }
  }
  expect(seen.size).toBe(6);
});

describe("speaks of", () => {
  const b = ["b0", "b1", "b2"].map((id) => ({ id }));
  const explained = (lists, rules, pairs, id = "a0") =>
    explain(matchingOf(createInstanceWithRules({ a: market(lists).a, b, ...rules }), pairs), id[0], id);
  const both = [{ id: "x", members: ["b0", "b1"], max: 1 }];

  test("a clash", () => {
    expect(explained("a0 [0,2]: b0 b1 b2", { slots: both }, "a0-b0 a0-b2").ruledOut).toEqual([
      { id: "b1", rank: 2, slot: "x", partners: [{ id: "b0", rank: 1 }] },
    ]);
  });

  test("a full group, on both sides", () => {
    const groups = [{ ...both[0], preferences: ["a1", "a0"] }];
    expect(explained("a0: b0; a1: b1", { groups }, "a1-b1").missed).toEqual([
      { id: "b0", rank: 1, reason: "full", group: "x", max: 1, cutoff: 1, theirRank: 2 },
    ]);
    expect(explained("a0: b0; a1: b1", { groups }, "a1-b1", "b0").ruledOut).toEqual([
      { id: "a0", rank: 2, group: "x", partners: [] },
    ]);
  });

  test("a cancelled course, with how many would come", () => {
    const courses = [{ id: "b0", min: 3, max: 3, optional: true }, ...b.slice(1)];
    expect(explained("a0: b0 b1; a1: b2 b0; a2: b0", { b: courses }, "a0-b1 a1-b2").missed).toEqual([
      { id: "b0", rank: 1, reason: "closed", cancelled: { min: 3, acceptable: 3, wouldCome: 2 } },
    ]);
  });

  test("a forbidden pair, on both sides", () => {
    const rules = { forbidden: [{ a: "a0", b: "b1" }] };
    const reason = { rank: 1, reason: "not-accepted", forbidden: true };
    expect(explained("a0: b1 b0; a1:", rules, "a0-b0").missed).toEqual([{ id: "b1", ...reason }]);
    expect(explained("a0: b1 b0; a1:", rules, "a0-b0", "b1").missed).toEqual([{ id: "a0", ...reason }]);
  });

  test("its own pin, and the pins of others", () => {
    const rules = { pinned: [{ a: "a0", b: "b2" }] };
    const partners = [{ id: "b2", rank: 0, pinned: true }];
    expect(explained("a0: b0; a1: b2", rules, "a0-b2")).toMatchObject({ partners, ruledOut: [{ id: "b0", partners }] });
    expect(explained("a0: b0; a1: b2", rules, "a0-b2", "a1").missed).toEqual([
      { id: "b2", rank: 1, reason: "full", max: 1, cutoff: 0, theirRank: 1, pinned: 1 },
    ]);
  });

  test("the slot's minimum that overrides a preference, and a slot that stays empty", () => {
    const slots = [{ id: "x", members: ["b1"], min: 1 }];
    expect(explained("a0: b0 b1", { slots }, "a0-b1").missed[0].lowerQuotas).toEqual([
      { side: "a", id: "a0", slot: "x", min: 1 },
    ]);
    expect(explained("a0: b0", { slots }, "a0-b0").shortSlots).toEqual([{ id: "a0", slot: "x", matched: 0, min: 1 }]);
  });

  test("a shortage that spans both sides, and a shortfall that may be unavoidable", () => {
    const courses = [{ id: "b0", min: 1 }, ...b.slice(1)];
    expect(explained("a0 [1,1]: b1; a1: b0", { b: courses, groups: both }, "a1-b0").shortage).toMatchObject({
      need: 2,
      supply: 1,
    });
    const optional = ["b0", "b1"].map((id) => ({ id, min: 2, max: 2, optional: true }));
    expect(explained("a0 [1,1]: b0; a1: b0 b1; a2 [1,1]: b1", { b: optional }, "a1-b1 a2-b1").mayBeUnavoidable).toBe(
      true,
    );
  });
});
