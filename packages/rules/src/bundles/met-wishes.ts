import { accumulate, NONE } from "@crsm/core";
import type { Market } from "@crsm/flow";
import { type Bundle, bundlesOf, wishesOf } from "@crsm/flow/internal";

/** Which wishes a changing matching meets. */
export class MetWishes {
  unmet = 0;
  /** A bundle's links lie from `start[bundle]` up to the next. */
  readonly start: Int32Array;
  /** For each link: a wish that the bundle can meet, and the other bundle that it takes, or `NONE` if no other. */
  readonly wish: Int32Array;
  readonly partner: Int32Array;
  /** In how many ways each wish is met. */
  readonly ways: Int32Array;

  /** `has` flags the matching's bundles, which are none as yet. */
  constructor(
    market: Market,
    private readonly has: Uint8Array,
  ) {
    const [wishes, { of }] = [wishesOf(market), bundlesOf(market)];
    const links: [bundle: Bundle, wish: number, partner: Bundle][] = [];
    this.ways = new Int32Array(wishes.length);
    wishes.forEach((ways, wish) => {
      for (const way of ways) {
        const needed = [...new Set(way.flatMap((edge) => (edge === NONE ? [] : of[edge])))];
        if (needed.length === 0) this.ways[wish]++;
        if (!needed.includes(NONE)) needed.forEach((bundle, i) => links.push([bundle, wish, needed.at(1 - i) ?? NONE]));
      }
      if (this.ways[wish] === 0) this.unmet++;
    });
    links.sort((x, y) => x[0] - y[0]);
    [this.wish, this.partner] = [1, 2].map((field) => Int32Array.from(links, (link) => link[field]));
    this.start = new Int32Array(has.length + 1);
    for (const [bundle] of links) this.start[bundle + 1]++;
    accumulate(this.start);
  }

  /** Call it when a bundle has come in, with a `sign` of 1, or gone out. */
  follow(bundle: Bundle, sign: number): void {
    const { start, wish, partner, ways, has } = this;
    for (let link = start[bundle], end = start[bundle + 1]; link < end; link++) {
      if (partner[link] !== NONE && has[partner[link]] === 0) continue;
      if (ways[wish[link]] === 0) this.unmet--;
      if ((ways[wish[link]] += sign) === 0) this.unmet++;
    }
  }

  /** The wishes that a bundle could have a part in, and that are met. */
  metAround(bundle: Bundle): Int32Array {
    return this.wish.subarray(this.start[bundle], this.start[bundle + 1]).filter((wish) => this.ways[wish] > 0);
  }
}
