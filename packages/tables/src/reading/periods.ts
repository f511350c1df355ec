/** Choices for each period: a B-agent for each activity and period, with slots that keep one in each and none twice. */
import { type Agent, NONE } from "@crsm/core";
import { type Place, refuse } from "../problems.js";
import type { ListWriter } from "./lists.js";
import type { MarketDraft } from "./market.js";

/** The id of an activity in one of several periods. */
export function inPeriod(activity: string, period = ""): string {
  return period === "" ? activity : `${activity.trim()} (${period})`;
}

/** Each A-agent's one list serves for every period, and every B-agent is offered in each. */
export function repeatInPeriods(market: MarketDraft, periods: readonly string[], place: Place): void {
  const { a, b } = market;
  if (market.periods)
    refuse(
      place,
      "conflicting-options",
      "these choices are for several periods already, so they cannot be repeated in others",
    );
  const writers = a.lists.splice(0).flatMap((entries, agent) => (entries ? { agent, entries } : []));
  joinPeriods(
    market,
    periods.map((period) => ({ period, writers })),
    place,
    [...b.ids.keys()],
  );
}

/** Makes one list of each A-agent's lists, in which the first choices of all periods tie. */
export function joinPeriods(
  market: MarketDraft,
  lists: readonly { period?: string; writers: readonly Pick<ListWriter, "agent" | "entries">[] }[],
  place: Place,
  alwaysOffered: readonly Agent[] = [],
): void {
  const { a, b, slots, links } = market;
  const chosen = lists.map(
    ({ writers }) => new Set([...alwaysOffered, ...writers.flatMap(({ entries }) => entries.others)]),
  );
  const [offered, activities] = [new Set<Agent>(), new Map<string, Agent[]>()];
  const addSlot = (id: string, members: Iterable<Agent>): void => {
    const owner = slots.resolve(id, place);
    for (const member of members) links.slots.push({ owner, b: member, place });
  };
  b.settleSpellings();
  for (const [i, { period = "other", writers }] of lists.entries()) {
    const offerings = new Map<Agent, Agent>();
    for (const agent of [...chosen[i]].sort((x, y) => x - y)) {
      const id = b.ids[agent];
      const isShared = chosen.filter((set) => set.has(agent)).length > 1;
      const offering = isShared ? b.add(inPeriod(id, period), b.places[agent]) : agent;
      if (isShared) market.offerings.set(agent, [...(market.offerings.get(agent) ?? []), offering]);
      const isNamed = id.toLowerCase().endsWith(` (${period.toLowerCase()})`);
      const activity = isNamed ? id.slice(0, -period.length - 3) : id;
      activities.set(activity, [...(activities.get(activity) ?? []), offering]);
      offerings.set(agent, offering);
      offered.add(offering);
    }
    addSlot(period, offerings.values());
    for (const { agent, entries } of writers) {
      const list = (a.lists[agent] ??= { others: [], keys: [] });
      const ranks = [...new Set(entries.keys)].sort((x, y) => x - y);
      for (const [j, other] of entries.others.entries()) {
        list.others.push(offerings.get(other) ?? NONE);
        list.keys.push(ranks.indexOf(entries.keys[j]));
      }
    }
  }
  for (const [activity, offerings] of activities) if (offerings.length > 1) addSlot(`${activity}, once`, offerings);
  market.periods = { count: lists.length, offered };
}
