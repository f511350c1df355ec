import { createInstance } from "@crsm/core";
import { readAllocation } from "@crsm/formats";
import { expect, test } from "vitest";

const [papers, reviewers] = [
  ["1", "2"],
  ["ida@a.org", "teo@b.org"],
];
const marketOf = (a, b) => createInstance({ a: a.map((id) => ({ id, preferences: b })), b: b.map((id) => ({ id })) });
const read = (instance, data) => readAllocation(instance, { name: "reviews.csv", data });

test.each([
  "paper,action,email\n2,primary,ida@a.org\n",
  "Email,Paper,Action,Round\nida@a.org,2,secondaryreview,R1\n\nEmail,Paper,Action,Round\n",
])("HotCRP's assignment is read, whichever side the papers are (%#)", async (data) => {
  expect(await read(marketOf(papers, reviewers), data)).toMatchObject({
    allocation: { pairs: [{ a: "2", b: "ida@a.org" }] },
    warnings: [],
  });
  expect((await read(marketOf(reviewers, papers), data)).allocation.pairs).toEqual([{ a: "ida@a.org", b: "2" }]);
});

test("an action that assigns no review is refused", async () => {
  await expect(read(marketOf(papers, reviewers), "paper,action,email\n2,clearreview,ida@a.org\n")).rejects.toThrow(
    'row 2: the action "clearreview" assigns no review',
  );
});
