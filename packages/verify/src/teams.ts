import { type Agent, type Edge, type Instance, NONE, type Side } from "@crsm/core";

const known = new WeakMap<Instance, Map<Edge, Edge[]>>();

/** For each edge of a team, the edges of all its members to that B-agent, in the team's order. */
export function teamEdgesOf(instance: Instance): ReadonlyMap<Edge, readonly Edge[]> {
  let together = known.get(instance);
  if (together) return together;
  known.set(instance, (together = new Map<Edge, Edge[]>()));
  const { a, b, rules } = instance;
  for (const team of rules?.people?.teams ?? []) {
    const byPartner = new Map<Agent, Edge[]>();
    for (const edge of team.flatMap((member) => [...a.edges.subarray(a.start[member], a.start[member + 1])])) {
      const edges = byPartner.get(b.agent[edge]) ?? [];
      edges.push(edge);
      byPartner.set(b.agent[edge], edges);
      together.set(edge, edges);
    }
  }
  return together;
}

/** Each set of a team's edges of which a matching has some, and not all. */
export function splitTeams(instance: Instance, matched: Uint8Array): (readonly Edge[])[] {
  if (!instance.rules?.people) return [];
  const all = new Set(teamEdgesOf(instance).values());
  return [...all].filter((edges) => edges.some((edge) => matched[edge] !== matched[edges[0]]));
}

/** Whether two agents list each other, and have no edge only because a teammate cannot come. */
export function isBarredByTeam({ a, b, rules }: Instance, agentA: Agent, agentB: Agent): boolean {
  const lists = ({ oneWay }: Side, lister: Agent, listed: Agent): boolean =>
    oneWay.other.subarray(oneWay.start[lister], oneWay.start[lister + 1]).includes(listed);
  return (rules?.people?.teamOf[agentA] ?? NONE) !== NONE && lists(a, agentA, agentB) && lists(b, agentB, agentA);
}
