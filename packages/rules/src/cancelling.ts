// An optional limit is given to a flow as closed, with a max of 0, or as running, with its min.
import { flaggedEdges, indices, NONE, type Random } from "@crsm/core";
import type { Limit, Market } from "@crsm/flow";
import { allLoadsOf, minsOf, optionalAround } from "@crsm/flow/internal";
import { type MatchedMarket, Restriction, type Tightening } from "./restriction.js";
import { promisingToggles } from "./toggles.js";

/** The most of the optional limits that one trial opens or closes. */
const LARGEST_BATCH = 0.02;
/** Of the limits with too few, this share is closed at a time, the emptiest first. */
const CLOSED_AT_ONCE = 0.15;
/** But this share of all optional ones at least, so that the rounds do not grow in number with the market. */
const FEWEST_CLOSED = 0.002;

/** The choice of which optional limits run. */
export class Cancelling {
  /** The optional limits that a pin keeps from being cancelled, and those that may be. */
  private readonly pinned: readonly Limit[];
  private readonly optional: readonly Limit[];
  private readonly min: Float64Array;
  /** The optional limit around each limit, or `NONE`. */
  private readonly outer: Int32Array;

  constructor(private readonly market: Market) {
    const { b } = market;
    const pins = allLoadsOf(b, flaggedEdges(market.pinned()));
    const all = Array.from(flaggedEdges(b.isOptional));
    this.min = b.loosenedMin;
    this.pinned = all.filter((limit) => pins[limit] > 0);
    const [mins, outer] = [minsOf(b), (this.outer = optionalAround(b))];
    const hasMinsWithin = new Set(outer.filter((_, limit) => mins[limit] > 0));
    // With a min of 1, any load will do.
    this.optional = all.filter((limit) => pins[limit] === 0 && (this.min[limit] > 1 || hasMinsWithin.has(limit)));
  }

  /** All that enough agents accept are open, but nobody is forced into one. */
  allOpen(): Market {
    const applicants = allLoadsOf(this.market.b, indices(this.market.edgeCount));
    return this.marketOf((limit) => applicants[limit] >= this.min[limit], false);
  }

  /** Those run that have somebody in a matching, or if `mustHaveMin`, their min. */
  around(matched: Uint8Array, mustHaveMin = false): Market {
    const load = allLoadsOf(this.market.b, flaggedEdges(matched));
    return this.marketOf((limit) => load[limit] >= Math.max(1, mustHaveMin ? this.min[limit] : 1));
  }

  /** Closes limits with too few: all that could not be filled by force, or else some of the emptiest. */
  readonly closeEmptiest: Tightening = ({ market, isKept, cuts }, matched, isHurried) => {
    const { min, max } = market.b;
    const short = this.tooFew(this.optional, matched).filter((limit) => max[limit] > 0);
    if (short.length === 0) return undefined;
    const share = Math.ceil(Math.max(CLOSED_AT_ONCE * short.length, FEWEST_CLOSED * this.optional.length));
    const isForced = min[short[0]] > 0;
    const closing = new Set(isForced || isHurried ? short : short.slice(0, share));
    return new Restriction(
      this.marketOf((limit) => max[limit] > 0 && !closing.has(limit), isForced),
      isKept,
      cuts,
    );
  };

  /** The emptiest limit that a pin keeps running, if the matching leaves any below its min. */
  unfilled(matched: Uint8Array): Limit | undefined {
    return this.tooFew(this.pinned, matched).at(0);
  }

  /**
   * Yields markets to try, and is told whether each gave a new `best`. It ends when no single opening or closing helps,
   * nor some random exchanges.
   */
  *trials(best: () => MatchedMarket, random: Random): Generator<Market, void, boolean> {
    const { optional } = this;
    const largest = Math.ceil(LARGEST_BATCH * optional.length);
    const toggling = (limits: readonly Limit[]): Market => {
      const [{ max }, toggled] = [best().market.b, new Set(limits)];
      const isReopened = (limit: Limit): boolean => toggled.has(this.outer[limit]) && max[this.outer[limit]] === 0;
      return this.marketOf((limit) => isReopened(limit) || max[limit] > 0 !== toggled.has(limit));
    };
    for (let hasGained = optional.length > 0; hasGained;) {
      hasGained = false;
      const tried = new Set<Limit>();
      // A batch grows while it gains and is split when it fails, so a large market needs few trials.
      for (let size = largest, batch; (batch = promisingToggles(best(), optional, tried, size)).length > 0;) {
        const isKept: boolean = yield toggling(batch);
        if (isKept || batch.length === 1) for (const limit of batch) tried.add(limit);
        size = isKept ? Math.min(2 * batch.length, largest) : Math.ceil(batch.length / 2);
        hasGained ||= isKept;
      }
      for (let tries = 0; !hasGained && tries < 4 * optional.length; tries++)
        hasGained = yield toggling(
          Array.from({ length: 2 + (tries % 2) }, () => optional[random.below(optional.length)]),
        );
    }
  }

  /** The limits among these that a matching leaves below their min, the emptiest first. */
  private tooFew(limits: readonly Limit[], matched: Uint8Array): Limit[] {
    if (limits.length === 0) return [];
    const load = allLoadsOf(this.market.b, flaggedEdges(matched));
    return limits.filter((limit) => load[limit] < this.min[limit]).sort((x, y) => load[x] - load[y]);
  }

  private marketOf(runs: (limit: Limit) => boolean, mustFill = true): Market {
    const [min, max] = [this.market.b.min.slice(), this.market.b.max.slice()];
    for (const limit of this.pinned) min[limit] = this.min[limit];
    for (const limit of this.optional) {
      if (!runs(limit)) max[limit] = 0;
      else if (mustFill) min[limit] = this.min[limit];
    }
    const loosenedMin = this.min.slice();
    this.outer.forEach((outer, limit) => {
      if (outer !== NONE && max[outer] === 0 && this.market.b.isOptional[limit] === 0)
        min[limit] = loosenedMin[limit] = 0;
    });
    return this.market.withSides({ b: { ...this.market.b, min, max, loosenedMin } });
  }
}
