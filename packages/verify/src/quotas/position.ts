import type { Agent, Edge, Matching, Side } from "@crsm/core";
import type { End, Ends } from "../blocking.js";

/** Where the agents of one side stand in a matching, in a market whose only limits are quotas. */
export class Position implements End {
  /** The rank of each agent's worst partner, or 0 if it has none. */
  private readonly worst: Int32Array;
  /** The worst among its surplus partners: those who could leave and still meet their own lower quota. */
  private readonly worstSurplus: Int32Array;

  constructor(
    readonly side: Side,
    /** How many partners each agent has. */
    readonly load: Int32Array,
    other: Side,
    otherLoad: Int32Array,
    edges: Int32Array,
  ) {
    this.worst = new Int32Array(side.count);
    this.worstSurplus = new Int32Array(side.count);
    for (let i = 0; i < edges.length; i++) {
      const agent = side.agent[edges[i]];
      const partner = other.agent[edges[i]];
      const rank = side.rank[edges[i]];
      if (rank > this.worst[agent]) this.worst[agent] = rank;
      if (rank > this.worstSurplus[agent] && otherLoad[partner] > other.min[partner]) this.worstSurplus[agent] = rank;
    }
  }

  private isFull(agent: Agent): boolean {
    return this.load[agent] >= this.side.max[agent];
  }

  /** Whether this end of an unmatched edge has room, or strictly prefers it to a partner. */
  wants(edge: Edge): boolean {
    const agent = this.side.agent[edge];
    return this.side.rank[edge] < this.worst[agent] || !this.isFull(agent);
  }

  /** Whether this end of a blocking pair is full, and none of its worse partners is surplus. */
  justifies(edge: Edge): boolean {
    const agent = this.side.agent[edge];
    return this.isFull(agent) && this.worstSurplus[agent] <= this.side.rank[edge];
  }

  /** The least change in deficiency with which this end can take a blocking pair in. */
  priceOfTaking(edge: Edge): number {
    const agent = this.side.agent[edge];
    if (this.load[agent] < this.side.min[agent]) return -1;
    return this.justifies(edge) ? 1 : 0;
  }
}

function loads(side: Side, edges: Int32Array): Int32Array {
  const load = new Int32Array(side.count);
  for (let i = 0; i < edges.length; i++) load[side.agent[edges[i]]]++;
  return load;
}

/** Both sides' positions, and the matched edges as flags. */
export interface Positions extends Ends {
  readonly a: Position;
  readonly b: Position;
}

export function positionsIn({ instance, edges }: Matching): Positions {
  const matched = new Uint8Array(instance.edgeCount);
  for (let i = 0; i < edges.length; i++) matched[edges[i]] = 1;
  const { a, b } = instance;
  const [loadA, loadB] = [loads(a, edges), loads(b, edges)];
  return { instance, a: new Position(a, loadA, b, loadB, edges), b: new Position(b, loadB, a, loadA, edges), matched };
}
