// The primal-dual method for a minimum-cost circulation: Ahuja, Magnanti and Orlin, "Network Flows", section 9.8.
import { Dijkstra } from "./dijkstra.js";
import type { Network, Potential } from "./network.js";
import { PushRelabel, STUCK } from "./push-relabel.js";
import { TightGraph } from "./tight-graph.js";

/** So many phases may each clear less than `GOOD_SHARE` of the excess, before a full search is worth its price. */
const POOR_PHASES = 4;
const GOOD_SHARE = 0.1;
const BITS_AT_A_TIME = 3;

/** How many of the costs' bits a round of scaling leaves out, if the potentials may be wrong by so much. */
export function bitsToDrop(error: number): number {
  return Math.max(0, Math.ceil(Math.log2(error + 1)) - BITS_AT_A_TIME);
}

/**
 * Clears the excesses of a network at the least cost. No open way ever has a reduced cost below 0: its cost, plus the
 * potential of its tail, less that of its head. Each phase pushes along the tight arcs, and then makes more arcs tight.
 */
export class PrimalDual {
  readonly potential: Potential;
  readonly tight: TightGraph;
  private readonly pushRelabel: PushRelabel;
  private readonly dijkstra: Dijkstra;

  constructor(
    private readonly network: Network,
    /** Whether the potentials may need more than 32 bits. */
    readonly isWide = false,
  ) {
    this.potential = isWide ? new Float64Array(network.mostNodes) : new Int32Array(network.mostNodes);
    this.tight = new TightGraph(network);
    this.pushRelabel = new PushRelabel(network, this.tight);
    this.dijkstra = new Dijkstra(network, this.tight, this.potential);
  }

  /** Call it once for each network. */
  reset(): void {
    this.potential.fill(0, 0, this.network.nodeCount);
  }

  /** Pauses after each phase. Returns the work that it took, as array entries visited. */
  *solve(areCostsFine = false): Generator<undefined, number> {
    if (!areCostsFine || this.network.isBalanced()) return yield* this.clearExcesses();
    let work = 0;
    for (let dropped = bitsToDrop(this.network.dearest()); ; dropped = bitsToDrop(2 ** dropped - 1)) {
      work += yield* this.solveRoughly(dropped);
      if (dropped === 0) return work;
    }
  }

  /**
   * One round of Röck's cost scaling: it solves for the costs without their last bits, from the potentials that there
   * are. That is quick if those are right but for a few more bits.
   */
  *solveRoughly(droppedBits: number): Generator<undefined, number> {
    const { network, potential } = this;
    const { cost, arcCount, nodeCount } = network;
    const [exact, unit] = [cost.slice(0, arcCount), 2 ** droppedBits];
    for (let node = 0; node < nodeCount; node++) potential[node] = Math.floor(potential[node] / unit);
    for (let arc = 0; arc < arcCount; arc++) cost[arc] >>= droppedBits;
    network.saturate(potential);
    const work = yield* this.clearExcesses();
    for (let node = 0; node < nodeCount; node++) potential[node] *= unit;
    cost.set(exact);
    return work + 4 * arcCount;
  }

  private *clearExcesses(): Generator<undefined, number> {
    const { network, potential, tight, pushRelabel, dijkstra } = this;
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
