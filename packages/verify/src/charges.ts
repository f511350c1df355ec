// The verifier's own costs for the criteria of `criteriaFor`. Certificates are checked by them, and trades appraised.
import {
  type Agent,
  countedRank,
  countedScoresIn,
  criteriaFor,
  type CriterionName,
  type Edge,
  type Instance,
  isByScore,
  NONE,
  type ObjectiveName,
  type RankObjective,
  scoreAt,
  type SideName,
  unitsOfUnevenness,
  unitsPerPoint,
} from "@crsm/core";
import type { Certificate, Criterion } from "@crsm/flow";

/** What a criterion charges for a matching. Less is better. */
export interface Charges {
  readonly edge?: (edge: Edge) => number;
  /** For the `place`-th pair of a limit at one end. `agent` is whose quota that is, or `NONE`. */
  readonly place?: (end: SideName, agent: Agent, min: number, place: number) => number;
  /** For each wish that is not met. */
  readonly wish?: number;
  /** Whether it is the total score of the A-agent who is worst off, of which more is better. */
  readonly isLowestTotal?: boolean;
  /** For a chooser, by the best rank that it has, or 0 if none. */
  readonly best?: (rank: number) => number;
}

/** What was sought in a matching. */
export interface Sought {
  /** @defaultValue "total" */
  readonly objective?: RankObjective;
  /** Whether even sizes count before it. */
  readonly balance?: boolean;
}

/** `side` is the one whose choices count. `stands` flags the pairs of an earlier allocation. */
export function chargesOf(
  instance: Instance,
  side: SideName,
  { objective, balance }: Sought = {},
  stands?: Uint8Array,
): Record<CriterionName, Charges> {
  const [{ max }, units] = [instance.b, unitsOfUnevenness(instance)];
  const evenSizes: Charges = {
    place: (end, agent, _min, place) =>
      end === "b" && max[agent] > 0 ? Math.round((2 * place - 1) * (units / max[agent])) : 0,
  };
  const isSilent = (end: SideName, agent: Agent): boolean => end === "a" && instance.rules?.nonResponders[agent] === 1;
  const { rank } = instance[side];
  return {
    deficiency: { place: (_end, _agent, min, place) => (place <= min ? -1 : 0) },
    size: { place: (end, agent) => (end === "a" && agent !== NONE ? -1 : 0) },
    // `BlockingForecast` tells of these.
    blockingPairs: {},
    nonResponders: { place: (end, agent) => (end === side && isSilent(end, agent) ? 1 : 0) },
    spread: { place: (end, agent, _min, place) => (end === side && agent !== NONE ? place - 1 : 0) },
    balance: balance ? evenSizes : {},
    lowestTotal: { isLowestTotal: objective === "fairest" },
    ranks: isByScore(objective)
      ? belowTopScore(instance)
      : { edge: instance.rules ? (edge) => countedRank(instance, side, edge) : (edge) => rank[edge] },
    wishes: { wish: 1 },
    moves: stands ? { edge: (edge) => 1 - stands[edge] } : {},
    shortfalls: { place: (_end, _agent, min, place) => Math.min(0, place - 1 - min) },
    firstChoices: { best: (best) => (best === 1 ? -1 : 0) },
    evenSizes,
    lottery: {},
  };
}

/** Among matchings of one size, the greatest total is the least that their pairs lack of the top score. */
function belowTopScore(instance: Instance): Charges {
  const units = unitsPerPoint(instance);
  const tops = instance.a.ids.map((_, agent) => scoreAt(instance, agent, 1) ?? 0);
  const top = Math.round(units * tops.reduce((x, y) => Math.max(x, y), 0));
  const scoreOf = countedScoresIn(instance);
  return { edge: (edge) => top - Math.round(units * scoreOf(edge)) };
}

/** The costs that a flow makes least, in turn. `open` gives the edges on which those before have left a choice. */
export function* chargesInOrder(
  { side, ...sought }: Sought & Pick<Certificate, "side">,
  instance: Instance,
  open: () => Int32Array,
): Generator<[Criterion, Charges]> {
  const { objective } = sought;
  const { deficiency, size, nonResponders, spread, balance, ranks } = chargesOf(instance, side, sought);
  // A flow proves these two at once: no evening out gains as much as one place of a non-responder costs.
  const both: Charges["place"] = (end, agent, min, place) =>
    instance.b.count * (nonResponders.place?.(end, agent, min, place) ?? 0) +
    (spread.place?.(end, agent, min, place) ?? 0);
  const claims: Record<ObjectiveName, Iterable<[Criterion, Charges]>> = {
    deficiency: [["deficiency", deficiency]],
    size: [["size", size]],
    blockingPairs: [],
    nonResponders: [],
    spread: objective ? [["spread", instance.rules ? { place: both } : spread]] : [],
    balance: objective && sought.balance ? [["balance", balance]] : [],
    lowestTotal: [],
    ranks:
      objective === "total" || objective === "score"
        ? [[objective, ranks]]
        : objective
          ? rankByRank(ranks, objective, open)
          : [],
    // No flow holds them.
    wishes: [],
    // A certificate does not know the earlier allocation.
    moves: [],
  };
  for (const name of criteriaFor("one-sided").objectives) yield* claims[name];
}

/** A rank that no open edge has needs no proof. */
function* rankByRank(
  { edge: rankOf = () => 0 }: Charges,
  objective: RankObjective,
  open: () => Int32Array,
): Generator<[Criterion, Charges]> {
  const inOrder = [...new Set(open().map(rankOf))].filter((rank) => rank > 0).sort((x, y) => x - y);
  for (const rank of objective === "firsts" ? inOrder : inOrder.reverse()) {
    if (!open().some((edge) => rankOf(edge) === rank)) continue;
    yield [`rank ${rank}`, { edge: (edge) => (rankOf(edge) !== rank ? 0 : objective === "firsts" ? -1 : 1) }];
  }
}
