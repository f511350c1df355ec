import { PRIORITIES, type RankObjective } from "@crsm/core";
import { type Criterion, type Model, PairCriteria, sumOf } from "../criteria.js";
import { type Limit, loadOf, type Market } from "../rules/market.js";
import { RulesModel } from "../rules/model.js";
import { SolverError } from "../solver-error.js";
import type { Problem } from "../stages.js";

type OneSidedModel = Model & Pick<RulesModel, "deficiency" | "spread">;

/** The best of all valid matchings. */
export function oneSidedProblem(market: Market, ranks: RankObjective | "off"): Problem<OneSidedModel> {
  const { instance, applicants } = market;
  const pairs = new PairCriteria(instance, "a", (edge) => instance.rules?.nonResponders[instance.a.agent[edge]] === 1);
  const mostOf = ({ edges, max }: Limit): number => Math.min(max, edges.length);
  const [mostOfA, mostOfB] = [applicants.map(({ quota }) => mostOf(quota)), market.quotas.map(mostOf)];

  const deficiency: Criterion<OneSidedModel> = {
    measure: "deficiency",
    valueOf: (matched) => market.deficiencyAt((limit) => loadOf(limit, matched)),
    sumIn: (model) => model.deficiency(),
    least: () => market.deficiencyAt(mostOf),
  };
  const spread: Criterion<OneSidedModel> = {
    measure: "spread",
    valueOf: (matched) => sumOf(applicants.map(({ quota }) => costOfPlaces(loadOf(quota, matched)))),
    sumIn: (model) => model.spread(),
    least: (size) => pairs.leastCost(size, (_, index) => index + 1),
  };
  const size = pairs.size(Math.min(sumOf(mostOfA), sumOf(mostOfB)));
  const silent = pairs.placesOfNonResponders();
  const byMeasure: Record<(typeof PRIORITIES.oneSided)[number], Criterion<OneSidedModel>[]> = {
    deficiency: [deficiency],
    size: [size],
    spread: [silent, spread],
    ranks: pairs.ranks(ranks),
  };
  // One place of a non-responder costs more than any evening out can gain.
  const surcharge = sumOf(mostOfA.map(costOfPlaces));

  return {
    measures: PRIORITIES.oneSided,
    ranks,
    criteria: PRIORITIES.oneSided.flatMap((measure) => byMeasure[measure]),
    methods: ["dive", "branch-and-cut"],
    modelFrom: (start, deadline) => new RulesModel(market, start, deadline),
    qualityOf(matched) {
      if (!market.isValid(matched)) throw new SolverError("its matching breaks a limit");
      return {
        deficiency: deficiency.valueOf(matched),
        size: sumOf(matched),
        spread: spread.valueOf(matched) + surcharge * silent.valueOf(matched),
        ranks: pairs.rankProfile(matched),
      };
    },
  };
}

/** 1 for the first place, 2 for the second, and so on. */
function costOfPlaces(count: number): number {
  return (count * (count + 1)) / 2;
}
