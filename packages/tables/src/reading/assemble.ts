/** Fills in what the tables left unsaid, and gives the market as plain data. */
import {
  type Agent,
  type AgentInput,
  type GroupInput,
  type InstanceInput,
  LIMITS,
  type Pair,
  quote,
  type SlotInput,
} from "@crsm/core";
import { listSome } from "../cells/text.js";
import { answeringFor, companyOf, withPeople } from "../people/assemble.js";
import { NOWHERE, refuse } from "../problems.js";
import type { Entries, Roster } from "../table/roster.js";
import { Assembled } from "./assembled.js";
import { editRules } from "./edits.js";
import type { MarketDraft } from "./market.js";
import { type List, RankedLists, tiesOf } from "./ranked-lists.js";
import type { Edits } from "./reading.js";

export function assemble(market: MarketDraft, edits: Edits = {}): Assembled {
  const { a, b, settings, offerings } = market;
  for (const roster of [a, b, market.groups, market.slots]) roster.settleSpellings();
  const originOf = new Map([...offerings].flatMap(([origin, copies]) => copies.map((copy) => [copy, origin])));
  const bAgents = [...b.ids.keys()].flatMap((agent) => (originOf.has(agent) ? [] : (offerings.get(agent) ?? agent)));
  if (settings.unlisted && a.count * b.count > LIMITS.entries) {
    const [entries, most] = [a.count * b.count, LIMITS.entries].map((count) => count.toLocaleString("en"));
    const message = `the option unlisted would make ${entries} list entries, and the limit is ${most}; leave it out`;
    refuse(NOWHERE, "too-large", message);
  }
  for (const roster of [a, b]) checkDefaultQuotas(market, roster);

  const listsA = new RankedLists();
  const company = companyOf(market, edits);
  const answering = answeringFor(a, company, edits, (agent) => Boolean(a.lists[agent]?.others.length));
  const sideA = a.ids.map((id, agent): AgentInput => {
    const mates = answering.get(agent);
    const list = mates ? goingAlong(market, agent, mates, bAgents) : listOfA(market, agent, bAgents);
    const { min, max } = quotasOf(market, a, agent);
    listsA.add(list);
    const responded = mates ? true : (market.responded.get(agent) ?? !(settings.unlisted && isSilent(market, agent)));
    return responded ? { id, min, max } : { id, min, max, responded };
  });
  const origins = bAgents.map((agent) => (market.runsIn.has(agent) ? agent : (originOf.get(agent) ?? agent)));
  const sideB = bAgents.map((agent, i): AgentInput => {
    const origin = origins[i];
    const optional = market.optional.get(origin) ?? settings.optional;
    return { id: b.ids[agent], ...quotasOf(market, b, origin), ...(optional && { optional }) };
  });
  const ruled = editRules({ version: 1, a: sideA, b: sideB, ...rulesOf(market) }, edits);
  const edited = withPeople(ruled, market, company, origins);

  // Side B's lists come last, since one ranking serves a group in place of its members, also a group from the edits.
  let inverted: Int32Array[] | undefined;
  const applicantsOf = (agent: Agent): Int32Array => (inverted ??= listsA.inverted(b.count))[agent];
  const ranking = market.ranking && keysOf(market.ranking);
  const ownList = (agent: Agent): Entries | undefined => b.lists[agent] ?? b.lists[originOf.get(agent) ?? agent];
  const agentOf = new Map(bAgents.map((agent) => [b.ids[agent], agent]));
  const groupLists = new Map(market.groups.ids.map((id, group) => [id, market.groups.lists[group]]));
  const grouped = new Set<Agent>();
  const groups = edited.groups?.map((group): GroupInput => {
    const members = group.members.flatMap((id) => agentOf.get(id) ?? []);
    if (members.some(ownList) && ranking) return group;
    for (const member of members) grouped.add(member);
    const list = groupLists.get(group.id);
    if (list) return { ...group, preferences: tiesOf(list, a.ids) };
    if (!ranking) return group;
    const among = [...new Set(members.flatMap((member) => Array.from(applicantsOf(member))))];
    return { ...group, preferences: tiesOf(cutTo(market, group.id, among, ranking), a.ids) };
  });
  const listOfB = (agent: Agent): List | undefined => {
    const own = ownList(agent);
    const isCut = market.bRanksEveryone || originOf.has(agent);
    const keys = own ? isCut && keysOf(own) : !grouped.has(agent) && ranking;
    const list = keys ? cutTo(market, b.ids[agent], Array.from(applicantsOf(agent)), keys) : own;
    if (!own && !ranking && applicantsOf(agent).length > 0)
      noteNoList(market, originOf.get(agent) ?? agent, grouped.has(agent));
    return list ?? (grouped.has(agent) ? undefined : { others: applicantsOf(agent) });
  };
  const listsOfB = (): RankedLists => bAgents.reduce((lists, agent) => lists.add(listOfB(agent)), new RankedLists());
  const isIndifferent =
    !market.tables.bPrefs && !market.tables.groupPrefs && !ranking && b.lists.length + market.blankLists.size === 0;
  const lists = { a: listsA, b: isIndifferent ? listsOfB : listsOfB() };
  const outline = { ...edited, ...(groups && { groups }) };
  return new Assembled(outline, lists, { a: a.ids, b: b.ids }, bAgents, edits, market.scoring);
}

