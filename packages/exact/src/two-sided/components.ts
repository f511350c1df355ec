import {
  type Agent,
  buildWithRules,
  DisjointSets,
  type Edge,
  type Instance,
  InstanceBuilder,
  Matching,
  otherSide,
  type SideName,
} from "@crsm/core";

/** The edges of each connected part of a market, in rising order. An edge to a closed agent belongs to none. */
export function componentsOf({ a, b }: Instance): Edge[][] {
  const sets = new DisjointSets(a.count + b.count);
  const open = a.edges.filter((edge) => a.max[a.agent[edge]] > 0 && b.max[b.agent[edge]] > 0);
  for (const edge of open) sets.union(a.agent[edge], a.count + b.agent[edge]);
  return sets.group(open, (edge) => a.agent[edge]);
}

/** A matching within one component, as a market of its own. Its edge `i` is `edges[i]`, since all order is kept. */
export function restrict(
  instance: Instance,
  edges: readonly Edge[],
  matched: Uint8Array,
  isSilent: (edge: Edge) => boolean,
): Matching {
  const builder = new InstanceBuilder();
  const addSide = (name: SideName, agents: Agent[]): void => {
    const [side, other] = [instance[name], instance[otherSide(name)]];
    for (const agent of agents) {
      const declared = builder[name].declare(builder[name].nameOf(side.ids[agent]), side.min[agent], side.max[agent]);
      for (const edge of side.edges.subarray(side.start[agent], side.start[agent + 1])) {
        const partner = other.agent[edge];
        if (other.max[partner] > 0)
          builder[name].addEntry(builder[otherSide(name)].nameOf(other.ids[partner]), side.rank[edge]);
      }
      builder[name].endList(declared);
    }
  };
  const [agentsA, agentsB] = [instance.a, instance.b].map(({ agent }) =>
    [...new Set(edges.map((edge) => agent[edge]))].sort((x, y) => x - y),
  );
  addSide("a", agentsA);
  addSide("b", agentsB);
  const nonResponders = [...agentsA.keys()].filter((i) => isSilent(instance.a.start[agentsA[i]]));
  const part = buildWithRules(builder, { nonResponders });
  return new Matching(
    part,
    part.a.edges.filter((edge) => matched[edges[edge]] === 1),
  );
}
