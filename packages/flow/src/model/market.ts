import {
  accumulate,
  type Arrangement,
  countedRank,
  drawLots,
  flaggedEdges,
  hasTeams,
  indices,
  type Instance,
  Matching,
  NONE,
  type SideName,
} from "@crsm/core";
import { compile } from "./compile.js";
import { agentOf, type Limit, type SideLimits } from "./limits.js";
import { rulesOf, type SideRules } from "./rules.js";
import { spellOutTeams } from "./teams.js";

/** One end of the pairs: its limits, and how it ranks each edge. */
export interface MarketSide extends SideLimits {
  readonly rank: Int32Array;
  /** Each limit's number in `limitsOf(instance)`. */
  readonly original: Int32Array;
  /** In what is left of a market: the places that each agent has outside it. */
  readonly taken?: Int32Array;
}

type Rules = Record<SideName, SideRules>;

/**
 * A market as edges and limits alone. Each A-agent's edges come best first. A flow sees optional limits and those that
 * cross loosened, as `limitsOf` says, and sees no teams or wishes. A solver that works by flows must keep those itself.
 */
export class Market {
  private constructor(
    readonly instance: Instance,
    readonly a: MarketSide,
    readonly b: MarketSide,
    /** The edges of A-agent `a` are the numbers from `start[a]` up to `start[a + 1]`. */
    readonly start: Int32Array,
    /** Each edge's number in `instance`. */
    readonly original: Int32Array,
    /** The edges of `instance` that every matching has. Those that are in this market are its pins. */
    readonly fixed: Int32Array = instance.rules?.pinned ?? new Int32Array(0),
  ) {}

  /** With the instance's own numbers, unless it has teams. */
  static of(instance: Instance): Market {
    return Market.personByPerson(instance, (people, rules) => Market.compiled(people, rules));
  }

  private static personByPerson(instance: Instance, make: (people: Instance, rules: Rules) => Market): Market {
    if (!hasTeams(instance)) return make(instance, rulesOf(instance));
    const { instance: people, agents, edges, peopleIn } = spellOutTeams(instance);
    const { a, b, start, original } = make(people, rulesOf(instance, peopleIn));
    const rows = a.original.map((limit) => (limit < a.agents ? agents[limit] : limit));
    return new Market(
      instance,
      { ...a, original: rows },
      b,
      start,
      original.map((edge) => edges[edge]),
    );
  }

  private static compiled(instance: Instance, rules: Rules): Market {
    const [a, b] = (["a", "b"] as const).map((name): MarketSide => {
      const limits = compile(instance, name, rules[name]);
      return { ...limits, rank: instance[name].rank, original: indices(limits.count) };
    });
    return new Market(instance, a, b, instance.a.start, instance.a.edges);
  }

  /** With the numbers of an arrangement in which side A proposes. */
  static ofArrangement(arrangement: Arrangement): Market {
    const { a, b, start, original } = Market.of(arrangement.instance);
    return new Market(
      arrangement.original,
      a,
      b,
      start,
      original.map((edge) => arrangement.originalEdge(edge)),
    );
  }

  /** Numbered by lot, so that whatever goes by number is fair, and independent of the order of the rows. */
  static byLot(instance: Instance, seed: number): Market {
    return Market.personByPerson(instance, (people, rules) => Market.compiled(people, rules).renumberedByLot(seed));
  }

  private renumberedByLot(seed: number): Market {
    const { instance, a, b } = this;
    const [orderA, orderB] = [instance.a, instance.b].map(({ ids }) => drawLots(ids, seed));
    const edges = edgesByLot(instance, orderA, orderB);
    const start = new Int32Array(orderA.length + 1);
    orderA.forEach((agent, i) => (start[i + 1] = start[i] + instance.a.start[agent + 1] - instance.a.start[agent]));
    return new Market(instance, renumber(a, orderA, edges), renumber(b, orderB, edges), start, edges);
  }

  get edgeCount(): number {
    return this.original.length;
  }

  /** The same market with other quotas on side B. */
  withQuotas(min: Float64Array, max: Float64Array): Market {
    return this.withSides({ b: { ...this.b, min, max } });
  }

  /** The same market without its limits that cross. Agents and edges keep their numbers. */
  loosened(): Market {
    const [a, b] = [this.a, this.b].map((side): MarketSide => {
      const { crossingAt, parent, agents, original } = side;
      if (!crossingAt) return side;
      const ofEdge = side.ofEdge.map((limit) => (crossingAt[limit] ? parent[limit] : limit));
      const nested = renumber(
        { ...side, ofEdge, crossingAt: undefined },
        indices(agents),
        indices(ofEdge.length),
        false,
      );
      return { ...nested, taken: side.taken, original: nested.original.map((limit) => original[limit]) };
    });
    return this.withSides({ a, b });
  }

  /** The same market with other limits at either end. The edges and the numbers stay. */
  withSides({ a = this.a, b = this.b }: Partial<Record<SideName, MarketSide>>): Market {
    return new Market(this.instance, a, b, this.start, this.original, this.fixed);
  }

  /** The same market with the flagged edges pinned too. */
  withPins(isPinned: Uint8Array): Market {
    const fixed = new Set([...this.fixed, ...flaggedEdges(isPinned).map((edge) => this.original[edge])]);
    return new Market(this.instance, this.a, this.b, this.start, this.original, Int32Array.from(fixed));
  }