/** The groups, slots, and pinned and forbidden pairs. A kind that the market lacks is left out. */
export function rulesOf(market: MarketDraft): Pick<InstanceInput, "groups" | "slots" | "pinned" | "forbidden"> {
  const { a, b, links, offerings } = market;
  const idsOf = (agent: Agent): string[] => (offerings.get(agent) ?? [agent]).map((member) => b.ids[member]);
  const limits = (kind: "groups" | "slots"): GroupInput[] => {
    const { ids, min, max } = market[kind];
    const members = ids.map(() => new Set<string>());
    for (const link of links[kind]) for (const id of idsOf(link.b)) members[link.owner].add(id);
    return ids.map((id, i) => ({
      id,
      members: [...members[i]],
      ...(min[i] !== undefined && { min: min[i] }),
      ...(max[i] !== undefined && { max: max[i] }),
    }));
  };
  const pairs = (kind: "pin" | "forbid"): Pair[] =>
    links[kind].flatMap((link) => idsOf(link.b).map((id) => ({ a: a.ids[link.owner], b: id })));
  for (const { b: agent, place } of links.pin.filter((pin) => offerings.has(pin.b))) {
    const message = `${quote(b.ids[agent])} runs in several periods; pin one of ${listSome(idsOf(agent).map(quote))}`;
    market.problems.fault(place, "ambiguous-pin", message);
  }
  const rules = {
    groups: limits("groups"),
    slots: withoutIdle(limits("slots")),
    pinned: pairs("pin"),
    forbidden: pairs("forbid"),
  };
  return Object.fromEntries(Object.entries(rules).filter(([, list]) => list.length > 0));
}

/** A slot of one member limits nothing, but would make slots cross, and so cost the solver its guarantees. */
function withoutIdle(slots: readonly SlotInput[]): SlotInput[] {
  const counts = new Map<string, number>();
  for (const id of slots.flatMap(({ members }) => members)) counts.set(id, (counts.get(id) ?? 0) + 1);
  return slots.filter(
    ({ members, min, max }) => members.length !== 1 || counts.get(members[0]) === 1 || (min ?? max) !== undefined,
  );
}

function isSilent({ a, vetoes }: MarketDraft, agent: Agent): boolean {
  return !a.lists[agent]?.others.length && !vetoes[agent];
}

function listOfA(market: MarketDraft, agent: Agent, bAgents: readonly Agent[]): Entries {
  const { a, b, settings, tables, periods, offerings } = market;
  const list = a.lists[agent] ?? { others: [], keys: [] };
  if (settings.unlisted ? isSilent(market, agent) : list.others.length === 0) {
    const outcome = settings.unlisted ? `gets any ${b.one} that the others leave` : `accepts no ${b.one}`;
    const describe = (): string => `${quote(a.ids[agent])} ranks nothing in ${tables.aPrefs ?? ""}, and so ${outcome}`;
    market.problems.warn(
      NOWHERE,
      "empty-list",
      describe,
      settings.unlisted ? [] : [{ option: "unlisted", value: "last" }],
    );
  }
  if (!settings.unlisted) return list;
  const taken = new Set([
    ...list.others,
    ...(market.vetoes[agent] ?? []).flatMap((other) => offerings.get(other) ?? other),
  ]);
  const unlisted = bAgents.filter((other) => !taken.has(other) && periods?.offered.has(other) !== false);
  return { others: [...list.others, ...unlisted], keys: [...list.keys, ...unlisted.map(() => market.unlistedKey)] };
}

