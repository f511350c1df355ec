import { shuffled } from "./markets.js";
import { isSound } from "./people-markets.js";

/** The market after an A-agent has left. */
export function without(market, id) {
  const struck = (item) => ({
    ...item,
    ...(item.preferences && {
      preferences: item.preferences
        .map((tie) => [tie].flat().filter((it) => it !== id))
        .filter((tie) => tie.length > 0),
    }),
  });
  const others = (pairs = []) => pairs.filter(({ a }) => a !== id);
  const rules = {
    groups: (market.groups ?? []).map(struck),
    pinned: others(market.pinned),
    forbidden: others(market.forbidden),
  };
  const rest = (ids) => ids.filter((it) => it !== id);
  const people = market.version === 3 && {
    version: 3,
    categories: market.categories.map((category) => ({ ...category, members: rest(category.members) })),
    apart: market.apart.map(rest),
    together: market.together.map(rest),
  };
  const a = market.a.flatMap((it) => (it.id === id ? [] : { ...it, ...(it.friends && { friends: rest(it.friends) }) }));
  return { ...market, version: 2, a, b: market.b.map(struck), ...rules, ...people };
}

/** The market after one to three of the changes that come after an announcement. It has a valid matching. */
export function changed(market, random) {
  const pick = (items) => items[random.below(items.length)];
  const anyList = ({ b }) =>
    shuffled(b, random)
      .slice(random.below(2))
      .map(({ id }) => id);
  const anyPair = ({ a, b }) => ({ a: pick(a).id, b: pick(b).id });
  const requota = (agent, max) => Object.assign(agent, { max, min: Math.min(max, agent.min ?? 0) });
  const changes = [
    (it) => it.a.length > 1 && Object.assign(it, without(it, pick(it.a).id)),
    (it) => {
      const id = `a${10 + random.below(1000)}`;
      it.a.push({ id, max: 1 + random.below(2), preferences: anyList(it) });
      for (const { preferences } of [...it.b, ...(it.groups ?? [])]) preferences?.splice(random.below(3), 0, id);
    },
    (it) => (pick(it.a).preferences = anyList(it)),
    (it) => requota(pick([...it.a, ...it.b, ...(it.groups ?? []), ...(it.slots ?? [])]), random.below(4)),
    (it) => requota(pick(it.b), 0),
    (it) => it.b.some(({ min }) => min > 0) && Object.assign((it = pick(it.b)), { min: random.below(it.max + 1) }),
    (it) => (it.forbidden = [...(it.forbidden ?? []), anyPair(it)]),
    (it) => market.pinned && (it.pinned = [...it.pinned, anyPair(it)]),
    ...(market.version === 3 ? ["apart", "together"] : []).map(
      (rule) => (it) => it[rule].push([pick(it.a).id, pick(it.a).id]),
    ),
  ];
  for (;;) {
    const next = structuredClone(market);
    for (let count = 1 + random.below(3); count > 0; count--) pick(changes)(next);
    if (isSound(next)) return next;
  }
}
