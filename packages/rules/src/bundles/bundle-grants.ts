// Blocking pairs where teams move as one, and a wish that is met justifies staying.
import { type Edge, flaggedEdges, NONE, type SideName } from "@crsm/core";
import type { Limit, Market } from "@crsm/flow";
import { type Bundle, pathFrom } from "@crsm/flow/internal";
import type { Measured } from "@crsm/optimize";
import { BundledMatching } from "./bundled-matching.js";

/** How far a bundle may go to get in. */
interface Leave {
  readonly mayDisplace: boolean;
  readonly mayMissMin?: boolean;
}

export class BundleGrants {
  edges: Int32Array = new Int32Array(0);
  private readonly state: BundledMatching;
  /** The widest limit whose one list ranks each bundle. */
  private readonly ranker: Int32Array;
  /** The unpinned bundles that each such limit holds, worst first. */
  private holders = new Map<Limit, Bundle[]>();

  constructor(
    readonly market: Market,
    readonly matched: Uint8Array,
  ) {
    const { b } = market;
    this.state = new BundledMatching(market, matched);
    const rankers = b.parent.map((_, inner) => pathFrom(b, inner).findLast((it) => b.hasOwnLists[it] === 0) ?? inner);
    this.ranker = Int32Array.from(this.state.bundles.edges, ([edge]) => rankers[b.ofEdge[edge]]);
    this.update();
  }

  update(): void {
    const { state } = this;
    state.moveTo(this.matched);
    this.edges = flaggedEdges(this.matched);
    this.holders = new Map();
    const held = flaggedEdges(state.has).filter((bundle) => state.isPinned[bundle] === 0);
    for (const bundle of held.sort((x, y) => this.rank("b", y) - this.rank("b", x) || y - x))
      this.holdersWith(bundle).push(bundle);
  }

  loadAtB(limit: Limit): number {
    return this.state.load[this.market.a.count + limit];
  }

  /** Staying with a friend is no harm, so a pair that a wish justifies is not counted. */
  quality(): Measured {
    const { min, load, has } = this.state;
    const blocks = (bundle: Bundle): boolean =>
      this.wayIn(bundle, { mayDisplace: true, mayMissMin: true }) !== undefined;
    return {
      deficiency: min.reduce((sum, least, limit) => sum + Math.max(0, least - load[limit]), 0),
      size: this.edges.length,
      blockingPairs: has.reduce((sum, _, bundle) => sum + Number(blocks(bundle)), 0),
      unjustified: this.unjustified().length,
    };
  }

  unjustified(): Edge[] {
    return this.state.bundles.edges.flatMap(([edge], bundle) =>
      this.wayIn(bundle, { mayDisplace: true }) ? edge : [],
    );
  }

  grant(edge: Edge, mayDisplace = true): Edge[] {
    const { state } = this;
    const { of, edges } = state.bundles;
    const dropped = of[edge] === NONE ? undefined : this.wayIn(of[edge], { mayDisplace });
    if (!dropped) return [];
    for (const bundle of [...dropped, of[edge]]) {
      state.flip(bundle);
      for (const each of edges[bundle]) this.matched[each] = state.has[bundle];
      const holders = this.holdersWith(bundle);
      const better = holders.findIndex((other) => this.rank("b", other) < this.rank("b", bundle));
      if (state.has[bundle] === 0) holders.splice(holders.indexOf(bundle), 1);
      else holders.splice(better === -1 ? holders.length : better, 0, bundle);
    }
    return dropped.map((bundle) => edges[bundle][0]);
  }

