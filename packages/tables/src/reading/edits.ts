import { type AgentInput, Faults, type InstanceInput, type Pair, quote, type SideName } from "@crsm/core";
import type { Edits } from "./reading.js";

/**
 * A market with edits made to it. `createInstanceWithRules` then judges whether the rules agree with each other.
 *
 * @throws InputError if an agent that is edited is not in the market.
 * @example
 * ```js
 * import { applyEdits } from "@crsm/tables";
 *
 * const market = { a: [{ id: "Ana", preferences: ["Art"] }], b: [{ id: "Art" }] };
 * console.log(applyEdits(market, { b: [{ id: "Art", max: 5 }] }).b[0].max); // => 5
 * ```
 */
export function applyEdits(input: InstanceInput, edits: Edits): InstanceInput {
  return editPeople(editRules(input, edits), edits);
}

/** All edits but those that add or withdraw someone. */
export function editRules(input: InstanceInput, edits: Edits): InstanceInput {
  const faults = new Faults();
  const agents = (side: SideName): readonly AgentInput[] => {
    const changes = new Map(edits[side]?.map((edit) => [edit.id, edit]));
    const edited = input[side].map((agent) => {
      const edit = changes.get(agent.id);
      if (!edit) return agent;
      changes.delete(agent.id);
      const { optional, ...rest } = { ...agent, ...defined(edit) };
      return optional ? { ...rest, optional } : rest;
    });
    for (const { id } of side === "a" ? (edits.added ?? []) : []) changes.delete(id);
    for (const id of changes.keys())
      faults.add(`edits, ${side} ${quote(id)}`, "the market has no such agent", { code: "unknown-id" });
    return edited;
  };
  const limits = <T extends { id: string }>(before: readonly T[] = [], added: readonly T[] = []): T[] => {
    const byId = new Map(before.map((limit) => [limit.id, limit]));
    for (const limit of added) {
      const { preferences } = (byId.get(limit.id) ?? {}) as Pick<AgentInput, "preferences">;
      byId.set(limit.id, { ...(preferences && { preferences }), ...limit });
    }
    return [...byId.values()];
  };
  const pairs = (before: readonly Pair[] = [], added: readonly Pair[] = []): Pair[] => [
    ...new Map([...before, ...added].map((pair) => [JSON.stringify([pair.a, pair.b]), pair])).values(),
  ];
  const [a, b] = [agents("a"), agents("b")];
  faults.throwIfAny();
  const people = { categories: input.categories ?? [], apart: input.apart ?? [], together: input.together ?? [] };
  const rules = Object.entries({
    groups: limits(input.groups, edits.groups),
    slots: limits(input.slots, edits.slots),
    pinned: pairs(input.pinned, edits.pinned),
    forbidden: pairs(input.forbidden, edits.forbidden),
    ...people,
  }).filter(([, list]) => list.length > 0);
  const hasRules =
    rules.length > 0 || b.some(({ optional }) => optional) || a.some(({ responded }) => responded === false);
  const isThird =
    Object.values(people).some(({ length }) => length > 0) || a.some((it) => it.size ?? it.friends ?? it.scores);
  return { version: isThird ? 3 : hasRules ? 2 : 1, a, b, ...Object.fromEntries(rules) };
}

/** Call it once side B has its lists. */
export function editPeople(input: InstanceInput, edits: Edits): InstanceInput {
  return without(withAdded(input, edits), new Set(edits.withdrawn));
}

function withAdded(input: InstanceInput, { added = [], a: edited }: Edits): InstanceInput {
  if (added.length === 0) return input;
  const faults = new Faults();
  const [known, indifferent] = [new Set(input.a.map(({ id }) => id)), indifferentIn(input)];
  for (const { id } of added.filter((agent) => known.has(agent.id)))
    faults.add(`edits, added ${quote(id)}`, "the tables have someone of that name too; take back one of the two", {
      code: "repeated-id",
    });
  for (const { id, memberOf = [] } of added)
    for (const category of memberOf.filter((it) => !input.categories?.some((known) => known.id === it)))
      faults.add(`edits, added ${quote(id)}`, `there is no category ${quote(category)}`, { code: "unknown-id" });
  faults.throwIfAny();
  const accepting = <T extends Pick<AgentInput, "preferences">>(
    ranker: T,
    members: readonly string[],
    isTied = false,
  ): T => {
    const applicants = added
      .filter(({ preferences = [] }) => preferences.flat().some((id) => members.includes(id)))
      .map(({ id }) => id);
    if (!ranker.preferences || applicants.length === 0) return ranker;
    return {
      ...ranker,
      preferences: isTied ? [[...ranker.preferences.flat(), ...applicants]] : [...ranker.preferences, applicants],
    };
  };
  return defined({
    ...input,
    a: [
      ...input.a,
      ...added.map((agent) => defined({ ...agent, ...edited?.find(({ id }) => id === agent.id), memberOf: undefined })),
    ],
    categories: input.categories?.map((category) => {
      const joining = added.flatMap(({ id, memberOf }) => (memberOf?.includes(category.id) ? id : []));
      return { ...category, members: [...category.members, ...joining] };
    }),
    b: input.b.map((agent) => accepting(agent, [agent.id], indifferent.has(agent.id))),
    groups: input.groups?.map((group) => accepting(group, group.members)),
  });
}

/** Someone who is withdrawn may since have gone from the tables too, which is no fault. */
function without(input: InstanceInput, gone: ReadonlySet<string>): InstanceInput {
  if (gone.size === 0) return input;
  const struck = <T extends Pick<AgentInput, "preferences">>(ranker: T): T => {
    const ties = ranker.preferences?.map((tie) => [tie].flat().filter((id) => !gone.has(id)));
    return ties ? { ...ranker, preferences: ties.filter(({ length }) => length > 0) } : ranker;
  };
  const [pinned, forbidden] = [input.pinned, input.forbidden].map((pairs) => pairs?.filter(({ a }) => !gone.has(a)));
  const staying = (ids: readonly string[]): string[] => ids.filter((id) => !gone.has(id));
  const a = input.a
    .filter(({ id }) => !gone.has(id))
    .map((agent) => (agent.friends ? { ...agent, friends: staying(agent.friends) } : agent));
  const [together, apart] = [input.together, input.apart].map((lists) =>
    lists?.map(staying).filter(({ length }) => length > 1),
  );
  const categories = input.categories?.map((category) => ({ ...category, members: staying(category.members) }));
  const rules = { groups: input.groups?.map(struck), pinned, forbidden, categories, apart, together };
  return defined({ ...input, a, b: input.b.map(struck), ...rules });
}

/** The B-agents that accept all who list them, tied, whether or not their lists spell that out. */
export function indifferentIn({ a, b }: InstanceInput): Set<string> {
  const applicants = new Map(b.map(({ id }) => [id, new Set<string>()]));
  for (const { id, preferences, scores = {} } of a)
    for (const chosen of preferences?.flat() ?? Object.keys(scores)) applicants.get(chosen)?.add(id);
  const isIndifferent = ({ id, preferences }: AgentInput): boolean => {
    const [listed = [], applied] = [preferences?.flat(), applicants.get(id)];
    return (
      !preferences ||
      (preferences.length <= 1 && listed.length === applied?.size && listed.every((other) => applied.has(other)))
    );
  };
  return new Set(b.filter(isIndifferent).map(({ id }) => id));
}

/** Without the fields that are undefined. */
export function defined<T extends object>(fields: T): T {
  return Object.fromEntries(Object.entries(fields).filter(([, value]) => value !== undefined)) as T;
}
