import { DisjointSets, type Edge, NONE, otherSide, type SideName } from "@crsm/core";
import type { LimitIndex, LimitTable } from "../limits.js";
import type { Shortage } from "../verdict.js";

/** Limits whose prices meet on some edge. */
interface Part {
  readonly minimums: LimitIndex[];
  readonly maximums: LimitIndex[];
  readonly neighbours: Record<SideName, Set<number>>;
  supply: number;
}

/**
 * The shortages that some prices show, by counting, so they are true whatever the prices. Each pair serves those of its
 * minimums that are priced above 0. A max priced at -p pays for p of that on each of its places, and what is left unpaid
 * on an edge is supplied once at most. Only the edges that are `isOpen` can be in a matching.
 */
export function pricedShortages(
  limits: LimitTable,
  prices: Int32Array,
  isOpen: (edge: Edge) => boolean,
): Record<SideName, Shortage[]> {
  const { instance, ofEdges } = limits;
  const pinned = new Set(instance.rules?.pinned);
  const forEachPriced = (visit: (edge: Edge, priced: readonly LimitIndex[]) => void): void => {
    for (let edge = 0; edge < instance.edgeCount; edge++) {
      const priced: LimitIndex[] = [];
      for (let i = limits.first(edge, "a"); i < limits.end(edge, "b"); i++)
        if (prices[ofEdges[i]] !== 0) priced.push(ofEdges[i]);
      const matters = priced.some((limit) => prices[limit] > 0) || (priced.length > 0 && pinned.has(edge));
      if (matters && isOpen(edge)) visit(edge, priced);
    }
  };

  const sets = new DisjointSets(prices.length);
  forEachPriced((edge, priced) => {
    if (pinned.has(edge) || priced.every((limit) => prices[limit] > 0)) return;
    for (const limit of priced) sets.union(limit, priced[0]);
  });

  const parts = new Map<LimitIndex, Part>();
  const partOf = (limit: LimitIndex): Part => {
    let part = parts.get(sets.find(limit));
    if (!part)
      parts.set(
        sets.find(limit),
        (part = { minimums: [], maximums: [], neighbours: { a: new Set(), b: new Set() }, supply: 0 }),
      );
    return part;
  };
  prices.forEach((price, limit) => {
    if (price > 0) partOf(limit).minimums.push(limit);
    if (price >= 0) return;
    partOf(limit).maximums.push(limit);
    partOf(limit).supply -= price * limits.max[limit];
  });
  forEachPriced((edge, priced) => {
    const unpaid = new Map<Part, number>();
    for (const limit of priced) {
      const [part, far] = [partOf(limit), otherSide(limits.sideOf(limit))];
      unpaid.set(part, (unpaid.get(part) ?? 0) + Math.min(1, prices[limit]) * limits.placesOf(edge, limit));
      if (prices[limit] > 0) part.neighbours[far].add(instance[far].agent[edge]);
    }
    for (const [part, amount] of unpaid) part.supply += pinned.has(edge) ? amount : Math.max(0, amount);
  });

  const shortages: Record<SideName, Shortage[]> = { a: [], b: [] };
  for (const part of parts.values()) {
    const side = part.minimums.some((limit) => limits.sideOf(limit) === "b") ? "b" : "a";
    const shortage = describe(limits, part, side);
    if (shortage.need > shortage.supply) shortages[side].push(shortage);
  }
  return shortages;
}

function describe(limits: LimitTable, { minimums, maximums, neighbours, supply }: Part, side: SideName): Shortage {
  const isQuota = (limit: LimitIndex): boolean => limits.agentOf(limit) !== NONE;
  const agents = minimums.filter((limit) => isQuota(limit) && limits.sideOf(limit) === side);
  const bottlenecks = maximums.filter((limit) => !isQuota(limit));
  return {
    ids: agents.map((limit) => limits.nameOf(limit).id),
    need: minimums.reduce((sum, limit) => sum + limits.min[limit], 0),
    supply,
    neighbours: neighbours[otherSide(side)].size,
    ...(agents.length < minimums.length && { minimums: minimums.map((limit) => limits.lowerQuota(limit)) }),
    ...(bottlenecks.length > 0 && {
      bottlenecks: bottlenecks.map((limit) => ({ ...limits.nameOf(limit), max: limits.max[limit] })),
    }),
  };
}
