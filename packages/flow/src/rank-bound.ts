import { flaggedEdges, hasTeams, type Matching, type Side, type SideName, sumOfMins } from "@crsm/core";
import { Flow } from "./flow.js";
import { deficiencyCosts } from "./model/criteria.js";
import { Market } from "./model/market.js";
import { classify } from "./model/rules.js";

/** On more edges than this, the flow would take as long as the search that it is to judge. */
const MOST_EDGES = 250_000;

/**
 * No critical matching with as many pairs as this valid one has a lower sum of a side's ranks, stable or not. On a large
 * market, the bound only lets each agent have its best choices.
 */
export function rankSumBound({ instance, edges }: Matching, side: SideName): number {
  const { rules } = instance;
  if (instance.edgeCount > MOST_EDGES && !rules?.nonResponders.includes(1) && !hasTeams(instance))
    return bestChoices(instance[side], edges.length);
  const market = Market.of(instance);
  const [ranks, pinned] = [market.countedRanks(side), market.pinned()];
  const flow = new Flow(market, market.adopt(edges), flaggedEdges(pinned.map((isPinned) => 1 - isPinned)));
  // Where limits are loosened, the flow's least deficiency may be less than any valid matching's.
  if (classify(instance) !== "general" && sumOfMins(market.a) + sumOfMins(market.b) > 0)
    flow.minimise({ ...deficiencyCosts(market), keepsSize: true });
  flow.minimise({ edge: (edge) => ranks[edge], keepsSize: true });
  return flaggedEdges(flow.matched).reduce((sum, edge) => sum + ranks[edge], 0);
}

function bestChoices({ count, start, edges, rank, max }: Side, pairs: number): number {
  const choices: (number | undefined)[] = [];
  for (let agent = 0; agent < count; agent++) {
    const end = Math.min(start[agent + 1], start[agent] + max[agent]);
    for (let slot = start[agent]; slot < end; slot++)
      choices[rank[edges[slot]]] = (choices[rank[edges[slot]]] ?? 0) + 1;
  }
  let sum = 0;
  for (let one = 0; pairs > 0 && one < choices.length; one++) {
    const taken = Math.min(pairs, choices[one] ?? 0);
    sum += one * taken;
    pairs -= taken;
  }
  return sum;
}
