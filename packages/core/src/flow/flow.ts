import { accumulate, orderWideBatch } from "../arrays.js";
import { type Agent, type Edge, NONE, type Side } from "../instance/instance.js";

/** One side of a flow. */
export interface FlowEnd {
  readonly side: Side;
  /** How many more edges each agent may take. */
  readonly room: Int32Array;
  /** Steps from a source with room in the last search, or NONE if there is no way. */
  readonly depth: Int32Array;
}

/** The flow's edges at each sink, with their sources: those of sink `v` lie from `start[v]` up to `end[v]`. */
export interface Inflow {
  readonly start: Int32Array;
  readonly end: Int32Array;
  readonly edge: Int32Array;
  readonly source: Int32Array;
}

export type EdgeFilter = (edge: Edge, source: Agent, sink: Agent) => boolean;

/** A search takes up a layer so many sources at a time, and stops between them once it has met enough room. */
const BATCH = 256;

/** Whether a source has an edge that may enter. */
const [OPEN, DEAD_END, UNASKED] = [0, 1, 2];

function flowEnd(side: Side, capacity: Float64Array): FlowEnd {
  const { count, start } = side;
  const room = new Int32Array(count);
  for (let agent = 0; agent < count; agent++) room[agent] = Math.min(capacity[agent], start[agent + 1] - start[agent]);
  return { side, room, depth: new Int32Array(count) };
}

/** A largest set of edges within a capacity for each agent, by Dinic's algorithm with an explicit stack. */
export class Flow {
  readonly source: FlowEnd;
  readonly sink: FlowEnd;
  /** 1 for each edge in the flow. */
  readonly used: Uint8Array;
  readonly inflow: Inflow;
  size = 0;

  private mayFlip: EdgeFilter | undefined;
  /** 1 for each edge that may neither enter nor leave. */
  private readonly isFixed: Uint8Array;
  private readonly state: Uint8Array;
  /** The sources that the last search reached, in order. */
  private readonly reached: Int32Array;
  private reachedCount = 0;
  /** The room of the sinks that it reached. */
  private roomFound = 0;
  /** Each agent's place in its list or its inflow. It never moves back within a phase. */
  private readonly sourceCursor: Int32Array;
  private readonly sinkCursor: Int32Array;
  /** The agents of the path being built, sources and sinks in turn. Its edges are under their cursors. */
  private readonly path: Int32Array;

  constructor(source: Side, sourceCapacity: Float64Array, sink: Side, sinkCapacity: Float64Array) {
    this.source = flowEnd(source, sourceCapacity);
    this.sink = flowEnd(sink, sinkCapacity);
    this.used = new Uint8Array(source.edges.length);
    const start = new Int32Array(sink.count + 1);
    start.set(this.sink.room, 1);
    const places = accumulate(start)[sink.count];
    this.inflow = { start, end: start.slice(), edge: new Int32Array(places), source: new Int32Array(places) };
    this.isFixed = new Uint8Array(source.edges.length);
    this.state = new Uint8Array(source.count);
    this.reached = new Int32Array(source.count);
    this.sourceCursor = new Int32Array(source.count + 1);
    this.sinkCursor = new Int32Array(sink.count + 1);
    this.path = new Int32Array(2 * Math.min(source.count, sink.count) + 2);
  }

  /** Takes those of the edges that fit. A good start leaves little to search for. */
  offer(edges: Int32Array): this {
    const { source, sink, used } = this;
    for (let i = 0; i < edges.length; i++) {
      const edge = edges[i];
      const from = source.side.agent[edge];
      const to = sink.side.agent[edge];
      if (used[edge] === 0 && source.room[from] > 0 && sink.room[to] > 0) this.put(this.grow(from, to), edge, from);
    }
    return this;
  }

  /**
   * Augments until no path is left. With `mayFlip`, only the edges that it allows enter or leave. Without, the agents
   * with a depth are afterwards the source side of a minimum cut.
   */
  maximize(mayFlip?: EdgeFilter): this {
    this.mayFlip = mayFlip;
    if (mayFlip) this.state.fill(UNASKED);
    while (this.layer()) this.saturate();
    return this;
  }

  /** Whether there is a larger flow. */
  canGrow(): boolean {
    return this.layer();
  }

  /**
   * Sets the depths by a breadth-first search, and tells whether it met a sink with room. It goes on past the nearest
   * such sink until there is room to spare for all that the sources want, which saves most of the phases.
   */
  private layer(): boolean {
    const { sink, reached } = this;
    sink.depth.fill(NONE);
    const wanted = this.beginAtRoots();
    for (let head = 0, depth = 0; head < this.reachedCount; depth++) {
      const end = this.reachedCount;
      if (depth > 0) orderWideBatch(reached.subarray(head, end), this.source.depth, depth);
      for (let taken = 0; head < end; head++, taken++) {
        if (depth > 0 && taken % BATCH === 0 && this.roomFound >= 2 * wanted) return true;
        if (this.isOpen(reached[head])) this.reachFrom(reached[head], depth);
      }
    }
    return this.roomFound > 0;
  }

