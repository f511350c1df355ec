import { IntList, NONE } from "@crsm/core";
import { Heap } from "./heap.js";
import { type Arc, COST, type Direction, type MoveGraph } from "./move-graph.js";

/** OneWaySearch's algorithm from one node, or towards it, a step at a time. It can begin again at little cost. */
export class OneWaySearch {
  readonly distance: Float64Array;
  private readonly via: Int32Array;
  private readonly reached = new IntList();
  private readonly queue = new Heap();
  private readonly outward: Direction;
  private readonly inward: Direction;
  /** How many arcs it has looked at. */
  work = 0;

  constructor(
    graph: MoveGraph,
    private readonly direction: "forward" | "backward",
  ) {
    this.distance = new Float64Array(graph.root + 1).fill(Infinity);
    this.via = new Int32Array(graph.root + 1);
    this.outward = graph[direction];
    this.inward = graph[direction === "forward" ? "backward" : "forward"];
  }

  /** Every node nearer than this has its least distance. */
  get radius(): number {
    return this.queue.leastKey;
  }

  begin(origin: number): this {
    for (let i = 0; i < this.reached.length; i++) this.distance[this.reached.values[i]] = Infinity;
    this.reached.length = this.queue.size = this.work = 0;
    this.reach(origin, NONE, 0);
    return this;
  }

  finish(): this {
    while (this.radius < Infinity) this.step(Infinity, () => true);
    return this;
  }

  /** Follows the arcs of the nearest node. `accepts` is asked before a node gets a new distance, below `limit`. */
  step(limit: number, accepts: (arc: Arc, node: number, distance: number) => boolean): void {
    const { distance, radius } = this;
    const node = this.queue.pop();
    if (radius > distance[node]) return;
    const { start, arcs, head, cost } = this.outward;
    this.work += 1 + start[node + 1] - start[node];
    for (let i = start[node]; i < start[node + 1]; i++) {
      const through = radius + cost[i];
      if (through >= limit || through >= distance[head[i]]) continue;
      if (accepts(arcs[i], head[i], through)) this.reach(head[i], arcs[i], through);
    }
  }

  /** The arcs between the origin and a node, in their own direction, if it was reached. */
  path(node: number): Arc[] | undefined {
    if (this.distance[node] === Infinity) return undefined;
    const path: Arc[] = [];
    for (let at = node; this.via[at] !== NONE; at = this.inward.far[this.via[at]]) path.push(this.via[at]);
    return this.direction === "forward" ? path.reverse() : path;
  }

  private reach(node: number, arc: Arc, distance: number): void {
    if (this.distance[node] === Infinity) this.reached.push(node);
    this.distance[node] = distance;
    this.via[node] = arc;
    this.queue.push(node, distance);
  }
}

/** How many times its budget a search may spend while every known way costs a place or a minimum. */
const PATIENCE = 10;

/** Searches from both ends of a path at once, which in a large market meets far sooner than one search arrives. */
export class TwoWaySearch {
  private readonly forward: OneWaySearch;
  private readonly backward: OneWaySearch;

  /** After `budget` arcs, a search gives the cheapest path that it has met. */
  constructor(
    graph: MoveGraph,
    private readonly budget: number,
  ) {
    this.forward = new OneWaySearch(graph, "forward");
    this.backward = new OneWaySearch(graph, "backward");
  }

  /** The cheapest path of allowed arcs between two different nodes, if one costs less than `limit`. */
  path(from: number, to: number, limit: number, allows: (arc: Arc) => boolean): Arc[] | undefined {
    const [forward, backward] = [this.forward.begin(from), this.backward.begin(to)];
    let meeting = NONE;
    const [meetsBackward, meetsForward] = [backward, forward].map(
      (other) => (arc: Arc, node: number, distance: number) => {
        const least = distance + Math.min(other.distance[node], other.radius);
        if (least >= limit || !allows(arc)) return false;
        if (distance + other.distance[node] < limit) [limit, meeting] = [distance + other.distance[node], node];
        return true;
      },
    );
    while (forward.radius + backward.radius < limit) {
      if (forward.work + backward.work >= this.budget * (limit > COST.place / 2 ? PATIENCE : 1)) break;
      if (forward.work <= backward.work) forward.step(limit, meetsBackward);
      else backward.step(limit, meetsForward);
    }
    return meeting === NONE ? undefined : [forward, backward].flatMap((search) => search.path(meeting) ?? []);
  }
}
