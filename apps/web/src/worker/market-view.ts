import type { SideName } from "@crsm/core";
import type { MarketView, Quota } from "./protocol.js";
import type { WorkMarket } from "./read.js";
import { shortagesOf } from "./shortages.js";

/** A market without its lists. */
export function viewMarket(market: WorkMarket): MarketView {
  const { input, instance, emails } = market;
  const { groups = [], slots = [], pinned = [], forbidden = [], together = [], apart = [], categories = [] } = input;
  const quotas = (side: SideName): Quota[] =>
    input[side].map(({ id, min = 0, max = 1, optional = false }, agent) => {
      const { start } = instance[side];
      return { id, min, max, optional, acceptable: start[agent + 1] - start[agent] };
    });
  return {
    ...{ a: quotas("a"), b: quotas("b"), slots, pinned, forbidden, together, apart },
    wishes: instance.rules?.people?.friends.size ?? 0,
    categories: categories.map(({ id, members }) => ({ id, count: members.length })),
    groups: groups.map(({ id, members, min, max }) => ({ id, members, min, max })),
    shortages: shortagesOf(market, quotas("b")),
    hasEmails: emails !== undefined,
  };
}
