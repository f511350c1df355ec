import { finish, flaggedEdges, NONE, type SideName } from "@crsm/core";
import { Loads } from "./loads.js";
import type { Costs } from "./model/costs.js";
import { type Limit, type Limits, loadsOf } from "./model/limits.js";
import { type Node, Network } from "./network.js";
import { PrimalDual } from "./primal-dual.js";

/** Is told of a run of places that cost the same, and of the nodes outside and inside their limit. */
type Visit = (limit: Limit, outer: Node, inner: Node, after: number, length: number, cost: number) => void;

const HUBS = 2;

/**
 * A matching as a circulation: from a hub through side A's limits, along the edges, and back through side B's. Each
 * `minimise` fixes all that its optimum needs, so that the next one chooses among the optima of those before it.
 */
export class Flow {
  a: Loads;
  b: Loads;
  /** The edges that may still enter or leave. */
  free: Int32Array;
  /** Roughly, the array entries visited so far. */
  work = 0;
  private network = new Network(0, 0);
  private solver = new PrimalDual(this.network);

  /** `matched` must keep every max. It changes in place. */
  constructor(
    limits: Record<SideName, Limits>,
    readonly matched: Uint8Array,
    free: Int32Array,
  ) {
    const edges = flaggedEdges(matched);
    [this.a, this.b] = [limits.a, limits.b].map((side) => new Loads(side, loadsOf(side, edges)));
    this.free = free;
  }

  /** The places that the limits of both sides lack. */
  get deficiency(): number {
    const lacking = ({ limits, load }: Loads): number =>
      limits.min.reduce((sum, min, limit) => sum + Math.max(0, min - load[limit]), 0);
    return lacking(this.a) + lacking(this.b);
  }

  minimise(costs: Costs): void {
    finish(this.minimiseInSteps(costs));
  }

  /** `minimise`, pausing after each phase. */
  *minimiseInSteps(costs: Costs): Generator<undefined, void> {
    this.build(costs);
    const work = yield* this.solver.solve();
    this.work += 16 * this.network.arcCount + 4 * (this.a.load.length + this.b.load.length) + work;
    this.fixOptimum(costs);
    yield;
  }

  /** The potential of one of a side's limits after the last `minimise`, against that of its hub. */
  potentialOf(side: SideName, limit: Limit): number {
    const { potential } = this.solver;
    return this[side].node[limit] === NONE ? 0 : potential[this[side].node[limit]] - potential[0];
  }

  private build(costs: Costs): void {
    const { a, b, free, matched } = this;
    const nodes = b.narrow(free, matched, a.narrow(free, matched, HUBS));
    const arcs = free.length + a.places + b.places;
    if (nodes > this.network.mostNodes || arcs > this.network.mostArcs) {
      this.network = new Network(HUBS + a.load.length + b.load.length, Math.ceil(1.25 * arcs));
      this.solver = new PrimalDual(this.network);
    }
    const { network } = this;
    network.reset(nodes);
    for (const side of ["a", "b"] as const) {
      const { load } = this[side];
      this.forEachRun(side, costs, (limit, outer, inner, after, length, cost) => {
        const flow = Math.max(0, Math.min(length, load[limit] - after));
        if (side === "a") network.addArc(outer, inner, length, cost, flow);
        else network.addArc(inner, outer, length, cost, flow);
      });
    }
    // With no excess and no cost on them, the edges stay as they are.
    if (costs.edge || !network.isBalanced()) this.addEdges(costs.edge);
  }

  private addEdges(costOf: Costs["edge"]): void {
    const { a, b, free, matched, network } = this;
    const [limitA, limitB] = [a.limits.ofEdge, b.limits.ofEdge];
    for (let i = 0; i < free.length; i++) {
      const edge = free[i];
      network.addArc(a.node[limitA[edge]], b.node[limitB[edge]], 1, costOf ? costOf(edge) : 0, matched[edge]);
    }
  }

  private forEachRun(side: SideName, costs: Costs, visit: Visit): void {
    const { limits, lower, upper, node } = this[side];
    const hub = side === "b" && costs.keepsSize ? 1 : 0;
    const costOf = costs[side];
    for (let limit = 0; limit < limits.count; limit++) {
      const last = upper[limit];
      for (let after = lower[limit], end: number; after < last; after = end) {
        const cost = costOf ? costOf(limit, after + 1) : 0;
        for (end = costOf ? after + 1 : last; end < last && costOf?.(limit, end + 1) === cost;) end++;
        const outer = limits.parent[limit] === NONE ? hub : node[limits.parent[limit]];
        visit(limit, outer, node[limit], after, end - after, cost);
      }
    }
  }

  /** Takes over the flow. An arc whose reduced cost is not 0 has the same flow in every optimum. */
  private fixOptimum(costs: Costs): void {
    const { network, free, matched, a, b } = this;
    const { potential } = this.solver;
    let arc = 0;
    for (const side of ["a", "b"] as const) {
      const { load, lower, upper } = this[side];
      let current = NONE;
      this.forEachRun(side, costs, (limit, outer, inner, after, length, cost) => {
        if (limit !== current) load[(current = limit)] = after;
        load[limit] += network.flow[arc++];
        const reduced = cost + (side === "a" ? 1 : -1) * (potential[outer] - potential[inner]);
        if (reduced < 0) lower[limit] += length;
        if (reduced > 0) upper[limit] -= length;
      });
    }
    if (arc === network.arcCount) return;
    const [limitA, limitB] = [a.limits.ofEdge, b.limits.ofEdge];
    let kept = 0;
    for (let i = 0; i < free.length; i++, arc++) {
      const edge = free[i];
      matched[edge] = network.flow[arc];
      const cost = network.cost[arc];
      if (cost + potential[a.node[limitA[edge]]] === potential[b.node[limitB[edge]]]) free[kept++] = edge;
    }
    this.free = free.subarray(0, kept);
  }
}
