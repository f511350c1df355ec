// The verifier's own costs for the criteria of `criteriaFor`. Certificates are checked by them, and trades appraised.
import { type Agent, countedRank, type CriterionName, type Edge, type Instance, NONE, type SideName } from "@crsm/core";

/** What a criterion charges for a matching. Less is better. */
export interface Charges {
  readonly edge?: (edge: Edge) => number;
  /** For the `place`-th pair of a limit at one end. `agent` is whose quota that is, or `NONE`. */
  readonly place?: (end: SideName, agent: Agent, min: number, place: number) => number;
  /** For a chooser, by the best rank that it has, or 0 if none. */
  readonly best?: (rank: number) => number;
}

/** `side` is the one whose choices count. */
export function chargesOf(instance: Instance, side: SideName): Record<CriterionName, Charges> {
  const isSilent = (end: SideName, agent: Agent): boolean => end === "a" && instance.rules?.nonResponders[agent] === 1;
  const { rank } = instance[side];
  return {
    deficiency: { place: (_end, _agent, min, place) => (place <= min ? -1 : 0) },
    size: { place: (end, agent) => (end === "a" && agent !== NONE ? -1 : 0) },
    // `BlockingForecast` tells of these.
    blockingPairs: {},
    nonResponders: { place: (end, agent) => (end === side && isSilent(end, agent) ? 1 : 0) },
    spread: { place: (end, agent, _min, place) => (end === side && agent !== NONE ? place - 1 : 0) },
    ranks: { edge: instance.rules ? (edge) => countedRank(instance, side, edge) : (edge) => rank[edge] },
    shortfalls: { place: (_end, _agent, min, place) => Math.min(0, place - 1 - min) },
    firstChoices: { best: (best) => (best === 1 ? -1 : 0) },
    lottery: {},
  };
}
