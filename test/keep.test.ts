// What `keep` promises, against brute force, after random changes to markets with all rules mixed.
import { allocate } from "@crsm/allocate";
import { allocate as allocateQuickly } from "@crsm/allocate/without-highs";
import { compareQuality, createInstanceWithRules, createMatching, findEarlier, PRIORITIES, Random } from "@crsm/core";
import { verifyPromises, waitingLists } from "@crsm/verify";
import { describe, expect, test } from "vitest";
import { workload } from "../bench/workloads.js";
import { changed, without } from "./support/changes.js";
import { shuffled } from "./support/markets.js";
import { qualityOf, reorderedWithRules } from "./support/quality.js";
import { randomRulesMarket, RulesOracle } from "./support/rules-oracle.js";
import { sweep } from "./support/tier.js";

const PLAIN = { groups: false, slots: false, pins: false };
const SHAPES = [
  [{ ...PLAIN, oneSided: true }, 1000],
  [PLAIN, 1000],
  [{ ...PLAIN, minimums: false, maxB: 2, mostA: 5 }, 1000],
  [{ oneSided: true, deep: true }, 1000],
  [{}, 1000],
  [{ optional: true, crossing: true }, 200],
  [{ optional: true, oneSided: true }, 200],
];
const keyOf = ({ a, b }) => `${a}-${b}`;
const keysOf = (pairs) => pairs.map(keyOf).sort();

async function* cases(shape, count, moves) {
  for (const seed of sweep(count)) {
    const first = randomRulesMarket(seed, shape);
    const keep = await allocateQuickly(first, { seed, effort: 0.01 });
    const input = changed(first, new Random(seed));
    const oracle = new RulesOracle(input);
    const result = await allocate(input, { keep, moves, effort: 0.1 });
    const stands = (link) => keysOf(keep.pairs).includes(keyOf(link));
    const kept = (links) => links.filter(stands).length;
    const most = Math.max(...oracle.allMatchings().map(kept));
    yield {
      where: `seed ${seed}`,
      input,
      keep,
      oracle,
      result,
      links: oracle.matchingOf(result.pairs),
      stands,
      kept,
      most,
    };
  }
}

