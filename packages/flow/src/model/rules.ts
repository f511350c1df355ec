// Every rule, as the limits that it makes. The solvers know a rule by name nowhere else.
import { type Agent, hasTeams, InputError, type Instance, limitOn, rulesBeyondLists, type SideName } from "@crsm/core";
import { nest, type Share } from "./nesting.js";

/** Agents of one side, with one limit on their pairs together. */
export interface Union extends Share {
  /** Whether the members compare only their own applicants. */
  readonly hasOwnLists: boolean;
}

/** What limits one end of the pairs, beside each agent's quota. */
export interface SideRules {
  /** No agent is in two. */
  readonly unions?: readonly Union[];
  /** Sets of the other side's agents. Each agent of this side has a limit on its pairs with each set. */
  readonly shares?: readonly Share[];
  /** 1 for each agent that has its min, or nobody. */
  readonly optional?: Uint8Array;
}

/** `peopleIn` gives all who stand in for an A-agent, where each person of a row with a size has an agent. */
export function rulesOf(instance: Instance, peopleIn?: (agent: Agent) => Agent[]): Record<SideName, SideRules> {
  const { a, rules } = instance;
  // A row lacks its min once, however many it stands for.
  const oncePerRow = (slot: Share): Share => ({
    ...slot,
    at: (agent) => (agent < a.count ? slot : { min: 0, max: slot.max }),
  });
  const weighed = (share: Share): Share => (peopleIn ? { ...share, members: share.members.flatMap(peopleIn) } : share);
  return {
    a: { shares: peopleIn ? rules?.slots.map(oncePerRow) : rules?.slots },
    b: {
      unions: rules?.groups,
      shares: [...categoriesIn(instance).map(weighed), ...apartIn(instance)],
      optional: rules?.optional,
    },
  };
}

/** A category on which nobody has a limit would only make others cross it. */
function categoriesIn({ b, rules }: Instance): Share[] {
  return (rules?.people?.categories ?? []).flatMap((category) => {
    const limits = b.ids.map((_, agent) => limitOn(category, agent));
    if (limits.every(({ min, max }) => min === 0 && max === Infinity)) return [];
    const min = limits.reduce((greatest, limit) => Math.max(greatest, limit.min), 0);
    const optional = limits.some((limit) => limit.optional);
    return { ...category, id: `category ${category.id}`, min, optional, at: (agent) => limits[agent] };
  });
}

function apartIn({ a, rules }: Instance): Share[] {
  const idOf = (members: readonly Agent[]): string => JSON.stringify(members.map((member) => a.ids[member]).sort());
  return (rules?.people?.apart ?? []).map((members) => ({ id: idOf(members), members, min: 0, max: 1 }));
}

/** The kinds of rule in a market that no flow can hold, in a user's words. */
export function rulesBeyondFlows(instance: Instance): string[] {
  const { a, b } = rulesOf(instance);
  const doCross = (shares: readonly Share[] = [], agents: number): boolean =>
    shares.length > 0 && nest(shares, agents).crosses.includes(1);
  return [
    b.optional?.includes(1) && "optional B-agents",
    doCross(a.shares, instance.b.count) && "slots that cross",
    b.shares?.some(({ optional }) => optional) && "optional categories",
    doCross(b.shares, instance.a.count) && "categories or lists of people kept apart that cross",
    hasTeams(instance) && "teams",
    instance.rules?.people?.friends.size && "friends",
  ].filter((kind) => typeof kind === "string");
}

/**
 * - `plain`: the paper's kind, whose only limits are quotas.
 * - `nested`: a flow holds all its limits, and the guarantees carry over.
 * - `general`: the problem is NP-hard, and there may be no relaxed-stable matching.
 */
export type MarketClass = "plain" | "nested" | "general";

export function classify(instance: Instance): MarketClass {
  if (rulesBeyondLists(instance).length === 0) return "plain";
  return rulesBeyondFlows(instance).length === 0 ? "nested" : "general";
}

/** @throws InputError if the market is general, so that `solver` could break one of its rules. */
export function refuseGeneral(instance: Instance, solver: string, advice = "allocate can"): void {
  const kinds = rulesBeyondFlows(instance).join(" or ");
  if (kinds === "") return;
  const message = `${solver} cannot honour this market's ${kinds}; ${advice}`;
  throw new InputError([{ place: "", message, code: "unsupported-rule" }]);
}
