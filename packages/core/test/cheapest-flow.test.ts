import { cheapestCover, createInstance, createMatching, largestSize, Random } from "@crsm/core";
import { randomMarket } from "@crsm/verify/conformance";
import { expect, test } from "vitest";
import { instanceOf, seeds } from "../../../test/support/markets.js";
import { Oracle } from "../../../test/support/oracle.js";
import { sweep } from "../../../test/support/tier.js";

test.each(["a", "b"])("covers side %s's minimums as far and as cheaply as brute force, from any start", (side) => {
  for (const seed of sweep(500)) {
    const [input, random] = [randomMarket(seed), new Random(seed)];
    const instance = createInstance(input);
    const { agent, min } = instance[side];
    const price = Uint8Array.from(agent, () => random.below(6));
    const all = new Oracle(input).allMatchings().map((links) => createMatching(instance, links).edges);
    const covers = all.filter((edges) => min.every((least, u) => edges.filter((e) => agent[e] === u).length <= least));
    const measure = (edges) => [edges.length, edges.reduce((sum, edge) => sum + price[edge], 0)];
    const [best] = covers.map(measure).sort((x, y) => y[0] - x[0] || x[1] - y[1]);
    const used = cheapestCover(instance, side, price, all[seed % all.length]);
    expect(measure(instance.a.edges.filter((edge) => used[edge] === 1)), `seed ${seed}`).toEqual(best);
  }
});

test("covers every minimum where there are more prices than phases", () => {
  const instance = instanceOf(
    seeds(100)
      .map((i) => `a${i} [1,1]: b${i}; b${i}: a${i}`)
      .join("\n"),
  );
  const price = Uint8Array.from(seeds(100), (i) => 2 * i);
  expect(cheapestCover(instance, "a", price, new Int32Array(0))).toEqual(new Uint8Array(100).fill(1));
});

test("an edge that a start repeats counts once", () => {
  const instance = instanceOf("a0 [0,2]: b0 b1; a1 [0,0]: b0; b0 [0,2]: a0 a1; b1 [0,0]: a0");
  expect(largestSize(instance, Int32Array.of(0, 0))).toBe(1);
});
