// Gale and Shapley, "College Admissions and the Stability of Marriage", with no lower quotas and ties broken by index. On
// strict lists it ends in the same matching as the proposal loop, in a third of the time.
import { type Agent, flaggedEdges, type Instance, NONE, type Outcome } from "@crsm/core";

export function deferredAcceptance(instance: Instance): Outcome {
  const edges = flaggedEdges(new DeferredAcceptance(instance).run());
  return { edges, levels: new Int32Array(edges.length), stepLevel: 0 };
}

/** A full receiver's worst partner only gets better, so a cursor that moves up its list finds each in turn. */
class DeferredAcceptance {
  private readonly held: Uint8Array;
  /** Each proposer's next edge. */
  private readonly next: Int32Array;
  /** How many proposals each receiver has taken, some of which it may have given up again. */
  private readonly taken: Int32Array;
  /** The slot in each receiver's list of the best proposer that it has given up, and that edge with its rank. */
  private readonly cursor: Int32Array;
  private readonly lastOut: Int32Array;
  private readonly cutoff: Int32Array;

  constructor(private readonly instance: Instance) {
    const { a, b, edgeCount } = instance;
    this.held = new Uint8Array(edgeCount);
    this.next = a.start.slice();
    this.lastOut = new Int32Array(b.count);
    this.taken = new Int32Array(b.count);
    this.cursor = b.start.slice(1);
    this.cutoff = new Int32Array(b.count).fill(2 ** 31 - 1);
  }

  /** Fills each place in turn. Whoever loses a partner by that proposes next, so there is no queue. */
  run(): Uint8Array {
    const { held, next } = this;
    const { count, start, max } = this.instance.a;
    for (let a = 0; a < count; a++) {
      for (let place = 0; place < max[a] && next[a] < start[a + 1]; place++) {
        for (let proposer = a; proposer !== NONE;) proposer = this.propose(proposer);
      }
    }
    return held;
  }

  /** Goes down the list to a receiver that does not refuse it outright. Returns whom that gives up, or NONE. */
  private propose(proposer: Agent): Agent {
    const { held, next, cutoff, lastOut } = this;
    const { a, b } = this.instance;
    while (next[proposer] < a.start[proposer + 1]) {
      const edge = next[proposer]++;
      const receiver = b.agent[edge];
      if ((b.rank[edge] - cutoff[receiver] || edge - lastOut[receiver]) > 0) continue;
      held[edge] = 1;
      return ++this.taken[receiver] > b.max[receiver] ? this.giveUpWorst(receiver) : NONE;
    }
    return NONE;
  }

  private giveUpWorst(receiver: Agent): Agent {
    const { held } = this;
    const { a, b } = this.instance;
    let slot = this.cursor[receiver] - 1;
    while (held[b.edges[slot]] === 0) slot--;
    const worst = b.edges[slot];
    this.cursor[receiver] = slot;
    this.cutoff[receiver] = b.rank[worst];
    this.lastOut[receiver] = worst;
    held[worst] = 0;
    return a.agent[worst];
  }
}
