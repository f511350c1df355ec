import { type Edge, findEdge, NONE } from "@crsm/core";
import type { Market } from "./market.js";

/**
 * The ways to meet a wish: it is met if a matching has both edges of one. The wisher's comes first. `NONE` stands for
 * a fixed pair outside the market.
 */
export type Wish = readonly (readonly [own: Edge, friend: Edge])[];

const known = new WeakMap<Market, Wish[]>();

/** The wishes that a matching of the market can meet, in the order of its agents. */
export function wishesOf(market: Market): readonly Wish[] {
  const wishes = known.get(market) ?? findWishes(market);
  known.set(market, wishes);
  return wishes;
}

function findWishes({ instance, original, fixed, a }: Market): Wish[] {
  const friends = instance.rules?.people?.friends;
  if (!friends?.size) return [];
  const edgeOf = new Map(Array.from(fixed, (pair) => [pair, NONE]));
  original.forEach((pair, edge) => edgeOf.set(pair, edge));
  return [...new Set(a.original.subarray(0, a.agents))].flatMap((wisher) => {
    const list = instance.a.edges.subarray(instance.a.start[wisher], instance.a.start[wisher + 1]);
    const ways = (friends.get(wisher) ?? []).flatMap((friend) =>
      Array.from(list).flatMap((pair): Wish => {
        const [own, theirs] = [edgeOf.get(pair), edgeOf.get(findEdge(instance, friend, instance.b.agent[pair]))];
        return own === undefined || theirs === undefined ? [] : [[own, theirs]];
      }),
    );
    return ways.length > 0 ? [ways.sort((x, y) => x[0] - y[0] || x[1] - y[1])] : [];
  });
}

export function isMet(wish: Wish, matched: Uint8Array): boolean {
  return wish.some((way) => way.every((edge) => edge === NONE || matched[edge] === 1));
}
