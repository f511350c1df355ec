import { accumulate, indices, sortTies } from "./arrays.js";
import { quote } from "./text.js";
import { type Agent, type Edge, type Instance, otherSide, type Side, type SideName } from "./instance/instance.js";
import { sideOf } from "./instance/layout.js";
import { checkSeed, drawLots } from "./lottery.js";
import { flaggedEdges, Matching } from "./matching.js";
import { refuseRules } from "./rules/rules.js";

export interface ArrangeOptions {
  /** The side that proposes. @defaultValue "a" */
  readonly proposer?: SideName;
  /** Settles ties, by a lottery on this number and the ids. @defaultValue 0 */
  readonly seed?: number;
}

/**
 * A market renumbered so that side A proposes and agents stand in lottery order. Whatever an algorithm then does by
 * index is fair, and independent of the order of the rows.
 */
export class Arrangement {
  private constructor(
    readonly original: Instance,
    readonly instance: Instance,
    private readonly originalEdges: Int32Array,
  ) {}

  /** With `order: "input"`, no lots are drawn. @throws InputError if the market has rules that its lists do not express. */
  static of(original: Instance, options: ArrangeOptions, order: "lottery" | "input" = "lottery"): Arrangement {
    const { proposer = "a", seed = 0 } = options;
    if (!["a", "b"].includes(proposer)) throw new RangeError(`proposer must be "a" or "b", not ${quote(proposer)}`);
    checkSeed(seed);
    refuseRules(original, "this algorithm");
    if (proposer === "a" && order === "input") return new Arrangement(original, original, original.a.edges);

    const orderOf = ({ ids }: Side): Int32Array => (order === "input" ? indices(ids.length) : drawLots(ids, seed));
    const [proposing, receiving] = [original[proposer], original[otherSide(proposer)]];
    // Side A's lists are always the edges in rising order, so that array is shared.
    const proposers = reorder(proposing, orderOf(proposing), original.a.edges);
    const receivers = reorder(receiving, orderOf(receiving), new Int32Array(original.edgeCount));
    const originalEdges = renumberEdges(proposers, receivers);
    const { edgeCount, warnings } = original;
    const instance = { a: proposers.now, b: receivers.now, edgeCount, warnings };
    return new Arrangement(original, instance, originalEdges);
  }

  originalEdge(edge: Edge): Edge {
    return this.originalEdges[edge];
  }

  /** The edges of `instance` that stand for a matching of the original market. */
  adopt(matching: Matching): Int32Array {
    const matched = new Uint8Array(this.instance.edgeCount);
    for (const edge of matching.edges) matched[edge] = 1;
    return this.instance.a.edges.filter((edge) => matched[this.originalEdges[edge]] === 1);
  }

  /** The matching of the original market that edges of `instance`, in rising order, stand for. */
  restore(edges: Int32Array): Matching {
    if (this.instance === this.original) return new Matching(this.original, edges);
    const matched = new Uint8Array(this.instance.edgeCount);
    for (let i = 0; i < edges.length; i++) matched[this.originalEdges[edges[i]]] = 1;
    return new Matching(this.original, flaggedEdges(matched));
  }
}

interface Reordered {
  readonly was: Side;
  readonly now: Side;
  /** The old number of each agent. */
  readonly order: Int32Array;
}

/** Moves the agents of a side, and leaves its edges for `renumberEdges` to fill in. */
function reorder(was: Side, order: Int32Array, edges: Int32Array): Reordered {
  const { count, isStrict } = was;
  const ids = new Array<string>(count);
  const [min, max] = [new Float64Array(count), new Float64Array(count)];
  const start = new Int32Array(count + 1);
  for (let agent = 0; agent < count; agent++) {
    const old = order[agent];
    ids[agent] = was.ids[old];
    min[agent] = was.min[old];
    max[agent] = was.max[old];
    start[agent + 1] = start[agent] + was.start[old + 1] - was.start[old];
  }
  const [agent, rank] = [0, 1].map(() => new Int32Array(was.edges.length));
  const oneWay = { start: new Int32Array(count + 1), other: new Int32Array(0), rank: new Int32Array(0) };
  return { was, order, now: sideOf({ count, ids, min, max, isStrict }, start, edges, agent, rank, oneWay) };
}

/** Returns the old number of each edge. */
function renumberEdges(proposers: Reordered, receivers: Reordered): Int32Array {
  const [a, b] = [proposers.now, receivers.now];
  const newReceiver = new Int32Array(b.count);
  for (let receiver = 0; receiver < b.count; receiver++) newReceiver[receivers.order[receiver]] = receiver;

  const oldEdge = new Int32Array(a.edges.length);
  const oldEdgeTo = new Int32Array(b.count);
  const nextSlot = b.start.slice();
  const moveList = (proposer: Agent): void => {
    const from = a.start[proposer];
    const to = a.start[proposer + 1];
    for (let edge = from, slot = proposers.was.start[proposers.order[proposer]]; edge < to; edge++, slot++) {
      const old = proposers.was.edges[slot];
      const receiver = newReceiver[receivers.was.agent[old]];
      oldEdgeTo[receiver] = old;
      b.agent[edge] = receiver;
      a.rank[edge] = proposers.was.rank[old];
    }
    sortTies(b.agent, a.rank, from, to);
    for (let edge = from; edge < to; edge++) {
      const old = oldEdgeTo[b.agent[edge]];
      a.agent[edge] = proposer;
      b.rank[edge] = receivers.was.rank[old];
      oldEdge[edge] = old;
      b.edges[nextSlot[b.agent[edge]]++] = edge;
    }
  };
  for (let proposer = 0; proposer < a.count; proposer++) moveList(proposer);

  const sorter = new RankSorter(b.rank);
  for (let receiver = 0; receiver < b.count; receiver++) {
    const { start, edges, rank } = receivers.was;
    const old = receivers.order[receiver];
    const list = b.edges.subarray(b.start[receiver], b.start[receiver + 1]);
    const worst = list.length > 0 ? rank[edges[start[old + 1] - 1]] : 0;
    if (list.length > 1 && rank[edges[start[old]]] < worst) sorter.sort(list, worst);
  }
  return oldEdge;
}

/** A counting sort of edges by rank. It is stable, so each tie stays in rising order. */
class RankSorter {
  private starts = new Int32Array(0);
  /** A copy of the list, with each edge's rank beside it. */
  private copy = new Int32Array(0);

  constructor(private readonly rank: Int32Array) {}

  sort(list: Int32Array, worst: number): void {
    if (this.starts.length < worst + 2) this.starts = new Int32Array(2 * worst + 2);
    if (this.copy.length < 2 * list.length) this.copy = new Int32Array(4 * list.length);
    const { copy, rank } = this;
    const starts = this.starts.subarray(0, worst + 2).fill(0);
    for (let i = 0; i < list.length; i++) {
      copy[2 * i] = list[i];
      copy[2 * i + 1] = rank[list[i]];
    }
    for (let i = 0; i < list.length; i++) starts[copy[2 * i + 1] + 1]++;
    accumulate(starts);
    for (let i = 0; i < list.length; i++) list[starts[copy[2 * i + 1]]++] = copy[2 * i];
  }
}
