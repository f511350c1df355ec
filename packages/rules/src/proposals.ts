// Deferred acceptance under limits that nest to any depth.
import { type Edge, flaggedEdges, IntList, NONE, otherSide, type SideName } from "@crsm/core";
import { type Limit, type Market, rootOf } from "@crsm/flow";
import { Bookings, Copy } from "./bookings.js";

/** A limit below its floor goes before all others, whatever its copy. */
const AT_ONCE = -1;
const LIMITS_BETWEEN_PAUSES = 4096;

/**
 * A relaxed-stable matching under nested limits, which meets every min as far as the `guide` does. The guide is any
 * valid matching, as flags. Returns 1 for each matched edge.
 */
export function proposeUnderLimits(
  market: Market,
  proposer: SideName,
  guide: Uint8Array,
): Generator<undefined, Uint8Array> {
  return new NestedProposals(market, proposer, guide).run();
}

/** The key of the copy that a limit would propose next. */
function nextToPropose({ heaps, used, floor, side }: Bookings, limit: Limit): number {
  const key = heaps.topKey(limit);
  if (key === Infinity || key === AT_ONCE) return key;
  return used[limit] < floor[limit] ? AT_ONCE : used[limit] < side.max[limit] ? key : Infinity;
}

/** The key of the copy that a limit would give up to free a place around it. */
function nextToGiveUp({ heaps, used, floor }: Bookings, limit: Limit): number {
  return used[limit] > floor[limit] ? heaps.topKey(limit) : Infinity;
}

class NestedProposals {
  private readonly proposers: Bookings;
  private readonly receivers: Bookings;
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
    this.proposers = new Bookings(market[proposer], edges, nextToPropose);
    this.receivers = new Bookings(market[otherSide(proposer)], edges, nextToGiveUp);
    this.copy = guide.map((isInGuide) => (isInGuide === 1 ? Copy.forced : Copy.early));
    this.matched = market.pinned();
  }

  *run(): Generator<undefined, Uint8Array> {
    const { count } = this.proposers.side;
    this.begin();
    for (let limit = 0; limit < count; limit += LIMITS_BETWEEN_PAUSES) {
      yield;
      this.proposeFrom(limit, Math.min(count, limit + LIMITS_BETWEEN_PAUSES));
    }
    return this.matched;
  }

  private begin(): void {
    const { proposers, receivers, matched } = this;
    for (let edge = 0; edge < matched.length; edge++) {
      if (matched[edge] === 0) proposers.heaps.set(edge, proposers.orderOf(edge, this.copy[edge]));
      else for (const end of [proposers, receivers]) end.book(end.side.ofEdge[edge]);
    }
    for (let limit = 0; limit < proposers.side.count; limit++) proposers.update(limit);
  }

  private proposeFrom(first: Limit, end: Limit): void {
    const { proposers, waiting } = this;
    for (let limit = first; limit < end; limit++) {
      if (proposers.side.parent[limit] === NONE) waiting.push(limit);
      while (waiting.length > 0) this.fill(waiting.values[--waiting.length]);
    }
  }

  /** An outermost limit proposes its best copies for as long as they fit. A last resort fits only below a floor. */
  private fill(root: Limit): void {
    const { proposers, copy } = this;
    for (let key: number; (key = nextToPropose(proposers, root)) !== Infinity;) {
      const edge = proposers.topEdge(root);
      if (copy[edge] === Copy.lastResort && key !== AT_ONCE) return;
      if (this.isRefusedOutright(edge)) {
        this.offerNextCopy(edge);
        continue;
      }
      proposers.heaps.delete(edge);
      proposers.book(proposers.side.ofEdge[edge]);
      proposers.update(proposers.side.ofEdge[edge]);
      const rejected = this.receive(edge);
      if (rejected !== NONE) this.reject(rejected);
    }
  }

  /** Most proposals go to a full limit that holds none worse, and need not enter its heap. */
  private isRefusedOutright(edge: Edge): boolean {
    const { used, side, heaps } = this.receivers;
    const limit = side.ofEdge[edge];
    return used[limit] >= side.max[limit] && this.keyAtReceiver(edge) < heaps.topKey(limit);
  }

  /** The worst copy has the least key, and so lies on top. */
  private keyAtReceiver(edge: Edge): number {
    return -this.receivers.orderOf(edge, Copy.lastResort - this.copy[edge]);
  }

  /** The receiver takes the edge, and gives up its worst copy in a limit that this overfills. Returns that, or NONE. */
  private receive(edge: Edge): Edge {
    const { receivers, copy } = this;
    const { used, floor, side } = receivers;
    this.matched[edge] = 1;
    receivers.book(side.ofEdge[edge]);
    receivers.heaps.set(edge, this.keyAtReceiver(edge));
    receivers.update(side.ofEdge[edge]);
    for (let limit = side.ofEdge[edge]; used[limit] > floor[limit]; limit = side.parent[limit]) {
      if (used[limit] > side.max[limit]) return receivers.topEdge(limit);
      if (side.parent[limit] !== NONE) continue;
      // What its proposer sees as forced is the receiver's last resort.
      const worst = receivers.topEdge(limit);
      return copy[worst] === Copy.forced ? worst : NONE;
    }
    return NONE;
  }

  private reject(edge: Edge): void {
    const { proposers, receivers } = this;
    this.matched[edge] = 0;
    receivers.heaps.delete(edge);
    receivers.release(receivers.side.ofEdge[edge]);
    receivers.update(receivers.side.ofEdge[edge]);

    proposers.release(proposers.side.ofEdge[edge]);
    this.offerNextCopy(edge);
    this.waiting.push(rootOf(proposers.side, edge));
  }

  private offerNextCopy(edge: Edge): void {
    const { proposers, copy } = this;
    const last = this.guide[edge] === 1 ? Copy.lastResort : Copy.late;
    if (copy[edge] < last) proposers.heaps.set(edge, proposers.orderOf(edge, ++copy[edge]));
    else proposers.heaps.delete(edge);
    proposers.update(proposers.side.ofEdge[edge]);
  }
}
