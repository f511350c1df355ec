// Who goes with whom: categories, keeping apart, teams and friends.
import type { Agent, Category, CategoryLimit, Instance, People } from "../instance/instance.js";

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
