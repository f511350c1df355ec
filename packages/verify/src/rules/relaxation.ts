import { type Edge, flaggedEdges, NONE, type SideName } from "@crsm/core";
import { Flow } from "@crsm/flow";
import { hasOnlyBounds } from "../forest.js";
import type { LimitIndex, LimitTable } from "../limits.js";
import { Occupancy } from "../occupancy.js";
import type { Shortage } from "../verdict.js";
import { type FlowLimits, flowLimitsAt, inOrderOf, sortedByIds } from "./flow-limits.js";
import { pricedShortages } from "./priced-shortages.js";
import { leastPrices } from "./prices.js";

/**
 * A market's limits as far as a flow can hold them: optional ones have no min, and those that cross are cut apart.
 * The flow is not trusted. Its matchings are checked, and its prices give bounds only by counting on the true limits.
 */
export class Relaxation {
  /** The edges that are neither pinned nor shut out: by a max of 0, or by a B-agent that too few accept for it to run. */
  readonly free: Int32Array;
  private nested: Record<SideName, FlowLimits> | undefined;
  private readonly isOpen: Uint8Array;
  private readonly pinned: Int32Array;
  /** How many open edges each limit has. */
  private readonly degree: Int32Array;

  constructor(private readonly limits: LimitTable) {
    const { instance } = limits;
    this.pinned = instance.rules?.pinned ?? new Int32Array(0);
    const all = new Occupancy(limits, instance.a.edges);
    const isShut = (limit: LimitIndex): boolean =>
      limits.max[limit] === 0 || (limits.isOptional(limit) && all.shortfall(limit) > 0);
    this.isOpen = all.matched.map((_, edge) => Number(!limits.some(edge, isShut)));
    for (const edge of this.pinned) this.isOpen[edge] = 0;
    // Whether a flow happens on a better matching decides a verdict, and so must not depend on the order of the rows.
    this.free = hasOnlyBounds(instance) ? sortedByIds(instance, this.isOpen) : flaggedEdges(this.isOpen);
    for (const edge of this.pinned) this.isOpen[edge] = 1;
    this.degree = new Occupancy(limits, flaggedEdges(this.isOpen)).of;
  }

  /** No valid matching has less deficiency than the shortages add up to. `best` has no more, but may be invalid. */
  leastDeficiency(start: Occupancy): { shortages: Record<SideName, Shortage[]>; best: Occupancy } {
    const flow = this.flowFrom(start, this.free);
    const best = this.meetMinimums(flow);
    const { a, b } = leastPrices(flow, this.free);
    const prices = this.onTrueLimits((side, limit) => (side === "a" ? a : b)[limit]);
    return { shortages: pricedShortages(this.limits, prices, (edge) => this.isOpen[edge] === 1), best };
  }

  /** The same among the matchings in which the optional B-agents run as they do in `start`, which is valid. */
  leastDeficiencyAmongRunning(start: Occupancy): { bound: number; best: Occupancy } {
    const { limits } = this;
    const { b } = limits.instance;
    const free = this.free.filter((edge) => !start.isCancelled(limits.quota("b", b.agent[edge])));
    const flow = this.flowFrom(start, free);
    const isRequired = (limit: LimitIndex): boolean =>
      limits.isOptional(limit) && !limits.isMix(limit) && !start.isCancelled(limit);
    this.flowLimits().b.own.forEach(
      (own, limit) => isRequired(own) && (flow.b.lower[limit] = Math.min(limits.min[own], flow.b.load[limit])),
    );
    const minOf = (own: LimitIndex): number => (own === NONE ? 0 : start.shortfall(own, 0));
    const best = this.meetMinimums(flow, this.flowLimits().b.own.map(minOf));
    const shortfall = (limit: LimitIndex, load: number): number =>
      isRequired(limit) && load < limits.min[limit] ? Infinity : start.shortfall(limit, load);
    return { bound: this.lagrangianBound(flow, free, shortfall), best };
  }

  /** No valid matching is larger. */
  sizeBound(start: Occupancy): number {
    const { count, max } = this.limits.instance.a;
    let wanted = 0;
    for (let agent = 0; agent < count; agent++) wanted += Math.min(max[agent], this.degree[agent]);
    if (wanted === start.edges.length) return wanted;
    const flow = this.flowFrom(start, this.free);
    flow.minimise({ a: (limit) => (flow.a.limits.parent[limit] === NONE ? -1 : 0) });
    return Math.abs(this.lagrangianBound(flow, this.free, (limit, load) => (limit < count ? -load : 0)));
  }

