import { accumulate, IntList, NONE } from "@crsm/core";
import type { Network, Node, Potential } from "./network.js";
import { BACK, ENTRY, type TightGraph, TO } from "./tight-graph.js";

const FAR = 2 ** 30 - 1;
/** One search looks no further than this, as its queue has an entry for each distance. */
const HORIZON = 2 ** 20;

/** Dijkstra's search by reduced costs, back from the deficits. */
export class Dijkstra {
  /** Each node's arcs, either way, as pairs of the far end and the cost of coming from there. */
  private readonly start: Int32Array;
  private readonly arcs: Int32Array;
  private readonly distance: Int32Array;
  private readonly buckets = new Buckets();
  /** How many ways the search has left beyond its horizon. */
  private passedOver = 0;

  constructor(
    private readonly network: Network,
    private readonly tight: TightGraph,
    private readonly potential: Potential,
  ) {
    [this.start, this.distance] = [0, 1].map(() => new Int32Array(network.mostNodes + 1));
    this.arcs = new Int32Array(4 * network.mostArcs);
  }

  /** Call it once for each network. */
  indexArcs(): void {
    const { nodeCount, arcCount, tail, head, cost } = this.network;
    const { arcs, distance: next } = this;
    const start = this.start.subarray(0, nodeCount + 1).fill(0);
    for (let arc = 0; arc < arcCount; arc++) {
      start[tail[arc] + 1] += 2;
      start[head[arc] + 1] += 2;
    }
    next.set(accumulate(start));
    for (let arc = 0; arc < arcCount; arc++) {
      const atTail = (next[tail[arc]] += 2);
      const atHead = (next[head[arc]] += 2);
      arcs[atTail - 2] = head[arc];
      arcs[atTail - 1] = -cost[arc];
      arcs[atHead - 2] = tail[arc];
      arcs[atHead - 1] = cost[arc];
    }
  }

  /** Lowers the potentials so that the cheapest way from every excess to a deficit is tight. */
  tightenCheapestWays(): void {
    const { potential, distance, buckets } = this;
    const { nodeCount, excess } = this.network;
    let unmet = 0;
    buckets.clear();
    this.passedOver = 0;
    for (let node = 0; node < nodeCount; node++) {
      distance[node] = FAR;
      if (excess[node] < 0) this.reach(node, 0);
      if (excess[node] > 0) unmet++;
    }
    for (;;) {
      const node = buckets.take();
      if (node === NONE && this.passedOver > 0) {
        buckets.nearest = HORIZON;
        break;
      }
      if (node === NONE) throw new Error("an excess has no way to a deficit, so the flow given was not feasible");
      if (distance[node] !== buckets.nearest) continue;
      if (excess[node] > 0 && --unmet === 0) break;
      this.relaxArcsInto(node);
    }
    for (let node = 0; node < nodeCount; node++) potential[node] -= Math.min(distance[node], buckets.nearest);
  }

  /** An arc that is not tight is open just the way that costs more than 0. */
  private relaxArcsInto(node: Node): void {
    const { potential, start, arcs, tight } = this;
    const { entries } = tight;
    const distance = this.distance[node];
    for (let entry = tight.start[node], end = tight.start[node + 1]; entry < end; entry += ENTRY) {
      if (entries[entry + BACK] > 0) this.reach(entries[entry + TO], distance);
    }
    for (let i = start[node], end = start[node + 1]; i < end; i += 2) {
      const reduced = arcs[i + 1] + potential[arcs[i]] - potential[node];
      if (reduced > 0) this.reach(arcs[i], distance + reduced);
    }
  }

  private reach(node: Node, distance: number): void {
    if (distance > HORIZON) this.passedOver++;
    if (distance > HORIZON || distance >= this.distance[node]) return;
    this.distance[node] = distance;
    this.buckets.add(node, distance);
  }
}

/** Dial's queue: a stack of nodes for each distance. Whole costs need no heap. */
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
