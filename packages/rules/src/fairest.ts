// The highest total for the A-agent who is worst off, where side B has no preferences.
// docs/researcher/algorithm.md has the method.
import { finish, flaggedEdges, type Random } from "@crsm/core";
import { Flow, flowFromPins, loadsOf, type Market } from "@crsm/flow";
import { type Aim, boundOnLowest, Criteria, lowestTotal, scoresIn, towardsTotal } from "@crsm/flow/internal";
import { fillRunning } from "./nested.js";

/** What an effort of 1 buys, in the work of flows, and for each A-agent beyond that. */
const WORK = { always: 6e8, each: 2e5, most: 3e9 };
/** The share of it that is left for the total, once the lowest is settled. */
const FOR_THE_TOTAL = 0.15;
/** After so many rounds with no gain, the target is halved; and for the total, the search ends. */
const PATIENCE = 10;
/** An agent is tried with so many of its best choices, and so many more for each place. */
const CHOICES = { always: 30, each: 10 };

/** Improves a valid matching of a market whose limits nest, in place. Pauses after each round, with the share done. */
export function* raiseLowest(
  whole: Market,
  result: Uint8Array,
  aim: Aim,
  effort: number,
  random: Random,
  isStopped: () => boolean,
): Generator<number, void> {
  const isTried = result.slice();
  for (let agent = 0; agent < whole.a.agents; agent++) {
    const [first, end] = [whole.start[agent], whole.start[agent + 1]];
    isTried.fill(1, first, Math.min(end, first + CHOICES.always + CHOICES.each * whole.a.max[agent]));
  }
  const market = whole.withEdges(isTried);
  const search = new Rounds(
    market,
    result.filter((_, edge) => isTried[edge] === 1),
    aim,
    random,
  );
  const budget = effort * Math.min(WORK.most, WORK.always + WORK.each * market.a.agents);
  const bound = boundOnLowest(market, search.scores);

  for (let step = bound - search.lowest, idle = 0; step >= 1 && search.lowest < bound;) {
    if (search.work > (1 - FOR_THE_TOTAL) * budget || isStopped()) break;
    const before = search.lowest;
    search.round(Math.min(bound, before + Math.ceil(step)));
    idle = search.lowest > before ? 0 : idle + 1;
    if (idle === PATIENCE) [step, idle] = [step / 2, 0];
    yield search.work / budget;
  }
  for (let idle = 0; idle < PATIENCE && search.work < budget && !isStopped(); yield search.work / budget)
    idle = search.round(search.lowest) ? 0 : idle + 1;
  flaggedEdges(isTried).forEach((edge, i) => (result[edge] = search.best[i]));
}

/** Each round is a flow in which every agent exchanges one pair at most. */
class Rounds {
  readonly scores: Int32Array;
  readonly best: Uint8Array;
  lowest: number;
  private readonly flow: Flow;
  private readonly free: Int32Array;
  private readonly ranges: [bounds: Int32Array, open: Int32Array][];
  private readonly criteria: Criteria;

  constructor(
    private readonly market: Market,
    matched: Uint8Array,
    aim: Aim,
    private readonly random: Random,
  ) {
    [this.scores, this.criteria] = [scoresIn(market), new Criteria(market, aim)];
    this.flow = new Flow(market, matched, flowFromPins(market).free);
    // What the earlier criteria leave open is the same in every round.
    const { flow, criteria } = this;
    const earlier = criteria.objectives.slice(0, criteria.objectives.indexOf("lowestTotal"));
    finish(fillRunning(flow, market));
    for (const [, costs] of criteria.costsOf(earlier, flow)) flow.minimise(costs);
    this.free = flow.free.slice();
    this.ranges = [flow.a, flow.b]
      .flatMap(({ lower, upper }) => [lower, upper])
      .map((bounds) => [bounds, bounds.slice()]);
    for (const [, costs] of criteria.costsOf(["ranks"], flow)) flow.minimise(costs);
    [this.best, this.lowest] = [matched.slice(), lowestTotal(market, this.scores, flaggedEdges(matched))];
  }

  get work(): number {
    return this.flow.work;
  }

  /** Tells whether it found a better matching. */
  round(target: number): boolean {
    const { flow, market, scores, criteria } = this;
    for (const [bounds, open] of this.ranges) bounds.set(open);
    flow.free = this.free;
    flow.work += 8 * market.edgeCount;
    const towards = towardsTotal(flow, market, scores, target, this.random);
    if (target > this.lowest) flow.minimise(towards);
    for (const [, costs] of criteria.costsOf(["ranks"], flow)) flow.minimise(costs);
    return this.keepIfBetter();
  }

  /** A round may lose by the total on its way to a higher lowest. One that loses by the lowest is undone. */
  private keepIfBetter(): boolean {
    const { flow, market, best } = this;
    const [edges, known] = [flaggedEdges(flow.matched), flaggedEdges(best)];
    const lowest = lowestTotal(market, this.scores, edges);
    if (lowest < this.lowest) {
      flow.matched.set(best);
      for (const end of [flow.a, flow.b]) loadsOf(end.limits, known, end.load);
    }
    if (this.criteria.compare({ edges }, { edges: known }) >= 0) return false;
    best.set(flow.matched);
    this.lowest = lowest;
    return true;
  }
}
