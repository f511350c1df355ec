import { flaggedEdges, InputError, isNoWorse, type Matching, quote, Random } from "@crsm/core";
import type { Limit, Market } from "@crsm/flow";
import { type Aim, type Counted, Criteria } from "@crsm/flow/internal";
import { Cutoffs, type Measured, searchMarket, type SearchProgress } from "@crsm/optimize";
import { Cancelling } from "./cancelling.js";
import { doLimitsCross, grantBlockingPairs, nestedAround } from "./crossing.js";
import { solveNested } from "./nested.js";
import type { MatchedMarket } from "./restriction.js";
import { tightenUntilValid } from "./tighten.js";

export interface GeneralSearchOptions {
  readonly aim: Aim;
  readonly seed: number;
  readonly effort: number;
  /** A valid matching. The result has no more deficiency than it. */
  readonly start?: Matching;
  /** Is asked often. Once it says yes, the search ends as soon as it has a valid matching. */
  readonly shouldStop?: () => boolean;
}

export interface RulesResult {
  readonly matching: Matching;
  /** Whether the budget ran out while a search was still gaining, so that more effort would help. */
  readonly wasStillGaining: boolean;
}

/** A computation that pauses often, and tells of its progress now and then. */
type Steps<T> = Generator<SearchProgress | undefined, T>;
type Candidate = MatchedMarket & Measured & Counted;

/** At an effort of 1, the trials solve for this many edges in all, but there are so many at least. */
const TRIALS = { edges: 8e5, fewest: 12 };

/**
 * Solves any market as a series of nested ones. It solves the loosened market, tightens whatever that breaks, and
 * solves again until the matching is valid. Then it tries other restrictions. A nested market needs just the first step.
 */
export class GeneralSearch {
  private readonly random: Random;
  private readonly cancelling: Cancelling;
  private readonly hasTrials: boolean;
  private criteria: Criteria;
  private wasStillGaining = false;

  constructor(
    private readonly market: Market,
    private readonly options: GeneralSearchOptions,
  ) {
    this.random = new Random(options.seed);
    this.cancelling = new Cancelling(this.market);
    this.hasTrials = this.market.b.isOptional.includes(1);
    this.criteria = new Criteria(this.market, options.aim);
  }

  /** @throws InputError if no valid matching is found. */
  *run(): Steps<RulesResult> {
    const { market, options } = this;
    let best = yield* this.chooseRunning(options.start && market.adopt(options.start.edges));
    if (options.aim.isOneSided && best.unjustified > 0 && market.instance.rules?.nonResponders.includes(1)) {
      // Side B ranks non-responders last, and the objectives alone can override that with no minimum to justify it.
      this.criteria = new Criteria(market, { ...options.aim, isOneSided: false });
      best = yield* this.chooseRunning(best.matched);
    }
    const { matched } = options.effort > 0 && !this.criteria.aim.isOneSided ? yield* this.improve(best) : best;
    return { matching: market.restore(flaggedEdges(matched)), wasStillGaining: this.wasStillGaining };
  }

  private *chooseRunning(start?: Uint8Array): Steps<Candidate> {
    const { cancelling } = this;
    const candidates = [yield* this.solve(start ? cancelling.around(start) : cancelling.allOpen())];
    if (start) {
      const fresh = yield* this.unlessStopped(this.solve(cancelling.allOpen()));
      candidates.push(yield* this.repair(cancelling.around(start), start.slice()), ...(fresh ? [fresh] : []));
    }
    const valid = candidates.filter(({ matched }) => cancelling.unfilled(matched) === undefined);
    if (valid.length === 0) throw cannotRun(this.market, cancelling.unfilled(candidates[0].matched) ?? 0);
    const best = valid.reduce((x, y) => (this.isBetter(y, x) ? y : x));
    return this.hasTrials && this.options.effort > 0 ? yield* this.tryOthers(best) : best;
  }

  private *tryOthers(best: Candidate): Steps<Candidate> {
    const { cancelling, market, options } = this;
    // What is left of a large market has few edges, but a trial still visits every agent.
    const work = Math.max(market.edgeCount, market.a.agents) + 100;
    const most = Math.ceil(options.effort * Math.max(TRIALS.fewest, TRIALS.edges / work));
    const trials = cancelling.trials(() => best, this.random);
    for (let count = 0, lastGain = 0, trial = trials.next(); !trial.done;) {
      const found = yield* this.unlessStopped(this.solve(trial.value));
      if (!found) return best;
      const isBetter = cancelling.unfilled(found.matched) === undefined && this.isBetter(found, best);
      if (isBetter && found.size > best.size) lastGain = count;
      if (isBetter) best = found;
      yield { fraction: ++count / most / 2, size: best.size, blockingPairs: best.blockingPairs };
      this.wasStillGaining = count === most && lastGain > 0.75 * most;
      if (count === most) break;
      trial = trials.next(isBetter);
    }
    const final = yield* this.unlessStopped(this.solve(best.market, false));
    return final && cancelling.unfilled(final.matched) === undefined && !this.isBetter(best, final) ? final : best;
  }

  /** The search of `@crsm/optimize`, within a restriction that needs no tightening. */
  private *improve(start: Candidate): Steps<MatchedMarket> {
    const { seed, effort, shouldStop, aim } = this.options;
    const restriction = nestedAround(start.market, start.matched);
    const [market, matched] = [restriction.nested(), restriction.narrow(start.matched)];
    if (new Cutoffs(market, matched).quality().unjustified > 0) return start;
    const wasStillGaining = yield* searchMarket(market, matched, { ...aim, effort, seed, shouldStop });
    this.wasStillGaining ||= wasStillGaining;
    const found = yield* this.repair(start.market, restriction.widen(matched));
    return isNoWorse(found, start) && !this.isBetter(start, found) ? found : start;
  }

  /** The result keeps every limit, but may leave one below the min that a pin makes binding. */
  private *solve(market: Market, isTrial = this.hasTrials): Steps<Candidate> {
    const { seed, shouldStop } = this.options;
    const solve = (nested: Market): Generator<undefined, Uint8Array> =>
      solveNested(nested, this.criteria.aim, seed, isTrial);
    const matched = yield* tightenUntilValid(market, this.cancelling, solve, shouldStop);
    return yield* this.repair(this.cancelling.around(matched), matched);
  }

  /** Counts the blocking pairs, after granting those that come of edges that were taken away. */
  private *repair(market: Market, matched: Uint8Array): Steps<Candidate> {
    const cutoffs = new Cutoffs(market, matched);
    if (doLimitsCross(market)) yield* grantBlockingPairs(cutoffs, this.random, this.options.shouldStop);
    return { ...cutoffs.quality(), market, matched, edges: cutoffs.edges };
  }

  /** Relaxed stability is a guarantee, and so comes before all but the deficiency. */
  private isBetter(x: Candidate, y: Candidate): boolean {
    return (x.deficiency - y.deficiency || x.unjustified - y.unjustified || this.criteria.compare(x, y)) < 0;
  }

  private *unlessStopped<T>(steps: Steps<T>): Steps<T | undefined> {
    while (!this.options.shouldStop?.()) {
      const step = steps.next();
      if (step.done) return step.value;
      yield step.value;
    }
    return undefined;
  }
}

function cannotRun({ instance, b }: Market, limit: Limit): InputError {
  const message = `a pinned pair keeps it from being cancelled, but no allocation was found that gives it its min of ${b.loosenedMin[limit]}`;
  return new InputError([
    { place: `b ${quote(instance.b.ids[b.original[limit]])}`, message, code: "pinned-cannot-run" },
  ]);
}
