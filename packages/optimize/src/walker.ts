import { type Agent, type Edge, NONE, type Random } from "@crsm/core";
import type { Duties, Leeway } from "./leeway.js";
import type { Trial } from "./trial.js";

/**
 * - `augment`: a path from an agent with room to one on the other side, which adds a pair.
 * - `shift`: the same, or a path that takes a place from an agent on its own side who can spare it.
 * - `rotate`: a cycle, which changes partners and no counts.
 */
export type Goal = "augment" | "shift" | "rotate";

const [UNSEEN, DONE] = [-1, -2];

/** One side, as a walk sees it. */
interface Bank {
  readonly duties: Duties;
  /** For each agent: the number of edges before it on the current path, or UNSEEN or DONE. */
  readonly place: Int32Array;
}

/** Random depth-first walks within a leeway: out along unmatched edges, and back along matched ones. */
export class Walker {
  private readonly banks: readonly [Bank, Bank];
  private near: Bank;
  private far: Bank;
  private goal: Goal = "augment";

  // The current path: its agents, the edge that leaves each, and where each began to look and how far it has got.
  private readonly agents: Int32Array;
  private readonly path: Int32Array;
  private readonly offset: Int32Array;
  private readonly tried: Int32Array;

  constructor(
    private readonly trial: Trial,
    private readonly leeway: Leeway,
    private readonly random: Random,
  ) {
    const bank = (duties: Duties): Bank => ({ duties, place: new Int32Array(duties.end.count) });
    [this.near, this.far] = this.banks = [bank(leeway.a), bank(leeway.b)];
    const longest = 2 * Math.min(leeway.a.end.count, leeway.b.end.count) + 2;
    [this.agents, this.path, this.offset, this.tried] = [0, 1, 2, 3].map(() => new Int32Array(longest));
  }

  /** Walks from each agent of a side that suits the goal, and flips every path that reaches it. */
  sweep(from: Duties, goal: Goal): void {
    [this.near, this.far] = from === this.leeway.a ? this.banks : this.banks.toReversed();
    this.goal = goal;
    const { place } = this.near;
    place.fill(UNSEEN);
    this.far.place.fill(UNSEEN);
    const { allocation } = this.trial;
    allocation.work += place.length;
    for (let i = 0, root = this.random.below(place.length); i < place.length && allocation.hasWorkLeft(); i++, root++) {
      if (root === place.length) root = 0;
      if (place[root] === UNSEEN && (goal === "rotate" || from.mayGain(root))) this.walk(root);
    }
  }

  private walk(root: Agent): void {
    this.enter(root, 0);
    for (let length = 0; length >= 0;) {
      const edge = this.nextEdge(length);
      if (edge === NONE) {
        this.bankAt(length).place[this.agents[length]] = DONE;
        length--;
        continue;
      }
      this.path[length++] = edge;
      const { duties, place } = this.bankAt(length);
      const reached = duties.end.agent[edge];
      if (place[reached] !== UNSEEN) return this.flipPath(place[reached], length);
      if (this.endsPath(reached, length)) return this.flipPath(0, length);
      this.enter(reached, length);
    }
  }

  private bankAt(depth: number): Bank {
    return depth % 2 === 0 ? this.near : this.far;
  }

  private enter(agent: Agent, depth: number): void {
    this.bankAt(depth).place[agent] = depth;
    this.agents[depth] = agent;
    this.tried[depth] = 0;
  }

  /** A shift stops at only half of its chances, so that long ones happen too. */
  private endsPath(agent: Agent, depth: number): boolean {
    if (depth % 2 === 1) return this.goal !== "rotate" && this.far.duties.mayGain(agent);
    return this.goal === "shift" && this.near.duties.mayLose(agent) && this.random.below(2) === 0;
  }

  private nextEdge(depth: number): Edge {
    const { allocation } = this.trial;
    const { isFree } = this.leeway;
    const isOutward = depth % 2 === 0;
    const { end } = this.bankAt(depth).duties;
    const { duties, place } = this.bankAt(depth + 1);
    const agent = this.agents[depth];
    const list = isOutward ? end.edges : end.partners;
    const first = isOutward ? end.start[agent] : end.firstPartner[agent];
    const count = isOutward ? end.start[agent + 1] - first : end.load[agent];

    const before = this.tried[depth];
    if (before === 0) this.offset[depth] = this.random.below(count);
    let [found, tried] = [NONE, before];
    for (; tried < count && found === NONE; tried++) {
      const i = this.offset[depth] + tried;
      const edge = list[first + (i < count ? i : i - count)];
      if (isFree[edge] === 0 || (isOutward && allocation.matched[edge] === 1)) continue;
      const seen = place[duties.end.agent[edge]];
      if (seen === UNSEEN || (seen !== DONE && this.goal === "rotate")) found = edge;
    }
    this.tried[depth] = tried;
    allocation.work += 12 + tried - before;
    return found;
  }

  private flipPath(from: number, to: number): void {
    const { trial, path } = this;
    // Other paths may cross this one later, but one cycle for each agent is enough.
    for (let i = 0; i < to; i++) this.bankAt(i).place[this.agents[i]] = this.goal === "rotate" ? DONE : UNSEEN;
    for (let leaving = from | 1; leaving < to; leaving += 2) trial.flip(path[leaving]);
    for (let entering = from + (from & 1); entering < to; entering += 2) trial.flip(path[entering]);
  }
}
