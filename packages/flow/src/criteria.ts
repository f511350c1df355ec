// Each measure of a matching's quality, as costs in a flow.
import type { RankObjective, SideName } from "@crsm/core";
import type { Costs, Flow, PlaceCost } from "./flow.js";
import type { Limits } from "./limits.js";
import type { Market } from "./market.js";

/** `rank 3` is the number of third choices: the most under `firsts`, and the fewest under `worst`. */
export type Criterion = "deficiency" | "size" | "spread" | "total" | `rank ${number}`;

export function deficiencyCosts({ a, b }: Record<SideName, Limits>): Costs {
  const towardsMin =
    ({ min }: Limits): PlaceCost =>
    (limit, place) =>
      place <= min[limit] ? -1 : 0;
  return { a: towardsMin(a), b: towardsMin(b) };
}

export function sizeCosts({ a }: Market): Costs {
  return { a: (limit) => (limit < a.agents ? -1 : 0) };
}

/** Each place of an agent costs more than the one before, and a non-responder's more than any of the others'. */
export function spreadCosts(market: Market, side: SideName): Costs {
  const { agents, original } = market[side];
  const { rules, b } = market.instance;
  const extra = (agent: number): number => (side === "a" && rules?.nonResponders[original[agent]] === 1 ? b.count : 0);
  const costOf: PlaceCost = (limit, place) => (limit < agents ? place - 1 + extra(limit) : 0);
  return { [side]: costOf };
}

/** The steps of a rank objective, for `flow.minimise`. A rank that no free edge has needs none. */
export function* rankCosts(flow: Flow, ranks: Int32Array, objective: RankObjective): Generator<[Criterion, Costs]> {
  if (objective === "total") {
    yield ["total", { edge: (edge) => ranks[edge] }];
    return;
  }
  const direction = objective === "firsts" ? 1 : -1;
  for (let done = -direction * Infinity; ;) {
    let next = direction * Infinity;
    for (const edge of flow.free) {
      const rank = ranks[edge];
      if (rank > 0 && direction * rank > direction * done && direction * rank < direction * next) next = rank;
    }
    if (!Number.isFinite(next)) return;
    const rank = (done = next);
    yield [`rank ${rank}`, { edge: (edge) => (ranks[edge] === rank ? -direction : 0) }];
  }
}
