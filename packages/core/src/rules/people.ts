// Who goes with whom: categories, keeping apart, teams and friends.
import type { CategoryLimit } from "../instance/input.js";
import type { Agent, Instance } from "../instance/instance.js";

/** A-agents of one kind. With no limit, `max` is Infinity. */
export interface Category extends Required<CategoryLimit> {
  readonly id: string;
  readonly members: readonly Agent[];
  /** The limits that B-agents have of their own, as written. `limitOn` fills in the rest. */
  readonly own: ReadonlyMap<Agent, CategoryLimit>;
}

/** All the agents in these rules are A-agents. */
export interface People {
  readonly categories: readonly Category[];
  /** Each has two or more, of whom no two share a B-agent. */
  readonly apart: readonly (readonly Agent[])[];
  /** Each has two or more, and nobody is in two. Its members have edges to just the same B-agents. */
  readonly teams: readonly (readonly Agent[])[];
  /** Each agent's team, or `NONE`. */
  readonly teamOf: Int32Array;
  /** For how many people each agent stands. Absent if that is 1 for all. */
  readonly size?: Int32Array;
  /** Those who have a wish, each with the friends of whom one would meet it. */
  readonly friends: ReadonlyMap<Agent, readonly Agent[]>;
}

/**
 * The limit that a B-agent has on a category. "None, or at least one" is no limit, and so comes back as no min.
 *
 * @example
 * ```js
 * import { createInstanceWithRules, limitOn } from "@crsm/core";
 *
 * const { rules } = createInstanceWithRules({
 *   a: [],
 *   b: [{ id: "Art", categories: { girls: { max: 5 } } }],
 *   categories: [{ id: "girls", members: [], min: 2 }],
 * });
 * console.log(limitOn(rules.people.categories[0], 0)); // => { min: 2, max: 5, optional: false }
 * ```
 */
export function limitOn(category: Category, agentB: Agent): Required<CategoryLimit> {
  const { max = category.max, optional = category.optional, ...own } = category.own.get(agentB) ?? {};
  // A max of its own outranks the general min: whoever is ineligible is not needed.
  const min = own.min ?? (optional ? category.min : Math.min(category.min, max));
  return optional && min <= 1 ? { min: 0, max, optional: false } : { min, max, optional };
}

/**
 * Whether some A-agents take several places at once: as a team, or as one row with a size.
 *
 * @example
 * ```js
 * import { createInstanceWithRules, hasTeams } from "@crsm/core";
 *
 * console.log(hasTeams(createInstanceWithRules({ a: [{ id: "The Otters", size: 3 }], b: [] }))); // => true
 * ```
 */
export function hasTeams({ rules }: Instance): boolean {
  return rules?.people !== undefined && (rules.people.teams.length > 0 || rules.people.size !== undefined);
}

/** The kinds of these rules that a market has, in a user's words. */
export function kindsOf({ categories, apart, teams, size, friends }: People): string[] {
  return [
    categories.length > 0 && "categories",
    apart.length > 0 && "people kept apart",
    (teams.length > 0 || size !== undefined) && "teams",
    friends.size > 0 && "friends",
  ].filter((kind) => kind !== false);
}
