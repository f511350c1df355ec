import { type Agent, type Edge, NONE, type Side } from "../instance/instance.js";

/** One side of a flow. */
export class FlowEnd {
  /** How many more edges each agent may take. */
  readonly room: Int32Array;
  /** Steps from a source with room in the last search, or NONE if there is no way. */
  readonly depth: Int32Array;
  readonly cursor: Int32Array;

  constructor(
    readonly side: Side,
    capacity: Float64Array,
  ) {
    const { count, start } = side;
    this.room = new Int32Array(count);
    for (let agent = 0; agent < count; agent++) {
      this.room[agent] = Math.min(capacity[agent], start[agent + 1] - start[agent]);
    }
    this.depth = new Int32Array(count);
    this.cursor = new Int32Array(count);
  }
}

/** A largest set of edges within a capacity for each agent, by Dinic's algorithm with an explicit stack. */
export class Flow {
  readonly source: FlowEnd;
  readonly sink: FlowEnd;
  /** 1 for each edge in the flow. */
  readonly used: Uint8Array;
  size = 0;

  private mayFlip: ((edge: Edge) => boolean) | undefined;
  private readonly queue: Int32Array;
  private readonly path: Int32Array;

  constructor(source: Side, sourceCapacity: Float64Array, sink: Side, sinkCapacity: Float64Array) {
    this.source = new FlowEnd(source, sourceCapacity);
    this.sink = new FlowEnd(sink, sinkCapacity);
    this.used = new Uint8Array(source.edges.length);
    this.queue = new Int32Array(source.count);
    this.path = new Int32Array(2 * Math.min(source.count, sink.count) + 1);
  }

  /** Takes those of the edges that fit. A good start leaves little to search for. */
  offer(edges: Int32Array): this {
    const { source, sink, used } = this;
    for (let i = 0; i < edges.length; i++) {
      const edge = edges[i];
      const from = source.side.agent[edge];
      const to = sink.side.agent[edge];
      if (used[edge] === 1 || source.room[from] === 0 || sink.room[to] === 0) continue;
      used[edge] = 1;
      source.room[from]--;
      sink.room[to]--;
      this.size++;
    }
    return this;
  }

  /**
   * Augments until no path is left. With `mayFlip`, only the edges that it allows enter or leave.
   * Afterwards the agents with a depth are the source side of a minimum cut.
   */
  maximize(mayFlip?: (edge: Edge) => boolean): this {
    const { source, sink } = this;
    this.mayFlip = mayFlip;
    while (this.layer()) {
      source.cursor.set(source.side.start.subarray(0, source.side.count));
      sink.cursor.set(sink.side.start.subarray(0, sink.side.count));
      for (let root = 0; root < source.side.count; root++) {
        while (source.room[root] > 0 && this.augmentFrom(root)) this.size++;
      }
    }
    return this;
  }

  /** Whether there is a larger flow. */
  canGrow(): boolean {
    this.mayFlip = undefined;
    return this.layer();
  }

  /**
   * Sets the depths by a breadth-first search, and tells whether it met a sink with room. It goes on past the nearest
   * such sink until there is room for all that the sources want, which saves most of the phases.
   */
  private layer(): boolean {
    const { source, sink, used, queue, mayFlip } = this;
    const { start, edges, agent: sourceOf } = source.side;
    const { start: sinkStart, edges: sinkEdges, agent: sinkOf } = sink.side;
    const [sourceDepth, sinkDepth] = [source.depth.fill(NONE), sink.depth.fill(NONE)];
    let [length, wanted, found] = [0, 0, 0];
    for (let root = 0; root < source.side.count; root++) {
      if (source.room[root] === 0) continue;
      wanted += source.room[root];
      sourceDepth[root] = 0;
      queue[length++] = root;
    }
    for (let head = 0, depth = 0; head < length; head++) {
      const from = queue[head];
      if (sourceDepth[from] > depth && found >= 2 * wanted) break;
      depth = sourceDepth[from];
      for (let slot = start[from]; slot < start[from + 1]; slot++) {
        const to = sinkOf[edges[slot]];
        if (sinkDepth[to] !== NONE || used[edges[slot]] === 1 || mayFlip?.(edges[slot]) === false) continue;
        sinkDepth[to] = depth;
        found += sink.room[to];
        for (let back = sinkStart[to]; back < sinkStart[to + 1]; back++) {
          if (used[sinkEdges[back]] === 0) continue;
          const next = sourceOf[sinkEdges[back]];
          if (sourceDepth[next] !== NONE || mayFlip?.(sinkEdges[back]) === false) continue;
          sourceDepth[next] = depth + 1;
          queue[length++] = next;
        }
      }
    }
    return found > 0;
  }

  /** Follows the layers from `root` to a sink with room, and flips the path. Cursors never move back within a phase. */
  private augmentFrom(root: Agent): boolean {
    const { source, sink, used, path } = this;
    let length = 0;
    for (;;) {
      let edge: Edge;
      if (length % 2 === 0) {
        const from = length === 0 ? root : source.side.agent[path[length - 1]];
        edge = this.advance(source, from, sink, 0);
      } else {
        const to = sink.side.agent[path[length - 1]];
        if (sink.room[to] > 0) break;
        edge = this.advance(sink, to, source, 1);
      }
      if (edge !== NONE) path[length++] = edge;
      else if (length-- === 0) return false;
    }
    for (let i = 0; i < length; i++) used[path[i]] ^= 1;
    source.room[root]--;
    sink.room[sink.side.agent[path[length - 1]]]--;
    return true;
  }

  /** The next edge from `agent` into the following layer: an unused one from a source, a used one from a sink. */
  private advance(here: FlowEnd, agent: Agent, there: FlowEnd, state: 0 | 1): Edge {
    const { used, mayFlip } = this;
    const { edges, start } = here.side;
    if (here.depth[agent] === NONE) return NONE;
    const depth = here.depth[agent] + state;
    const end = start[agent + 1];
    for (let slot = here.cursor[agent]; slot < end; slot++) {
      const edge = edges[slot];
      if (used[edge] === state && there.depth[there.side.agent[edge]] === depth && mayFlip?.(edge) !== false) {
        here.cursor[agent] = slot;
        return edge;
      }
    }
    here.depth[agent] = NONE; // a dead end, which no other path need enter
    return NONE;
  }
}
