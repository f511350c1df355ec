import { finish, flaggedEdges, NONE, type SideName } from "@crsm/core";
import { Loads } from "./loads.js";
import type { Costs } from "./model/costs.js";
import { type Limit, type Limits, loadsOf } from "./model/limits.js";
import { type Node, Network } from "./network.js";
import { bitsToDrop, PrimalDual } from "./primal-dual.js";
import { isDense, Shortlist } from "./shortlist.js";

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
  private solvers: (PrimalDual | undefined)[] = [];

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
    const network = this.build(costs);
    // With no excess and no cost on them, the edges stay as they are.
    const doEdgesCount = costs.edge !== undefined || !network.isBalanced();
    const edges = doEdgesCount ? this.free : new Int32Array(0);
    const shortlist = isDense(edges, this.a) ? new Shortlist(this, costs.edge) : undefined;
    const work = yield* shortlist ? this.solveOnShortlists(shortlist, costs) : this.solveOn(edges, costs);
    this.work += 16 * this.network.arcCount + 4 * (this.a.load.length + this.b.load.length) + work;
    this.fixPlaces(costs);
    if (doEdgesCount && !this.areAllTight(costs))
      this.free = shortlist?.tightEdges(this.solver.potential) ?? this.tightEdges();
    yield;
  }

  /** Fixes the free edges of each limit of side A that has none to trade, and whose load is settled. */
  fixIdleEdges(): void {
    const { a, free, matched } = this;
    a.narrow(free, matched, HUBS);
    this.free = free.filter((edge) => !a.isIdle(a.limits.ofEdge[edge]));
  }

  /** The potential of one of a side's limits after the last `minimise`, against that of its hub. */
  potentialOf(side: SideName, limit: Limit): number {
    const { potential } = this.solver;
    return this[side].node[limit] === NONE ? 0 : potential[this[side].node[limit]] - potential[0];
  }

  /** A network of the places, to which the edges are yet to be added. */
  private build(costs: Costs): Network {
    const { a, b, free, matched } = this;
    const nodes = b.narrow(free, matched, a.narrow(free, matched, HUBS));
    const arcs = free.length + a.places + b.places;
    if (nodes > this.network.mostNodes || arcs > this.network.mostArcs) {
      this.network = new Network(HUBS + a.load.length + b.load.length, Math.ceil(1.25 * arcs));
      this.solvers = [];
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
    // Potentials of 32 bits are quicker, and serve while no path can cost more.
    const isWide = costs.areFine === true && (costs.edge !== undefined || nodes * network.dearest() > 2 ** 28);
    this.solver = this.solvers[Number(isWide)] ??= new PrimalDual(network, isWide);
    this.solver.reset();
    return network;
  }

  private *solveOn(edges: Int32Array, { edge: costOf, areFine }: Costs): Generator<undefined, number> {
    this.addEdges(edges, costOf);
    const work = yield* this.solver.solve(areFine);
    this.takeEdges(edges);
    return work;
  }

  /** Each round of scaling has a shortlist of its own. It ends when no edge that was left out is worth having. */
  private *solveOnShortlists(shortlist: Shortlist, { edge: costOf, areFine }: Costs): Generator<undefined, number> {
    const { network, solver } = this;
    const places = network.arcCount;
    shortlist.renew(solver.potential);
    this.addEdges(shortlist.edges, costOf);
    for (let work = 0, dropped = areFine ? bitsToDrop(network.dearest()) : 0; ; work += 4 * this.free.length) {
      work += yield* solver.solveRoughly(dropped);
      this.takeEdges(shortlist.edges);
      if (dropped === 0 && shortlist.isComplete(solver.potential)) return work;
      const error = shortlist.renew(solver.potential);
      if (areFine) dropped = bitsToDrop(Math.max(2 ** dropped - 1, error / 2));
      network.arcCount = places;
      this.addEdges(shortlist.edges, costOf, 0);
    }
  }

  /** With a `reduced` cost of 0, they keep their flow. */
  private addEdges(edges: Int32Array, costOf: Costs["edge"], reduced?: 0): void {
    const { a, b, matched, network } = this;
    const [limitA, limitB] = [a.limits.ofEdge, b.limits.ofEdge];
    for (let i = 0; i < edges.length; i++) {
      const edge = edges[i];
      const cost = costOf ? costOf(edge) : 0;
      network.addArc(a.node[limitA[edge]], b.node[limitB[edge]], 1, cost, matched[edge], reduced ?? cost);
    }
  }

  /** Takes over the flow of the edges that are the network's last arcs. */
  private takeEdges(edges: Int32Array): void {
    const { matched, network } = this;
    for (let i = 0, first = network.arcCount - edges.length; i < edges.length; i++)
      matched[edges[i]] = network.flow[first + i];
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
  private fixPlaces(costs: Costs): void {
    const { network } = this;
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
  }

  private areAllTight({ edge: costOf }: Costs): boolean {
    const { potential } = this.solver;
    return !costOf && potential.subarray(HUBS, this.network.nodeCount).every((own) => own === potential[HUBS]);
  }

  /** The free edges that are the network's last arcs, and whose reduced cost is 0. The others are fixed, as places are. */
  private tightEdges(): Int32Array {
    const { network, free, a, b } = this;
    const [limitA, limitB, { potential }] = [a.limits.ofEdge, b.limits.ofEdge, this.solver];
    const cost = network.cost.subarray(network.arcCount - free.length);
    let kept = 0;
    for (let i = 0; i < free.length; i++) {
      const edge = free[i];
      if (cost[i] + potential[a.node[limitA[edge]]] === potential[b.node[limitB[edge]]]) free[kept++] = edge;
    }
    return free.subarray(0, kept);
  }
}
