import {
  checkInstance,
  checkRankOptions,
  compareQuality,
  finish,
  flaggedEdges,
  InputError,
  type Instance,
  isIndifferent,
  isNoWorse,
  type Matching,
  otherSide,
  PRIORITIES,
  type Quality,
  quote,
  Random,
  type RankObjective,
  type Rules,
  type SideName,
} from "@crsm/core";
import { loadsOf, Market, spreadCosts } from "@crsm/flow";
import {
  checkEffort,
  Cutoffs,
  type ImproveOptions,
  rankProfile,
  ranksToLower,
  searchMarket,
  type SearchProgress,
} from "@crsm/optimize";
import { Assignment } from "./assignment.js";
import { Cancelling, type Outcome } from "./cancelling.js";
import { grantBlockingPairs, nestedAround, widen, withoutClashes } from "./crossing-slots.js";
import { byFlow, byProposals, type Solver } from "./nested.js";

export interface RulesOptions extends ImproveOptions {
  /** How to judge the proposing side's ranks. @defaultValue "total" */
  readonly ranks?: RankObjective | "off";
  /** A valid matching, such as one of least deficiency. The result has no more deficiency than it. */
  readonly start?: Matching;
}

export interface RulesResult {
  readonly matching: Matching;
  /** Whether the budget ran out while a search was still gaining, so that more effort would help. */
  readonly wasStillGaining: boolean;
}

/** At an effort of 1, the search over cancellations solves for this many edges in all, but so many times at least. */
const CANCELLING = { edges: 8e5, trials: 12 };

/**
 * A valid matching under groups, slots, optional B-agents and pins. Unless slots cross, it is critical and
 * relaxed-stable in the market of the B-agents that run. Where they do, it seeks that, and `verify` tells.
 *
 * @throws InputError if a pin keeps an optional B-agent running, and no way is found to give that its min.
 * @example
 * ```js
 * import { createInstanceWithRules } from "@crsm/core";
 * import { matchWithRules } from "@crsm/rules";
 *
 * const instance = createInstanceWithRules({
 *   a: [{ id: "Ana", preferences: ["Latin", "Art"] }, { id: "Bo", preferences: ["Law", "Art"] }],
 *   b: [{ id: "Art" }, { id: "Latin" }, { id: "Law" }],
 *   groups: [{ id: "Dr Roy", members: ["Latin", "Law"], max: 1, preferences: ["Bo", "Ana"] }],
 * });
 * console.log(matchWithRules(instance).pairs()); // => [ { a: 'Ana', b: 'Art' }, { a: 'Bo', b: 'Law' } ]
 * ```
 */
export function matchWithRules(instance: Instance, options: RulesOptions = {}): Matching {
  return finish(matchWithRulesInSteps(instance, options)).matching;
}

/** `matchWithRules`, pausing after each move of a search, so that a caller can show progress or stop. */
export function* matchWithRulesInSteps(
  instance: Instance,
  options: RulesOptions = {},
): Generator<SearchProgress, RulesResult> {
  checkInstance(instance);
  const { proposer = "a", seed = 0, effort = 1, ranks = "total", start } = options;
  checkEffort(effort);
  const objective = checkRankOptions(ranks, proposer);
  const market = Market.byLot(instance, seed);
  const run = new Run(market, proposer, seed, effort, effort > 0 ? objective : undefined);
  const outcome = yield* run.search(yield* run.begin(start && market.adopt(start.edges)));
  return { matching: market.restore(flaggedEdges(outcome.matched)), wasStillGaining: run.wasStillGaining };
}

interface Measured extends Outcome, Quality {
  readonly size: number;
  readonly blockingPairs: number;
  readonly unjustified: number;
}

class Run {
  wasStillGaining = false;
  private readonly random: Random;
  /** The market's rules, if its slots cross. */
  private readonly crossing: Rules | undefined;
  /** The objective, if it alone decides. */
  private oneSided: RankObjective | undefined;
  private readonly ranks: Int32Array | undefined;

  constructor(
    private readonly market: Market,
    private readonly proposer: SideName,
    private readonly seed: number,
    private readonly effort: number,
    private readonly objective: RankObjective | undefined,
  ) {
    const { instance } = market;
    this.random = new Random(seed);
    this.crossing = instance.rules?.slotsCross ? instance.rules : undefined;
    this.oneSided = isIndifferent(instance, otherSide(proposer)) ? objective : undefined;
    this.ranks = objective && ranksToLower(market, proposer);
  }

  *begin(start?: Uint8Array): Generator<SearchProgress, Measured> {
    const first = yield* this.chooseRunning(start);
    if (!this.oneSided || first.unjustified === 0 || !this.market.instance.rules?.nonResponders.includes(1))
      return first;
    // Non-responders rank last with side B, which the objective alone can override for no minimum's sake.
    this.oneSided = undefined;
    return yield* this.chooseRunning(first.matched);
  }

