import {
  type ArrangeOptions,
  checkInstance,
  checkRankOptions,
  finish,
  flaggedEdges,
  type Instance,
  type Matching,
  type RankObjective,
  type SideName,
} from "@crsm/core";
import { Flow } from "./flow.js";
import { fillGreedily } from "./greedy.js";
import type { Costs } from "./model/costs.js";
import { type Aim, Criteria, type Criterion, spreadCosts } from "./model/criteria.js";
import { Market } from "./model/market.js";
import { refuseGeneral } from "./model/rules.js";
import { breakTiesInSteps } from "./tie-breaks.js";

/** For each side, a number for each of its limits in `limitsOf(instance)`. */
export type Potentials = Record<SideName, ArrayLike<number>>;

/** The proof that no matching is better, which `checkCertificate` in `@crsm/verify` checks in linear time. */
export interface Certificate {
  /** The side whose spread and ranks count. */
  readonly side: SideName;
  /** Absent if only the deficiency and the size are proven. */
  readonly objective?: RankObjective;
  /** Present if even sizes count before the objective. */
  readonly balance?: true;
  /** The potentials of each criterion's optimum. Those that are left out are all 0. */
  readonly potentials: Partial<Record<Criterion, Potentials>>;
}

export interface CertifiedMatching extends Matching {
  readonly certificate: Certificate;
}

export interface BestOptions extends ArrangeOptions {
  /** How the proposing side's ranks are judged. With `"off"`, only deficiency and size count. @defaultValue "total" */
  readonly ranks?: RankObjective | "off";
  /** Whether even sizes count before the ranks. The matching may then not be relaxed-stable. @defaultValue false */
  readonly balance?: boolean;
}

/**
 * The best matching if only the proposing side's preferences count: the least deficiency, then the most pairs, then
 * places spread most evenly, then the best ranks, and then by lot. Where the other side has no preferences, it is
 * relaxed-stable. It keeps pins, and all limits that nest.
 *
 * @throws InputError if the market has limits that are optional or cross, teams or friends.
 * @throws RangeError for `"fairest"`, which no flow finds.
 * @example
 * ```js
 * import { createInstance } from "@crsm/core";
 * import { bestMatching } from "@crsm/flow";
 *
 * const instance = createInstance({
 *   a: [{ id: "Ana", preferences: ["Art", "Law"] }, { id: "Bo", preferences: ["Art", "Latin", "Law"] }],
 *   b: [{ id: "Art" }, { id: "Latin", max: 0 }, { id: "Law" }],
 * });
 * console.log(bestMatching(instance).pairs()); // => [ { a: 'Ana', b: 'Law' }, { a: 'Bo', b: 'Art' } ]
 * ```
 */
export function bestMatching(instance: Instance, options: BestOptions = {}): CertifiedMatching {
  return finish(bestMatchingInSteps(instance, options));
}

/** `bestMatching`, pausing after each phase of its flows, so that a caller can show progress or stop. */
export function* bestMatchingInSteps(
  instance: Instance,
  options: BestOptions = {},
): Generator<undefined, CertifiedMatching> {
  checkInstance(instance);
  const { proposer: side = "a", seed = 0, ranks = "total", balance } = options;
  const objective = checkRankOptions(ranks, side);
  if (objective === "fairest") throw new RangeError('no flow finds the "fairest" matching; allocate seeks it');
  refuseGeneral(instance, "bestMatching");
  return yield* optimumInSteps(instance, { side, objective, balance, isOneSided: true }, seed);
}

/** The same for any aim, in a market whose limits nest. */
export function* optimumInSteps(instance: Instance, aim: Aim, seed: number): Generator<undefined, CertifiedMatching> {
  const { side, objective } = aim;
  const market = objective ? Market.byLot(instance, seed) : Market.of(instance);
  const flow = firstFlow(market, aim);
  const potentials: Certificate["potentials"] = {};
  for (const [criterion, costs] of costsInOrder(flow, market, aim)) {
    yield* flow.minimiseInSteps(costs);
    const [a, b] = (["a", "b"] as const).map((end) => potentialsOf(flow, market, end, costs));
    potentials[criterion] = { a, b };
  }
  if (objective) yield* breakTiesInSteps(flow, market, side, seed);
  const certificate = { side, objective, ...(objective && aim.balance && { balance: true as const }), potentials };
  return Object.assign(market.restore(flaggedEdges(flow.matched)), { certificate });
}

/** A flow that has the pinned pairs, with every other edge free. */
export function flowFromPins(market: Market): Flow {
  const pinned = market.pinned();
  return new Flow(market, pinned, edgesBesides(pinned));
}

function edgesBesides(pinned: Uint8Array): Int32Array {
  const free = new Int32Array(pinned.length);
  let count = 0;
  for (let edge = 0; edge < pinned.length; edge++) if (pinned[edge] === 0) free[count++] = edge;
  return free.subarray(0, count);
}

/** Earlier pairs that still fit, or else any that do, leave the first criteria little to do. */
function firstFlow(market: Market, { stands, objective }: Aim): Flow {
  const pinned = market.pinned();
  const free = edgesBesides(pinned);
  // With no objective the start would stand, and the market is then not numbered by lot.
  if (!stands) return new Flow(market, objective ? fillGreedily(market, pinned) : pinned, free);
  const earlier = pinned.map((flag, edge) => flag | stands[market.original[edge]]);
  const flow = new Flow(market, earlier, free);
  return [flow.a, flow.b].every(({ load, limits }) => load.every((pairs, limit) => pairs <= limits.max[limit]))
    ? flow
    : new Flow(market, pinned, free);
}

/** The objectives of a one-sided market, less those by which all its matchings are equal. */
export function criteriaInOrder(
  flow: Flow,
  market: Market,
  side: SideName,
  objective?: RankObjective,
): Generator<[Criterion, Costs]> {
  return costsInOrder(flow, market, { side, objective, isOneSided: true });
}

export function* costsInOrder(flow: Flow, market: Market, aim: Aim): Generator<[Criterion, Costs]> {
  const criteria = new Criteria(market, aim);
  let isSpread = false;
  for (const [criterion, costs] of criteria.costsOf(["deficiency", "size", ...criteria.choices], flow)) {
    if (criterion !== "spread") yield [criterion, costs];
    else if (!isSpread) yield [criterion, spreadCosts(market, aim.side)];
    isSpread ||= criterion === "spread";
  }
}

function potentialsOf(flow: Flow, market: Market, side: SideName, { areFine }: Costs): ArrayLike<number> {
  const { count, original } = market[side];
  const potentials = areFine ? new Float64Array(count) : new Int32Array(count);
  for (let limit = 0; limit < count; limit++) potentials[original[limit]] = flow.potentialOf(side, limit);
  return potentials;
}
