// Goldberg and Tarjan's push-relabel method, first in, first out, with global relabelling.
import { orderWideBatch } from "@crsm/core";
import type { Network, Node } from "./network.js";
import { BACK, ENTRY, OUT, type TightGraph, TO, TWIN } from "./tight-graph.js";

/** The label of a node that has no way to a deficit. */
export const STUCK = 2 ** 30 - 1;
/** Once less than this share of the excess can move, new potentials do more than another round. */
const WORTH_A_ROUND = 0.5;

/** Moves excess to deficits along tight arcs. What cannot get there stays where it is. */
export class PushRelabel {
  /** At most the number of steps from each node to a deficit. It is exact if `run` leaves any excess that is stuck. */
  readonly label: Int32Array;
  /** Roughly, the entries visited so far. */
  work = 0;
  private readonly cursor: Int32Array;
  /** A ring of the nodes with excess. A search uses it for the nodes that it has reached. */
  private readonly queue: Int32Array;
  private last = 0;

  constructor(
    private readonly network: Network,
    private readonly tight: TightGraph,
  ) {
    [this.label, this.cursor, this.queue] = [0, 1, 2].map(() => new Int32Array(network.mostNodes + 1));
  }

  /** Returns the excess that is left. */
  run(): number {
    const size = 2 * this.tight.arcCount + this.network.nodeCount;
    for (let round = 0; ; round++) {
      const left = this.beginAtDeficits();
      const movable = left > 0 ? this.relabelAll(left) : 0;
      if (movable === 0 || (round > 0 && movable < WORTH_A_ROUND * left)) return left;
      this.discharge(this.work + 2 * size);
    }
  }

  /** Returns the sum of the excesses. */
  private beginAtDeficits(): number {
    const { nodeCount, excess } = this.network;
    const { label, queue } = this;
    let count = 0;
    let sum = 0;
    for (let node = 0; node < nodeCount; node++) {
      label[node] = excess[node] < 0 ? 0 : STUCK;
      if (excess[node] < 0) queue[count++] = node;
      else sum += excess[node];
    }
    this.last = count;
    this.work += nodeCount;
    return sum;
  }

  /** Makes the labels exact, by a breadth-first search back from the deficits until it has met all the excess
   * that is `left`. Returns how much it met. */
  private relabelAll(left: number): number {
    const { excess } = this.network;
    const { start, entries } = this.tight;
    const { label, queue } = this;
    let reached = this.last;
    let met = 0;
    let visited = 0;
    for (let next = 0, layerEnd = reached; next < reached && met < left; next++) {
      if (next === layerEnd) orderWideBatch(queue.subarray(next, (layerEnd = reached)), label, label[queue[next]]);
      const node = queue[next];
      const end = start[node + 1];
      visited += end - start[node];
      for (let entry = start[node]; entry < end; entry += ENTRY) {
        const from = entries[entry + TO];
        if (entries[entry + BACK] === 0 || label[from] !== STUCK) continue;
        label[from] = label[node] + 1;
        queue[reached++] = from;
        met += excess[from];
      }
    }
    this.work += 4 * reached + visited / ENTRY;
    return met;
  }

  /** Past the limit no node is relabelled, but excess still runs downhill, so each round makes progress. */
  private discharge(workLimit: number): void {
    const { nodeCount, excess } = this.network;
    const { label, queue } = this;
    this.last = 0;
    this.cursor.set(this.tight.start.subarray(0, nodeCount));
    for (let node = 0; node < nodeCount; node++) {
      if (excess[node] > 0 && label[node] !== STUCK) queue[this.last++] = node;
    }
    for (let next = 0; next !== this.last; next = next === nodeCount ? 0 : next + 1) {
      const node = queue[next];
      while (!this.push(node) && this.work < workLimit && this.relabel(node));
    }
  }

  /** Pushes downhill, and tells whether all the excess has gone. */
  private push(node: Node): boolean {
    const { nodeCount, excess } = this.network;
    const { start, entries } = this.tight;
    const { label, cursor } = this;
    const below = label[node] - 1;
    const end = start[node + 1];
    let left = excess[node];
    let entry = cursor[node];
    for (; entry < end; entry += ENTRY) {
      const next = entries[entry + TO];
      if (entries[entry + OUT] === 0 || label[next] !== below) continue;
      const amount = Math.min(left, entries[entry + OUT]);
      const twin = entries[entry + TWIN];
      entries[twin + BACK] = entries[entry + OUT] -= amount;
      entries[twin + OUT] = entries[entry + BACK] += amount;
      if (excess[next] <= 0 && excess[next] + amount > 0) {
        this.queue[this.last] = next;
        this.last = this.last === nodeCount ? 0 : this.last + 1;
      }
      excess[next] += amount;
      if ((left -= amount) === 0) break;
    }
    this.work += 8 + (entry - cursor[node]) / ENTRY;
    cursor[node] = entry;
    excess[node] = left;
    return left === 0;
  }

  /** Lifts a node just above its lowest neighbour, and tells whether it has one that may reach a deficit. */
  private relabel(node: Node): boolean {
    const { start, entries } = this.tight;
    const { label } = this;
    const end = start[node + 1];
    let lowest = STUCK - 1;
    for (let entry = start[node]; entry < end; entry += ENTRY) {
      if (entries[entry + OUT] === 0 || label[entries[entry + TO]] >= lowest) continue;
      lowest = label[entries[entry + TO]];
      this.cursor[node] = entry;
    }
    this.work += (end - start[node]) / ENTRY;
    return (label[node] = lowest + 1) !== STUCK;
  }
}