describe.each(SHAPES)("on %j", (shape, count) => {
  const isNested = !shape.optional;

  test("none keeps as many pairs as the limits allow, and the rest is the best that remains", async () => {
    for await (const { where, oracle, links, stands, kept, most } of cases(shape, count, "none")) {
      expect(kept(links), where).toBe(most);
      if (!isNested) continue;
      const rivals = oracle.allMatchings().filter((it) => kept(it) === most);
      expect(oracle.deficiency(links), where).toBe(Math.min(...rivals.map((it) => oracle.deficiency(it))));
      const isBetter = (it) => compareQuality(qualityOf(oracle, it), qualityOf(oracle, links), PRIORITIES.oneSided) < 0;
      if (shape.oneSided) expect(rivals.filter(isBetter), where).toEqual([]);
      for (const link of links.filter(stands)) link.pinned = true;
      expect(oracle.unjustifiedPairs(links), where).toEqual([]);
    }
  });

  test("up leaves nobody worse off than the limits force, and no place free that somebody can take", async () => {
    for await (const { where, input, oracle, links, stands, most } of cases(shape, count, "up")) {
      const ranksOf = (some, id) =>
        some
          .filter(({ a }) => a === id)
          .map(({ rank }) => rank.a)
          .sort();
      const honoured = input.a.flatMap(({ id }) => {
        const now = ranksOf(links, id);
        return ranksOf(oracle.links.filter(stands), id).filter((rank) => now[0] <= rank && now.shift() !== undefined);
      });
      expect(honoured.length, where).toBeGreaterThanOrEqual(most);
      expect(
        oracle.unjustifiedPairs(links).filter((link) => oracle.hasRoom(links, link, "b")),
        where,
      ).toEqual([]);
      const before = oracle.links.filter((link) => stands(link) || link.pinned);
      const isLeft = (limit) =>
        oracle.shortfall(links, limit) > 0 && oracle.load(links, limit) < oracle.load(before, limit);
      if (oracle.isValid(before)) expect(oracle.limits.filter(isLeft), where).toEqual([]);
    }
  });

  test("any has all guarantees, and where a flow solves it, the fewest new pairs among the best", async () => {
    for await (const { where, oracle, links, kept, result } of cases(shape, count, "any")) {
      expect(oracle.isCritical(links), where).toBe(true);
      if (!shape.crossing) expect(oracle.unjustifiedPairs(links), where).toEqual([]);
      const largest = Math.max(...oracle.criticalRelaxedStableMatchings().map(({ length }) => length));
      if (shape.slots === false) expect(result.guarantees, where).toContain("two-thirds");
      if (result.guarantees.includes("two-thirds")) expect(3 * links.length, where).toBeGreaterThanOrEqual(2 * largest);
      if (!shape.oneSided || !isNested) continue;
      const order = (it) =>
        compareQuality(qualityOf(oracle, it), qualityOf(oracle, links), PRIORITIES.oneSided) || kept(links) - kept(it);
      expect(
        oracle.allMatchings().filter((it) => order(it) < 0),
        where,
      ).toEqual([]);
    }
  });

  test("with an unchanged market, no mode moves anybody", async () => {
    for (const seed of sweep(count / 4)) {
      const input = randomRulesMarket(seed, shape);
      const keep = await allocate(input, { seed, effort: 0.1 });
      for (const moves of keep.summary.relaxedStable ? ["none", "up", "any"] : []) {
        const again = await allocate(input, { keep: seed % 2 ? keep : keep.pairs, moves, effort: 0.1 });
        expect([keysOf(again.pairs), again.changes], `seed ${seed}, ${moves}`).toEqual([keysOf(keep.pairs), []]);
      }
    }
  });

  test("the result does not depend on the order of the rows", async () => {
    for await (const { where, input, keep, result } of cases(shape, count / 4, "up")) {
      const again = await allocate(reorderedWithRules(input, new Random(1)), { keep, effort: 0.1 });
      expect(keysOf(again.pairs), where).toEqual(keysOf(result.pairs));
    }
  });

  test("the verifier finds a broken promise of none or any wherever brute force does, if limits nest", async () => {
    for await (const { where, input, keep, oracle, kept, most, links } of cases(shape, count / 4, "any")) {
      const instance = createInstanceWithRules(input);
      const judge = (it, moves) =>
        verifyPromises(createMatching(instance, it), findEarlier(instance, keep), { moves, ranks: "total" });
      for (const rival of shuffled(oracle.allMatchings(), new Random(0)).slice(0, 30)) {
        const { broken, isProven } = judge(rival, "none");
        if (isProven || isNested) expect([isProven, broken.length > 0], where).toEqual([true, kept(rival) < most]);
        const isAsGood = compareQuality(qualityOf(oracle, rival), qualityOf(oracle, links), PRIORITIES.oneSided) === 0;
        if (shape.oneSided && isNested && isAsGood)
          expect(judge(rival, "any").broken.length > 0, where).toBe(kept(rival) < kept(links));
      }
    }
  });
});

test.each(["wishes", "schools", "electives"])(
  "in %s, a place that comes free goes to whom the list said",
  async (family) => {
    const market = workload(family, 300);
    for (const agent of market.b) agent.min = 0;
    const [instance, keep] = [createInstanceWithRules(market), await allocate(market, { seed: 7, effort: 0.01 })];
    const lists = waitingLists(createMatching(instance, keep.pairs), { seed: 7 });
    const waitedFor = keep.pairs.filter(({ b }) => lists[instance.b.ids.indexOf(b)].length > 0);
    expect(waitedFor.length).toBeGreaterThan(20);
    for (const { a, b } of waitedFor.slice(0, 20)) {
      const late = { id: "late", preferences: [b] };
      const { pairs } = await allocate({ ...market, a: [...market.a, late], forbidden: [{ a, b }] }, { keep });
      const first = instance.a.ids[instance.a.agent[lists[instance.b.ids.indexOf(b)][0]]];
      expect(keysOf(pairs)).toContain(`${first}-${b}`);
    }
  },
);

test("whoever lost a place is served before the waiting list, and a latecomer after it", async () => {
  const a = ["Ana", "Bo", "Cy"].map((id) => ({ id, preferences: ["Art", "Law", "Latin"] }));
  const keep = {
    pairs: [
      { a: "Ana", b: "Latin" },
      { a: "Bo", b: "Law" },
      { a: "Di", b: "Art" },
    ],
    unplaced: [],
  };
  const b = [{ id: "Art", preferences: ["Cy", "Bo", "Ana"] }, { id: "Law" }, { id: "Latin" }];
  const open = await allocate({ a, b }, { keep });
  expect(keysOf(open.pairs)).toEqual(["Ana-Law", "Bo-Art", "Cy-Latin"]);
  expect(open).toMatchObject({ left: ["Di"], late: ["Cy"], ifAny: { moved: 0 } });
  expect(open.changes.map(({ cause }) => cause.kind)).toEqual(["left", "left", "late"]);

  const closed = await allocate({ a, b: [b[0], b[1], { id: "Latin", max: 0 }] }, { keep });
  expect(keysOf(closed.pairs)).toEqual(["Ana-Art", "Bo-Law"]);
  expect(closed.changes[0]).toEqual({ id: "Ana", from: ["Latin"], to: ["Art"], cause: { kind: "closed", b: "Latin" } });
});