  /** The same market with only the flagged edges, in their order. */
  withEdges(isKept: Uint8Array): Market {
    const edges = flaggedEdges(isKept);
    const pick = (values: Int32Array): Int32Array => picked(values, edges);
    const [a, b] = [this.a, this.b].map((side) => ({ ...side, ofEdge: pick(side.ofEdge), rank: pick(side.rank) }));
    const start = new Int32Array(this.start.length);
    for (let edge = 0; edge < edges.length; edge++) start[agentOf(a, edge) + 1]++;
    return new Market(this.instance, a, b, accumulate(start), pick(this.original), this.fixed);
  }

  /** 1 for each edge that stands for one of these edges of `instance`. */
  adopt(edges: Int32Array): Uint8Array {
    const [given, flags] = [new Uint8Array(this.instance.edgeCount), new Uint8Array(this.edgeCount)];
    if (edges.length === 0) return flags;
    for (let i = 0; i < edges.length; i++) given[edges[i]] = 1;
    for (let edge = 0; edge < flags.length; edge++) flags[edge] = given[this.original[edge]];
    return flags;
  }

  /** 1 for each pinned edge. */
  pinned(): Uint8Array {
    return this.adopt(this.fixed);
  }

  restore(edges: Int32Array): Matching {
    const matched = new Uint8Array(this.instance.edgeCount);
    for (let i = 0; i < edges.length; i++) matched[this.original[edges[i]]] = 1;
    return new Matching(this.instance, flaggedEdges(matched));
  }

  /** Each edge's rank as it counts among a side's choices: 0 for a non-responder's, or an unlisted pin. */
  countedRanks(side: SideName): Int32Array {
    const { instance } = this;
    return instance.rules ? this.original.map((edge) => countedRank(instance, side, edge)) : this[side].rank;
  }
}

function edgesByLot({ a, b, edgeCount }: Instance, orderA: Int32Array, orderB: Int32Array): Int32Array {
  const ticket = new Int32Array(b.count);
  orderB.forEach((agent, place) => (ticket[agent] = place));
  const byTicket = (x: number, y: number): number => ticket[b.agent[x]] - ticket[b.agent[y]];
  const edges = new Int32Array(edgeCount);
  const sortTie = (from: number, to: number): void => {
    if (to - from > 2) edges.subarray(from, to).sort(byTicket);
    else if (byTicket(edges[from], edges[to - 1]) > 0) edges[from] = edges[from + 1]--;
  };
  const copyList = (first: number, end: number, to: number): void => {
    const { rank } = a;
    for (let edge = first, tie = to; edge < end; edge++) {
      edges[to++] = edge;
      if (edge + 1 < end && rank[edge + 1] === rank[edge]) continue;
      if (to - tie > 1) sortTie(tie, to);
      tie = to;
    }
  };
  for (let i = 0, next = 0; i < a.count; i++) {
    copyList(a.start[orderA[i]], a.start[orderA[i] + 1], next);
    next += a.start[orderA[i] + 1] - a.start[orderA[i]];
  }
  return edges;
}

function picked(values: Int32Array, places: Int32Array): Int32Array {
  const result = new Int32Array(places.length);
  for (let i = 0; i < places.length; i++) result[i] = values[places[i]];
  return result;
}

/** `picked`, with each limit's new number. */
function pickedAnew(
  limits: Int32Array,
  places: Int32Array,
  known: Int32Array,
  number: (limit: Limit) => Limit,
): Int32Array {
  const result = new Int32Array(places.length);
  for (let i = 0; i < places.length; i++) {
    const limit = limits[places[i]];
    result[i] = known[limit] === NONE ? number(limit) : known[limit];
  }
  return result;
}

/** Agents take the given order. The other limits follow as their first edges do, and then the empty ones. */
function renumber(side: MarketSide, agentOrder: Int32Array, edges: Int32Array, keepsEmpty = true): MarketSide {
  const { agents } = side;
  const [numberOf, order] = [new Int32Array(side.count).fill(NONE), new Int32Array(side.count)];
  let numbered = 0;
  const number = (limit: Limit): Limit => {
    if (limit === NONE) return NONE;
    if (numberOf[limit] === NONE) order[(numberOf[limit] = numbered++)] = limit;
    return numberOf[limit];
  };
  agentOrder.forEach(number);
  const [ofEdge, rank] = [pickedAnew(side.ofEdge, edges, numberOf, number), picked(side.rank, edges)];
  const crossingAt: (Limit[] | undefined)[] | undefined = side.crossingAt && [];
  for (let limit = 0; limit < numbered; limit++) {
    number(side.parent[order[limit]]);
    crossingAt?.push(side.crossingAt?.[order[limit]]?.map(number));
  }
  for (let limit = agents; keepsEmpty && limit < side.count; limit++) number(limit);

  const [count, original] = [numbered, order.subarray(0, numbered)];
  const [min, max, loosenedMin] = [0, 1, 2].map(() => new Float64Array(count));
  const [parent, isOptional, hasOwnLists] = [new Int32Array(count), new Uint8Array(count), new Uint8Array(count)];
  for (let limit = 0; limit < count; limit++) {
    const was = original[limit];
    min[limit] = side.min[was];
    max[limit] = side.max[was];
    loosenedMin[limit] = side.loosenedMin[was];
    parent[limit] = number(side.parent[was]);
    isOptional[limit] = side.isOptional[was];
    hasOwnLists[limit] = side.hasOwnLists[was];
  }
  return { count, agents, min, max, parent, ofEdge, hasOwnLists, isOptional, loosenedMin, crossingAt, rank, original };
}