/** Whoever leaves the answer to teammates accepts all that they all do, tied. So side B's lists come to have them too. */
function goingAlong(market: MarketDraft, agent: Agent, mates: readonly Agent[], bAgents: readonly Agent[]): Entries {
  const { links, vetoes } = market;
  const pinsOf = (mate: Agent): Agent[] => links.pin.flatMap(({ owner, b }) => (owner === mate ? b : []));
  const [first, ...rest] = mates.map((mate) => new Set([...listOfA(market, mate, bAgents).others, ...pinsOf(mate)]));
  const others = [...first].filter((other) => rest.every((it) => it.has(other)) && !vetoes[agent]?.includes(other));
  return { others, keys: others.map(() => market.unlistedKey) };
}

/** The key of each A-agent that a list has. */
function keysOf({ others, keys }: Entries): (number | undefined)[] {
  const byAgent: (number | undefined)[] = [];
  others.forEach((other: Agent, i: number) => (byAgent[other] = keys[i]));
  return byAgent;
}

/** The applicants in the order of a ranking that also holds others. */
function cutTo(market: MarketDraft, id: string, applicants: Agent[], keys: readonly (number | undefined)[]): Entries {
  const others = applicants.filter((applicant) => {
    if (keys[applicant] !== undefined || market.ranking?.acceptsRest) return true;
    const describe = (): string =>
      `${quote(market.a.ids[applicant])} lists ${quote(id)}, but has no rank or score for it in ${market.tables.bPrefs ?? ""}, so the pair is not acceptable`;
    market.problems.warn(NOWHERE, "unranked-applicant", describe);
    return false;
  });
  return { others, keys: others.map((other) => keys[other] ?? Infinity) };
}

function noteNoList({ b, blankLists, tables, problems }: MarketDraft, agent: Agent, isGrouped: boolean): void {
  const [blank, id, outcome] = [blankLists.get(agent), quote(b.ids[agent]), "and so accepts all who list it, tied"];
  if (blank) problems.warn(blank, "blank-list", `${id} ranks nobody, ${outcome}`);
  else if (tables.bPrefs && !isGrouped)
    problems.warn(NOWHERE, "no-ranking", `${id} is not in ${tables.bPrefs}, ${outcome}`);
}

function defaultMax({ settings, periods }: MarketDraft, { side }: Roster): number {
  return (side === "a" ? (settings.aMax ?? periods?.count) : settings.bMax) ?? 1;
}

/** Defaults that clash are one fault, however many agents take them. */
function checkDefaultQuotas(market: MarketDraft, roster: Roster): void {
  const { side, ids } = roster;
  const [min = 0, max] = [market.settings[`${side}Min`], defaultMax(market, roster)];
  if (min <= max || max === 0 || ids.every((_, agent) => (roster.min[agent] ?? roster.max[agent]) !== undefined))
    return;
  const message = `side ${side.toUpperCase()}'s default min of ${min} is above its default max of ${max}`;
  market.problems.fault(NOWHERE, "min-above-max", message, [{ option: `${side}Max`, value: min }]);
}

function quotasOf(market: MarketDraft, roster: Roster, agent: Agent): { min: number; max: number } {
  const { settings, problems, tables } = market;
  const { side, ids, places } = roster;
  const [least, most] = [roster.min[agent], roster.max[agent]];
  const defaultMin = (side === "a" ? settings.aMin : settings.bMin) ?? 0;
  const max = most ?? defaultMax(market, roster);
  const min = least ?? (most === undefined && max > 0 ? defaultMin : Math.min(defaultMin, max));
  const table = side === "a" ? tables.aQuotas : tables.bQuotas;
  if (table && agent >= roster.listedInQuotas && most === undefined)
    problems.warn(
      NOWHERE,
      "default-quota",
      () => `${quote(ids[agent])} is not in ${table}, and so has min ${min} and max ${max}`,
    );
  if (least === undefined && min < defaultMin)
    problems.warn(
      NOWHERE,
      "closed-min",
      `${quote(ids[agent])} has max ${max}, so its min is ${min} and not the default ${defaultMin}`,
    );
  if (min > max && least !== undefined) {
    const message = `${quote(ids[agent])} has min ${min}, which is above its max ${max}`;
    problems.fault(places[agent], "min-above-max", message, most === undefined ? [{ option: `${side}Max` }] : []);
  }
  return { min, max };
}
