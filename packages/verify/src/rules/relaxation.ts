import { type Edge, flaggedEdges, NONE, type SideName } from "@crsm/core";
import { deficiencyCosts, Flow, limitsOf as nestedLimitsOf, type NestedLimits } from "@crsm/flow";
import type { Limit, Limits } from "../limits.js";
import { Loads } from "../loads.js";
import type { Shortage } from "../verdict.js";
import { pricedShortages } from "./priced-shortages.js";
import { leastPrices } from "./prices.js";

/**
 * A market's limits as far as a flow can hold them: optional B-agents have no min, and crossing slots are cut apart.
 * The flow is not trusted. Its matchings are checked, and its prices give bounds only by counting on the true limits.
 */
export class Relaxation {
  private readonly nested: NestedLimits;
  /** The edges that are neither pinned nor shut out: by a max of 0, or by a B-agent that too few accept for it to run. */
  private readonly free: Int32Array;
  private readonly isOpen: Uint8Array;
  private readonly pinned: Int32Array;
  /** How many open edges each limit has. */
  private readonly degree: Int32Array;

  constructor(private readonly limits: Limits) {
    const { instance } = limits;
    this.nested = nestedLimitsOf(instance);
    this.pinned = instance.rules?.pinned ?? new Int32Array(0);
    const all = new Loads(limits, instance.a.edges);
    const isShut = (limit: Limit): boolean =>
      limits.max[limit] === 0 || (limits.isOptional(limit) && all.shortfall(limit) > 0);
    this.isOpen = all.matched.map((_, edge) => Number(!limits.some(edge, isShut)));
    for (const edge of this.pinned) this.isOpen[edge] = 0;
    this.free = flaggedEdges(this.isOpen);
    for (const edge of this.pinned) this.isOpen[edge] = 1;
    this.degree = new Loads(limits, flaggedEdges(this.isOpen)).of;
  }

  /** No valid matching has less deficiency than the shortages add up to. `best` has no more, but may be invalid. */
  leastDeficiency(start: Loads): { shortages: Record<SideName, Shortage[]>; best: Loads } {
    const flow = this.flowFrom(start, this.free);
    const best = this.meetMinimums(flow);
    const { a, b } = leastPrices(flow, this.free);
    const prices = this.onTrueLimits((side, limit) => (side === "a" ? a : b)[limit]);
    return { shortages: pricedShortages(this.limits, prices, (edge) => this.isOpen[edge] === 1), best };
  }

  /** The same among the matchings in which the optional B-agents run as they do in `start`, which is valid. */
  leastDeficiencyAmongRunning(start: Loads): { bound: number; best: Loads } {
    const { limits } = this;
    const { b } = limits.instance;
    const free = this.free.filter((edge) => !start.isCancelled(limits.quota("b", b.agent[edge])));
    const flow = this.flowFrom(start, free);
    const isRequired = (limit: Limit): boolean => limits.isOptional(limit) && !start.isCancelled(limit);
    b.min.forEach((min, agent) => isRequired(limits.quota("b", agent)) && (flow.b.lower[agent] = min));
    const best = this.meetMinimums(flow);
    const shortfall = (limit: Limit, load: number): number =>
      isRequired(limit) && load < limits.min[limit] ? Infinity : start.shortfall(limit, load);
    return { bound: this.lagrangianBound(flow, free, shortfall), best };
  }

  /** No valid matching is larger. */
  sizeBound(start: Loads): number {
    const { count, max } = this.limits.instance.a;
    let wanted = 0;
    for (let agent = 0; agent < count; agent++) wanted += Math.min(max[agent], this.degree[agent]);
    if (wanted === start.edges.length) return wanted;
    const flow = this.flowFrom(start, this.free);
    flow.minimise({ a: (limit) => (limit < count ? -1 : 0) });
    return Math.abs(this.lagrangianBound(flow, this.free, (limit, load) => (limit < count ? -load : 0)));
  }

  private flowFrom(start: Loads, free: Int32Array): Flow {
    const { matched } = start.isValid() ? start : new Loads(this.limits, this.pinned);
    return new Flow(this.nested, matched.slice(), free.slice());
  }

  private meetMinimums(flow: Flow): Loads {
    flow.minimise(deficiencyCosts(this.nested));
    return new Loads(this.limits, flaggedEdges(flow.matched));
  }

  /**
   * A lower bound on the cost of a matching, at any prices: each limit buys its load from the edges, and each side of
   * that market does as well as it can by itself. A limit's cost is straight but for a bend at its min.
   */
  private lagrangianBound(flow: Flow, free: Int32Array, cost: (limit: Limit, load: number) => number): number {
    const { limits, pinned } = this;
    const prices = this.onTrueLimits((side, limit) => {
      const parent = flow[side].limits.parent[limit];
      if (flow[side].node[limit] === NONE) return 0;
      const rise = flow.potentialOf(side, limit) - (parent === NONE ? 0 : flow.potentialOf(side, parent));
      return side === "a" ? -rise : rise;
    });
    const netCost = (edge: Edge): number => {
      let net = 0;
      for (let i = limits.first(edge, "a"); i < limits.end(edge, "b"); i++) net -= prices[limits.ofEdges[i]];
      return net;
    };
    let bound = 0;
    for (const edge of pinned) bound += netCost(edge);
    for (const edge of free) bound += Math.min(0, netCost(edge));
    const [fixed, optional] = [new Loads(limits, pinned).of, new Loads(limits, free).of];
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
    const { limits, nested } = this;
    const { a } = limits.instance;
    const values = new Int32Array(limits.count);
    for (let limit = 0; limit < nested.b.count; limit++) values[a.count + limit] = valueOf("b", limit);
    for (let limit = 0; limit < nested.a.count; limit++) {
      const slot = nested.slotOf[limit];
      if (limit < a.count) values[limit] = valueOf("a", limit);
      else if (slot !== NONE) values[limits.slotLimit(nested.a.parent[limit], slot)] = valueOf("a", limit);
    }
    return values;
  }
}
