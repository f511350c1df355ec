import { flaggedEdges, InputError, isNoWorse, type Matching, quote, Random } from "@crsm/core";
import type { Limit, Market } from "@crsm/flow";
import { type Aim, type Counted, Criteria, pathFrom } from "@crsm/flow/internal";
import { Cutoffs, type Measured, searchMarket, type SearchProgress } from "@crsm/optimize";
import { Annealing } from "./bundles/annealing.js";
import { meetWishes } from "./bundles/meet-wishes.js";
import { Cancelling } from "./cancelling.js";
import { raiseLowest } from "./fairest.js";
import { fits } from "./fits.js";
import { areEdgesLinked, grantBlockingPairs, grantsIn, needsGrants } from "./grants.js";
import { polishByFlow, solveNested } from "./nested.js";
import type { MatchedMarket } from "./restriction.js";
import { nestedAround, tightenUntilValid } from "./tighten.js";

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
    const { matched } = options.effort > 0 ? yield* this.searchFrom(best) : best;
    return { matching: market.restore(flaggedEdges(matched)), wasStillGaining: this.wasStillGaining };
  }

  private *searchFrom(start: Candidate): Steps<Candidate> {
    const { market, criteria } = this;
    if (criteria.aim.isOneSided) {
      const found = isPoorlyLoosened(market) ? yield* this.anneal(start) : start;
      return criteria.aim.objective === "fairest" ? yield* this.seekFairer(found) : found;
    }
    const best = yield* this.improve(start);
    if (criteria.friendWorth === 0 || !criteria.aim.objective) return best;
    const matched = yield* this.unlessStopped(meetWishes(criteria, best.matched, this.random));
    return yield* this.bestOf(best, matched);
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

  private *anneal(start: Candidate): Steps<Candidate> {
    const { criteria, cancelling, options } = this;
    const matched = yield* this.withProgress(
      start,
      new Annealing(criteria, start.matched, this.random).run(options.effort),
    );
    if (!matched || !fits(this.market, matched)) return start;
    const restriction = nestedAround(cancelling.around(matched), matched);
    const polished = yield* polishByFlow(restriction.nested(), restriction.narrow(matched), criteria.aim);
    return yield* this.bestOf(yield* this.bestOf(start, matched), restriction.widen(polished));
  }

  private *seekFairer(start: Candidate): Steps<Candidate> {
    const restriction = nestedAround(start.market, start.matched);
    const matched = restriction.narrow(start.matched);
    const isStopped = (): boolean => this.options.shouldStop?.() === true;
    const steps = raiseLowest(
      restriction.nested(),
      matched,
      this.criteria.aim,
      this.options.effort,
      this.random,
      isStopped,
    );
    for (const fraction of steps) yield { fraction, size: start.size, blockingPairs: start.blockingPairs };
    return yield* this.bestOf(start, restriction.widen(matched));
  }

  private *withProgress<T>({ size, blockingPairs }: Candidate, steps: Generator<number, T>): Steps<T | undefined> {
    for (let step = steps.next(); !this.options.shouldStop?.(); step = steps.next()) {
      if (step.done) return step.value;
      yield { fraction: step.value, size, blockingPairs };
    }
    return undefined;
  }

  /** The other matching counts only if it is valid. */
  private *bestOf(known: Candidate, matched: Uint8Array | undefined): Steps<Candidate> {
    if (!matched || !fits(this.market, matched)) return known;
    const found = yield* this.repair(this.cancelling.around(matched), matched);
    return this.isBetter(found, known) ? found : known;
  }

  /** The search of `@crsm/optimize`, within a restriction that needs no tightening. */
  private *improve(start: Candidate): Steps<Candidate> {
    const { seed, effort, shouldStop, aim } = this.options;
    const restriction = nestedAround(start.market, start.matched);
    const [market, matched] = [restriction.nested(), restriction.narrow(start.matched)];
    if (new Cutoffs(market, matched).quality().unjustified > 0) return start;
    const wasStillGaining = yield* searchMarket(market, matched, { ...aim, effort, seed, shouldStop });
    this.wasStillGaining ||= wasStillGaining;
    if (!fits(this.market, restriction.widen(matched))) return start;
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
    const grants = grantsIn(market, matched);
    const { isOneSided, balance, objective } = this.criteria.aim;
    // Even sizes keep people from free places, which is what was asked for.
    if (isOneSided && balance) return { ...grants.quality(), unjustified: 0, market, matched, edges: grants.edges };
    if (needsGrants(market) || objective === "fairest")
      yield* grantBlockingPairs(grants, this.random, this.options.shouldStop);
    return { ...grants.quality(), market, matched, edges: grants.edges };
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

/** Whether the flows have missed so much that moving people one by one can gain. */
function isPoorlyLoosened(market: Market): boolean {
  const { crossingAt, isOptional, agents } = market.b;
  return areEdgesLinked(market) || crossingAt !== undefined || isOptional.includes(1, agents);
}

function cannotRun({ instance, b }: Market, limit: Limit): InputError {
  const agent = pathFrom(b, limit).find((each) => each < b.agents) ?? limit;
  const [pin, min] =
    agent === limit
      ? ["keeps it from being cancelled", "its min"]
      : ["gives it a member of an optional category", "that category's min"];
  const message = `a pinned pair ${pin}, but no allocation was found that gives it ${min} of ${b.loosenedMin[limit]}`;
  return new InputError([
    { place: `b ${quote(instance.b.ids[b.original[agent]])}`, message, code: "pinned-cannot-run" },
  ]);
}
