import { type Instance, largestSize, Matching } from "@crsm/core";
import { counted, describeShortages, figure } from "@crsm/report";
import { verify } from "@crsm/verify";
import type { WorkMarket } from "./read.js";
import type { Quota } from "./protocol.js";

/** What no allocation can avoid, in sentences. `quotas` are side B's. */
export function shortagesOf({ instance, nouns }: WorkMarket, quotas: readonly Quota[]): string[] {
  const wanting = instance.a.max.filter((max) => max > 0).length;
  const most = mostPlaced(instance);
  const room = `There is room for at most ${figure(most)} of the ${counted(wanting, nouns.a)} in what they chose`;
  return [
    // Most tables give the A-agents no minimum, and then no shortage says that some must go without.
    ...(most < wanting ? [`${room}, so at least ${figure(wanting - most)} will get no ${nouns.b.one}.`] : []),
    ...describeShortages(instance, nouns),
    ...quotas
      .filter(({ optional, min, acceptable }) => optional && acceptable < min)
      .map(
        ({ id, min, acceptable }) =>
          `${id} will be cancelled: it needs ${counted(min, nouns.a)}, and can get only ${figure(acceptable)}.`,
      ),
  ];
}

/** An upper bound: by one place for each, and by the groups' and slots' maximums. */
function mostPlaced(instance: Instance): number {
  const { a, rules } = instance;
  const withOneEach = largestSize({ ...instance, a: { ...a, max: a.max.map((max) => Math.min(1, max)) } });
  return rules ? Math.min(withOneEach, verify(new Matching(instance, rules.pinned)).sizeBound) : withOneEach;
}
