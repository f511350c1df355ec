import { largestSize, type SideName } from "@crsm/core";
import { counted, describeShortages, figure } from "@crsm/report";
import type { MarketView, Quota } from "./protocol.js";
import type { Market } from "./read.js";

/** A market without its lists. */
export function viewMarket(market: Market): MarketView {
  const { input, instance, nouns, emails } = market;
  const { groups = [], slots = [], pinned = [], forbidden = [] } = input;
  const quotas = (side: SideName): Quota[] =>
    input[side].map(({ id, min = 0, max = 1, optional = false }, agent) => {
      const { start } = instance[side];
      return { id, min, max, optional, acceptable: start[agent + 1] - start[agent] };
    });
  return {
    ...{ nouns, a: quotas("a"), b: quotas("b"), slots, pinned, forbidden },
    groups: groups.map(({ id, members, min, max }) => ({ id, members, min, max })),
    shortages: [...tooFewPlaces(market), ...describeShortages(instance, nouns)],
    hasEmails: emails !== undefined,
  };
}

/** Most tables give the A-agents no minimum, and then no shortage says that some must go without. */
function tooFewPlaces({ instance, nouns }: Market): string[] {
  const wanting = instance.a.max.filter((max) => max > 0).length;
  const most = largestSize(instance);
  if (most >= wanting) return [];
  const placed = `at most ${figure(most)} of the ${counted(wanting, nouns.a)}`;
  return [
    `The ${nouns.b.many} that were chosen have room for ${placed}, so at least ${figure(wanting - most)} will get none.`,
  ];
}
