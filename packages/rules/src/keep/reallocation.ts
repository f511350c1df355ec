import { type Earlier, type Edge, flaggedEdges, indices, type Matching, type Moves } from "@crsm/core";
import { type Limit, loadsOf, Market } from "@crsm/flow";
import { agentOf, type Aim, allLoadsOf, limitsAround } from "@crsm/flow/internal";
import { Cutoffs } from "@crsm/optimize";
import { Cancelling } from "../cancelling.js";
import { fits } from "../fits.js";
import { GeneralSearch } from "../general-search.js";
import { grantsIn } from "../grants.js";
import { freePlaces } from "./free-places.js";
import { countShared, mostKept, withTeammates } from "./most-kept.js";
import { repair } from "./repair.js";
import { WaitingLists } from "./waiting-lists.js";

export interface ReallocationOptions {
  readonly aim: Aim;
  readonly seed: number;
  readonly effort: number;
  readonly moves: Moves;
}

type Steps<T> = Generator<undefined, T>;

/** Few places are free after a change, so their search needs little of the usual effort. */
const SHARE_OF_EFFORT = 0.05;

/** From an earlier allocation to one of the changed market. docs/researcher/algorithm.md has the method. */
export class Reallocation {
  private readonly market: Market;
  private readonly cancelling: Cancelling;
  private readonly lists: WaitingLists;
  /** The pairs that stand, with the pins. */
  private readonly standing: Uint8Array;
  /** By the market's numbers of the A-agents. */
  private readonly had: Int32Array;
  private readonly isLatecomer: Uint8Array;

  constructor(
    private readonly earlier: Earlier,
    private readonly options: ReallocationOptions,
  ) {
    const { instance, edges } = earlier.standing;
    const market = (this.market = Market.byLot(instance, options.seed));
    const [agents, pinned, late] = [
      market.a.original.subarray(0, market.a.agents),
      market.pinned(),
      new Map(earlier.late.map((id, place) => [id, place + 1])),
    ];
    this.cancelling = new Cancelling(market);
    this.standing = market.adopt(edges).map((flag, edge) => flag | pinned[edge]);
    this.had = agents.map((agent) => earlier.had[agent]);
    this.isLatecomer = Uint8Array.from(agents, (agent) => earlier.isLatecomer[agent]);
    const load = loadsOf(market.a, flaggedEdges(this.standing));
    const turn = (agent: number): number =>
      options.moves === "any" ? 0 : load[agent] < this.had[agent] ? -1 : this.isLatecomer[agent];
    this.lists = new WaitingLists(
      market,
      turn,
      agents.map((agent) => late.get(instance.a.ids[agent]) ?? 0),
    );
  }

  /**
   * A valid matching that keeps as many standing pairs as were found to fit, and whether that is all of them. It is
   * `undefined` if none is found. With a `hint`, it keeps at least as many as that valid matching.
   */
  *base(hint?: Matching): Steps<{ matching: Matching; keepsAll: boolean } | undefined> {
    const { market, options } = this;
    const joined = withTeammates(market, this.standing);
    if (joined !== this.standing && fits(market, joined)) return { matching: this.restore(joined), keepsAll: true };
    const held = this.standing.slice();
    if (options.moves !== "none" && !fits(market, held)) yield* this.offerWhereTooFew(held);
    if (fits(market, held)) return { matching: this.restore(held), keepsAll: true };

    const given = hint && market.adopt(hint.edges);
    const found = yield* mostKept(
      this.options.moves === "none" ? market : this.upToEarlierPlaces(held),
      held,
      options.aim,
      options.seed,
      given,
    );
    const anyhow =
      found && countShared(found, held) === flaggedEdges(held).length
        ? undefined
        : yield* mostKept(market, held, options.aim, options.seed, given);
    const [best] = [found, anyhow, given]
      .filter((it) => it !== undefined)
      .sort((x, y) => countShared(y, held) - countShared(x, held)) as (Uint8Array | undefined)[];
    if (!best) return undefined;
    return {
      matching: this.restore(this.withoutSpare(best, withTeammates(market, held))),
      keepsAll: countShared(best, held) === flaggedEdges(held).length,
    };
  }

  /** Gives out the places that a base leaves free, as the option `moves` allows. */
  *complete(base: Matching): Steps<Matching> {
    const { market, options, isLatecomer } = this;
    const matched = market.adopt(base.edges);
    if (options.moves === "up") {
      yield* this.fill(this.upToEarlierPlaces(matched), matched);
      yield* this.offer(matched, (edge) => isLatecomer[agentOf(market.a, edge)] === 0);
    }
    if (options.moves === "any") yield* this.offer(matched);
    yield* this.fill(market, matched);
    if (options.moves !== "none") {
      yield* this.offer(matched);
      yield* this.openChanged(matched);
    }
    return this.restore(
      options.moves === "any" && !this.earlierSizes()
        ? yield* repair(this.cancelling.around(matched), matched, this.lists, options.aim, options.seed)
        : matched,
    );
  }

  /** An optional limit that has lost its min may get it back from its waiting list, at nobody's cost. */
  private *offerWhereTooFew(held: Uint8Array): Steps<void> {
    const { b } = this.market;
    if (!b.isOptional.includes(1)) return;
    const grants = grantsIn(this.cancelling.around(held), held);
    const isShort = (limit: Limit): boolean =>
      b.isOptional[limit] === 1 && grants.loadAtB(limit) < b.loosenedMin[limit];
    yield* this.lists.offer(grants, (edge) => limitsAround(b, b.ofEdge[edge]).some(isShort));
  }

