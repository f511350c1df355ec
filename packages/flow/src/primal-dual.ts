// The primal-dual method for a minimum-cost circulation: Ahuja, Magnanti and Orlin, "Network Flows", section 9.8.
import { IntList, NONE } from "@crsm/core";
import { PushRelabel } from "./push-relabel.js";
import type { Node, ResidualGraph } from "./residual-graph.js";

const FAR = 2 ** 31 - 1;

/**
 * Clears the excesses of a graph at the least cost. No open way ever has a reduced cost below 0: its cost, plus the
 * potential of its tail, less that of its head. Each phase opens a free way from every excess, and pushes along those.
 */
export class PrimalDual {
  readonly potential: Int32Array;
  private readonly distance: Int32Array;
  private readonly buckets = new Buckets();
  private readonly pushRelabel: PushRelabel;

  constructor(private readonly graph: ResidualGraph) {
    this.potential = new Int32Array(graph.mostNodes);
    this.distance = new Int32Array(graph.mostNodes);
    this.pushRelabel = new PushRelabel(graph);
  }

  /** Returns the work that it took, as array entries visited. */
  solve(): number {
    const { graph, potential } = this;
    potential.fill(0, 0, graph.nodeCount);
    let work = 0;
    while (this.openFreeWays()) work += 4 * graph.arcCount + this.pushRelabel.run(potential);
    return work;
  }

  /** Dijkstra's search, back from the deficits until it has met every excess. False if there is none. */
  private openFreeWays(): boolean {
    const { potential, distance, buckets } = this;
    const { nodeCount, excess } = this.graph;
    let unmet = 0;
    buckets.clear();
    for (let node = 0; node < nodeCount; node++) {
      distance[node] = excess[node] < 0 ? 0 : FAR;
      if (excess[node] < 0) buckets.add(node, 0);
      if (excess[node] > 0) unmet++;
    }
    if (unmet === 0) return false;

    for (;;) {
      const node = buckets.take();
      if (node === NONE) throw new Error("an excess has no way to a deficit, so the flow given was not feasible");
      if (distance[node] !== buckets.nearest) continue;
      if (excess[node] > 0 && --unmet === 0) break;
      this.relaxArcsInto(node);
    }
    for (let node = 0; node < nodeCount; node++) potential[node] -= Math.min(distance[node], buckets.nearest);
    return true;
  }

  private relaxArcsInto(node: Node): void {
    const { potential, distance } = this;
    const { start, to, cost, residual, capacity } = this.graph;
    const base = distance[node] - potential[node];
    for (let slot = start[node], end = start[node + 1]; slot < end; slot++) {
      if (residual[slot] === capacity[slot]) continue;
      const from = to[slot];
      const through = base - cost[slot] + potential[from];
      if (through >= distance[from]) continue;
      distance[from] = through;
      this.buckets.add(from, through);
    }
  }
}

/** Dial's queue: a stack of nodes for each distance. Small whole costs need no heap. */
class Buckets {
  nearest = 0;
  private farthest = 0;
  /** The last entry of each stack, or 0. An entry is a node and the entry before it. */
  private last = new Int32Array(64);
  private readonly entries = new IntList();

  clear(): void {
    this.last.fill(0, 0, this.farthest + 1);
    this.nearest = this.farthest = this.entries.length = 0;
  }

  add(node: Node, distance: number): void {
    if (distance > this.farthest) this.extend(distance);
    this.entries.push(node);
    this.entries.push(this.last[distance]);
    this.last[distance] = this.entries.length;
  }

  take(): Node {
    const { last } = this;
    while (last[this.nearest] === 0) if (this.nearest++ === this.farthest) return NONE;
    const entry = last[this.nearest];
    last[this.nearest] = this.entries.values[entry - 1];
    return this.entries.values[entry - 2];
  }

  private extend(distance: number): void {
    this.farthest = distance;
    if (distance < this.last.length) return;
    const longer = new Int32Array(2 * distance);
    longer.set(this.last);
    this.last = longer;
  }
}
