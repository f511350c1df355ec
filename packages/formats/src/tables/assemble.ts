import { type Agent, type AgentInput, type InstanceInput, LIMITS, quote } from "@crsm/core";
import type { Draft } from "./draft.js";
import { refuseOver } from "./refuse.js";
import type { Entries, Roster } from "./roster.js";

/** Fills in what the tables left unsaid, and gives the market as plain data. */
export function assemble(draft: Draft): InstanceInput {
  const { a, b, options } = draft;
  if (options.unlisted && a.count * b.count > LIMITS.entries)
    refuseOver("--unlisted last", LIMITS.entries, "list entries");
  const aLists = a.ids.map((_, agent) => listOfA(draft, agent));
  const applicants = b.ids.map((): Agent[] => []);
  for (const [agent, { others }] of aLists.entries()) for (const chosen of others) applicants[chosen].push(agent);
  const keysOf = new Map<Entries, Map<Agent, number>>();
  const bLists = b.ids.map((_, agent) => listOfB(draft, agent, applicants[agent], keysOf));
  return { version: 1, a: agentsOf(draft, a, b, aLists), b: agentsOf(draft, b, a, bLists) };
}

function listOfA({ a, b, options, repairs, tables }: Draft, agent: Agent): Entries {
  const list = a.lists[agent] ?? { others: [], keys: [] };
  if (list.others.length === 0) {
    const outcome = options.unlisted ? `accepts every ${b.one}, tied` : `accepts no ${b.one}`;
    repairs.note(
      "empty-list",
      () => `${quote(a.ids[agent])} ranks nothing in ${tables.aPrefs.name}, and so ${outcome}`,
    );
  }
  if (!options.unlisted) return list;
  const listed = new Set(list.others);
  const unlisted = b.ids.map((_, other) => other).filter((other) => !listed.has(other));
  return { others: [...list.others, ...unlisted], keys: [...list.keys, ...unlisted.map(() => Infinity)] };
}

function listOfB(draft: Draft, agent: Agent, applicants: Agent[], keysOf: Map<Entries, Map<Agent, number>>): Entries {
  const { a, b, repairs, tables } = draft;
  const list = b.lists[agent];
  if (!list) {
    const { bPrefs } = tables;
    if (bPrefs && applicants.length > 0) {
      repairs.note(
        "no-ranking",
        () => `${quote(b.ids[agent])} is not in ${bPrefs.name}, and so accepts all who list it, tied`,
      );
    }
    return { others: applicants, keys: applicants.map(() => 0) };
  }
  if (!draft.bRanksEveryone) return list;

  // A ranking for the whole cohort is indexed once, not once for each agent that it serves.
  const keys = keysOf.get(list) ?? new Map(list.others.map((other, i) => [other, list.keys[i]]));
  keysOf.clear();
  keysOf.set(list, keys);
  for (const applicant of applicants.filter((applicant) => !keys.has(applicant))) {
    repairs.note(
      "unranked-applicant",
      () =>
        `${quote(a.ids[applicant])} lists ${quote(b.ids[agent])}, but has no rank or score for it in ${tables.bPrefs?.name ?? ""}, so the pair is not acceptable`,
    );
  }
  const others = applicants.filter((applicant) => keys.has(applicant));
  return { others, keys: others.map((other) => keys.get(other) ?? 0) };
}

function agentsOf(draft: Draft, roster: Roster, other: Roster, lists: Entries[]): AgentInput[] {
  checkDefaultQuotas(draft, roster);
  return roster.ids.map((id, agent) => ({
    id,
    ...quotasOf(draft, roster, agent),
    preferences: tiesOf(lists[agent], other.ids),
  }));
}

/** Defaults that clash are one fault, however many agents take them. */
function checkDefaultQuotas({ options, faults }: Draft, roster: Roster): void {
  const { side, ids } = roster;
  const [min = 0, max] = [options[`${side}Min`], options[`${side}Max`]];
  if (min <= (max ?? 1) || ids.every((_, agent) => (roster.min[agent] ?? roster.max[agent]) !== undefined)) return;
  const limit = max === undefined ? `the default max of 1; raise it with --${side}-max` : `--${side}-max ${max}`;
  faults.add(`--${side}-min`, `${min} is above ${limit}`);
}

function quotasOf(
  { options, faults, repairs, tables }: Draft,
  roster: Roster,
  agent: Agent,
): { min: number; max: number } {
  const { side, ids, places } = roster;
  const [least, most] = [roster.min[agent], roster.max[agent]];
  const [defaultMin = 0, defaultMax] = [options[`${side}Min`], options[`${side}Max`]];
  const max = most ?? defaultMax ?? 1;
  const min = least ?? (most === 0 ? 0 : defaultMin);
  const table = tables[`${side}Quotas`];
  if (table && agent >= roster.listedInQuotas && most === undefined) {
    repairs.note(
      "default-quota",
      () => `${quote(ids[agent])} is not in ${table.name}, and so has min ${min} and max ${max}`,
    );
  }
  if (least === undefined && min < defaultMin) {
    repairs.note("closed-min", () => `${quote(ids[agent])} has max 0, so --${side}-min does not apply to it`);
  }
  if (min > max && (least ?? most) !== undefined) {
    const [from, to] = [
      least === undefined ? ` from --${side}-min` : "",
      most === undefined ? `; raise it with --${side}-max` : "",
    ];
    faults.add(places[agent](), `${quote(ids[agent])} has min ${min}${from}, which is above its max ${max}${to}`);
  }
  return { min, max };
}

function tiesOf({ others, keys }: Entries, ids: readonly string[]): (string | string[])[] {
  const order = others.map((_, i) => i).sort((i, j) => keys[i] - keys[j] || i - j);
  const ties: (string | string[])[] = [];
  for (let from = 0, to = 1; from < order.length; from = to++) {
    while (to < order.length && keys[order[to]] === keys[order[from]]) to++;
    ties.push(to - from === 1 ? ids[others[order[from]]] : order.slice(from, to).map((i) => ids[others[i]]));
  }
  return ties;
}
