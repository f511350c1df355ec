// What an allocation could have done for those of an earlier one. Flows suggest the matchings, which are then counted.
import { type Earlier, flaggedEdges, isIndifferent, NONE, RANK_OBJECTIVES, type SideName } from "@crsm/core";
import { type Costs, Flow } from "@crsm/flow";
import { type Charges, chargesInOrder, chargesOf, type Sought } from "../charges.js";
import { forestOf, hasOnlyBounds } from "../forest.js";
import type { LimitTable } from "../limits.js";
import { Occupancy } from "../occupancy.js";
import { Relaxation } from "../rules/relaxation.js";

export function standingWithPins(limits: LimitTable, { stands }: Earlier): Occupancy {
  const flags = stands.slice();
  for (const edge of limits.instance.rules?.pinned ?? []) flags[edge] = 1;
  return new Occupancy(limits, flaggedEdges(flags));
}

/** Some valid matching has `reached` of the standing places, and none has more than `bound`. */
export function mostThatFit(limits: LimitTable, earlier: Earlier): { reached: number; bound: number } {
  const standing = standingWithPins(limits, earlier);
  const length = earlier.standing.edges.reduce(
    (sum, edge) => sum + (limits.size?.[limits.instance.a.agent[edge]] ?? 1),
    0,
  );
  return standing.isValid()
    ? { reached: length, bound: length }
    : new Relaxation(limits).mostOf(earlier.stands, standing);
}

/** The fewest new pairs of a matching that is as good, where a flow solves the market and this one is its optimum. */
export function fewestNewPairs(
  { limits, matched }: Occupancy,
  { stands }: Earlier,
  { objective: given, balance }: Sought,
): number | undefined {
  const { instance } = limits;
  if (hasOnlyBounds(instance) || !isIndifferent(instance, "b") || given === "fairest") return undefined;
  const [forest, pinned] = [forestOf(instance), new Set(instance.rules?.pinned)];
  const costsOf = ({ edge, place }: Charges): Costs => {
    const at = (end: SideName): Costs["a"] =>
      place && ((limit, k) => place(end, limit < instance[end].count ? limit : NONE, forest[end].min[limit], k));
    return { edge, a: at("a"), b: at("b") };
  };
  const totalOf = ({ edge, a, b }: Costs, flags: Uint8Array): number => {
    const [edges, counted] = [flaggedEdges(flags), new Flow(forest, flags, new Int32Array(0))];
    let total = edges.reduce((sum, each) => sum + (edge?.(each) ?? 0), 0);
    for (const [costOf, { load }] of [
      [a, counted.a],
      [b, counted.b],
    ] as const)
      load.forEach((pairs, limit) => {
        for (let k = 1; costOf && k <= pairs; k++) total += costOf(limit, k);
      });
    return total;
  };

  const fewest = (given ? [given] : RANK_OBJECTIVES).flatMap((objective) => {
    const flow = new Flow(
      forest,
      matched.slice(),
      instance.a.edges.filter((edge) => !pinned.has(edge)),
    );
    for (const [name, charges] of chargesInOrder({ side: "a", objective, balance }, instance, () => flow.free)) {
      flow.minimise({ ...costsOf(charges), areFine: name === "score" || name === "balance" });
      if (totalOf(costsOf(charges), flow.matched) < totalOf(costsOf(charges), matched)) return [];
    }
    const moves = costsOf(chargesOf(instance, "a", {}, stands).moves);
    flow.minimise(moves);
    return [totalOf(moves, flow.matched)];
  });
  return fewest.length > 0 ? Math.max(...fewest) : undefined;
}
