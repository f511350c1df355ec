import { countedRank, type Edge, type Instance, IntList, NONE, type RankObjective } from "@crsm/core";
import { type Adjacency, adjacency } from "../adjacency.js";
import { chargesOf, type Sought } from "../charges.js";
import type { LimitIndex } from "../limits.js";
import type { Rivals } from "../rivals.js";
import { type FlowLimits, flowLimitsAt } from "../rules/flow-limits.js";

/** An arc's number in a `MoveGraph`. */
export type Arc = number;

/** Each harm outweighs any amount of those below it. */
export const COST = { minimum: 2 ** 46, place: 2 ** 36, rank: 2 ** 8, move: 1 };
/** How far down its list an agent is tried, so that very long lists stay quick. */
const MOST_OPTIONS = 100;

/** The arcs as a search walks them: `head` and `cost` lie in the order of `arcs`, so that it reads memory in order. */
export interface Direction extends Adjacency {
  readonly head: Int32Array;
  readonly cost: Float64Array;
}

/**
 * The residual network of a matching, with the A-agents contracted. The nodes are side B's nested limits and a root.
 * An arc passes on one pair too many: by moving an A-agent, by taking its place away, or into free room. It costs what
 * that A-agent loses, and gains count as nothing, so that no cost is negative whatever the matching. Teams stay put.
 */
export class MoveGraph {
  readonly root: number;
  private readonly nodes: FlowLimits;
  private readonly rankOf: (edge: Edge) => number;
  private readonly cost: number[] = [];
  /** The edge that each arc takes out of the matching, and the one that it puts in. Either may be `NONE`. */
  readonly dropped = new IntList();
  readonly added = new IntList();
  readonly forward: Direction;
  readonly backward: Direction;
  private readonly tail = new IntList();
  private readonly head = new IntList();
  /** Each A-agent's unmatched edges on which it ties with or beats the cut-off. */
  private readonly options = new IntList();
  private readonly optionStart: Int32Array;
  /** By head, the two cheapest arcs from the tail at hand. The second serves when the first's agent is taken. */
  private readonly kept: Int32Array;

  constructor(
    private readonly rivals: Rivals,
    private readonly isOneSided: boolean,
    { objective }: Sought,
  ) {
    this.rankOf = ranksOrScores(rivals.limits.instance, objective);
    const { limits, loads } = rivals;
    const { a, b } = limits.instance;
    this.nodes = flowLimitsAt(limits, "b");
    this.root = this.nodes.count;
    this.kept = new Int32Array(2 * (this.root + 1)).fill(NONE);
    this.optionStart = new Int32Array(a.count + 1);
    for (let agent = 0; agent < a.count; agent++) {
      const most = this.options.length + MOST_OPTIONS;
      for (let edge = a.start[agent]; edge < a.start[agent + 1] && this.options.length < most; edge++) {
        if (loads.matched[edge] === 0 && this.admits(edge)) this.options.push(edge);
      }
      this.optionStart[agent + 1] = this.options.length;
    }

    for (let agent = 0; agent < b.count; agent++) {
      const held = Array.from(rivals.holders(limits.quota("b", agent))).filter((edge) => rivals.isAlone(edge));
      for (const edge of held.sort((x, y) => this.nodeOf(x) - this.nodeOf(y))) this.addMoves(edge);
    }
    for (const edge of this.options.view()) if (rivals.fullLimit("a", edge) === NONE) this.addNewcomer(edge);
    for (let node = 0; node < this.root; node++) this.addRoom(node);
    this.forward = this.direction(this.tail.view(), this.head.view());
    this.backward = this.direction(this.head.view(), this.tail.view());
  }

  /** The innermost limit of an edge. */
  nodeOf(edge: Edge): number {
    return this.nodes.ofEdge[edge];
  }

  parentOf(node: number): number {
    return this.nodes.parent[node] === NONE ? this.root : this.nodes.parent[node];
  }

  /** The A-agent whom an arc moves, or `NONE`. */
  moverOf(arc: Arc): number {
    const edge = Math.max(this.dropped.values[arc], this.added.values[arc]);
    return edge === NONE ? NONE : this.rivals.limits.instance.a.agent[edge];
  }

  private direction(near: Int32Array, far: Int32Array): Direction {
    const { start, arcs } = adjacency(this.root + 1, near, far);
    const cost = new Float64Array(arcs.length).map((_, i) => this.cost[arcs[i]]);
    return { start, arcs, far, head: arcs.map((arc) => far[arc]), cost };
  }

  private admits(edge: Edge): boolean {
    const { rivals } = this;
    if (rivals.cancelledAt(edge) !== NONE || !rivals.isAlone(edge)) return false;
    const full = rivals.fullLimit("b", edge);
    return (
      full === NONE || rivals.limits.hasOwnLists(full) || rivals.limits.instance.b.rank[edge] <= rivals.cutoff[full]
    );
  }

