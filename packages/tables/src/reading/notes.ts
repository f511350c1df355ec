import { type Instance, NONE, type Notes } from "@crsm/core";
import type { MarketDraft } from "./market.js";

/** Adds what lists and letters need in order to be true, and what the market alone does not show. */
export function withNotes(instance: Instance, market: MarketDraft): Instance {
  const notes = {
    ...(market.settings.unlisted && { unchosenRank: unchosenRanks(instance, market) }),
    ...(market.times.size > 0 && timesIn(instance, market)),
  };
  return Object.keys(notes).length > 0 ? { ...instance, notes } : instance;
}

function unchosenRanks({ a: { ids } }: Instance, market: MarketDraft): Int32Array {
  const lists = new Map(market.a.ids.map((id, agent) => [id, market.a.lists[agent]?.keys ?? []]));
  return Int32Array.from(ids, (id) => {
    const keys = [...new Set(lists.get(id))];
    return keys.length > 0 ? keys.filter((key) => key < market.unlistedKey).length + 1 : 0;
  });
}

function timesIn({ b: { ids } }: Instance, { b, times: given, offerings, periods }: MarketDraft): Notes {
  const inOrder = [...given.values()].sort((x, y) => x.order - y.order);
  const textOf = new Map<string, string>();
  for (const [agent, { text }] of given) {
    for (const offering of offerings.get(agent) ?? [agent])
      textOf.set(b.ids[offering], given.get(offering)?.text ?? text);
  }
  const used = new Set(textOf.values());
  const indexOf = new Map(
    [...new Set(inOrder.map(({ text }) => text))].filter((it) => used.has(it)).map((text, i) => [text, i]),
  );
  return {
    times: [...indexOf.keys()],
    timeOf: Int32Array.from(ids, (id) => indexOf.get(textOf.get(id) ?? "") ?? NONE),
    isByPeriod: periods !== undefined,
  };
}
