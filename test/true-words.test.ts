// Small markets on which a claim is easy to get wrong.
import { allocate, solve } from "@crsm/allocate";
import { createInstanceWithRules } from "@crsm/core";
import { explainInWords, lettersOf, resultOf, summarize } from "@crsm/report";
import { explain } from "@crsm/verify";
import { expect, test } from "vitest";

async function told(market, options) {
  const allocation = await allocate(market, options);
  const result = resultOf(market, allocation);
  const { ids } = result.matching.instance.a;
  return {
    ...allocation,
    result,
    reasons: Object.fromEntries(ids.map((id) => [id, explainInWords(result, "a", id).missed.join(" ")])),
    onRanks: summarize(result).find(({ topic }) => topic === "ranks")?.text,
  };
}

test("a tie-break that decides is named, and the lottery is not", async () => {
  const { reasons, result } = await told({
    a: [
      { id: "Ana", max: 2, preferences: [["Art", "Law"]] },
      { id: "Bo", max: 2, preferences: ["Art", "Law"] },
    ],
    b: [{ id: "Art" }, { id: "Law", max: 2 }],
  });
  expect(explain(result.matching, "a", "Ana").missed[0].trade).toMatchObject({
    worsens: "firstChoices",
    isEven: false,
  });
  expect(reasons.Ana).toContain("leave fewer A-agents with a first choice");
  expect(reasons.Ana).not.toContain("lottery");
});

test("an even trade between unlike people is put down to the lottery only where that drew among all optima", async () => {
  const market = {
    a: [
      { id: "Ana", min: 1, preferences: ["Art", "Law"] },
      { id: "Bo", max: 2, preferences: ["Art", "Law"] },
    ],
    b: [{ id: "Art" }, { id: "Law" }],
    groups: [{ id: "Dr Roy", members: ["Law"] }],
  };
  expect(Object.values((await told(market)).reasons).join()).toContain("so the lottery decided");
  expect(Object.values((await told(market, { effort: 0 })).reasons).join()).toContain(
    "neither allocation is the better",
  );
});

test.each([
  [0, "We had no answer from you, so those who answered came first."],
  [1, "We had no answer from you."],
])("a non-responder with a min of %i is told: %s", async (min, sentence) => {
  const a = [
    { id: "Ana", preferences: ["Art"] },
    { id: "Bo", min, responded: false, preferences: ["Art"] },
  ];
  expect(lettersOf((await told({ a, b: [{ id: "Art" }] })).result)[1].reasons[0]).toBe(sentence);
});

test("first choices are not called the best where a larger matching has better ones", async () => {
  const market = {
    a: [
      { id: "Ana", preferences: ["Art", "Law"] },
      { id: "Bo", preferences: ["Art"] },
    ],
    b: [{ id: "Art", preferences: ["Ana", "Bo"] }, { id: "Law" }],
  };
  const { ranks, onRanks } = await told(market, { ranks: "firsts" });
  expect([ranks.optimal, onRanks]).toEqual([false, "The mean rank is 1, and the worst is 1st."]);
  expect((await told(market)).ranks.optimal).toBe(true);
});

test.each(["firsts", "worst"])("the least sum of ranks proves nothing of %s", async (objective) => {
  // The ranks are 1 and 3, or 2 and 2, and Art's list decides which.
  const { ranks, summary } = await allocate(
    {
      a: [
        { id: "Ana", preferences: ["Art", "Law"] },
        { id: "Bo", preferences: ["Latin", "Art", "Law"] },
      ],
      b: [
        { id: "Art", preferences: objective === "firsts" ? ["Bo", "Ana"] : ["Ana", "Bo"] },
        { id: "Law" },
        { id: "Latin", max: 0 },
      ],
    },
    { ranks: objective },
  );
  expect([ranks.meanBound, summary.meanRank, ranks.optimal]).toEqual([2, 2, false]);
});

test("a proof of the best ranks shows in both of its places, with what it covers", async () => {
  const market = {
    a: [
      { id: "Ana", preferences: ["Art", "Law"] },
      { id: "Bo", preferences: ["Art", "Latin", "Law"] },
    ],
    b: [{ id: "Art", preferences: ["Ana", "Bo"] }, { id: "Law" }, { id: "Latin", max: 0 }],
  };
  const { exact, ranks, onRanks } = await told(market, { exact: "ranks" });
  expect([exact.optimal, ranks.optimal, ranks.withinGuarantees]).toEqual([true, true, true]);
  expect(onRanks).toContain("No allocation with these guarantees and as many pairs gives better choices.");
});

test("a market that has an allocation is not refused for want of effort", async () => {
  const instance = createInstanceWithRules({
    a: [{ id: "Ana" }, { id: "Bo", preferences: ["Law"] }, { id: "Cy", max: 2, preferences: [["Art", "Law"]] }],
    b: [{ id: "Art" }, { id: "Law", min: 3, max: 3, optional: true }, { id: "Latin" }],
    slots: [
      { id: "Monday", members: ["Latin", "Art"] },
      { id: "Tuesday", members: ["Law", "Art"] },
    ],
    pinned: [{ a: "Ana", b: "Law" }],
  });
  expect((await solve(instance, { effort: 0 })).matching.pairs().map(({ b }) => b)).toEqual(["Law", "Law", "Law"]);
});
