/** Adds the rules on who goes with whom to a market. */
import { type Agent, DisjointSets, type InstanceInput } from "@crsm/core";
import type { MarketDraft } from "../reading/market.js";
import type { Edits } from "../reading/reading.js";
import { categoriesOf } from "./categories.js";
import { Directory } from "./directory.js";
import type { ListRule } from "./draft.js";
import { friendsOf } from "./friends.js";
import { listsOf } from "./lists.js";

/** The rules that name people. */
export interface Company extends Record<ListRule, string[][]> {
  readonly friends: ReadonlyMap<Agent, string[]>;
}

/** Those who are added or withdrawn by an edit may be named too. */
export function companyOf(market: MarketDraft, { added = [], withdrawn = [] }: Edits = {}): Company {
  const { a, people, settings } = market;
  if (people.lists.together.length + people.lists.apart.length + people.friends.length === 0)
    return { together: [], apart: [], friends: new Map() };
  const ids = [...a.ids, ...added.map(({ id }) => id), ...withdrawn];
  const aliases = people.aliases.flatMap((get) => get()).map(([agent, name]) => [a.ids[agent], name] as const);
  const directory = new Directory([...ids.map((id) => [id, id] as const), ...aliases], a, settings.rename);
  const [together, apart] = [listsOf(market, "together", directory), listsOf(market, "apart", directory)];
  return { together, apart, friends: friendsOf(market, directory) };
}

/** For each who gave no answer, the teammates who did and still take part. */
export function answeringFor(
  { ids }: MarketDraft["a"],
  { together }: Company,
  { withdrawn = [] }: Edits,
  hasAnswered: (agent: Agent) => boolean,
): Map<Agent, Agent[]> {
  if (together.length === 0) return new Map();
  const [agentOf, sets] = [new Map(ids.map((id, agent) => [id, agent])), new DisjointSets(ids.length)];
  for (const id of withdrawn) agentOf.delete(id);
  const lists = together.map((list) => list.flatMap((id) => agentOf.get(id) ?? []));
  for (const list of lists) for (const agent of list) sets.union(agent, list[0]);
  const teams = sets.group([...new Set(lists.flat())], (agent) => agent);
  return new Map(
    teams.flatMap((team) => {
      const answering = team.filter(hasAnswered);
      return team.flatMap((agent) =>
        answering.length > 0 && !hasAnswered(agent) ? [[agent, answering] as const] : [],
      );
    }),
  );
}

/** `rows` has, for each B-agent of `input`, the agent whose row speaks for it. Shares are of its max as it is there. */
export function withPeople(
  input: InstanceInput,
  market: MarketDraft,
  { together, apart, friends }: Company,
  rows: readonly Agent[],
): InstanceInput {
  const { sizes } = market.people;
  const hosts = input.b.map(({ id, max = 1 }, i) => ({ id, max, row: rows[i] }));
  const { categories, own } = categoriesOf(market, hosts);
  const hasSizes = [...sizes.values()].some(({ size }) => size > 1);
  if (categories.length + together.length + apart.length + friends.size === 0 && !hasSizes) return input;
  const rules = Object.entries({
    categories: [...(input.categories ?? []), ...categories],
    apart: [...(input.apart ?? []), ...apart],
    together: [...(input.together ?? []), ...together],
  });
  return {
    ...input,
    version: 3,
    a: input.a.map((agent, i) => {
      const size = sizes.get(i)?.size ?? 1;
      return { ...agent, ...(size > 1 && { size }), ...(friends.has(i) && { friends: friends.get(i) }) };
    }),
    b: input.b.map((agent, i) => (own[i].length > 0 ? { ...agent, categories: Object.fromEntries(own[i]) } : agent)),
    ...Object.fromEntries(rules.filter(([, list]) => list.length > 0)),
  };
}