  /** The market in which nobody gets more places than they had, or have in `matched`. */
  private upToEarlierPlaces(matched: Uint8Array): Market {
    const { a } = this.market;
    const load = loadsOf(a, flaggedEdges(matched));
    const max = a.max.map((places, limit) =>
      limit < a.agents ? Math.min(places, Math.max(this.had[limit], load[limit])) : places,
    );
    return this.market.withSides({ a: { ...a, max, min: a.min.map((places, limit) => Math.min(places, max[limit])) } });
  }

  /** Of the new pairs, only those stay that an optional limit needs to run. The other places are given out in turn. */
  private withoutSpare(matched: Uint8Array, held: Uint8Array): Uint8Array {
    const { b } = this.market;
    const [load, kept] = [matched, matched.map((flag, edge) => flag & held[edge])].map((flags) =>
      allLoadsOf(b, flaggedEdges(flags)),
    );
    const left = matched.slice();
    for (const edge of flaggedEdges(matched).reverse()) {
      const path = limitsAround(b, b.ofEdge[edge]);
      const isNeeded = path.some(
        (limit) => b.isOptional[limit] === 1 && kept[limit] > 0 && load[limit] <= b.loosenedMin[limit],
      );
      if (held[edge] === 1 || isNeeded) continue;
      left[edge] = 0;
      for (const limit of path) load[limit]--;
    }
    return fits(this.market, left) ? left : matched;
  }

  /** Adds the best allocation of the free places. Where nothing shows a change, what was cancelled stays so. */
  private *fill(market: Market, matched: Uint8Array): Steps<void> {
    const { aim, seed, effort } = this.options;
    const { standing, isLatecomer } = this.earlier;
    const hasChanged =
      standing.strays.length > 0 ||
      isLatecomer.includes(1) ||
      this.changedOptional().length > 0 ||
      countShared(matched, this.standing) < this.market.adopt(standing.edges).reduce((sum, flag) => sum + flag, 0);
    const free = freePlaces(market, matched, hasChanged);
    if (free.edgeCount === 0) return;
    const search = new GeneralSearch(free, { aim, seed, effort: SHARE_OF_EFFORT * effort }).run();
    let step = search.next();
    for (; !step.done; step = search.next()) yield;
    for (const edge of flaggedEdges(market.adopt(step.value.matching.edges))) matched[edge] = 1;
  }

  private *offer(matched: Uint8Array, isOffered?: (edge: Edge) => boolean): Steps<void> {
    const grants = grantsIn(this.cancelling.around(matched), matched);
    const { b } = this.market;
    const sizes = this.earlierSizes();
    const isFree = (edge: Edge): boolean =>
      !sizes || grants.loadAtB(agentOf(b, edge)) < sizes[b.original[agentOf(b, edge)]];
    yield* this.lists.offer(grants, (edge) => isFree(edge) && (isOffered?.(edge) ?? true));
  }

  /** Where even sizes have kept people from free places, only the places that were given up are offered. */
  private earlierSizes(): Int32Array | undefined {
    const { isOneSided, balance } = this.options.aim;
    return isOneSided && balance ? this.earlier.sizes : undefined;
  }

  /** The optional limits that had nobody, and that are new, need fewer than they did, or have a new applicant. */
  private changedOptional(): Limit[] {
    const { a, b, instance, edgeCount } = this.market;
    const { cancelled, needed = {}, pairs } = this.earlier.allocation;
    if (!b.isOptional.includes(1)) return [];
    const isNew = (edge: Edge): boolean => this.isLatecomer[agentOf(a, edge)] === 1;
    const applicants = loadsOf(b, indices(edgeCount).filter(isNew));
    const [ran, known, mins] = [
      new Set(pairs.map((pair) => pair.b)),
      new Set(cancelled),
      new Map(Object.entries(needed)),
    ];
    return Array.from(flaggedEdges(b.isOptional.subarray(0, b.agents))).filter((limit) => {
      const id = instance.b.ids[b.original[limit]];
      if (ran.has(id)) return false;
      return applicants[limit] > 0 || (cancelled && !known.has(id)) || b.loosenedMin[limit] < (mins.get(id) ?? 0);
    });
  }

  /** Each runs if enough come from its waiting list. */
  private *openChanged(matched: Uint8Array): Steps<void> {
    const { b } = this.market;
    const changed = this.changedOptional();
    if (changed.length === 0) return;
    const { a } = new Cutoffs(this.market, matched);
    const waiting = loadsOf(
      b,
      indices(matched.length).filter((edge) => a.wants(edge)),
    );
    for (const limit of changed.filter((it) => waiting[it] >= b.loosenedMin[it])) {
      const [trial, { min, max }] = [matched.slice(), this.cancelling.around(matched).b];
      [min[limit], max[limit]] = [b.loosenedMin[limit], b.max[limit]];
      yield* this.lists.offer(grantsIn(this.market.withQuotas(min, max), trial));
      if (fits(this.market, trial)) matched.set(trial);
    }
  }

  private restore(matched: Uint8Array): Matching {
    return this.market.restore(flaggedEdges(matched));
  }
}
