// Goldberg and Tarjan's push-relabel method, first in, first out, with global relabelling.
import type { Node, ResidualGraph } from "./residual-graph.js";

const STUCK = 2 ** 30;
/** Once less than this share of the excess can move, new potentials do more than another round. */
const WORTH_A_ROUND = 0.1;

/** Moves excess to deficits along the tight arcs: those of reduced cost 0. What cannot get there stays where it is. */
export class PushRelabel {
  /** The tight slots of node `v`, and where they lead, lie from `start[v]` up to `start[v + 1]`. */
  private readonly start: Int32Array;
  private readonly slots: Int32Array;
  /** At most the number of steps from each node to a deficit. */
  private readonly label: Int32Array;
  private readonly cursor: Int32Array;
  /** A ring of the nodes with excess. A search uses it for the nodes that it has reached. */
  private readonly queue: Int32Array;
  private last = 0;
  private work = 0;

  constructor(private readonly graph: ResidualGraph) {
    [this.start, this.label, this.cursor, this.queue] = [0, 1, 2, 3].map(() => new Int32Array(graph.mostNodes + 1));
    this.slots = new Int32Array(2 * graph.mostArcs);
  }

  /** Returns the work that it took. */
  run(potential: Int32Array): number {
    const size = this.findTightSlots(potential) + this.graph.nodeCount;
    this.work = 0;
    let rounds = 0;
    for (;;) {
      const [free, all] = this.relabelAll();
      if (free === 0 || (rounds > 0 && free < WORTH_A_ROUND * all)) break;
      rounds++;
      this.discharge(this.work + size);
    }
    return this.work;
  }

  private findTightSlots(potential: Int32Array): number {
    const { nodeCount, start, to, cost } = this.graph;
    const { slots } = this;
    let count = 0;
    for (let node = 0; node < nodeCount; node++) {
      const own = potential[node];
      for (let slot = start[node], end = start[node + 1]; slot < end; slot++) {
        slots[count] = slot;
        count += Number(cost[slot] + own === potential[to[slot]]);
      }
      this.start[node + 1] = count;
    }
    return count;
  }

  /** Makes the labels exact, by a search back from the deficits. Returns the excess that it met, and all there is. */
  private relabelAll(): [number, number] {
    const { nodeCount, excess, to, residual, capacity } = this.graph;
    const { start, slots, label, queue } = this;
    let [reached, all, met] = [0, 0, 0];
    for (let node = 0; node < nodeCount; node++) {
      label[node] = excess[node] < 0 ? 0 : STUCK;
      if (excess[node] < 0) queue[reached++] = node;
      else all += excess[node];
    }
    for (let next = 0; next < reached; next++) {
      const node = queue[next];
      for (let i = start[node], end = start[node + 1]; i < end; i++) {
        const slot = slots[i];
        const from = to[slot];
        if (residual[slot] === capacity[slot] || label[from] !== STUCK) continue;
        label[from] = label[node] + 1;
        queue[reached++] = from;
        met += excess[from];
      }
      this.work += 4 + start[node + 1] - start[node];
    }
    return [met, all];
  }

  private discharge(workLimit: number): void {
    const { nodeCount, excess } = this.graph;
    const { label, queue } = this;
    this.last = 0;
    this.cursor.set(this.start.subarray(0, nodeCount));
    for (let node = 0; node < nodeCount; node++)
      if (excess[node] > 0 && label[node] !== STUCK) queue[this.last++] = node;
    // The first pass is never cut short, and a push only goes downhill, so each round makes progress.
    for (let next = 0; next !== this.last; next = next === nodeCount ? 0 : next + 1) {
      const node = queue[next];
      while (!this.push(node) && this.work < workLimit && this.relabel(node));
    }
  }

  /** Pushes downhill, and tells whether all the excess has gone. */
  private push(node: Node): boolean {
    const { nodeCount, excess, to, residual, twin } = this.graph;
    const { slots, label, cursor } = this;
    const below = label[node] - 1;
    const end = this.start[node + 1];
    let left = excess[node];
    let i = cursor[node];
    for (; i < end; i++) {
      const slot = slots[i];
      const next = to[slot];
      if (residual[slot] === 0 || label[next] !== below) continue;
      const amount = Math.min(left, residual[slot]);
      residual[slot] -= amount;
      residual[twin[slot]] += amount;
      if (excess[next] <= 0 && excess[next] + amount > 0) {
        this.queue[this.last] = next;
        this.last = this.last === nodeCount ? 0 : this.last + 1;
      }
      excess[next] += amount;
      if ((left -= amount) === 0) break;
    }
    this.work += 8 + i - cursor[node];
    cursor[node] = i;
    excess[node] = left;
    return left === 0;
  }

  /** Lifts a node just above its lowest neighbour, and tells whether it has one that may reach a deficit. */
  private relabel(node: Node): boolean {
    const { to, residual } = this.graph;
    const { start, slots, label } = this;
    let lowest = STUCK - 1;
    for (let i = start[node], end = start[node + 1]; i < end; i++) {
      const slot = slots[i];
      if (residual[slot] === 0 || label[to[slot]] >= lowest) continue;
      lowest = label[to[slot]];
      this.cursor[node] = i;
    }
    this.work += start[node + 1] - start[node];
    return (label[node] = lowest + 1) !== STUCK;
  }
}
