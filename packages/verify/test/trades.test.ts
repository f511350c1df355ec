import { createInstanceWithRules, createMatching, isIndifferent, Random } from "@crsm/core";
import { bestMatching } from "@crsm/flow";
import { explain } from "@crsm/verify";
import { beforeAll, describe, expect, test } from "vitest";
import { market, matchingOf, seeds, shuffled } from "../../../test/support/markets.js";
import { randomRulesMarket, RulesOracle } from "../../../test/support/rules-oracle.js";

const sum = (values) => values.reduce((total, value) => total + value, 0);
const heldBy = (links, id) => links.filter(({ a }) => a === id);
const ranksOf = (links) => links.map(({ rank }) => rank.a).sort();

/** Each choice that an A-agent missed, in one of the fullest critical matchings of each market. */
function* missedChoices(count, options) {
  for (const seed of seeds(count)) {
    const input = randomRulesMarket(seed, { maxB: 2, ...options });
    const oracle = new RulesOracle(input);
    const [links] = shuffled(oracle.criticalMatchings(), new Random(seed)).sort((x, y) => y.length - x.length);
    const matching = createMatching(createInstanceWithRules(input), links);
    for (const { id } of input.a) {
      for (const choice of explain(matching, "a", id).missed)
        yield { where: `seed ${seed}, ${id}`, oracle, links, id, choice };
    }
  }
}

function applied(oracle, links, { moves }) {
  const kept = links.filter(({ a, b }) => !moves.some(({ id, from }) => id === a && from?.id === b));
  return oracle.matchingOf([...kept, ...moves.flatMap(({ id, to }) => (to ? [{ a: id, b: to.id }] : []))]);
}

describe.each([
  ["no preferences on side B", { oneSided: true, mostA: 5, optional: true }],
  ["preferences on both sides", { mostA: 5 }],
  ["crossing slots", { crossing: true, maxA: 3 }],
])("with %s", (_, options) => {
  let trades;
  beforeAll(() => void (trades = [...missedChoices(400, options)].filter(({ choice }) => choice.trade)));

  test("a trade is a valid matching that costs what it says", () => {
    for (const { where, oracle, links, id, choice } of trades) {
      const { trade } = choice;
      const after = applied(oracle, links, trade);
      expect(
        after?.some(({ a, b }) => a === id && b === choice.id),
        where,
      ).toBe(true);
      const changes = oracle.input.a.map((agent) => {
        const [old, now] = [heldBy(links, agent.id), heldBy(after, agent.id)];
        return {
          id: agent.id,
          keeps: now.length,
          places: now.length - old.length,
          loss: sum(ranksOf(now)) - sum(ranksOf(old)),
        };
      });
      const own = changes.find((change) => change.id === id);
      const losses = changes.filter((change) => change !== own && change.places === 0).map(({ loss }) => loss);
      expect(trade.gain, where).toBe(own.places === 0 ? -own.loss : undefined);
      expect(trade.ranksLost, where).toBe(sum(losses.map((loss) => Math.max(0, loss))));
      expect(trade.ranksGained, where).toBe(sum(losses.map((loss) => Math.max(0, -loss))));
      const losers = changes.filter(({ places }) => places < 0).map(({ id, keeps }) => ({ id, keeps }));
      expect(trade.displaced ? [trade.displaced] : [], where).toMatchObject(losers);
      const lacking = oracle.limits.filter((limit) => oracle.shortfall(after, limit) > oracle.shortfall(links, limit));
      expect(trade.lowerQuotas.map(({ id, slot }) => slot ?? id).sort(), where).toEqual(
        lacking.map(({ id }) => id).sort(),
      );
    }
    expect(trades.length).toBeGreaterThan(20);
  });

  test("nobody moves to below a cut-off, or loses a place that they hold above one", () => {
    for (const { where, oracle, links, choice } of trades) {
      const linkOf = (a, { id }) => oracle.links.find((link) => link.a === a && link.b === id);
      for (const { id, from, to } of choice.trade.moves.slice(1)) {
        const [left, joined] = [from && linkOf(id, from), to && linkOf(id, to)];
        const fellows = (link) => links.filter(({ b, pinned }) => b === link.b && !pinned);
        const isFull = (link) => oracle.load(links, link.limits.b[0]) === link.limits.b[0].max;
        if (joined && isFull(joined))
          expect(
            fellows(joined).some(({ rank }) => rank.b >= joined.rank.b),
            where,
          ).toBe(true);
        if (left && !(to?.rank <= from.rank))
          expect(
            fellows(left).every(({ rank }) => rank.b <= left.rank.b),
            where,
          ).toBe(true);
      }
    }
  });

  test("an even trade changes only who gets what, and a trade that may not block adds no blocking pair", () => {
    for (const { where, oracle, links, choice } of trades) {
      const after = applied(oracle, links, choice.trade);
      const measures = (m) => [
        ranksOf(m),
        oracle.deficiency(m),
        oracle.input.a.map(({ id }) => heldBy(m, id).length).sort(),
      ];
      if (choice.trade.isEven) expect(measures(after), where).toEqual(measures(links));
      if (choice.trade.isEven) expect(choice.trade.mayBlock, where).toBe(false);
      if (choice.trade.mayBlock || isIndifferent(createInstanceWithRules(oracle.input), "b")) continue;
      const before = oracle.blockingPairs(links);
      const added = oracle.blockingPairs(after).filter((link) => !before.includes(link));
      expect(
        added.map(({ a, b }) => `${a}-${b}`),
        where,
      ).toEqual([]);
    }
    expect(trades.some(({ choice }) => choice.trade.isEven)).toBe(true);
  });
});

