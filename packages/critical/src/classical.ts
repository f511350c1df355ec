// Gale and Shapley, "College Admissions and the Stability of Marriage", with no lower quotas and ties broken by index. On
// strict lists it ends in the same matching as the proposal loop, in a third of the time.
import { type Agent, flaggedEdges, type Instance, NONE, type Outcome } from "@crsm/core";

export function deferredAcceptance(instance: Instance): Outcome {
  const run = new DeferredAcceptance(instance);
  for (let a = 0; a < instance.a.count; a++) run.fill(a);
  const edges = flaggedEdges(run.held);
  return { edges, levels: new Int32Array(edges.length), stepLevel: 0 };
}

/** A full receiver's worst partner only gets better, so a cursor that moves up its list finds each in turn. */
class DeferredAcceptance {
  readonly held: Uint8Array;
  /** Each proposer's next edge. */
  private readonly next: Int32Array;
  private readonly loadA: Int32Array;
  private readonly loadB: Int32Array;
  /** The slot in each receiver's list of the best proposer that it has given up, and that edge with its rank. */
  private readonly cursor: Int32Array;
  private readonly lastOut: Int32Array;
  private readonly cutoff: Int32Array;

  constructor(private readonly instance: Instance) {
    const { a, b, edgeCount } = instance;
    this.held = new Uint8Array(edgeCount);
    this.next = a.start.slice();
    this.lastOut = new Int32Array(b.count);
    this.loadA = new Int32Array(a.count);
    this.loadB = new Int32Array(b.count);
    this.cursor = b.start.slice(1);
    this.cutoff = new Int32Array(b.count).fill(2 ** 31 - 1);
  }

  /** Lets `a` propose until it is full or has no choice left. Whoever loses a place proposes next, so there is no queue. */
  fill(a: Agent): void {
    let proposer = a;
    while (proposer !== a || this.seeksMore(a)) {
      const displaced = this.propose(proposer);
      proposer = displaced !== NONE && this.seeksMore(displaced) ? displaced : a;
    }
  }

  private seeksMore(agent: Agent): boolean {
    const { max, start } = this.instance.a;
    return this.loadA[agent] < max[agent] && this.next[agent] < start[agent + 1];
  }

  /** Returns who is rejected or given up, or NONE. */
  private propose(proposer: Agent): Agent {
    const { held } = this;
    const { a, b } = this.instance;
    const edge = this.next[proposer]++;
    const receiver = b.agent[edge];
    if ((b.rank[edge] - this.cutoff[receiver] || edge - this.lastOut[receiver]) > 0) return proposer;
    held[edge] = 1;
    this.loadA[proposer]++;
    if (++this.loadB[receiver] <= b.max[receiver]) return NONE;

    let slot = this.cursor[receiver] - 1;
    while (held[b.edges[slot]] === 0) slot--;
    const worst = b.edges[slot];
    this.cursor[receiver] = slot;
    this.cutoff[receiver] = b.rank[worst];
    this.lastOut[receiver] = worst;
    held[worst] = 0;
    this.loadB[receiver]--;
    this.loadA[a.agent[worst]]--;
    return a.agent[worst];
  }
}
