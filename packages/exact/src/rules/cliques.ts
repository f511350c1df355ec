import type { Edge } from "@crsm/core";
import { gather, type Limit } from "./market.js";

/**
 * Sets of pairs of which an A-agent can have only one, covering all its slots with one place. If Art clashes with
 * Latin, Latin with Law and Law with Art, three rows allow half of each. One row for the clique does not.
 */
export function cliquesOf(slots: readonly Limit[]): Edge[][] {
  const clashes = slots.filter(({ edges, max }) => max === 1 && edges.length > 1).map(({ edges }) => new Set(edges));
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