test("with one place each, no way that keeps everyone placed and every minimum costs the others fewer ranks", () => {
  let compared = 0;
  for (const { where, oracle, links, id, choice } of missedChoices(400, {
    oneSided: true,
    maxA: 1,
    mostA: 6,
    slots: false,
  })) {
    if (choice.reason !== "full" || heldBy(links, id).length === 0) continue;
    const placed = (m) => String(m.map(({ a }) => a).sort());
    const ways = oracle
      .allMatchings()
      .filter((m) => placed(m) === placed(links) && heldBy(m, id)[0].b === choice.id)
      .filter((m) => oracle.limits.every((limit) => oracle.shortfall(m, limit) <= oracle.shortfall(links, limit)));
    if (ways.length === 0 || choice.trade.isEven) continue;
    const lost = (m) => sum(m.map(({ a, rank }) => Math.max(0, rank.a - heldBy(links, a)[0].rank.a)));
    expect(choice.trade.displaced, where).toBeUndefined();
    expect(choice.trade.lowerQuotas, where).toEqual([]);
    expect(choice.trade.ranksLost, where).toBeLessThanOrEqual(Math.min(...ways.map(lost)));
    compared++;
  }
  expect(compared).toBeGreaterThan(20);
});

test("where the ranks are the best, no trade gains more than it costs", () => {
  for (const seed of seeds(300)) {
    const input = randomRulesMarket(seed, { oneSided: true, pins: false, mostA: 9, mostB: 6, maxB: 2 });
    const best = bestMatching(createInstanceWithRules(input), { ranks: "total" });
    for (const { trade } of input.a.flatMap(({ id }) => explain(best, "a", id).missed)) {
      if (!trade || trade.displaced || trade.lowerQuotas.length > 0) continue;
      expect(trade.ranksLost - trade.ranksGained, `seed ${seed}`).toBeGreaterThanOrEqual(trade.gain);
    }
  }
});

