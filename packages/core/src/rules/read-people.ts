import { DisjointSets } from "../disjoint-sets.js";
import { isRecord } from "../instance/create-instance.js";
import {
  type Agent,
  type Category,
  type CategoryLimit,
  type Instance,
  LIMITS,
  NONE,
  type People,
} from "../instance/instance.js";
import { quote } from "../text.js";
import { limitOn } from "./people.js";
import { checkFields, readBound, type Report, type RuleReader, type WrittenFields } from "./rule-reader.js";

/** Agents who take their places as one, with the way to report on them. */
export interface WrittenTeam {
  readonly members: readonly Agent[];
  readonly report: Report;
}

export interface WrittenPeople {
  readonly people: People;
  /** Those of `people`, in their order, and then each row with a size that is in none. */
  readonly teams: readonly WrittenTeam[];
}

const LIMIT_FIELDS = ["min", "max", "optional"];

/** Checks the rules on who goes with whom as far as that needs no lists. Gives nothing if the market has none. */
export function readPeople(reader: RuleReader, written: WrittenFields): WrittenPeople | undefined {
  const { a } = reader.instance;
  const categories = readCategories(reader, written);
  const [apart, together] = (["apart", "together"] as const).map((field) =>
    reader.lists(field, written[field]).filter(({ members }) => members.length > 1),
  );
  const sized = reader.ofAgents("size", written.size, readSize).filter(({ value }) => value > 1);
  const wishes = reader.ofAgents("friends", written.friends, (list, report, agent) => {
    const { agents } = reader.list("a", list, undefined, report);
    if (agents.includes(agent)) report("bad-value", "nobody is their own friend");
    return agents;
  });
  const friends = new Map(wishes.flatMap(({ agent, value }) => (value.length > 0 ? [[agent, value]] : [])));
  if (categories.length + apart.length + together.length + sized.length + friends.size === 0) return undefined;

  const teams = merged(together, a.count);
  const teamOf = new Int32Array(a.count).fill(NONE);
  teams.forEach(({ members }, team) => members.forEach((member) => (teamOf[member] = team)));
  for (const list of apart) checkNoneTogether(list, teamOf, reader.instance);
  const size = new Int32Array(a.count).fill(1);
  for (const { agent, value } of sized) size[agent] = value;
  checkTotalSize(sized, reader.instance);

  const membersOf = (lists: WrittenTeam[]): (readonly Agent[])[] => lists.map(({ members }) => members);
  const people = { categories, apart: membersOf(apart), teams: membersOf(teams), teamOf, friends };
  const rows = sized.filter(({ agent }) => teamOf[agent] === NONE);
  return {
    people: sized.length > 0 ? { ...people, size } : people,
    teams: [...teams, ...rows.map(({ agent, report }) => ({ members: [agent], report }))],
  };
}

function readCategories(reader: RuleReader, written: WrittenFields): Category[] {
  const categories = reader.named("categories", written.categories, (rule, report) => {
    const { min = 0, max = Infinity, optional = false } = readLimit(rule, report);
    if (min > max) report("min-above-max", `min ${min} is above max ${max}`);
    const { agents: members } = reader.list("a", rule.members, "members", report);
    return { id: String(rule.id), members, min, max, optional, own: new Map<Agent, CategoryLimit>() };
  });
  const byId = new Map(categories.map((category) => [category.id, category]));
  reader.ofAgents("ownLimits", written.ownLimits, (limits, report, agent) => {
    if (!isRecord(limits)) return report("wrong-type", `expected a limit for each category, not ${quote(limits)}`);
    for (const [id, limit] of Object.entries(limits)) {
      const category = byId.get(id);
      const reportOn: Report = (code, message, field) =>
        report(code, `${field ? `the ${field} of ` : ""}${quote(id)}: ${message}`);
      if (!category) report("unknown-id", `there is no category ${quote(id)}`);
      else if (!isRecord(limit)) reportOn("wrong-type", `expected an object with a min or a max, not ${quote(limit)}`);
      else {
        checkFields(limit, LIMIT_FIELDS, reportOn);
        category.own.set(agent, readLimit(limit, reportOn));
        const [{ min = 0 }, { max }] = [category.own.get(agent) ?? {}, limitOn(category, agent)];
        if (min > max) reportOn("min-above-max", `min ${min} is above max ${max}`);
      }
    }
  });
  return categories;
}

function readLimit(rule: Record<string, unknown>, report: Report): CategoryLimit {
  const [min, max, { optional }] = [readBound(rule, "min", report), readBound(rule, "max", report), rule];
  if (optional !== undefined && typeof optional !== "boolean")
    report("wrong-type", `expected true or false, not ${quote(optional)}`, "optional");
  return {
    ...(min !== undefined && { min }),
    ...(max !== undefined && { max }),
    ...(typeof optional === "boolean" && { optional }),
  };
}

function readSize(size: unknown, report: Report): number {
  if (typeof size === "number" && Number.isSafeInteger(size) && size >= 1) return size;
  report("bad-quota", `${quote(size)} is not a whole number from 1 up`);
  return 1;
}

/** The solvers count each person of a row. */
function checkTotalSize(rows: readonly { agent: Agent; value: number; report: Report }[], instance: Instance): void {
  const { count, start } = instance.a;
  let [agents, entries] = [count, instance.edgeCount];
  const last = rows.find(({ agent, value }) => {
    agents += value - 1;
    entries += (value - 1) * (start[agent + 1] - start[agent]);
    return agents > LIMITS.agents || entries > LIMITS.entries;
  });
  const [people, choices] = [LIMITS.agents, LIMITS.entries].map((limit) => limit.toLocaleString("en"));
  last?.report("too-large", `with this size, the market is beyond the limit of ${people} people or ${choices} choices`);
}

/** Lists that overlap are one team, whose faults are reported at the first of them. */
function merged(lists: readonly WrittenTeam[], agents: number): WrittenTeam[] {
  const sets = new DisjointSets(agents);
  for (const { members } of lists) for (const member of members) sets.union(member, members[0]);
  return sets
    .group(lists, ({ members }) => members[0])
    .map((parts) => ({ members: [...new Set(parts.flatMap(({ members }) => members))], report: parts[0].report }));
}

function checkNoneTogether({ members, report }: WrittenTeam, teamOf: Int32Array, { a }: Instance): void {
  const firstOf = new Map<number, Agent>();
  for (const member of members.filter((agent) => teamOf[agent] !== NONE)) {
    const mate = firstOf.get(teamOf[member]);
    if (mate === undefined) firstOf.set(teamOf[member], member);
    else report("together-and-apart", `${quote(a.ids[mate])} and ${quote(a.ids[member])} must also be together`);
  }
}
