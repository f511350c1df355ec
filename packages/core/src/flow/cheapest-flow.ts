import { IntList } from "../arrays.js";
import { type Agent, type Edge, type Instance, NONE, type SideName } from "../instance/instance.js";
import { lowerQuotaEnds } from "./bounds.js";
import { type EdgeFilter, DegreeFlow } from "./flow.js";

/** Each phase serves all paths of one cost. The cap bounds the time; few markets come near it. */
const MOST_PHASES = 24;
const FAR = 1e9;

/**
 * Edges that fill the lower quotas of `side` as far as any matching can and no further, at a low total `price`: 1 for
 * each that is used. The free edges among `start` are tried first. The method is primal-dual, with a cap on its phases.
 */
export function cheapestCover(instance: Instance, side: SideName, price: Uint8Array, start: Int32Array): Uint8Array {
  const flow = new DegreeFlow(...lowerQuotaEnds(instance, side)).offer(freeAmong(start, price));
  const potentials = new Potentials(flow, price);
  for (let phase = 0; phase <= MOST_PHASES; phase++) {
    if (!potentials.openCheapestPaths()) return flow.used;
    flow.maximize(potentials);
  }
  // Price is a matter of quality, but being maximum is what makes the result critical.
  for (potentials.slack of [1, 4, 16, Infinity]) flow.maximize(potentials);
  return flow.used;
}

/** Last first: by the time that those agents propose, a popular receiver has its lower quota and need not hold them. */
function freeAmong(edges: Int32Array, price: Uint8Array): Int32Array {
  const free = new IntList(edges.length);
  for (let i = edges.length - 1; i >= 0; i--) if (price[edges[i]] === 0) free.push(edges[i]);
  return free.view();
}

/** Dual values under which no way forward has a negative price, and the cheapest ways have none. */
class Potentials implements EdgeFilter {
  /** How far from free an edge may be, and still enter or leave the flow. */
  slack = 0;
  /** Sources come first, then sinks. */
  private readonly potential: Int32Array;
  private readonly distance: Int32Array;
  private readonly firstSink: number;
  /** A stack of the nodes reached at each distance: the place of its top in `entries`, or NONE. */
  private readonly buckets = new IntList();
  /** Each is a node, and the place of the entry below it. */
  private readonly entries = new IntList();

  constructor(
    private readonly flow: DegreeFlow,
    private readonly price: Uint8Array,
  ) {
    this.firstSink = flow.source.side.count;
    this.potential = new Int32Array(this.firstSink + flow.sink.side.count);
    this.distance = new Int32Array(this.potential.length);
  }

  allows(edge: Edge, from: Agent, to: Agent): boolean {
    return Math.abs(this.reducedPrice(edge, from, to)) <= this.slack;
  }

  /** Makes the cheapest augmenting paths free, and tells whether there are any. */
  openCheapestPaths(): boolean {
    const nearest = this.distanceToRoom();
    const { potential, distance } = this;
    for (let node = 0; node < potential.length; node++) potential[node] -= Math.max(0, nearest - distance[node]);
    return nearest !== NONE;
  }

  private reducedPrice(edge: Edge, from: Agent, to: Agent): number {
    return this.price[edge] + this.potential[from] - this.potential[this.firstSink + to];
  }

  /** Dijkstra's search from the sources with room to a sink with room. Small whole prices allow buckets for a heap. */
  private distanceToRoom(): number {
    this.distance.fill(FAR);
    this.buckets.length = this.entries.length = 0;
    this.flow.roots().forEach((root) => this.reach(root, 0));
    for (let distance = 0; distance < this.buckets.length; distance++) if (this.meetsRoomAt(distance)) return distance;
    return NONE;
  }

  /** Goes on from each node at this distance, unless one is a sink with room. */
  private meetsRoomAt(distance: number): boolean {
    const { buckets, entries } = this;
    for (let top = buckets.values[distance]; top !== NONE; top = buckets.values[distance]) {
      const node = entries.values[top];
      buckets.values[distance] = entries.values[top + 1];
      if (this.distance[node] !== distance) continue;
      if (node < this.firstSink) this.leaveSource(node, distance);
      else if (this.flow.sink.room[node - this.firstSink] > 0) return true;
      else this.leaveSink(node - this.firstSink, distance);
    }
    return false;
  }

  private leaveSource(agent: Agent, distance: number): void {
    const { source, sink, used } = this.flow;
    const { start, edges } = source.side;
    for (let slot = start[agent]; slot < start[agent + 1]; slot++) {
      const edge = edges[slot];
      const to = sink.side.agent[edge];
      if (used[edge] === 0) this.reach(this.firstSink + to, distance + this.reducedPrice(edge, agent, to));
    }
  }

  private leaveSink(agent: Agent, distance: number): void {
    const { start, end, edge, source } = this.flow.inflow;
    for (let place = start[agent]; place < end[agent]; place++) {
      this.reach(source[place], distance - this.reducedPrice(edge[place], source[place], agent));
    }
  }

  private reach(node: number, distance: number): void {
    if (distance >= this.distance[node]) return;
    this.distance[node] = distance;
    const { buckets, entries } = this;
    while (buckets.length <= distance) buckets.push(NONE);
    entries.push(node);
    entries.push(buckets.values[distance]);
    buckets.values[distance] = entries.length - 2;
  }
}
