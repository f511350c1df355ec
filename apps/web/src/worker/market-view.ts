import type { SideName } from "@crsm/core";
import { unansweredIn } from "@crsm/report";
import { showableColumns } from "./handouts.js";
import type { MarketView, Quota } from "./protocol.js";
import type { WorkMarket } from "./read.js";
import { shortagesOf } from "./shortages.js";

/** A market without its lists. */
export function viewMarket(market: WorkMarket, inTables: MarketView["inTables"]): MarketView {
  const { input, instance, emails } = market;
  const { groups = [], slots = [], pinned = [], forbidden = [], together = [], apart = [], categories = [] } = input;
  const { size, friends } = instance.rules?.people ?? {};
  const quotas = (side: SideName): Quota[] =>
    input[side].map(({ id, min = 0, max = 1, optional = false }, agent) => {
      const { start, edges } = instance[side];
      const own = edges.subarray(start[agent], start[agent + 1]);
      const acceptable =
        size && side === "b" ? own.reduce((sum, edge) => sum + size[instance.a.agent[edge]], 0) : own.length;
      return { id, min, max, optional, acceptable };
    });
  return {
    ...{ a: quotas("a"), b: quotas("b"), slots, inTables, pinned, forbidden, together, apart },
    wishes: friends?.size ?? 0,
    sizes: new Map(input.a.flatMap((agent) => (agent.size ? [[agent.id, agent.size]] : []))),
    categories: categories.map(({ id, members }) => ({ id, count: members.length })),
    groups: groups.map(({ id, members, min, max }) => ({ id, members, min, max })),
    shortages: shortagesOf(market, quotas("b")),
    unanswered: unansweredIn(instance),
    columns: showableColumns(market),
    hasEmails: emails !== undefined,
    hasScores: instance.scores !== undefined,
  };
}
