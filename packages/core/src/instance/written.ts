import { scoreAt } from "../scores/scores.js";
import { UNLISTED } from "../rules/rules.js";
import type { AgentInput, CategoryInput, InstanceInput, SlotInput } from "./input.js";
import {
  type Agent,
  type Category,
  type Edge,
  type Instance,
  NONE,
  otherSide,
  type People,
  type SideName,
  type Slot,
} from "./instance.js";

/**
 * The rank that a side wrote for an edge, or `UNLISTED`. It differs from `rank` only where side B has moved a
 * non-responder behind all who answered.
 */
export function writtenRank(instance: Instance, side: SideName, edge: Edge): number {
  const { a, b, rules } = instance;
  const rank = instance[side].rank[edge];
  if (side === "a" || rank === UNLISTED || !rules?.demotion || rules.nonResponders[a.agent[edge]] === 0) return rank;
  return rank - rules.demotion[b.agent[edge]];
}

/** An agent's list as written, one-way entries included: the tie at index `i` holds the ids of rank `i + 1`. */
export function writtenList(instance: Instance, sideName: SideName, agent: Agent): string[][] {
  const { start, edges, rank, oneWay } = instance[sideName];
  const other = instance[otherSide(sideName)];
  const ties: string[][] = [];
  const demotion = sideName === "b" ? (instance.rules?.demotion?.[agent] ?? 0) : 0;
  const add = (listed: Agent, ranked: number): void => {
    if (ranked === UNLISTED) return;
    const at = demotion > 0 && instance.rules?.nonResponders[listed] === 1 ? ranked - demotion : ranked;
    while (ties.length < at) ties.push([]);
    ties[at - 1].push(other.ids[listed]);
  };
  for (let slot = start[agent]; slot < start[agent + 1]; slot++) add(other.agent[edges[slot]], rank[edges[slot]]);
  for (let i = oneWay.start[agent]; i < oneWay.start[agent + 1]; i++) add(oneWay.other[i], oneWay.rank[i]);
  return ties;
}

/** One agent as plain data, with every field spelled out. A member of a group that ranks for it has no list. */
export function agentInput(
  instance: Instance,
  side: SideName,
  agent: Agent,
  withScores = !instance.scores?.areImplied,
): AgentInput {
  const { rules } = instance;
  const { ids, min, max } = instance[side];
  const group = side === "b" && rules ? rules.groupOf[agent] : NONE;
  const hasList = group === NONE || rules?.groups[group].hasOwnLists === true;
  return {
    id: ids[agent],
    min: min[agent],
    max: max[agent],
    ...(side === "b" && rules?.optional[agent] === 1 && { optional: true }),
    ...(side === "a" && rules?.nonResponders[agent] === 1 && { responded: false }),
    ...(rules?.people && peopleInput(instance, rules.people, side, agent)),
    ...(hasList && listInput(instance, side, agent, withScores)),
  };
}

function listInput(instance: Instance, side: SideName, agent: Agent, withScores: boolean): Partial<AgentInput> {
  const ties = writtenList(instance, side, agent);
  if (!withScores || side === "b" || scoreAt(instance, agent, 1) === undefined)
    return { preferences: ties.map((tie) => (tie.length === 1 ? tie[0] : tie)) };
  // While it has no prototype, any id is a plain key, and the engine makes no shape for each order of ids.
  const scores = Object.create(null) as Record<string, number>;
  for (const [i, tie] of ties.entries()) for (const id of tie) scores[id] = scoreAt(instance, agent, i + 1) ?? 0;
  return { scores: Object.setPrototypeOf(scores, Object.prototype) as typeof scores };
}

function peopleInput({ a }: Instance, people: People, side: SideName, agent: Agent): Partial<AgentInput> {
  if (side === "b") {
    const limits = people.categories.flatMap(({ id, own }) =>
      own.has(agent) ? [[id, { ...own.get(agent) }] as const] : [],
    );
    return limits.length > 0 ? { categories: Object.fromEntries(limits) } : {};
  }
  const [size, friends] = [people.size?.[agent] ?? 1, people.friends.get(agent)];
  return { ...(size > 1 && { size }), ...(friends && { friends: friends.map((friend) => a.ids[friend]) }) };
}

/** The rules that stand beside the agents, as plain data. A kind that the market lacks is left out. */
export function rulesInput({ a, b, rules }: Instance): Omit<InstanceInput, "version" | SideName> {
  if (!rules) return {};
  const limit = ({ id, members, min, max }: Slot): SlotInput => ({
    id,
    members: members.map((member) => b.ids[member]),
    min,
    ...(max < Infinity && { max }),
  });
  const named = (members: readonly Agent[]): string[] => members.map((member) => a.ids[member]);
  const category = ({ id, members, min, max, optional }: Category): CategoryInput => ({
    id,
    min,
    ...(max < Infinity && { max }),
    ...(optional && { optional }),
    members: named(members),
  });
  const { categories = [], apart = [], teams = [] } = rules.people ?? {};
  const lists = {
    groups: rules.groups.map((group) => ({
      ...limit(group),
      ...(group.preferences && { preferences: group.preferences }),
    })),
    slots: rules.slots.map(limit),
    pinned: Array.from(rules.pinned, (edge) => ({ a: a.ids[a.agent[edge]], b: b.ids[b.agent[edge]] })),
    forbidden: rules.forbidden.map((pair) => ({ a: a.ids[pair.a], b: b.ids[pair.b] })),
    categories: categories.map(category),
    apart: apart.map(named),
    together: teams.map(named),
  };
  return Object.fromEntries(Object.entries(lists).filter(([, list]) => list.length > 0));
}

/** The earliest version of instance JSON that holds a market, so that as many releases as can be read it. */
export function versionOf({ rules, scores }: Instance): 1 | 2 | 3 {
  return (scores ?? rules?.people) ? 3 : rules ? 2 : 1;
}

/**
 * The market as plain data again. `createInstance`, or `createInstanceWithRules`, turns it back into the same. Scores
 * that a table only implied come as lists, unless `withScores` is set.
 */
export function toInput(
  instance: Instance,
  withScores = !instance.scores?.areImplied,
): InstanceInput & { readonly version: 1 | 2 | 3 } {
  const agents = (side: SideName): AgentInput[] =>
    instance[side].ids.map((_, i) => agentInput(instance, side, i, withScores));
  return {
    version: versionOf(withScores ? instance : { ...instance, scores: undefined }),
    a: agents("a"),
    b: agents("b"),
    ...rulesInput(instance),
  };
}
