import { type Edge, NONE } from "@crsm/core";
import { agentOf } from "./limits.js";
import type { Market } from "./market.js";

/** The edges of one team to one B-agent, which a matching has all or none of. Anyone else's edge is one by itself. */
export type Bundle = number;

export interface Bundles {
  /** Each edge's bundle. It is `NONE` if the market has lost another edge of it, so that no matching can have it. */
  readonly of: Int32Array;
  readonly edges: readonly (readonly Edge[])[];
  /** The first of each bundle's A-agents. Bundles are in order of that, and then best first. */
  readonly owner: Int32Array;
}

const known = new WeakMap<Int32Array, Bundles>();

export function bundlesOf(market: Market): Bundles {
  const bundles = known.get(market.original) ?? findBundles(market);
  known.set(market.original, bundles);
  return bundles;
}

function findBundles({ instance, original, a }: Market): Bundles {
  const { teams = [], teamOf, size } = instance.rules?.people ?? {};
  const peopleInTeam = teams.map((members) => members.reduce((sum, member) => sum + (size?.[member] ?? 1), 0));
  const found: { edges: Edge[]; people: number }[] = [];
  const byKey = new Map<number, Edge[]>();
  original.forEach((pair, edge) => {
    const row = instance.a.agent[pair];
    const team = teamOf?.[row] ?? NONE;
    const people = team === NONE ? (size?.[row] ?? 1) : peopleInTeam[team];
    const key = (team === NONE ? row : teams[team][0]) * instance.b.count + instance.b.agent[pair];
    if (people > 1 && byKey.get(key)?.push(edge)) return;
    found.push({ edges: [edge], people });
    if (people > 1) byKey.set(key, found[found.length - 1].edges);
  });
  const edges = found.filter((bundle) => bundle.edges.length === bundle.people).map((bundle) => bundle.edges);
  const of = new Int32Array(original.length).fill(NONE);
  edges.forEach((members, bundle) => members.forEach((edge) => (of[edge] = bundle)));
  return { of, edges, owner: Int32Array.from(edges, ([first]) => agentOf(a, first)) };
}

/** Whether a matching has only a part of some bundle. */
export function splitsTeam(market: Market, matched: Uint8Array): boolean {
  const { of, edges } = bundlesOf(market);
  return of.some((bundle, edge) => matched[edge] !== (bundle === NONE ? 0 : matched[edges[bundle][0]]));
}