test.each([
  ["schools", 15],
  ["courses", 20],
  ["workshops", 25],
])("in %s, one who leaves moves at most %i", async (family, most) => {
  const market = workload(family, 600);
  const keep = await allocate(market, { effort: 0.02 });
  for (const { a } of keep.pairs.slice(0, 10)) {
    const { changes, summary } = await allocate(without(market, a), { keep, moves: "any" });
    expect([changes.length <= most, summary.critical, summary.relaxedStable]).toEqual([true, true, true]);
  }
});

test("the result of another market is refused", async () => {
  const keep = await allocate(workload("wishes", 2000, 2));
  await expect(allocate(workload("wishes", 2000), { keep })).rejects.toMatchObject({
    faults: [{ code: "wrong-result" }],
  });
  await expect(allocate(workload("wishes", 20), { keep: [{ a: "Ana", b: "Art" }] })).rejects.toThrow("another market");
});

test.each(["ties", "workshops"])("stopped in the search of %s, it gives the best so far, verified", async (family) => {
  const stop = new AbortController();
  const onProgress = ({ fraction }) => fraction > 0 && stop.abort();
  const { summary, warnings } = await allocate(workload(family, 2000), { effort: 1e6, stop: stop.signal, onProgress });
  expect([summary.critical, summary.relaxedStable, warnings.map(({ code }) => code)]).toEqual([
    true,
    true,
    ["stopped"],
  ]);
});

test("each latecomer joins the end of a waiting list", async () => {
  const wanting = (ids) => ids.map((id) => ({ id, preferences: ["Art"] }));
  const ids = ["Ana", "Bo", "Cy", "Di", "Ed", "Flo"];
  let keep;
  for (let count = 1; count <= ids.length; count++)
    keep = await allocate({ a: wanting(ids.slice(0, count)), b: [{ id: "Art" }] }, { keep });
  const { pairs } = await allocate({ a: wanting(ids), b: [{ id: "Art", max: 3 }] }, { keep });
  expect(pairs.map(({ a }) => a)).toEqual(["Ana", "Bo", "Cy"]);
});

test("a cancelled B-agent runs once its min falls or a latecomer fills it, and warns if it is no longer optional", async () => {
  const market = (ids, latin) => ({
    version: 2,
    a: ids.map((id) => ({ id, preferences: ["Latin", "Art"] })),
    b: [
      { id: "Art", max: 9 },
      { id: "Latin", min: 3, max: 9, optional: true, ...latin },
    ],
  });
  const keep = await allocate(market(["Ana", "Bo"]));
  for (const later of [market(["Ana", "Bo"], { min: 2 }), market(["Ana", "Bo", "Cy"])])
    expect((await allocate(later, { keep })).cancelled).toEqual([]);
  const { warnings } = await allocate(market(["Ana", "Bo"], { optional: false }), { keep });
  expect(warnings).toMatchObject([{ code: "no-longer-optional" }]);
});

test.each([
  ["a row of size 3", { a: [{ id: "Dogs", size: 3, preferences: ["Art", "Law"] }] }],
  [
    "a team of 3",
    { a: ["X", "Y", "Z"].map((id) => ({ id, preferences: ["Art", "Law"] })), together: [["X", "Y", "Z"]] },
  ],
])("%s does not wait for a club of 2 places, but does for one of 3", (_, { a, ...rules }) => {
  const waitingFor = (max) => {
    const everyone = [{ id: "Ana", preferences: ["Art"] }, ...a];
    const b = [
      { id: "Art", max },
      { id: "Law", max: 3 },
    ];
    const instance = createInstanceWithRules({ version: 3, a: everyone, b, ...rules });
    return waitingLists(createMatching(instance, [{ a: "Ana", b: "Art" }]))[0].length;
  };
  expect([waitingFor(2), waitingFor(3)]).toEqual([0, a.length]);
});
