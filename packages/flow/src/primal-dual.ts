// The primal-dual method for a minimum-cost circulation: Ahuja, Magnanti and Orlin, "Network Flows", section 9.8.
import { Dijkstra } from "./dijkstra.js";
import type { Network } from "./network.js";
import { PushRelabel, STUCK } from "./push-relabel.js";
import { TightGraph } from "./tight-graph.js";

/** So many phases may each clear less than `GOOD_SHARE` of the excess, before a full search is worth its price. */
const POOR_PHASES = 4;
const GOOD_SHARE = 0.1;

/**
 * Clears the excesses of a network at the least cost. No open way ever has a reduced cost below 0: its cost, plus the
 * potential of its tail, less that of its head. Each phase pushes along the tight arcs, and then makes more arcs tight.
 */
export class PrimalDual {
  readonly potential: Int32Array;
  readonly tight: TightGraph;
  private readonly pushRelabel: PushRelabel;
  private readonly dijkstra: Dijkstra;

  constructor(private readonly network: Network) {
    this.potential = new Int32Array(network.mostNodes);
    this.tight = new TightGraph(network);
    this.pushRelabel = new PushRelabel(network, this.tight);
    this.dijkstra = new Dijkstra(network, this.tight, this.potential);
  }

  /** Pauses after each phase. Returns the work that it took, as array entries visited. */
  *solve(): Generator<undefined, number> {
    const { network, potential, tight, pushRelabel, dijkstra } = this;
    potential.fill(0, 0, network.nodeCount);
    pushRelabel.work = 0;
    if (network.isBalanced()) return 0;
    for (let [before, poorPhases, work] = [Infinity, 0, 0]; ;) {
      tight.load(potential);
      const left = pushRelabel.run();
      tight.store();
      work += (poorPhases < POOR_PHASES ? 2 : 6) * network.arcCount + 6 * tight.arcCount;
      if (left === 0) return work + pushRelabel.work;
      if (left > (1 - GOOD_SHARE) * before && ++poorPhases === POOR_PHASES) dijkstra.indexArcs();
      if (poorPhases < POOR_PHASES) this.tightenCheapestArcs();
      else dijkstra.tightenCheapestWays();
      before = left;
      yield;
    }
  }

  /** The Hungarian method's step: the nodes with no way to a deficit all fall, until an arc out of them is tight. */
  private tightenCheapestArcs(): void {
    const { nodeCount, arcCount, tail, head, cost } = this.network;
    const { potential } = this;
    const { label } = this.pushRelabel;
    let least = STUCK;
    // Costs are whole, so nothing beats 1.
    for (let arc = 0; arc < arcCount && least > 1; arc++) {
      const outward = +(label[tail[arc]] === STUCK) - +(label[head[arc]] === STUCK);
      const reduced = outward * (cost[arc] + potential[tail[arc]] - potential[head[arc]]);
      if (reduced > 0 && reduced < least) least = reduced;
    }
    if (least === STUCK) return;
    for (let node = 0; node < nodeCount; node++) if (label[node] === STUCK) potential[node] -= least;
  }
}
