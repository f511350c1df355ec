import { type Agent, type Edge, NONE, type Random } from "@crsm/core";
import { ANY_RANK } from "./side-cutoffs.js";
import type { Trial } from "./trial.js";
import type { WorkingSide } from "./working-side.js";

/**
 * - `augment`: a path from an agent with room to one on the other side, which adds a pair.
 * - `shift`: the same, or a path that takes a place from an agent on its own side who can spare it.
 * - `rotate`: a cycle, which changes partners and no counts.
 */
export type Goal = "augment" | "shift" | "rotate";

const [UNSEEN, DONE] = [-1, -2];

/** What one search knows of a side's agents. */
class Visits {
  /** The number of edges before each agent on the current path, or UNSEEN or DONE. */
  readonly depth: Int32Array;
  /** The rank of its best neighbour who wants it, or 0 until that is looked up. It may take nobody worse. */
  readonly bound: Int32Array;

  constructor(readonly side: WorkingSide) {
    [this.depth, this.bound] = [0, 1].map(() => new Int32Array(side.count));
  }
}

/**
 * The search for more pairs: depth first, out along unmatched edges and back along matched ones. No step passes over a
 * neighbour who would then block. Steps far apart can still clash, so each path is a trial.
 */
export class AlternatingPaths {
  private readonly visits: readonly [Visits, Visits];
  private near: Visits;
  private far: Visits;
  private goal: Goal = "augment";

  // The current path: its agents, the edge that leaves each, where each began to look, and how far it has got.
  private readonly agents: Int32Array;
  private readonly path: Int32Array;
  private readonly offset: Int32Array;
  private readonly tried: Int32Array;
  /** At an even depth, the worst rank that the agent may take. */
  private readonly worst: Int32Array;

  constructor(
    private readonly trial: Trial,
    private readonly random: Random,
  ) {
    const { a, b } = trial.matching;
    [this.near, this.far] = this.visits = [new Visits(a), new Visits(b)];
    const longest = 2 * Math.min(a.count, b.count) + 2;
    [this.agents, this.path, this.offset, this.tried, this.worst] = [0, 1, 2, 3, 4].map(() => new Int32Array(longest));
  }

  /** Searches from each agent of a side that suits the goal, and tries every path that reaches it. */
  sweep(from: WorkingSide, goal: Goal): void {
    const { matching } = this.trial;
    [this.near, this.far] = from === matching.a ? this.visits : this.visits.toReversed();
    this.goal = goal;
    for (const { depth, bound } of this.visits) {
      depth.fill(UNSEEN);
      bound.fill(0);
    }
    const { depth } = this.near;
    matching.work += depth.length;
    for (let i = 0, root = this.random.below(depth.length); i < depth.length && matching.hasWorkLeft(); i++, root++) {
      if (root === depth.length) root = 0;
      if (depth[root] === UNSEEN && (goal === "rotate" || !from.isFull(root))) this.search(root);
    }
  }

  private search(root: Agent): void {
    this.enter(root, 0);
    this.worst[0] = this.boundOf(this.near, root);
    for (let length = 0; length >= 0;) {
      const edge = length % 2 === 0 ? this.nextToTake(length) : this.nextToDrop(length);
      if (edge === NONE) {
        this.visitsAt(length).depth[this.agents[length]] = DONE;
        length--;
        continue;
      }
      this.path[length++] = edge;
      const { side, depth } = this.visitsAt(length);
      const reached = side.agent[edge];
      if (depth[reached] !== UNSEEN) return this.tryPath(depth[reached], length);
      if (length % 2 === 0) this.worst[length] = this.worstAfterLosing(edge, this.path[length - 2]);
      if (this.endsPath(reached, length)) return this.tryPath(0, length);
      this.enter(reached, length);
    }
  }

  private visitsAt(depth: number): Visits {
    return depth % 2 === 0 ? this.near : this.far;
  }

  private enter(agent: Agent, depth: number): void {
    this.visitsAt(depth).depth[agent] = depth;
    this.agents[depth] = agent;
    this.tried[depth] = 0;
  }

  private boundOf({ side, bound }: Visits, agent: Agent): number {
    if (bound[agent] > 0) return bound[agent];
    const { matching } = this.trial;
    const other = matching.opposite(side);
    const [first, end] = [side.start[agent], side.start[agent + 1]];
    let slot = first;
    while (slot < end && (!other.wants(side.edges[slot]) || matching.matched[side.edges[slot]] === 1)) slot++;
    matching.work += 8 + 3 * (slot - first);
    return (bound[agent] = slot < end ? side.rank[side.edges[slot]] : ANY_RANK);
  }

  /** The far end has taken `taken` in place of `lost`. If it would rather have `lost` back, that is one more bound. */
  private worstAfterLosing(lost: Edge, taken: Edge): number {
    const [near, far] = [this.near.side, this.far.side];
    const bound = this.boundOf(this.near, near.agent[lost]);
    const isMissed = far.rank[lost] < far.rank[taken] || far.wants(lost);
    return isMissed ? Math.min(bound, near.rank[lost]) : bound;
  }

  /** A shift stops at only some of its chances, so that long ones happen too. */
  private endsPath(agent: Agent, depth: number): boolean {
    if (depth % 2 === 1) return this.goal !== "rotate" && !this.far.side.isFull(agent);
    const mayLose = this.worst[depth] === ANY_RANK && this.near.side.isSurplus(agent);
    return this.goal === "shift" && mayLose && this.random.below(2) === 0;
  }

  private isOpen({ depth }: Visits, agent: Agent): boolean {
    return depth[agent] === UNSEEN || (depth[agent] !== DONE && this.goal === "rotate");
  }

  private nextToTake(depth: number): Edge {
    const { matching } = this.trial;
    const { far } = this;
    const { start, edges, rank } = this.near.side;
    const first = start[this.agents[depth]];
    const count = start[this.agents[depth] + 1] - first;
    if (this.tried[depth] === 0) this.offset[depth] = this.random.below(count);
    matching.work += 12;
    while (this.tried[depth] < count) {
      const i = this.offset[depth] + this.tried[depth]++;
      const edge = edges[first + (i < count ? i : i - count)];
      matching.work++;
      if (rank[edge] > this.worst[depth] || matching.matched[edge] === 1) continue;
      const v = far.side.agent[edge];
      if (this.isOpen(far, v) && far.side.rank[edge] <= this.boundOf(far, v)) return edge;
    }
    return NONE;
  }

  private nextToDrop(depth: number): Edge {
    const { partners, firstPartner, load } = this.far.side;
    const first = firstPartner[this.agents[depth]];
    const count = load[this.agents[depth]];
    if (this.tried[depth] === 0) this.offset[depth] = this.random.below(count);
    while (this.tried[depth] < count) {
      const i = this.offset[depth] + this.tried[depth]++;
      const edge = partners[first + (i < count ? i : i - count)];
      this.trial.matching.work += 4;
      if (this.isOpen(this.near, this.near.side.agent[edge])) return edge;
    }
    return NONE;
  }

  private tryPath(from: number, to: number): void {
    const { trial, path } = this;
    for (let leaving = from | 1; leaving < to; leaving += 2) trial.flip(path[leaving]);
    for (let entering = from + (from & 1); entering < to; entering += 2) trial.flip(path[entering]);
    trial.conclude();
    for (let i = 0; i < to; i++) this.visitsAt(i).depth[this.agents[i]] = DONE;
  }
}
