import { type InstanceInput, type LocateAgentRule, type LocateRule, quote } from "@crsm/core";
import type { Link, MarketDraft } from "../reading/market.js";

export function checkGroups(market: MarketDraft): void {
  const { b, links } = market;
  const groupOf = new Map<number, Link>();
  for (const link of links.groups) {
    const first = groupOf.get(link.b) ?? link;
    groupOf.set(link.b, first);
    if (first.owner === link.owner) continue;
    const message = `${quote(b.ids[link.b])} is in ${quote(market.groups.ids[first.owner])} too, by ${first.place().place}; groups cannot overlap`;
    market.problems.fault(link.place, "overlapping-groups", message);
  }
  market.problems.throwIfAny();
}

/** Core judges whether the rules agree with each other. This gives each of its faults the cell of its rule. */
export function ruleLocator(input: InstanceInput, market: MarketDraft): LocateRule {
  const { a, b, links } = market;
  return (field, index) => {
    if (field === "groups" || field === "slots") {
      const { ids, places } = market[field];
      return places.find((_, i) => ids[i] === input[field]?.[index].id)?.();
    }
    if (field === "categories") return market.people.categories.get(input.categories?.[index].id ?? "")?.place();
    if (field === "together" || field === "apart") {
      // A list is known by its members, of whom some may have been withdrawn.
      const members = input[field]?.[index] ?? [];
      return market.people.resolved[field].find(({ ids }) => members.every((id) => ids.includes(id)))?.place();
    }
    const pair = input[field]?.[index];
    const isPair = (link: Link): boolean => a.ids[link.owner] === pair?.a && b.ids[link.b] === pair.b;
    return links[field === "pinned" ? "pin" : "forbid"].find(isPair)?.place();
  };
}

/** The same for the rules that stand with an agent. */
export function agentLocator(input: InstanceInput, { a, b, people }: MarketDraft): LocateAgentRule {
  return (rule, index) => {
    if (rule === "ownLimits") return b.places[b.ids.indexOf(input.b[index].id)]?.();
    const agent = a.ids.indexOf(input.a[index].id);
    return (rule === "size" ? people.sizes.get(agent) : people.friends.find((it) => it.agent === agent))?.place();
  };
}
