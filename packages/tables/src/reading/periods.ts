/** Choices for each period: a B-agent for each activity and period, with slots that keep one in each and none twice. */
import { type Agent, NONE, quote } from "@crsm/core";
import { listSome } from "../cells/text.js";
import { type Place, refuse } from "../problems.js";
import type { Column } from "../table/column.js";
import type { Entries } from "../table/roster.js";
import { periodsIn } from "../times/periods.js";
import type { FittedTable } from "./fit.js";
import type { MarketDraft } from "./market.js";

/** The id of an activity in one of several periods. */
export function inPeriod(activity: string, period = ""): string {
  return period === "" ? activity : `${activity.trim()} (${period})`;
}

/** The rows of a table of quotas that says in which of the `periods` each B-agent runs. A blank means all of them. */
export function offeringRows(
  fitted: FittedTable,
  market: MarketDraft,
  [id, when]: readonly Column[],
  periods: readonly string[],
): [Agent, number][] {
  const [{ b, problems, runsIn, offerings }, { table }] = [market, fitted];
  const rowsOf = new Map<Agent, Map<string, number>>();
  for (const row of fitted.rows([id, ...fitted.all("min", "max").map(({ column }) => column)], problems)) {
    const [activity, cell, place] = [
      b.resolve(id.raw(row), table.place(row, id)),
      when.cell(row),
      table.place(row, when),
    ];
    if (activity === NONE) continue;
    const [own, rows] = [
      cell === "" ? periods : periodsIn(cell, periods),
      rowsOf.get(activity) ?? new Map<string, number>(),
    ];
    if (!own)
      problems.fault(place, "bad-time", `${quote(cell)} is not among the periods ${listSome(periods.map(quote))}`);
    for (const period of own ?? []) {
      if (rows.has(period))
        problems.fault(place, "repeated-id", `${quote(b.ids[activity])} has a row for ${quote(period)} already`);
      rowsOf.set(activity, rows.set(period, row));
    }
  }
  return [...rowsOf].flatMap(([activity, rows]) => {
    const own = new Map<string, Agent>();
    const found = Array.from(rows, ([period, row]): [Agent, number] => {
      const offering = rows.size > 1 ? b.add(inPeriod(b.ids[activity], period), table.place(row, id)) : activity;
      own.set(period, offering);
      runsIn.set(offering, new Map([[period, offering]]));
      return [offering, row];
    });
    runsIn.set(activity, own);
    if (rows.size > 1) offerings.set(activity, [...own.values()]);
    return found;
  });
}

/** Each A-agent's one list serves for every period, and a B-agent is offered in each, unless its row says in which. */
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

type PeriodLists = readonly { period?: string; writers: readonly { agent: Agent; entries: Entries }[] }[];

function levelsOf({ keys }: Entries): number[] {
  return [...new Set(keys)].sort((x, y) => x - y);
}

/**
 * Whether scores are kept across the periods. A rank has one score, so they are where that ties the first choices
 * anyway, or where an option asks for them. Otherwise they are only an order within each period.
 */
function comparesScores(market: MarketDraft, lists: PeriodLists): boolean {
  if (!market.scoring) return false;
  if (market.settings.scoresAcrossPeriods === true || market.settings.points !== undefined) return true;
  const known: number[][] = [];
  const agrees = ({ agent, entries }: PeriodLists[0]["writers"][0]): boolean =>
    levelsOf(entries).every((key, rank) => ((known[agent] ??= [])[rank] ??= key) === key);
  if (lists.every(({ writers }) => writers.every(agrees))) return true;
  market.scoring = undefined;
  return false;
}

/** Makes one list of each A-agent's lists, in which the first choices of all periods tie, unless scores say otherwise. */
export function joinPeriods(
  market: MarketDraft,
  lists: PeriodLists,
  place: Place,
  alwaysOffered: readonly Agent[] = [],
): void {
  const { a, b, slots, links } = market;
  const chosen = lists.map(
    ({ writers }) => new Set([...alwaysOffered, ...writers.flatMap(({ entries }) => [...entries.others])]),
  );
  const [offered, activities] = [new Set<Agent>(), new Map<string, Agent[]>()];
  const addSlot = (id: string, members: Iterable<Agent>): void => {
    const owner = slots.resolve(id, place);
    for (const member of members) links.slots.push({ owner, b: member, place });
  };
  const keepsKeys = comparesScores(market, lists);
  const joined: { others: Agent[]; keys: number[] }[] = [];
  b.settleSpellings();
  for (const [i, { period = "other", writers }] of lists.entries()) {
    const offerings = new Map<Agent, Agent>();
    for (const agent of [...chosen[i]].sort((x, y) => x - y)) {
      const [id, runs] = [b.ids[agent], market.runsIn.get(agent)];
      if (runs && !runs.has(period)) continue;
      const isShared = !runs && chosen.filter((set) => set.has(agent)).length > 1;
      const offering = runs?.get(period) ?? (isShared ? b.add(inPeriod(id, period), b.places[agent]) : agent);
      if (isShared) market.offerings.set(agent, [...(market.offerings.get(agent) ?? []), offering]);
      const isNamed = id.toLowerCase().endsWith(` (${period.toLowerCase()})`);
      const activity = isNamed ? id.slice(0, -period.length - 3) : id;
      activities.set(activity, [...(activities.get(activity) ?? []), offering]);
      offerings.set(agent, offering);
      offered.add(offering);
      market.times.set(offering, { text: period, order: i });
    }
    addSlot(period, offerings.values());
    for (const { agent, entries } of writers) {
      const list = (a.lists[agent] = joined[agent] ??= { others: [], keys: [] });
      const ranks = levelsOf(entries);
      for (const [j, other] of entries.others.entries()) {
        const offering = offerings.get(other);
        if (offering === undefined) continue;
        list.others.push(offering);
        list.keys.push(keepsKeys ? entries.keys[j] : ranks.indexOf(entries.keys[j]));
      }
    }
  }
  for (const [activity, offerings] of activities) if (offerings.length > 1) addSlot(`${activity}, once`, offerings);
  market.periods = { count: lists.length, offered };
}