  /** Returns how much room the sources have. */
  private beginAtRoots(): number {
    const { room, depth } = this.source;
    let wanted = 0;
    this.reachedCount = this.roomFound = 0;
    depth.fill(NONE);
    for (let root = 0; root < room.length; root++) {
      if (room[root] === 0 || !this.isOpen(root)) continue;
      wanted += room[root];
      this.reach(root, 0);
    }
    return wanted;
  }

  /** Whether a source has a way on. The filter is asked once, when a search first comes to it. */
  private isOpen(from: Agent): boolean {
    const { source, sink, used, isFixed, state, mayFlip } = this;
    if (state[from] !== UNASKED) return state[from] === OPEN;
    const { start, edges } = source.side;
    state[from] = DEAD_END;
    for (let slot = start[from]; slot < start[from + 1]; slot++) {
      const edge = edges[slot];
      isFixed[edge] = mayFlip?.(edge, from, sink.side.agent[edge]) ? 0 : 1;
      if (isFixed[edge] + used[edge] === 0) state[from] = OPEN;
    }
    return state[from] === OPEN;
  }

  private reach(agent: Agent, depth: number): void {
    this.source.depth[agent] = depth;
    this.reached[this.reachedCount++] = agent;
  }

  private reachFrom(from: Agent, depth: number): void {
    const { source, sink, used, inflow, isFixed, state, mayFlip } = this;
    const { start, edges } = source.side;
    for (let slot = start[from]; slot < start[from + 1]; slot++) {
      const edge = edges[slot];
      const to = sink.side.agent[edge];
      if (sink.depth[to] !== NONE || used[edge] === 1 || isFixed[edge] === 1) continue;
      sink.depth[to] = depth;
      this.roomFound += inflow.start[to + 1] - inflow.end[to];
      for (let place = inflow.start[to]; place < inflow.end[to]; place++) {
        const next = inflow.source[place];
        if (
          state[next] !== DEAD_END &&
          source.depth[next] === NONE &&
          mayFlip?.(inflow.edge[place], next, to) !== false
        )
          this.reach(next, depth + 1);
      }
    }
  }

  private saturate(): void {
    const { room, depth, side } = this.source;
    this.sourceCursor.set(side.start);
    this.sinkCursor.set(this.inflow.start);
    for (let root = 0; root < room.length; root++) {
      while (room[root] > 0 && depth[root] === 0) this.augmentFrom(root);
    }
  }

  /** Follows the layers from `root` to a sink with room, and flips the path; or finds `root` a dead end. */
  private augmentFrom(root: Agent): void {
    const { source, sink, path } = this;
    let last = 0;
    path[0] = root;
    while (last % 2 === 0 || sink.room[path[last]] === 0) {
      const next = last % 2 === 0 ? this.nextSink(path[last]) : this.nextSource(path[last]);
      if (next !== NONE) {
        path[++last] = next;
        continue;
      }
      (last % 2 === 0 ? source : sink).depth[path[last]] = NONE; // a dead end, which no other path need enter
      if (last-- === 0) return;
    }
    // Each source's new edge takes the place of the next source's old one.
    for (let i = 1; i <= last; i += 2) {
      const place = i === last ? this.grow(root, path[last]) : this.sinkCursor[path[i]];
      if (i < last) this.used[this.inflow.edge[place]] = 0;
      this.put(place, source.side.edges[this.sourceCursor[path[i - 1]]], path[i - 1]);
    }
  }

  private nextSink(from: Agent): Agent {
    const { source, sink, sourceCursor: cursor } = this;
    for (; cursor[from] < source.side.start[from + 1]; cursor[from]++) {
      const edge = source.side.edges[cursor[from]];
      const to = sink.side.agent[edge];
      if (sink.depth[to] === source.depth[from] && this.used[edge] === 0 && this.isFixed[edge] === 0) return to;
    }
    return NONE;
  }

  private nextSource(to: Agent): Agent {
    const { source, sink, inflow, state, sinkCursor: cursor } = this;
    for (; cursor[to] < inflow.end[to]; cursor[to]++) {
      const from = inflow.source[cursor[to]];
      if (state[from] !== OPEN || source.depth[from] !== sink.depth[to] + 1) continue;
      if (this.isFixed[inflow.edge[cursor[to]]] === 0) return from;
    }
    return NONE;
  }

  /** Counts one more unit from a source to a sink, and returns the new place in the sink's inflow. */
  private grow(from: Agent, to: Agent): number {
    this.size++;
    this.source.room[from]--;
    this.sink.room[to]--;
    return this.inflow.end[to]++;
  }

  private put(place: number, edge: Edge, from: Agent): void {
    this.used[edge] = 1;
    this.inflow.edge[place] = edge;
    this.inflow.source[place] = from;
  }
}
