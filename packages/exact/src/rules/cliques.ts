import type { Edge } from "@crsm/core";
import type { LimitRow } from "../rows.js";

/**
 * Sets of pairs of which an agent can have only one, covering these limits with one place. If Art clashes with
 * Latin, Latin with Law and Law with Art, three rows allow half of each. One row for the clique does not.
 */
export function cliquesOf(rows: readonly LimitRow[]): Edge[][] {
  const clashes = rows.filter(({ edges }) => edges.length > 1).map(({ edges }) => new Set(edges));
  const clashesOf = gather(clashes, (clash) => [...clash]);
  const doClash = (x: Edge, y: Edge): boolean => clashesOf.get(x)?.some((clash) => clash.has(y)) === true;

  const cliques: Set<Edge>[] = [];
  for (const clash of clashes.sort((x, y) => y.size - x.size)) {
    const members = [...clash];
    if (cliques.some((clique) => members.every((edge) => clique.has(edge)))) continue;
    for (const edge of new Set(clashesOf.get(members[0])?.flatMap((other) => [...other]))) {
      if (!clash.has(edge) && members.every((member) => doClash(member, edge))) members.push(edge);
    }
    cliques.push(new Set(members));
  }
  return cliques.map((clique) => [...clique]);
}

/** The items under each of their keys, in their order. */
export function gather<Item, Key>(items: readonly Item[], keysOf: (item: Item) => readonly Key[]): Map<Key, Item[]> {
  const byKey = new Map<Key, Item[]>();
  for (const item of items) {
    for (const key of keysOf(item)) {
      const listed = byKey.get(key);
      if (listed) listed.push(item);
      else byKey.set(key, [item]);
    }
  }
  return byKey;
}