  /** The bundles that both ends would give up for one that is not in, if they would. It changes nothing. */
  private wayIn(bundle: Bundle, leave: Leave): Bundle[] | undefined {
    const { state } = this;
    if (state.has[bundle] === 1) return undefined;
    const hasRoom = state.fits(bundle, "a");
    const alone = hasRoom ? this.roomAtB(bundle, leave) : undefined;
    if (alone) return alone;
    // With room at the A-end, an exchange can still make room in a group.
    for (const own of this.worseOfOwner(bundle)) {
      if (!leave.mayDisplace && this.harmsMember(own, bundle)) continue;
      if (!leave.mayMissMin && this.isNeeded(own, bundle, hasRoom ? "b" : "a")) continue;
      const met = state.wishes.metAround(own);
      state.flip(own);
      const others = state.fits(bundle, "a") && (hasRoom || this.keeps(met, bundle)) && this.roomAtB(bundle, leave);
      state.flip(own);
      if (others) return [own, ...others];
    }
    return undefined;
  }

  /** Worst first. */
  private worseOfOwner(bundle: Bundle): Bundle[] {
    const { state } = this;
    const [owner, worse] = [state.bundles.owner[bundle], new Array<Bundle>()];
    for (let i = 0; i < state.held[owner]; i++) {
      const own = state.heldBy(owner, i);
      if (state.isPinned[own] === 0 && this.rank("a", own) > this.rank("a", bundle)) worse.push(own);
    }
    return worse.sort((x, y) => y - x);
  }

  /** Drops rivals that the B-end likes less, the worst first, and takes back those that it turns out not to need. */
  private roomAtB(bundle: Bundle, { mayDisplace, mayMissMin }: Leave): Bundle[] | undefined {
    const { state } = this;
    if (state.fits(bundle, "b")) return [];
    const isAlone = state.bundles.edges[bundle].length === 1;
    const isInTheWay = (limit: number): boolean => state.load[limit] + state.placesIn(limit, bundle) > state.max[limit];
    const dropped: Bundle[] = [];
    for (const rival of mayDisplace ? this.holdersWith(bundle) : []) {
      if (this.rank("b", rival) <= this.rank("b", bundle) || state.fits(bundle, "b")) break;
      if (state.has[rival] === 0 || !state.some(rival, isInTheWay)) continue;
      if (!mayMissMin && this.isNeeded(rival, bundle, "b")) continue;
      state.flip(rival);
      // One person displaces one rival at most.
      if (isAlone && !state.fits(bundle, "b")) state.flip(rival);
      else dropped.push(rival);
    }
    const hasRoom = state.fits(bundle, "b");
    const needed = dropped.reverse().filter((rival) => {
      state.flip(rival);
      const isBack = !hasRoom || state.fits(bundle, "b");
      if (!isBack) state.flip(rival);
      return !isBack;
    });
    for (const rival of needed) state.flip(rival);
    return hasRoom ? needed : undefined;
  }

  /** Whether a limit would fall below its min, if one end dropped `rival` for `bundle`. */
  private isNeeded(rival: Bundle, bundle: Bundle, end: SideName): boolean {
    const { state } = this;
    return state.some(rival, (limit, places) => {
      const lost = places - (state.sideOf(limit) === end ? state.placesIn(limit, bundle) : 0);
      return lost > 0 && state.load[limit] - lost < state.min[limit];
    });
  }

  private keeps(wishes: Int32Array, bundle: Bundle): boolean {
    const { state } = this;
    state.flip(bundle);
    const areMet = wishes.every((wish) => state.wishes.ways[wish] > 0);
    state.flip(bundle);
    return areMet;
  }

  private harmsMember(from: Bundle, to: Bundle): boolean {
    const [{ instance, original }, { edges }] = [this.market, this.state.bundles];
    return edges[to].some((edge, i) => instance.a.rank[original[edge]] > instance.a.rank[original[edges[from][i]]]);
  }

  private rank(side: SideName, bundle: Bundle): number {
    return this.market[side].rank[this.state.bundles.edges[bundle][0]];
  }

  private holdersWith(bundle: Bundle): Bundle[] {
    const holders = this.holders.get(this.ranker[bundle]) ?? [];
    if (holders.length === 0) this.holders.set(this.ranker[bundle], holders);
    return holders;
  }
}
