import { accumulate, IntList, NONE, type SideName } from "@crsm/core";
import type { Market } from "@crsm/flow";
import { type Bundle, type Bundles, bundlesOf, limitsAround, minsOf } from "@crsm/flow/internal";
import { MetWishes } from "./met-wishes.js";

/**
 * A matching that changes a bundle at a time, with the load of every limit, whether it crosses others or not. Side
 * A's limits keep their numbers, and side B's follow. It need not be valid.
 */
export class BundledMatching {
  readonly bundles: Bundles;
  /** 1 for each bundle that it has. */
  readonly has: Uint8Array;
  readonly isPinned: Uint8Array;
  readonly wishes: MetWishes;
  readonly load: Int32Array;
  readonly min: Float64Array;
  readonly max: Float64Array;
  /** The entries of a bundle's A-end begin at `first[2 * bundle]`, and those of its B-end at the next. */
  readonly first: Int32Array;
  /** For each entry: a limit, and how many of the bundle's edges count against it. */
  readonly limit: Int32Array;
  readonly places: Int32Array;
  /** Each owner's bundles lie here from `start[owner]` on, the `held[owner]` that it has before the others. */
  private readonly order: Int32Array;
  private readonly placeOf: Int32Array;
  private readonly start: Int32Array;
  readonly held: Int32Array;

  /** It has the bundles of which `matched` has every edge. */
  constructor(
    readonly market: Market,
    matched: Uint8Array,
  ) {
    const { a, b } = market;
    const { edges, owner } = (this.bundles = bundlesOf(market));
    const pinned = market.pinned();
    this.has = new Uint8Array(edges.length);
    this.isPinned = Uint8Array.from(edges, ([edge]) => pinned[edge]);
    this.wishes = new MetWishes(market, this.has);
    this.load = new Int32Array(a.count + b.count);
    this.min = Float64Array.from([...minsOf(a), ...minsOf(b)]);
    this.max = Float64Array.from([...a.max, ...b.max]);
    [this.first, this.limit, this.places] = entriesOf(market, this.bundles);
    [this.order, this.placeOf] = [0, 1].map(() => Int32Array.from(edges.keys()));
    [this.start, this.held] = [0, 1].map(() => new Int32Array(a.agents + 1));
    for (const agent of owner) this.start[agent + 1]++;
    accumulate(this.start);
    this.moveTo(matched);
  }

  moveTo(matched: Uint8Array): void {
    this.bundles.edges.forEach((edges, bundle) => {
      if (Number(edges.every((edge) => matched[edge] === 1)) !== this.has[bundle]) this.flip(bundle);
    });
  }

  /** 1 for each of its edges. */
  flags(): Uint8Array {
    return Uint8Array.from(this.bundles.of, (bundle) => (bundle === NONE ? 0 : this.has[bundle]));
  }

  /** Puts a bundle in, or takes it out. */
  flip(bundle: Bundle): void {
    const { first, limit, places, load, order, placeOf } = this;
    const sign = (this.has[bundle] ^= 1) === 1 ? 1 : -1;
    for (let i = first[2 * bundle], end = first[2 * bundle + 2]; i < end; i++) load[limit[i]] += sign * places[i];
    this.wishes.follow(bundle, sign);
    const owner = this.bundles.owner[bundle];
    const border = this.start[owner] + (sign > 0 ? this.held[owner]++ : --this.held[owner]);
    placeOf[(order[placeOf[bundle]] = order[border])] = placeOf[bundle];
    placeOf[(order[border] = bundle)] = border;
  }

  /** One of the bundles that an owner has. Their order changes with each flip. */
  heldBy(owner: number, index: number): Bundle {
    return this.order[this.start[owner] + index];
  }

  /** Whether one end has room for a bundle that is not in, or both do. */
  fits(bundle: Bundle, side?: SideName): boolean {
    const { first, limit, places, load, max } = this;
    const end = first[2 * bundle + (side === "a" ? 1 : 2)];
    for (let i = first[2 * bundle + (side === "b" ? 1 : 0)]; i < end; i++)
      if (load[limit[i]] + places[i] > max[limit[i]]) return false;
    return true;
  }

  /** Whether any of a bundle's limits passes a test, which is told how many places the bundle takes there. */
  some(bundle: Bundle, test: (limit: number, places: number) => boolean): boolean {
    for (let i = this.first[2 * bundle]; i < this.first[2 * bundle + 2]; i++)
      if (test(this.limit[i], this.places[i])) return true;
    return false;
  }

  placesIn(limit: number, bundle: Bundle): number {
    for (let i = this.first[2 * bundle]; i < this.first[2 * bundle + 2]; i++)
      if (this.limit[i] === limit) return this.places[i];
    return 0;
  }

  sideOf(limit: number): SideName {
    return limit < this.market.a.count ? "a" : "b";
  }
}

/** Limits without bounds are left out, but for the agents' own. */
function entriesOf({ a, b }: Market, { edges }: Bundles): [first: Int32Array, limit: Int32Array, places: Int32Array] {
  const [first, limits, places] = [0, 1, 2].map(() => new IntList(2 * edges.length + 1));
  const bounded = [a, b].map((side) => {
    const isBounded = (limit: number): boolean =>
      limit < side.agents || side.max[limit] < Infinity || side.min[limit] + side.loosenedMin[limit] > 0;
    return Array.from(side.parent, (_, inner) => limitsAround(side, inner).filter(isBounded));
  });
  const entryOf = new Int32Array(a.count + b.count).fill(NONE);
  for (const bundle of edges) {
    [a, b].forEach(({ ofEdge }, end) => {
      const from = limits.length;
      first.push(from);
      for (const edge of bundle) {
        for (const own of bounded[end][ofEdge[edge]]) {
          const limit = own + end * a.count;
          if (entryOf[limit] < from) {
            entryOf[limit] = limits.length;
            limits.push(limit);
            places.push(0);
          }
          places.values[entryOf[limit]]++;
        }
      }
    });
  }
  first.push(limits.length);
  return [first.view(), limits.view(), places.view()];
}
