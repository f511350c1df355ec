import { NONE, Random } from "@crsm/core";
import { expect, test } from "vitest";
import { instanceOf, seeds, shuffled } from "../../../test/support/markets.js";
import { Marks } from "../src/marks.js";

test("marked neighbours come back by smallest index, each to its own proposer", () => {
  const ids = seeds(20).map((i) => `b${i}`);
  const tie = `(${ids.join(" ")})`;
  const marks = new Marks(instanceOf([`a0: ${tie}`, `a1: ${tie}`, ...ids.map((id) => `${id}: a0 a1`)].join(";")));
  for (const edge of shuffled(seeds(40), new Random(1))) marks.add(edge);
  expect([0, 1].flatMap((agent) => ids.map(() => marks.take(agent)))).toEqual(seeds(40));
  expect(marks.take(0)).toBe(NONE);
});
