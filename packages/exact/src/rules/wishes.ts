import { type Edge, NONE } from "@crsm/core";
import type { Market } from "@crsm/flow";
import { wishesOf } from "@crsm/flow/internal";
import { type Model, ONE, type Sum, times, total } from "../program.js";
import { gather } from "./cliques.js";

/** At least the number of wishes that are not met, and equal to it where it is minimised. */
export function unmetWishes({ program, matched }: Model, market: Market): Sum {
  const has = (edge: Edge): Sum => (edge === NONE ? ONE : matched[edge]);
  const atMostEach = (bounds: Sum[]): Sum => {
    const column = program.continuous(1, Math.min(1, ...bounds.map((bound) => program.valueAtStart(bound))));
    for (const bound of bounds) program.atMost(column, bound);
    return column;
  };
  const takesOne = market.a.max.subarray(0, market.a.agents).every((max) => max <= 1);
  const met = wishesOf(market).map((wish) => {
    const places = Array.from(
      gather(wish, ([own]) => [own]),
      ([own, ways]) => atMostEach([has(own), total(ways.map(([, friend]) => has(friend)))]),
    );
    return takesOne ? total(places) : atMostEach([total(places)]);
  });
  return total(met.flatMap((isMet) => [ONE, times(-1, isMet)]));
}
