import { type Edge, flaggedEdges, IntList, NONE, otherSide, type SideName } from "@crsm/core";
import type { Limit, Market } from "@crsm/flow";
import { Choice, Copy } from "./choice.js";

/** A limit below its reserve goes before all others, whatever its copy. */
const AT_ONCE = -1;

/**
 * A relaxed-stable matching under nested limits, which meets every min as far as the `guide` does. The guide is any
 * valid matching, as flags. Returns 1 for each matched edge.
 */
export function deferredAcceptance(market: Market, proposer: SideName, guide: Uint8Array): Uint8Array {
  return new DeferredAcceptance(market, proposer, guide).run();
}

class DeferredAcceptance {
  private readonly proposers: Choice;
  private readonly receivers: Choice;
  /** The copy of each edge that is held or is next to be proposed, as its proposer sees it. */
  private readonly copy: Uint8Array;
  private readonly matched: Uint8Array;
  private readonly waiting = new IntList();

  constructor(
    market: Market,
    proposer: SideName,
    private readonly guide: Uint8Array,
  ) {
    const edges = flaggedEdges(guide);
    this.proposers = new Choice(market[proposer], edges);
    this.receivers = new Choice(market[otherSide(proposer)], edges);
    this.copy = guide.map((isInGuide) => (isInGuide === 1 ? Copy.forced : Copy.early));
    this.matched = market.pinned();
  }

  run(): Uint8Array {
    const { proposers, receivers, matched, waiting } = this;
    for (let edge = 0; edge < matched.length; edge++) {
      if (matched[edge] === 0) proposers.edges.set(edge, proposers.orderOf(edge, this.copy[edge]));
      else for (const end of [proposers, receivers]) end.add(end.side.ofEdge[edge]);
    }
    for (let limit = 0; limit < proposers.side.count; limit++) this.offerBestOf(limit);
    for (let limit = 0; limit < proposers.side.count; limit++) {
      waiting.push(limit);
      while (waiting.length > 0) this.fill(waiting.values[--waiting.length]);
    }
    return matched;
  }

  /** An outermost limit proposes its best copies for as long as they fit. */
  private fill(root: Limit): void {
    const { proposers, copy } = this;
    for (let limit = proposers.limits.top(root); limit !== NONE; limit = proposers.limits.top(root)) {
      const edge = proposers.edges.top(limit);
      if (proposers.load[limit] >= proposers.reserve[limit] && proposers.roomFor(root, copy[edge]) <= 0) return;
      if (this.isRefusedOutright(edge)) {
        this.offerNextCopy(edge);
        continue;
      }
      proposers.edges.delete(edge);
      proposers.add(limit);
      this.offerBestOf(limit);
      const rejected = this.receive(edge);
      if (rejected !== NONE) this.reject(rejected);
    }
  }

  /** Most proposals go to a full limit that holds none worse, and need not enter its heap. */
  private isRefusedOutright(edge: Edge): boolean {
    const { load, side, edges } = this.receivers;
    const limit = side.ofEdge[edge];
    return (
      load[limit] >= side.max[limit] && (edges.top(limit) === NONE || this.keyAtReceiver(edge) < edges.topKey(limit))
    );
  }

  /** The worst copy has the least key, and so lies on top. */
  private keyAtReceiver(edge: Edge): number {
    return -this.receivers.orderOf(edge, Copy.lastResort - this.copy[edge]);
  }

  /** The receiver takes the edge, and gives up its worst copy in a limit that this overfills. Returns that, or NONE. */
  private receive(edge: Edge): Edge {
    const { receivers, copy } = this;
    const limit = receivers.side.ofEdge[edge];
    this.matched[edge] = 1;
    receivers.add(limit);
    receivers.edges.set(edge, this.keyAtReceiver(edge));
    this.offerWorstOf(limit);
    if (receivers.load[limit] > receivers.side.max[limit]) return receivers.edges.top(limit);
    if (receivers.load[limit] <= receivers.reserve[limit]) return NONE;
    const root = receivers.rootOf[limit];
    const worst = receivers.edges.top(receivers.limits.top(root));
    return receivers.roomFor(root, Copy.lastResort - copy[worst]) < 0 ? worst : NONE;
  }

  private reject(edge: Edge): void {
    const { proposers, receivers } = this;
    this.matched[edge] = 0;
    receivers.edges.delete(edge);
    receivers.remove(receivers.side.ofEdge[edge]);
    this.offerWorstOf(receivers.side.ofEdge[edge]);

    const limit = proposers.side.ofEdge[edge];
    proposers.remove(limit);
    this.offerNextCopy(edge);
    this.waiting.push(proposers.rootOf[limit]);
  }

  private offerNextCopy(edge: Edge): void {
    const { proposers, copy } = this;
    const last = this.guide[edge] === 1 ? Copy.lastResort : Copy.late;
    if (copy[edge] < last) proposers.edges.set(edge, proposers.orderOf(edge, ++copy[edge]));
    else proposers.edges.delete(edge);
    this.offerBestOf(proposers.side.ofEdge[edge]);
  }

  /** Tells a proposer's outermost limit what this inner one could propose next. */
  private offerBestOf(limit: Limit): void {
    const { edges, limits, load, reserve, side } = this.proposers;
    if (edges.top(limit) === NONE || load[limit] >= side.max[limit]) limits.delete(limit);
    else limits.set(limit, load[limit] < reserve[limit] ? AT_ONCE : edges.topKey(limit));
  }

  /** Tells a receiver's outermost limit what this inner one could give up. */
  private offerWorstOf(limit: Limit): void {
    const { edges, limits, load, reserve } = this.receivers;
    if (edges.top(limit) === NONE || load[limit] <= reserve[limit]) limits.delete(limit);
    else limits.set(limit, edges.topKey(limit));
  }
}
