import { Matching, NONE, propose, Random } from "@crsm/core";
import { kiralyStep } from "@crsm/kiraly";
import { expect, test } from "vitest";
import { instanceOf, pairsOf, seeds, shuffled } from "../../../test/support/markets.js";
import { Marks } from "../src/marks.js";

test("marked neighbours come back by smallest index, each to its own proposer", () => {
  const ids = seeds(20).map((i) => `b${i}`);
  const tie = `(${ids.join(" ")})`;
  const marks = new Marks(instanceOf([`a0: ${tie}`, `a1: ${tie}`, ...ids.map((id) => `${id}: a0 a1`)].join(";")));
  for (const edge of shuffled(seeds(40), new Random(1))) marks.add(edge);
  expect([0, 1].flatMap((agent) => ids.map(() => marks.take(agent)))).toEqual(seeds(40));
  expect(marks.take(0)).toBe(NONE);
});

test("a proposer that has left a tie is no longer uncertain in it, and so keeps its place", () => {
  const instance = instanceOf("a0 [0,3]: (b0 b1) (b2 b3); a1: b0; b0: a0 a1; b1: a0; b2: a0; b3: a0");
  expect(pairsOf(new Matching(instance, propose(instance, kiralyStep, {}).edges))).toBe("a0-b0 a0-b1 a0-b2");
});

test("a proposal with a star is never uncertain", () => {
  const instance = instanceOf("a0 [0,3]: (b0 b1); b0 [0,2]: a0; b1 [0,2]: a0");
  const events = [];
  propose(
    instance,
    kiralyStep,
    {},
    ({ type, text }) => ["note", "promotion"].includes(type) && events.push(text ?? type),
  );
  expect(events).toEqual(["uncertain", "promotion"]);
});
