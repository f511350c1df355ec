import { createInstanceWithRules, Random } from "@crsm/core";
import { shuffled } from "./markets.js";
import { randomRulesMarket, RulesOracle } from "./rules-oracle.js";

/** `categories` is "nested", "any" or false. The other options are those of `randomRulesMarket`. */
const DEFAULTS = { categories: "any", optionalMix: true, apart: true, teams: true, sizes: true, friends: true };
export const NESTED = { categories: "nested", optionalMix: false, teams: false, sizes: false, friends: false };

/** A small market with rules on who goes with whom, beside the others. It has a valid matching. */
export function randomPeopleMarket(seed, options = {}) {
  const settings = { mostA: 5, mostB: 3, maxB: 4, ...DEFAULTS, ...options };
  const random = new Random(seed);
  for (;;) {
    const market = withPeople(randomRulesMarket(random.below(2 ** 30), settings), settings, random);
    if (isSound(market) && createInstanceWithRules(market).rules?.people) return market;
  }
}

function withPeople(market, settings, random) {
  const chance = (percent) => random.below(100) < percent;
  const ids = market.a.map(({ id }) => id);
  const some = (among, percent) => shuffled(among, random).filter(() => chance(percent));
  const nestedIn = (set) => {
    const part = some(set, 55);
    const parts = [part, set.filter((id) => !part.includes(id))].filter((it) => it.length > 0 && chance(75));
    return parts.flatMap((it) => (chance(40) ? [it, ...nestedIn(it)] : [it]));
  };
  const isNested = settings.categories === "nested";
  const sets = isNested ? nestedIn(ids) : [some(ids, 55), some(ids, 55), some(ids, 40)];
  const limit = () => {
    if (settings.optionalMix && chance(25)) return { min: 2, optional: true, max: 2 + random.below(2) };
    const min = settings.minimums !== false && chance(45) ? 1 + random.below(2) : 0;
    return { min, max: chance(30) ? 9 : Math.max(min, random.below(3)) };
  };
  const [categories, apart] = [[], []];
  for (const members of sets) {
    if (settings.apart && chance(25)) apart.push(members);
    else if (settings.categories && chance(70)) categories.push({ id: `c${categories.length}`, members, ...limit() });
  }
  for (const agent of market.b)
    for (const { id } of categories)
      if (chance(20)) agent.categories = { ...agent.categories, [id]: chance(30) ? { max: 0 } : limit() };

  const withLists = market.a.filter(({ preferences }) => preferences.length > 0).map(({ id }) => id);
  const teams = settings.teams && chance(60) ? 1 + random.below(2) : 0;
  const together = Array.from({ length: teams }, () => shuffled(withLists, random).slice(0, 2));
  for (const agent of market.a) {
    if (settings.sizes && chance(12)) agent.size = 2 + random.below(2);
    if (settings.friends && chance(35)) agent.friends = some(ids, 50).filter((id) => id !== agent.id);
    if (together.length === 1 && together[0][1] === agent.id && chance(20))
      agent.preferences = chance(50) ? [] : undefined;
  }
  return { ...market, version: 3, categories, apart, together };
}

export function isSound(market) {
  try {
    createInstanceWithRules(market);
  } catch (error) {
    if (error.name === "InputError") return false;
    throw error;
  }
  return new RulesOracle(market).allMatchings().length > 0;
}
