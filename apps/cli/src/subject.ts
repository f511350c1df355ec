import { findAgent, InputError, type Instance, NONE, quote, type SideName } from "@crsm/core";
import { nearestName } from "@crsm/formats";
import { listed } from "@crsm/report";
import type { OpenedMarket } from "./market.js";

/** What an id stands for: an agent on each of these sides, or the group with this number. */
export type Subject =
  { readonly sides: readonly SideName[] } | { readonly group: number; readonly members: readonly string[] };

/**
 * Looks an id up on one side, or on both. Groups count as side B's, and an agent goes before a group of its name.
 *
 * @throws InputError, which says what to ask about instead.
 */
export function findSubject({ instance, nouns }: OpenedMarket, id: string, only: SideName | undefined): Subject {
  const searched: SideName[] = only ? [only] : ["a", "b"];
  const sides = searched.filter((side) => findAgent(instance[side], id) !== NONE);
  if (sides.length > 0) return { sides };

  const { groups = [], slots = [] } = (only === "a" ? undefined : instance.rules) ?? {};
  const group = groups.findIndex((one) => one.id === id);
  if (group >= 0) return { group, members: idsOf(instance, groups[group].members) };
  const slot = slots.find((one) => one.id === id);
  if (slot?.members.length) {
    const members = listed(idsOf(instance, slot.members).map(quote), 4, "or");
    throw new InputError(`${quote(id)} is a slot; ask about one of its ${nouns.b.many}: ${members}`);
  }

  if (instance.rules?.people?.categories.some((one) => one.id === id))
    throw new InputError(
      `${quote(id)} is a category; ask about one of its ${nouns.a.many}, or see the mix in the report`,
    );
  const nearest = nearestName(id, [...searched.flatMap((side) => instance[side].ids), ...groups.map((one) => one.id)]);
  const hint = nearest === undefined ? "" : `. Did you mean ${quote(nearest)}?`;
  throw new InputError(`there is no ${searched.map((side) => nouns[side].one).join(" or ")} ${quote(id)}${hint}`);
}

function idsOf({ b }: Instance, members: readonly number[]): string[] {
  return members.map((member) => b.ids[member]);
}