  private *chooseRunning(start?: Uint8Array): Generator<SearchProgress, Measured> {
    const { market, effort } = this;
    const rules = market.instance.rules;
    if (!rules) return this.solve(market);
    const cancelling = new Cancelling(market, rules, (running) => this.solve(running, rules.optional.includes(1)));
    const outcomes = [cancelling.closeEmptiest()];
    if (start) {
      const running = cancelling.marketAround(start);
      outcomes.push(this.solve(running), ...(this.crossing ? [this.repair(running, start)] : []));
    }
    const valid = outcomes.filter((outcome) => cancelling.isValid(outcome));
    if (valid.length === 0) throw cannotRun(market, cancelling.tooFew(cancelling.pinned, outcomes[0])[0]);
    let best = valid.reduce((x, y) => (this.isBetter(y, x) ? y : x));
    if (!rules.optional.includes(1) || effort === 0) return best;

    const trials = Math.ceil(effort * Math.max(CANCELLING.trials, CANCELLING.edges / (market.edgeCount + 100)));
    let [trial, lastGain] = [0, 0];
    for (const outcome of cancelling.improve(best, (x, y) => this.isBetter(x, y), this.random)) {
      if (outcome.size > best.size) lastGain = trial;
      best = outcome;
      yield { fraction: ++trial / trials / 2, size: best.size, blockingPairs: best.blockingPairs };
      if (trial < trials) continue;
      this.wasStillGaining = lastGain > 0.75 * trials;
      break;
    }
    const careful = this.solve(best.market);
    return cancelling.isValid(careful) && !this.isBetter(best, careful) ? careful : best;
  }

  /** Where slots cross, it searches within a part of the market in which they nest. */
  *search(start: Measured): Generator<SearchProgress, Outcome> {
    const { crossing, effort, seed, proposer, objective } = this;
    if (effort === 0 || this.oneSided) return start;
    const isKept = crossing ? nestedAround(start.market, crossing, start.matched) : start.matched.map(() => 1);
    const matched = start.matched.filter((_, edge) => isKept[edge] === 1);
    const part = crossing ? start.market.withEdges(isKept) : start.market;
    if (new Cutoffs(part, matched).quality().unjustified > 0) return start;
    const wasStillGaining = yield* searchMarket(part, matched, { effort, seed, side: proposer, objective });
    this.wasStillGaining ||= wasStillGaining;
    if (!crossing) return { market: part, matched };
    const result = this.repair(start.market, widen(matched, isKept));
    return result.unjustified <= start.unjustified && isNoWorse(result, start, objective) ? result : start;
  }

  /** A `trial` is one of many, and spares what only polishes. */
  private solve(market: Market, trial = false): Measured {
    const { oneSided, proposer, crossing } = this;
    const nested: Solver = oneSided
      ? byFlow(proposer, oneSided, trial ? undefined : this.seed)
      : byProposals(proposer, trial ? 1 : undefined);
    return crossing
      ? this.repair(market, withoutClashes(nested, crossing)(market))
      : this.measure(market, nested(market));
  }

  private repair(market: Market, matched: Uint8Array): Measured {
    return this.measure(
      market,
      this.crossing ? grantBlockingPairs(market, this.crossing, matched, this.random) : matched,
    );
  }

  private measure(market: Market, matched: Uint8Array): Measured {
    const { crossing, proposer, ranks } = this;
    const edges = flaggedEdges(matched);
    const standing = crossing
      ? new Assignment(market, crossing, matched).measure()
      : new Cutoffs(market, matched).quality();
    const costOf = spreadCosts(market, proposer)[proposer];
    let spread = 0;
    loadsOf(market[proposer], edges).forEach((load, limit) => {
      for (let place = 1; place <= load; place++) spread += costOf?.(limit, place) ?? 0;
    });
    return { ...standing, market, matched, size: edges.length, spread, ranks: ranks && rankProfile(edges, ranks) };
  }

  /** Relaxed stability is a guarantee, and so comes before all but the deficiency. */
  private isBetter(x: Measured, y: Measured): boolean {
    const measures = this.oneSided ? PRIORITIES.oneSided : PRIORITIES.size;
    const order = compareQuality(x, y, ["deficiency"]) || x.unjustified - y.unjustified;
    return (order || compareQuality(x, y, measures, this.objective)) < 0;
  }
}

function cannotRun({ instance, b }: Market, limit: number): InputError {
  const agent = b.original[limit];
  const message = `a pinned pair keeps it from being cancelled, but no allocation was found that gives it its min of ${instance.b.min[agent]}`;
  return new InputError([{ place: `b ${quote(instance.b.ids[agent])}`, message, code: "pinned-cannot-run" }]);
}