describe("where side B has no preferences", () => {
  function tradeFor(lists, pairs, quotas = {}) {
    const { a } = market(lists);
    const b = [...new Set(a.flatMap(({ preferences }) => preferences.flat()))].map((id) => ({ id, ...quotas[id] }));
    return explain(matchingOf(createInstanceWithRules({ a, b }), pairs), "a", "a0").missed.find(({ id }) => id === "p")
      .trade;
  }

  test("two who want the same in the same order make an even trade", () => {
    expect(tradeFor("a0: p q; a1: p q", "a0-q a1-p")).toEqual({
      moves: [
        { id: "a0", from: { id: "q", rank: 2 }, to: { id: "p", rank: 1 } },
        { id: "a1", from: { id: "p", rank: 1 }, to: { id: "q", rank: 2 } },
      ],
      gain: 1,
      ranksLost: 1,
      ranksGained: 0,
      lowerQuotas: [],
      mayBlock: false,
      isEven: true,
      isBetweenEquals: true,
    });
  });

  test("the same sum of other ranks is not even, as another objective would tell them apart", () => {
    const trade = tradeFor("a0: p q; a1: x p q", "a0-q a1-p", { x: { max: 0 } });
    expect(trade).toMatchObject({ gain: 1, ranksLost: 1, isEven: false });
  });

  test("somebody with no other choice would be left with no place", () => {
    expect(tradeFor("a0: p q; a1: p", "a0-q a1-p")).toMatchObject({
      displaced: { id: "a1", rank: 1, keeps: 0 },
      isEven: false,
    });
  });

  test("the last place goes by lot among those who rank it alike", () => {
    expect(tradeFor("a0: p; a1: p", "a1-p")).toMatchObject({ displaced: { id: "a1" }, isEven: true });
  });

  test("of those who could lose the place, it takes the one who ranks it as low as the agent does", () => {
    const quotas = { p: { max: 3 }, x: { max: 0 } };
    const trade = tradeFor("a0: x p; a1: p; a2: p; a3: x p", "a1-p a2-p a3-p", quotas);
    expect(trade).toMatchObject({ displaced: { id: "a3" }, isEven: true });
  });

  test("it is no even trade to leave one with nothing, so that another has two, or to miss a minimum", () => {
    expect(tradeFor("a0 [0,2]: (p q); a1: p", "a0-q a1-p").isEven).toBe(false);
    expect(tradeFor("a0: p; a1 [1,1]: p", "a1-p").isEven).toBe(false);
  });

  test("a newcomer can take the place that the agent leaves", () => {
    const trade = tradeFor("a0: p q; a1: p; a2: p q", "a0-q a1-p");
    expect(trade).toMatchObject({
      displaced: { id: "a1" },
      moves: [{ id: "a0" }, { id: "a1" }, { id: "a2" }],
      isEven: true,
    });
  });

  test("a minimum that the agent leaves is made up by somebody else, or is named", () => {
    const quotas = { q: { min: 1 } };
    expect(tradeFor("a0: p q; a1: p r; a2: s q", "a0-q a1-p a2-s", quotas)).toMatchObject({
      ranksLost: 2,
      lowerQuotas: [],
    });
    expect(tradeFor("a0: p q; a1: p r", "a0-q a1-p", quotas).lowerQuotas).toEqual([{ side: "b", id: "q", min: 1 }]);
  });

  test("the agent's other places stay as they are", () => {
    const trade = tradeFor("a0 [0,2]: (q s) p r; a1: p q; a2: q x s", "a0-q a0-r a1-p a2-q", {
      q: { max: 2 },
      x: { max: 0 },
    });
    expect(trade.moves.map(({ id }) => id)).toEqual(["a0", "a1", "a2"]);
  });
});

test("an explanation does not depend on those asked for before it", () => {
  for (const seed of seeds(50)) {
    const input = randomRulesMarket(seed, { oneSided: true, mostA: 5 });
    const [instance, links] = [createInstanceWithRules(input), new RulesOracle(input).allMatchings().at(-1)];
    const shared = createMatching(instance, links);
    for (const { id } of input.a)
      expect(explain(shared, "a", id)).toEqual(explain(createMatching(instance, links), "a", id));
  }
});
