import { isNoWorse, type Random, type SideName } from "@crsm/core";
import type { LocalSearch } from "./local-search.js";
import type { NeighbourhoodSearch } from "./neighbourhood-search.js";
import { type Move, Portfolio } from "./portfolio.js";

/** Where a search stands. */
export interface SearchProgress {
  /** The share of its budget that is spent. It may end sooner. */
  readonly fraction: number;
  readonly size: number;
  readonly blockingPairs: number;
}

export interface SearchSetting {
  readonly large: NeighbourhoodSearch;
  /** Absent in a market with rules. */
  readonly local?: LocalSearch;
  /** Whose ranks count. Absent if they are left to the lottery. */
  readonly ranker?: SideName;
  /** Whether to go past the budget until no agent can gain at no cost to the others on its side. */
  readonly leavesNoFreeGain: boolean;
  readonly budget: number;
  readonly effort: number;
  /** No matching is larger. It is asked for only once a move has gained nothing. */
  readonly sizeBound: () => number;
  readonly random: Random;
  readonly shouldStop?: () => boolean;
}

type PairCounts = Omit<SearchProgress, "fraction">;

/** The last share of the budget improves ranks. With ranks off, it takes back needless changes. */
const LAST_SHARE = 0.12;
/** A unit of the local search's work takes this many of a flow's, as it jumps about in memory. */
const LOCAL_WORK = 2;
/** In a stable matching, paths add pairs faster than flows do. Flows join in if the budget is this much for each edge. */
const AMPLE = 1000;
/** How many rounds of flows in a row may gain nothing. */
const IDLE_ROUNDS = 40;
/** More effort is worth a word if the last quarter of the work gained this share of what all of it did. */
const NOTABLE_GAIN = 0.02;

/** Neither measure is ever traded for the other, so their difference shows any gain. */
const scoreOf = ({ size, blockingPairs }: PairCounts): number => size - blockingPairs;

/** Seeks more pairs and fewer blocking pairs, and then better ranks. It pauses after each move. */
export class Search {
  /** Whether the budget ran out while the search was still gaining. */
  wasStillGaining = false;

  constructor(private readonly setting: SearchSetting) {}

  /** Leaves the best matching in `large.matched`. With no gain, that is the start. */
  *run(): Generator<SearchProgress, void> {
    const { large, local, ranker, budget } = this.setting;
    const start = large.matched.slice();
    yield this.progress(large.quality);
    const best = yield* this.seekPairs((1 - LAST_SHARE) * budget, start);
    const left = Math.max(budget - this.work(), LAST_SHARE * budget);
    if (local && !ranker && best !== start) {
      local.moveTo(best);
      local.relink(start, left / LOCAL_WORK);
      large.moveTo(local.matching.matched);
    } else large.moveTo(best);
    if (ranker) yield* this.seekRanks(this.work() + left, ranker);
  }

  private *seekPairs(limit: number, start: Uint8Array): Generator<SearchProgress, Uint8Array> {
    const { large, local, effort, sizeBound } = this.setting;
    // Plateaus are wider in larger markets. A small one has short turns and few of them, and so ends at once.
    const patience = Math.max(1, effort) * (local ? 8 * start.length : IDLE_ROUNDS);
    const longestStall = 20 + start.length / 100;
    let best = { ...this.standing(), matched: start };
    const highest = (): number => Math.max(scoreOf(best), scoreOf(this.standing()));
    const portfolio = new Portfolio(this.moves(), highest, () => this.work());
    const first = scoreOf(best);
    let beforeLastQuarter = first;

    for (let idle = 0, stall = 0; idle < patience && (idle === 0 || scoreOf(best) < sizeBound()); idle++, stall++) {
      if (this.work() >= limit) {
        this.wasStillGaining = scoreOf(best) - beforeLastQuarter > NOTABLE_GAIN * (scoreOf(best) - first);
        break;
      }
      if (local) local.matching.workLimit = (limit - large.work) / LOCAL_WORK;
      const before = this.standing();
      if (local && before.blockingPairs > 0 && stall > longestStall) {
        if (before.blockingPairs > best.blockingPairs) local.moveTo(best.matched);
        local.perturb();
        stall = 0;
      } else portfolio.turn();

      const now = this.standing();
      if (scoreOf(now) > scoreOf(before)) stall = 0;
      if (scoreOf(now) > scoreOf(best) && isNoWorse(now, best)) {
        best = { ...now, matched: (local?.matching ?? large).matched.slice() };
        idle = -1;
      }
      if (this.work() < 0.75 * limit) beforeLastQuarter = scoreOf(best);
      yield this.progress(best);
    }
    return best.matched;
  }

  private moves(): Move[] {
    const { large, local, random, budget } = this.setting;
    const isBlocked = (): boolean => this.standing().blockingPairs > 0;
    const isFlowWorthIt = (): boolean => !local || isBlocked() || budget > AMPLE * large.matched.length;
    const byFlow = (round: () => unknown) => (): void => {
      if (local) large.moveTo(local.matching.matched);
      round();
      local?.moveTo(large.matched);
    };
    const moves: Move[] = [
      { weight: 1, isUseful: isBlocked, run: byFlow(() => large.seekFewerBlocking("a")) },
      { weight: 1, isUseful: isFlowWorthIt, run: byFlow(() => large.seekPairsAndRanks()) },
      { weight: 1, isUseful: isBlocked, run: byFlow(() => large.seekFewerBlocking(random.below(2) ? "b" : undefined)) },
    ];
    if (!local) return moves;
    return [
      ...moves,
      { weight: 12, run: () => local.seekPairs() },
      { weight: 12, isUseful: isBlocked, run: () => local.seekFewerBlocking(10 * large.matched.length) },
    ];
  }

  private *seekRanks(limit: number, side: SideName): Generator<SearchProgress, void> {
    const { large, effort, budget, leavesNoFreeGain } = this.setting;
    for (let idle = 0; idle < Math.max(1, effort) * IDLE_ROUNDS && this.work() < limit; idle++) {
      if (large.seekPairsAndRanks()) idle = -1;
      yield this.progress(large.quality);
    }
    const lastLimit = leavesNoFreeGain ? Infinity : this.work() + (LAST_SHARE * budget) / 2;
    while (this.work() < lastLimit && large.seekPairsAndRanks(side)) yield this.progress(large.quality);
  }

  private standing(): PairCounts {
    const { large, local } = this.setting;
    const { size, blockingPairs } = local ?? large.quality;
    return { size, blockingPairs };
  }

  private work(): number {
    if (this.setting.shouldStop?.()) return Infinity;
    return this.setting.large.work + LOCAL_WORK * (this.setting.local?.matching.work ?? 0);
  }

  private progress({ size, blockingPairs }: PairCounts): SearchProgress {
    return { fraction: Math.min(1, this.work() / this.setting.budget), size, blockingPairs };
  }
}
