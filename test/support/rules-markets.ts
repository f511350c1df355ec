import { Random } from "@crsm/core";
import { shuffled } from "./markets.js";
import { RulesOracle } from "./rules-oracle.js";

const DEFAULTS = {
  groups: true,
  /** Which lists a group has: its "own", "none", or its "members'". Each group draws one of these. */
  groupLists: ["own", "none", "members"],
  slots: true,
  /** Lets a B-agent be in several slots. */
  crossing: false,
  /** Puts slots within slots, several deep. */
  deep: false,
  optional: false,
  pins: true,
  forbidden: true,
  /** Side B and its groups have no preferences. */
  oneSided: false,
  /** On agents, slots and groups. An optional B-agent has one in any case. */
  minimums: true,
  ties: true,
  /** The most agents on each side, and the largest upper quota. */
  mostA: 4,
  mostB: 4,
  maxA: 2,
  maxB: 3,
};

/** A small market as instance JSON, with the rules that `options` allow mixed at random. It has a valid matching. */
export function randomRulesMarket(seed, options = {}) {
  const settings = { ...DEFAULTS, ...options };
  const random = new Random(seed);
  const chance = (percent) => random.below(100) < percent;
  const between = (low, high) => low + random.below(high - low + 1);
  const pick = (items) => items[random.below(items.length)];
  const names = (prefix, count) => Array.from({ length: count }, (_, i) => prefix + i);
  const quota = (max, percent) => ({ min: settings.minimums && max > 0 && chance(percent) ? between(1, max) : 0, max });
  const upTo = (most) => (chance(3) ? 0 : between(1, most));

  function list(ids, percent) {
    const ties = [];
    for (const id of shuffled(ids, random).filter(() => chance(percent))) {
      if (settings.ties && ties.length > 0 && chance(35)) ties.at(-1).push(id);
      else ties.push([id]);
    }
    return ties.map((tie) => (tie.length === 1 ? tie[0] : tie));
  }

  /** One or two disjoint sets, which need not cover everybody. */
  function disjointSets(ids) {
    const sets = [[], [], []];
    const first = between(40, 80);
    for (const id of ids) sets[chance(first) ? 0 : between(1, 2)].push(id);
    return sets.slice(0, 2).filter((set) => set.length > 0);
  }

  const [idsA, idsB] = [names("a", between(2, settings.mostA)), names("b", between(2, settings.mostB))];
  const a = idsA.map((id) => ({ id, ...quota(upTo(settings.maxA), 30), preferences: list(idsB, 80) }));
  const b = idsB.map((id) => {
    if (!settings.optional || chance(50)) return { id, ...quota(upTo(settings.maxB), 30) };
    const max = between(1, settings.maxB);
    return { id, min: between(1, max), max, optional: true };
  });

  const listless = new Set(settings.oneSided ? idsB : idsB.filter(() => settings.ties && chance(10)));
  const groups = (settings.groups && chance(85) ? disjointSets(idsB) : []).map((members, i) => {
    const lists = settings.oneSided ? "none" : pick(settings.groupLists);
    if (lists !== "members") for (const id of members) listless.add(id);
    const { min, max } = quota(upTo(3), 30);
    return {
      id: `g${i}`,
      members,
      min,
      ...(chance(90) && { max }),
      ...(lists === "own" && { preferences: list(idsA, 90) }),
    };
  });
  for (const agent of b) if (!listless.has(agent.id)) agent.preferences = list(idsA, 90);

  const anySets = () => names("s", between(2, 3)).map(() => idsB.filter(() => chance(55)));
  const deepSets = (ids) => disjointSets(ids).flatMap((set) => (chance(75) ? [set, ...deepSets(set)] : [set]));
  const slotSets = () => (settings.crossing ? anySets() : settings.deep ? deepSets(idsB) : disjointSets(idsB));
  const slots = (settings.slots && chance(80) ? slotSets() : [])
    .filter((members) => members.length > 0)
    .map((members, i) => ({
      id: `s${i}`,
      members,
      ...quota(members.length > 1 && chance(settings.deep ? 70 : 25) ? 2 : 1, 20),
    }));

  const market = { version: 2, a, b, groups, slots, pinned: [], forbidden: [] };
  for (const pair of idsA.flatMap((a) => idsB.map((b) => ({ a, b })))) {
    const rule = settings.forbidden && chance(6) ? "forbidden" : settings.pins && chance(6) ? "pinned" : undefined;
    if (!rule) continue;
    const pairs = [...market[rule], pair];
    // A pin to an optional B-agent needs others to join it, so a forbidden pair too can leave no valid matching.
    const isSafe = rule === "forbidden" && market.pinned.length === 0;
    if (isSafe || new RulesOracle({ ...market, [rule]: pairs }).allMatchings().length > 0) market[rule] = pairs;
  }
  return Object.fromEntries(Object.entries(market).filter(([, value]) => value.length !== 0));
}