  /** Some valid matching has `reached` places on the wanted edges, and none more than `bound`. `hint` tells what should run. */
  mostOf(isWanted: Uint8Array, hint: Occupancy): { reached: number; bound: number } {
    const { limits } = this;
    const costs = {
      edge: (edge: Edge): number => -isWanted[edge] * (limits.size?.[limits.instance.a.agent[edge]] ?? 1),
    };
    const loose = this.flowFrom(hint, this.free);
    loose.minimise(costs);
    const bound = Math.abs(this.lagrangianBound(loose, this.free, () => 0, costs.edge));
    const filled = this.flowFrom(
      hint,
      this.free.filter((edge) => !limits.some(edge, (limit) => hint.isCancelled(limit))),
    );
    const needs = this.flowLimits().b.own.map((own) => (limits.isOptional(own) ? limits.min[own] : 0));
    filled.minimise({ b: (limit, place) => (place <= needs[limit] ? -1 : 0) });
    filled.minimise(costs);
    const reachedBy = ({ matched }: Flow): number => {
      const loads = new Occupancy(limits, flaggedEdges(matched));
      return loads.isValid() ? loads.edges.reduce((sum, edge) => sum - costs.edge(edge), 0) : 0;
    };
    return { reached: Math.max(reachedBy(loose), reachedBy(filled)), bound };
  }

  private flowFrom(start: Occupancy, free: Int32Array): Flow {
    const { matched } = start.isValid() ? start : new Occupancy(this.limits, this.pinned);
    return new Flow(this.flowLimits(), matched.slice(), free.slice());
  }

  private flowLimits(): Record<SideName, FlowLimits> {
    if (this.nested) return this.nested;
    const [a, b] = [flowLimitsAt(this.limits, "a"), flowLimitsAt(this.limits, "b")];
    const isSorted = hasOnlyBounds(this.limits.instance);
    return (this.nested = isSorted ? { a: inOrderOf(this.free, a), b: inOrderOf(this.free, b) } : { a, b });
  }

  private meetMinimums(flow: Flow, b: ArrayLike<number> = flow.b.limits.min): Occupancy {
    const a = flow.a.limits.min;
    flow.minimise({
      a: (limit, place) => (place <= a[limit] ? -1 : 0),
      b: (limit, place) => (place <= b[limit] ? -1 : 0),
    });
    return new Occupancy(this.limits, flaggedEdges(flow.matched));
  }

  /**
   * A lower bound on the cost of a matching, at any prices: each limit buys its load from the edges, and each side of
   * that market does as well as it can by itself. A limit's cost is straight but for a bend at its min.
   */
  private lagrangianBound(
    flow: Flow,
    free: Int32Array,
    cost: (limit: LimitIndex, load: number) => number,
    edgeCost?: (edge: Edge) => number,
  ): number {
    const { limits, pinned } = this;
    const prices = this.onTrueLimits((side, limit) => {
      const parent = flow[side].limits.parent[limit];
      if (flow[side].node[limit] === NONE) return 0;
      const rise = flow.potentialOf(side, limit) - (parent === NONE ? 0 : flow.potentialOf(side, parent));
      return side === "a" ? -rise : rise;
    });
    const netCost = (edge: Edge): number => {
      let net = edgeCost?.(edge) ?? 0;
      for (let i = limits.first(edge, "a"); i < limits.end(edge, "b"); i++)
        net -= prices[limits.ofEdges[i]] * limits.placesOf(edge, limits.ofEdges[i]);
      return net;
    };
    let bound = 0;
    for (const edge of pinned) bound += netCost(edge);
    for (const edge of free) bound += Math.min(0, netCost(edge));
    const [fixed, optional] = [new Occupancy(limits, pinned).of, new Occupancy(limits, free).of];
    prices.forEach((price, limit) => {
      const [least, most] = [fixed[limit], Math.min(limits.max[limit], fixed[limit] + optional[limit])];
      const bend = Math.max(least, Math.min(most, limits.min[limit]));
      const total = (load: number): number => cost(limit, load) + price * load;
      bound += Math.min(total(least), total(bend), total(most));
    });
    return bound;
  }

  /** Renumbers a value for each of the flow's limits. */
  private onTrueLimits(valueOf: (side: SideName, limit: number) => number): Int32Array {
    const values = new Int32Array(this.limits.count);
    for (const side of ["a", "b"] as const)
      this.flowLimits()[side].own.forEach((own, limit) => own !== NONE && (values[own] = valueOf(side, limit)));
    return values;
  }
}
