import { readSheets, writeMatching } from "@crsm/formats";
import { explainInWords, resultOf, summarize, writeResultWorkbook } from "@crsm/report";
import { expect, test } from "vitest";
import { allocate } from "../../allocate/src/index.js";

const market = {
  a: [
    { id: "Ana", preferences: ["Art"] },
    { id: "Bo", responded: false, preferences: ["Art"] },
  ],
  b: [{ id: "Art", max: 2, preferences: ["Bo", "Ana"] }],
};

test("every output gives a non-responder the rank that side B wrote", async () => {
  const allocation = await allocate(market);
  expect(allocation.pairs[1]).toEqual({ a: "Bo", b: "Art", rankA: 1, rankB: 1 });
  const result = resultOf(market, allocation);
  expect(result.ranks).toEqual(allocation.ranks);
  const text = (format) => new TextDecoder().decode(writeMatching(result.matching, format));
  expect(text("csv")).toContain("Bo,Art,1,1\n");
  expect(JSON.parse(text("json")).pairs).toEqual(allocation.pairs);
  const sheets = await readSheets({ name: "result.xlsx", data: await writeResultWorkbook(result) });
  expect(JSON.stringify(sheets)).toContain(JSON.stringify(["Bo", "Art", "1", "1"]));
});

test("side B's explanation says who gave no answer, in place of a rank that it never wrote", async () => {
  const { got } = explainInWords(resultOf(market, await allocate(market)), "b", "Art");
  expect(got).toEqual(["Ana (2nd choice)", "Bo (gave no answer)"]);
});

test("a group's list ranks a pinned agent who did not list the member", async () => {
  const { pairs } = await allocate({
    a: ["Ana", "Bo"].map((id) => ({ id, preferences: [] })),
    b: [{ id: "Law" }],
    groups: [{ id: "Dr Roy", members: ["Law"], preferences: ["Ana", "Bo"] }],
    pinned: [{ a: "Bo", b: "Law" }],
  });
  expect(pairs).toEqual([{ a: "Bo", b: "Law", rankA: null, rankB: 2 }]);
});

test("the summary says so where the best ranks were to be proven, and are not", async () => {
  const exact = { objective: "ranks", optimal: false, blockingBound: 0 };
  const result = resultOf(market, { ...(await allocate(market, { ranks: "off" })), exact });
  expect(summarize(result).find(({ topic }) => topic === "ranks").text).toContain("not proven to be the best");
});
