import { accumulate, indices, orderWideBatch } from "../arrays.js";
import { type Agent, type Edge, NONE, type Side } from "../instance/instance.js";

/** One side of a flow. */
export interface FlowEnd {
  readonly side: Side;
  /** How many more edges each agent may take. */
  readonly room: Int32Array;
  /** The sum of the room in an empty flow. */
  readonly capacity: number;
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

/** Tells which edges may enter or leave a flow. */
export interface EdgeFilter {
  allows(edge: Edge, source: Agent, sink: Agent): boolean;
}

/** A search takes up a layer so many sources at a time, and stops between them once it has met enough room. */
const BATCH = 256;

/** One side, with room for each agent's capacity, or for its whole list if that is shorter. */
export function flowEnd(side: Side, capacity: Float64Array): FlowEnd {
  const { count, start } = side;
  const end = { side, room: new Int32Array(count), depth: new Int32Array(count), capacity: 0 };
  for (let agent = 0; agent < count; agent++) {
    end.room[agent] = Math.min(capacity[agent], start[agent + 1] - start[agent]);
    end.capacity += end.room[agent];
  }
  return end;
}

/** A largest set of edges within a capacity for each agent, by Dinic's algorithm with an explicit stack. */
export class DegreeFlow {
  /** 1 for each edge in the flow. */
  readonly used: Uint8Array;
  readonly inflow: Inflow;
  size = 0;

  private filter: EdgeFilter | undefined = undefined;
  /** The sources that had room when they were last looked at. */
  private unfilled: Int32Array;
  /** 1 for each source that is known to have no edge that the filter lets in. Searches pass it by. */
  private readonly isStuck: Uint8Array;
  /** The sources that the last search reached, in order. */
  private readonly reached: Int32Array;
  private reachedCount = 0;
  /** The room of its roots that are not stuck, and that of the sinks that it reached. */
  private wanted = 0;
  private roomFound = 0;
  /** Each agent's place in its list or its inflow. It never moves back within a phase. */
  private readonly sourceCursor: Int32Array;
  private readonly sinkCursor: Int32Array;
  /** The agents of the path being built, sources and sinks in turn. Its edges are under their cursors. */
  private readonly path: Int32Array;

  /** Searches begin at the side with less capacity, as the other's room is then the easier to find. */
  static between(x: FlowEnd, y: FlowEnd): DegreeFlow {
    return x.capacity <= y.capacity ? new DegreeFlow(x, y) : new DegreeFlow(y, x);
  }

