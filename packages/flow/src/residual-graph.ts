import { accumulate } from "@crsm/core";

export type Node = number;
export type Arc = number;

/** A network's arcs, each from both of its ends, so that a search from either end reads memory in order. */
export class ResidualGraph {
  nodeCount = 0;
  arcCount = 0;
  /** The slots of node `v` lie from `start[v]` up to `start[v + 1]`. */
  readonly start: Int32Array;
  /** What has come into each node and not gone out. A deficit is negative. */
  readonly excess: Int32Array;

  // For each slot:
  readonly to: Int32Array;
  readonly cost: Int32Array;
  /** How much more may go out this way. The rest of `capacity` may come back. */
  readonly residual: Int32Array;
  readonly capacity: Int32Array;
  /** The same arc's slot at its other end. */
  readonly twin: Int32Array;

  /** Each arc's slot at its tail. */
  readonly slotOf: Int32Array;
  private readonly nextSlot: Int32Array;

  constructor(
    readonly mostNodes: number,
    readonly mostArcs: number,
  ) {
    [this.start, this.nextSlot, this.excess] = [0, 1, 2].map(() => new Int32Array(mostNodes + 1));
    [this.to, this.cost, this.residual, this.capacity, this.twin] = [0, 1, 2, 3, 4].map(
      () => new Int32Array(2 * mostArcs),
    );
    this.slotOf = new Int32Array(mostArcs);
  }

  /** Empties the graph, and makes room for exactly `degree[v]` arcs at each node. */
  reset(degree: Int32Array): void {
    this.nodeCount = degree.length;
    this.arcCount = 0;
    this.start.set(degree, 1);
    this.nextSlot.set(accumulate(this.start.subarray(0, degree.length + 1)));
    this.excess.fill(0, 0, degree.length);
  }

  /** Adds an arc that carries `flow`. One with a cost is filled or emptied, so that no way is open at less than 0. */
  addArc(tail: Node, head: Node, capacity: number, cost: number, flow: number): void {
    const out = this.nextSlot[tail]++;
    const back = this.nextSlot[head]++;
    const cheapest = cost === 0 ? flow : cost < 0 ? capacity : 0;
    this.slotOf[this.arcCount++] = out;
    this.fill(out, back, head, capacity, cost, capacity - cheapest);
    this.fill(back, out, tail, capacity, -cost, cheapest);
    this.excess[tail] -= cheapest - flow;
    this.excess[head] += cheapest - flow;
  }

  flowOn(arc: Arc): number {
    return this.capacity[this.slotOf[arc]] - this.residual[this.slotOf[arc]];
  }

  private fill(slot: number, twin: number, to: Node, capacity: number, cost: number, residual: number): void {
    this.to[slot] = to;
    this.twin[slot] = twin;
    this.capacity[slot] = capacity;
    this.cost[slot] = cost;
    this.residual[slot] = residual;
  }
}
