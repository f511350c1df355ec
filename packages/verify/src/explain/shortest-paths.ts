import type { Arc, MoveGraph } from "./move-graph.js";

export interface SearchOptions {
  /** Finds the paths to the origin, not from it. */
  readonly isBackward?: boolean;
  /** How many arcs to look at. A search that stops early leaves paths that may not be the cheapest. */
  readonly budget?: number;
  readonly allows?: (arc: Arc) => boolean;
}

/** The cheapest paths between one node and the others, by Dijkstra's algorithm. */
export class ShortestPaths {
  /** One more than the arc by which each node was reached, or 0. */
  private readonly via: Int32Array;
  private readonly isBackward: boolean;

  constructor(
    private readonly graph: MoveGraph,
    private readonly origin: number,
    { isBackward = false, budget = Infinity, allows }: SearchOptions = {},
  ) {
    this.isBackward = isBackward;
    const via = (this.via = new Int32Array(graph.root + 1));
    const { start, arcs, far } = isBackward ? graph.backward : graph.forward;
    const distance = new Float64Array(via.length);
    const queue = new Heap();
    queue.push(origin, 0);
    while (budget > 0 && queue.size > 0) {
      const [node, reached] = queue.pop();
      if (reached > distance[node]) continue;
      budget -= start[node + 1] - start[node];
      for (let i = start[node]; i < start[node + 1]; i++) {
        const arc = arcs[i];
        const next = far[arc];
        const through = reached + graph.cost[arc];
        if (next === origin || (via[next] !== 0 && through >= distance[next]) || allows?.(arc) === false) continue;
        via[next] = arc + 1;
        queue.push(next, (distance[next] = through));
      }
    }
  }

  /** The arcs between the origin and a node, in their own direction, if it was reached. */
  path(node: number): Arc[] | undefined {
    const { far } = this.isBackward ? this.graph.forward : this.graph.backward;
    const path: Arc[] = [];
    for (let at = node; at !== this.origin; at = far[this.via[at] - 1]) {
      if (this.via[at] === 0) return undefined;
      path.push(this.via[at] - 1);
    }
    return this.isBackward ? path : path.reverse();
  }
}

class Heap {
  private readonly nodes: number[] = [];
  private readonly keys: number[] = [];
  size = 0;

  push(node: number, key: number): void {
    let at = this.size++;
    for (; at > 0 && this.keys[(at - 1) >> 1] > key; at = (at - 1) >> 1) this.move((at - 1) >> 1, at);
    this.nodes[at] = node;
    this.keys[at] = key;
  }

  pop(): [node: number, key: number] {
    const { nodes, keys } = this;
    const least: [number, number] = [nodes[0], keys[0]];
    const last = --this.size;
    let at = 0;
    for (let child = 1; child < last; at = child, child = 2 * at + 1) {
      if (child + 1 < last && keys[child + 1] < keys[child]) child++;
      if (keys[child] >= keys[last]) break;
      this.move(child, at);
    }
    this.move(last, at);
    return least;
  }

  private move(from: number, to: number): void {
    this.nodes[to] = this.nodes[from];
    this.keys[to] = this.keys[from];
  }
}