  constructor(
    readonly source: FlowEnd,
    readonly sink: FlowEnd,
  ) {
    const [sources, sinks] = [source.side.count, sink.side.count];
    this.used = new Uint8Array(source.side.edges.length);
    const start = new Int32Array(sinks + 1);
    start.set(sink.room, 1);
    accumulate(start);
    const [edge, from] = [new Int32Array(sink.capacity), new Int32Array(sink.capacity)];
    this.inflow = { start, end: start.slice(), edge, source: from };
    this.unfilled = indices(sources);
    this.isStuck = new Uint8Array(sources);
    this.reached = new Int32Array(sources);
    this.sourceCursor = new Int32Array(sources + 1);
    this.sinkCursor = new Int32Array(sinks + 1);
    this.path = new Int32Array(2 * Math.min(sources, sinks) + 2);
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

  /** The sources with room, in rising order. */
  roots(): Int32Array {
    const { unfilled, source } = this;
    let count = 0;
    for (let i = 0; i < unfilled.length; i++) if (source.room[unfilled[i]] > 0) unfilled[count++] = unfilled[i];
    return (this.unfilled = unfilled.subarray(0, count));
  }

  /**
   * Augments until no path is left, of the edges that the `filter` allows. Without one, the agents with a depth are
   * afterwards the source side of a minimum cut.
   */
  maximize(filter?: EdgeFilter): this {
    this.filter = filter;
    this.isStuck.fill(0);
    if (filter) for (const root of this.roots()) this.isStuck[root] = this.hasWayOn(root) ? 0 : 1;
    // Most paths have at most three edges. Those need no search: all other sources count as one step from the roots.
    this.beginAtRoots(1);
    this.sink.depth.fill(0);
    do this.saturate();
    while (this.layer());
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
    const { source, sink, reached } = this;
    this.beginAtRoots(NONE);
    sink.depth.fill(NONE);
    for (let head = 0, depth = 0; head < this.reachedCount; depth++) {
      const end = this.reachedCount;
      if (depth > 0) orderWideBatch(reached.subarray(head, end), source.depth, depth);
      for (let taken = 0; head < end; head++, taken++) {
        if (depth > 0 && taken % BATCH === 0 && this.roomFound >= 2 * this.wanted) return true;
        this.reachFrom(reached[head], depth);
      }
    }
    return this.roomFound > 0;
  }

  private beginAtRoots(depthOfOthers: number): void {
    const roots = this.roots();
    this.reachedCount = this.wanted = this.roomFound = 0;
    this.source.depth.fill(depthOfOthers);
    for (let i = 0; i < roots.length; i++) if (this.isStuck[roots[i]] === 0) this.reach(roots[i], 0);
  }

  private reach(agent: Agent, depth: number): void {
    this.source.depth[agent] = depth;
    this.reached[this.reachedCount++] = agent;
  }

  private mayFlip(edge: Edge, from: Agent, to: Agent): boolean {
    return this.filter === undefined || this.filter.allows(edge, from, to);
  }

  private hasWayOn(from: Agent): boolean {
    const { start, edges } = this.source.side;
    for (let slot = start[from]; slot < start[from + 1]; slot++) {
      const edge = edges[slot];
      if (this.used[edge] === 0 && this.mayFlip(edge, from, this.sink.side.agent[edge])) return true;
    }
    return false;
  }

  private reachFrom(from: Agent, depth: number): void {
    const { source, sink, used } = this;
    const { start, edges } = source.side;
    let isStuck = this.filter !== undefined;
    for (let slot = start[from]; slot < start[from + 1]; slot++) {
      const edge = edges[slot];
      const to = sink.side.agent[edge];
      if (used[edge] === 1 || !this.mayFlip(edge, from, to)) continue;
      isStuck = false;
      if (sink.depth[to] === NONE) this.reachThrough(to, depth);
    }
    if (isStuck) this.isStuck[from] = 1;
    else this.wanted += source.room[from];
  }

  private reachThrough(to: Agent, depth: number): void {
    const { source, sink, inflow } = this;
    sink.depth[to] = depth;
    this.roomFound += sink.room[to];
    for (let place = inflow.start[to]; place < inflow.end[to]; place++) {
      const next = inflow.source[place];
      if (this.isStuck[next] === 1 || source.depth[next] !== NONE) continue;
      if (this.mayFlip(inflow.edge[place], next, to)) this.reach(next, depth + 1);
    }
  }

  private saturate(): void {
    const { room, depth, side } = this.source;
    this.sourceCursor.set(side.start);
    this.sinkCursor.set(this.inflow.start);
    for (const root of this.unfilled) while (room[root] > 0 && depth[root] === 0) this.augmentFrom(root);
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

  /** A sink in the same layer, or one with room wherever it lies. */
  private nextSink(from: Agent): Agent {
    const { source, sink, sourceCursor: cursor } = this;
    for (; cursor[from] < source.side.start[from + 1]; cursor[from]++) {
      const edge = source.side.edges[cursor[from]];
      const to = sink.side.agent[edge];
      if (sink.depth[to] !== source.depth[from] && sink.room[to] === 0) continue;
      if (this.used[edge] === 0 && this.mayFlip(edge, from, to)) return to;
    }
    return NONE;
  }

  private nextSource(to: Agent): Agent {
    const { source, sink, inflow, sinkCursor: cursor } = this;
    for (; cursor[to] < inflow.end[to]; cursor[to]++) {
      const from = inflow.source[cursor[to]];
      if (source.depth[from] === sink.depth[to] + 1 && this.mayFlip(inflow.edge[cursor[to]], from, to)) return from;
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
