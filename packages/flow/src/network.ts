export type Node = number;
export type Arc = number;
/** For each node. Fine costs can add up to more than 32 bits hold. */
export type Potential = Int32Array | Float64Array;

/** Arcs with capacities, costs and a flow, which need not balance. */
export class Network {
  nodeCount = 0;
  arcCount = 0;
  /** What has come into each node and not gone out. A deficit is negative. */
  readonly excess: Int32Array;

  // For each arc:
  readonly tail: Int32Array;
  readonly head: Int32Array;
  readonly capacity: Int32Array;
  readonly cost: Int32Array;
  readonly flow: Int32Array;

  /** Room to spare costs little, as the system supplies memory only once it is written to. */
  constructor(
    readonly mostNodes: number,
    readonly mostArcs: number,
  ) {
    this.excess = new Int32Array(mostNodes);
    [this.tail, this.head, this.capacity, this.cost, this.flow] = [0, 1, 2, 3, 4].map(() => new Int32Array(mostArcs));
  }

  reset(nodeCount: number): void {
    this.nodeCount = nodeCount;
    this.arcCount = 0;
    this.excess.fill(0, 0, nodeCount);
  }

  isBalanced(): boolean {
    return this.excess.subarray(0, this.nodeCount).every((excess) => excess === 0);
  }

  /** The cost that is furthest from 0. */
  dearest(): number {
    return this.cost.subarray(0, this.arcCount).reduce((most, cost) => Math.max(most, Math.abs(cost)), 0);
  }

  /** Fills or empties each arc whose reduced cost is not 0. */
  saturate(potential: Potential): void {
    const { tail, head, capacity, cost, flow, excess } = this;
    for (let arc = 0; arc < this.arcCount; arc++) {
      const reduced = cost[arc] + potential[tail[arc]] - potential[head[arc]];
      const more = reduced === 0 ? 0 : (reduced < 0 ? capacity[arc] : 0) - flow[arc];
      if (more === 0) continue;
      flow[arc] += more;
      excess[tail[arc]] -= more;
      excess[head[arc]] += more;
    }
  }

  /** Adds an arc that carries `flow`. One with a reduced cost is filled or emptied, so that no way is open at less than 0. */
  addArc(tail: Node, head: Node, capacity: number, cost: number, flow: number, reduced = cost): void {
    const arc = this.arcCount++;
    const cheapest = reduced === 0 ? flow : reduced < 0 ? capacity : 0;
    this.tail[arc] = tail;
    this.head[arc] = head;
    this.capacity[arc] = capacity;
    this.cost[arc] = cost;
    this.flow[arc] = cheapest;
    if (cheapest === flow) return;
    this.excess[tail] -= cheapest - flow;
    this.excess[head] += cheapest - flow;
  }
}