  private addMoves(held: Edge): void {
    const { limits, loads, cutoff } = this.rivals;
    const { instance } = limits;
    const [agent, node] = [instance.a.agent[held], this.nodeOf(held)];
    const rank = this.rankOf(held);
    const isAtCutoff = instance.b.rank[held] >= cutoff[this.cutOffWithin(held)];
    for (let i = this.optionStart[agent]; i < this.optionStart[agent + 1]; i++) {
      const option = this.options.values[i];
      const loss = Math.max(0, this.rankOf(option) - rank);
      if (loss > 0 && !isAtCutoff && !this.isOneSided) break;
      const cost = this.priceAtA(held, option) + loss * COST.rank + COST.move;
      if (cost < Infinity) this.offer(node, this.nodeOf(option), cost, held, option);
    }
    // It is better to take a place from one who has many, and then from one who ranks it low.
    const place = COST.place + Math.floor(COST.place / loads.of[agent]) - rank * COST.rank;
    if (isAtCutoff) this.offer(node, this.root, this.priceAtA(held, NONE) + place, held, NONE);
  }

  /** The limit at whose cut-off a pair must be to lose its place: its category's if that is full, or else its quota. */
  private cutOffWithin(held: Edge): LimitIndex {
    const full = this.rivals.fullLimit("b", held);
    return this.rivals.limits.isMix(full) ? full : this.rivals.quotaAt("b", held);
  }

  /** What an exchange costs in the A-agent's own minimums, or Infinity if its slots do not allow it. */
  private priceAtA(held: Edge, option: Edge): number {
    const { limits, loads } = this.rivals;
    const has = (edge: Edge, limit: LimitIndex): boolean => edge !== NONE && limits.counts(edge, limit);
    let price = 0;
    for (let i = limits.first(held, "a"); i < limits.end(held, "a"); i++) {
      if (!loads.isSurplus(limits.ofEdges[i]) && !has(option, limits.ofEdges[i])) price += COST.minimum;
    }
    if (option === NONE) return price;
    for (let i = limits.first(option, "a"); i < limits.end(option, "a"); i++) {
      if (loads.isFull(limits.ofEdges[i]) && !has(held, limits.ofEdges[i])) return Infinity;
    }
    return price;
  }

  /** An A-agent with room takes one more place. It is better given to one who has few, and ranks it high. */
  private addNewcomer(edge: Edge): void {
    const { a } = this.rivals.limits.instance;
    const load = this.rivals.loads.of[a.agent[edge]];
    const order = (load + a.rank[edge] / (a.rank[edge] + 1)) / (load + 2);
    this.offer(this.root, this.nodeOf(edge), COST.move + order, NONE, edge);
  }

  /** A limit can keep one pair more if it has room, and do with one less at the price of its min. */
  private addRoom(node: number): void {
    const { limits, loads, cutoff } = this.rivals;
    const parent = this.parentOf(node);
    const [limit, group] = [this.nodes.own[node], parent === this.root ? NONE : this.nodes.own[parent]];
    if (limit === NONE) {
      this.add(node, parent, 0, NONE, NONE);
      return this.add(parent, node, 0, NONE, NONE);
    }
    if (!loads.isFull(limit)) this.add(node, parent, 0, NONE, NONE);
    const ranksAcross = group !== NONE && loads.isFull(group) && !limits.hasOwnLists(group) && !this.isOneSided;
    if (cutoff[limit] === 0 || (ranksAcross && cutoff[limit] < cutoff[group])) return;
    if (loads.isSurplus(limit)) this.add(parent, node, 0, NONE, NONE);
    else if (loads.allows(limit, loads.of[limit] - 1)) this.add(parent, node, COST.minimum, NONE, NONE);
  }

  /** Adds an arc, unless two cheaper ones join the same nodes. All offers from one tail must come together. */
  private offer(tail: number, head: number, cost: number, dropped: Edge, added: Edge): void {
    const { kept } = this;
    for (let i = 2 * head; i < 2 * head + 2; i++) {
      if (kept[i] !== NONE && this.tail.values[kept[i]] === tail) continue;
      kept[i] = this.cost.length;
      return this.add(tail, head, cost, dropped, added);
    }
    const dearer = kept[2 * head + Number(this.cost[kept[2 * head + 1]] > this.cost[kept[2 * head]])];
    if (cost >= this.cost[dearer]) return;
    this.cost[dearer] = cost;
    this.dropped.values[dearer] = dropped;
    this.added.values[dearer] = added;
  }

  private add(tail: number, head: number, cost: number, dropped: Edge, added: Edge): void {
    this.tail.push(tail);
    this.head.push(head);
    this.cost.push(cost);
    this.dropped.push(dropped);
    this.added.push(added);
  }
}

/** The range of the scores counts as so many ranks. */
const RANKS_IN_RANGE = 10_000;

function ranksOrScores(instance: Instance, objective: RankObjective | undefined): (edge: Edge) => number {
  if (!objective) return (edge) => countedRank(instance, "a", edge);
  const { edge: lackOf = () => 0 } = chargesOf(instance, "a", { objective }).ranks;
  const range = instance.a.edges.reduce((most, edge) => Math.max(most, lackOf(edge)), 1);
  return (edge) => (lackOf(edge) * RANKS_IN_RANGE) / range;
}
