// A team is a set of A-agents whose edges to one B-agent go together. Every limit thus counts plain edges.
import { accumulate, type Agent, type Edge, indices, type Instance, type Side } from "@crsm/core";

/** A market with an A-agent for each person. */
export interface SpelledOut {
  readonly instance: Instance;
  /** What each of its A-agents and edges stands for. */
  readonly agents: readonly Agent[];
  readonly edges: Int32Array;
  readonly peopleIn: (agent: Agent) => Agent[];
}

/**
 * A row with a size becomes that many agents. All of a team rank a B-agent by the sum of their ranks, and it ranks
 * them all as it does the one whom it likes least.
 */
export function spellOutTeams(original: Instance): SpelledOut {
  const { a, b, rules } = original;
  const peopleOf = a.ids.map((_, agent) => [agent]);
  const [agents, ids] = [Array.from(indices(a.count)), [...a.ids]];
  rules?.people?.size?.forEach((size, agent) => {
    for (let person = 1; person < size; person++) {
      peopleOf[agent].push(agents.push(agent) - 1);
      ids.push(`${a.ids[agent]}\0${person}`);
    }
  });

  const rank = teamRanks(original);
  const lists = agents.map((agent) => a.edges.slice(a.start[agent], a.start[agent + 1]));
  const start = accumulate(Int32Array.from([0, ...lists.map(({ length }) => length)]));
  const [edges, agent] = [0, 1].map(() => new Int32Array(start[agents.length]));
  lists.forEach((list, person) => {
    edges.set(
      list.sort((x, y) => rank.a[x] - rank.a[y] || b.agent[x] - b.agent[y]),
      start[person],
    );
    agent.fill(person, start[person], start[person + 1]);
  });
  const pick = (values: Int32Array): Int32Array => edges.map((edge) => values[edge]);
  const min = Float64Array.from(agents, (row, person) => (row === person ? a.min[row] : 0));
  const max = Float64Array.from(agents, (row) => a.max[row]);
  const sideA = {
    ...a,
    count: ids.length,
    ids,
    min,
    max,
    start,
    edges: indices(edges.length),
    agent,
    rank: pick(rank.a),
  };
  const sideB = withLists({ ...b, agent: pick(b.agent), rank: pick(rank.b) });
  const instance = { ...original, a: sideA, b: sideB, edgeCount: edges.length };
  return { instance, agents, edges, peopleIn: (row) => peopleOf[row] };
}

function teamRanks({ a, b, rules }: Instance): { a: Int32Array; b: Int32Array } {
  const rank = { a: a.rank.slice(), b: b.rank.slice() };
  const [sum, worst] = [new Int32Array(b.count), new Int32Array(b.count)];
  for (const team of rules?.people?.teams ?? []) {
    const edges: Edge[] = team.flatMap((member) => Array.from(a.edges.subarray(a.start[member], a.start[member + 1])));
    for (const edge of edges) sum[b.agent[edge]] = worst[b.agent[edge]] = 0;
    for (const edge of edges) {
      sum[b.agent[edge]] += a.rank[edge] * (rules?.people?.size?.[a.agent[edge]] ?? 1);
      worst[b.agent[edge]] = Math.max(worst[b.agent[edge]], b.rank[edge]);
    }
    for (const edge of edges) [rank.a[edge], rank.b[edge]] = [sum[b.agent[edge]], worst[b.agent[edge]]];
  }
  return rank;
}

function withLists(side: Side): Side {
  const { count, agent, rank } = side;
  const start = new Int32Array(count + 1);
  for (const owner of agent) start[owner + 1]++;
  const edges = indices(agent.length).sort((x, y) => agent[x] - agent[y] || rank[x] - rank[y] || x - y);
  return { ...side, start: accumulate(start), edges };
}
