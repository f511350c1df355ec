// The costs of any objective, as whole numbers for a program to minimise.
import { type Edge, flaggedEdges, indices, type ObjectiveName } from "@crsm/core";
import type { Costs, PlaceCost } from "@crsm/flow";
import { boundOnLowest, type Criteria, totalCost } from "@crsm/flow/internal";
import { loadIn, type Model, type Sum, sumOf, times, total } from "./program.js";
import type { LimitRow, LimitRows } from "./rows.js";
import { lowestTotalIn } from "./rules/lowest-total.js";
import { unmetWishes } from "./rules/wishes.js";

/** One whole number to minimise. An objective may take several, one after another. */
export interface Target<M extends Model = Model> {
  readonly name: ObjectiveName;
  /** Whether its unit is so small that it cannot be blended with others. */
  readonly isFine?: boolean;
  /** `matched` has a flag for each edge. */
  valueOf(matched: Uint8Array): number;
  readonly sumIn: (model: M) => Sum;
  /** A bound that counting gives, for matchings with at least this many pairs. */
  least(size: number): number;
}

export function targetsOf(name: ObjectiveName, criteria: Criteria, rows: LimitRows): Target[] {
  const { market, aim } = criteria;
  let running: Int32Array | undefined;
  return Array.from(criteria.costsOf([name], { free: indices(market.edgeCount) }), ([, given]) => {
    // Each step adds the edge costs of those before it, so counting proves it once no pair is left for the later ones.
    running = given.edge && indices(market.edgeCount).map((edge) => (running?.[edge] ?? 0) + (given.edge?.(edge) ?? 0));
    const costs = { ...given, edge: running && fromZeroUp(running) };
    const leastBySize = new Map<number, number>();
    return {
      name,
      isFine: costs.areFine ?? costs.lowestTotal !== undefined,
      valueOf: (matched) => totalCost(costs, market, flaggedEdges(matched)),
      sumIn: (model) => sumIn(model, costs, rows),
      least(size) {
        if (costs.lowestTotal) return 0 - boundOnLowest(market, costs.lowestTotal);
        const isChooser = ({ side, limit }: LimitRow): boolean => side === aim.side && limit < market[side].agents;
        const least = leastBySize.get(size) ?? leastCost(size, costs, rows.all, isChooser);
        leastBySize.set(size, least);
        return least;
      },
    };
  });
}

/** The size is settled earlier, so adding the same to each edge changes no optimum. */
function fromZeroUp(costs: Int32Array): (edge: Edge) => number {
  const least = costs.reduce((x, y) => Math.min(x, y), 0);
  return (edge) => costs[edge] - least;
}

function sumIn(model: Model, { edge: costOf, running, wish, lowestTotal, ...places }: Costs, rows: LimitRows): Sum {
  if (lowestTotal) return times(-1, lowestTotalIn(model, rows.market, lowestTotal));
  const ofEdges = costOf ? model.matched.map((isMatched, edge) => times(costOf(edge), isMatched)) : [];
  const ofPlaces = rows.all.flatMap((row) => costOfPlaces(model, row, places[row.side]));
  const ofRunning = running ? Array.from(model.runs ?? [], ([limit, runs]) => times(running(limit), runs)) : [];
  return total([
    ...ofEdges,
    ...ofPlaces,
    ...ofRunning,
    ...(wish ? [times(wish, unmetWishes(model, rows.market))] : []),
  ]);
}

/** Every pair pays for the dearest place, and a column for each cheaper run of places takes the difference back. */
function costOfPlaces(model: Model, row: LimitRow, costOf: PlaceCost | undefined): Sum[] {
  const { program } = model;
  const costs = placeCosts(row, costOf);
  const dearest = costs.at(-1) ?? 0;
  if (costs.every((cost) => cost === 0)) return [];
  const load = loadIn(model, row.edges);
  const runs: { cost: number; places: Sum }[] = [];
  for (let after = 0, end: number; costs[after] < dearest; after = end) {
    end = costs.lastIndexOf(costs[after]) + 1;
    const atStart = Math.max(0, Math.min(end, program.valueAtStart(load)) - after);
    runs.push({ cost: costs[after], places: program.continuous(end - after, atStart) });
  }
  if (runs.length > 0) program.atMost(total(runs.map(({ places }) => places)), load);
  return [times(dearest, load), ...runs.map(({ cost, places }) => times(cost - dearest, places))];
}

function placeCosts({ limit, edges, max }: LimitRow, costOf: PlaceCost | undefined): number[] {
  const costs: number[] = [];
  for (let place = 1; costOf && place <= Math.min(max, edges.length); place++) costs.push(costOf(limit, place));
  return costs;
}

/** The least that `size` pairs or more cost, if each limit did as well as it could by itself. Choosers pay for edges. */
function leastCost(
  size: number,
  costs: Costs,
  rows: readonly LimitRow[],
  isChooser: (row: LimitRow) => boolean,
): number {
  const chosen = rows.filter(isChooser).flatMap((row) => {
    const places = placeCosts(row, costs[row.side] ?? (() => 0));
    const edges = Int32Array.from(row.edges, (edge) => costs.edge?.(edge) ?? 0).sort();
    return places.map((cost, i) => cost + edges[i]);
  });
  const others = rows.filter((row) => !isChooser(row)).flatMap((row) => placeCosts(row, costs[row.side]));
  const cheapest = Float64Array.from(chosen)
    .sort()
    .filter((cost, i) => i < size || cost < 0);
  return sumOf(cheapest) + sumOf(others.filter((cost) => cost < 0));
}
