import { Arrangement, createInstance, Matching, Random } from "@crsm/core";
import { randomMarket } from "@crsm/verify/conformance";
import { expect, test } from "vitest";
import { reordered, seeds } from "../../../test/support/markets.js";
import { sweep } from "../../../test/support/tier.js";

const crowd = (ids) => createInstance({ a: ids.map((id) => ({ id })), b: [] });

test("the arranged market is the same in any order of the rows", () => {
  for (const seed of sweep(200)) {
    const input = randomMarket(seed, { agents: 10, pairs: 40 });
    const arrange = (market) => Arrangement.of(createInstance(market), { seed }).instance;
    expect(arrange(reordered(input, new Random(seed)))).toEqual(arrange(input));
  }
});

test("equal tickets do not fall back on the order of the rows", () => {
  // Among this many ids, several 30-bit tickets coincide.
  const ids = seeds(150_000).map(String);
  const order = (rows) => Arrangement.of(crowd(rows), {}).instance.a.ids.join();
  expect(order(ids.toReversed()) === order(ids)).toBe(true);
});

test("a seed draws the same lots in every release", () => {
  const order = (seed) => Arrangement.of(crowd([..."abcdefgh"]), { seed }).instance.a.ids.join("");
  expect([order(0), order(1)]).toMatchInlineSnapshot(`
    [
      "adbegfch",
      "efdcghab",
    ]
  `);
});

test("a matching survives the way there and back, with the sides swapped", () => {
  const instance = createInstance(randomMarket(3, { agents: 10, pairs: 40 }));
  const matching = new Matching(
    instance,
    instance.a.edges.filter((edge) => edge % 3 === 0),
  );
  const arrangement = Arrangement.of(instance, { proposer: "b" });
  const adopted = arrangement.adopt(matching);
  const swappedBack = new Matching(arrangement.instance, adopted).pairs().map(({ a, b }) => ({ a: b, b: a }));
  expect(new Set(swappedBack)).toEqual(new Set(matching.pairs()));
  expect(arrangement.restore(adopted).edges).toEqual(matching.edges);
});
