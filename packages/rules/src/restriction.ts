import type { Market } from "@crsm/flow";

/** A general market with other quotas and fewer edges, so that a flow which knows only its nested limits keeps more. */
export class Restriction {
  constructor(
    /** With all its edges. */
    readonly market: Market,
    /** 1 for each edge that is left. Absent if all are. */
    readonly isKept?: Uint8Array,
    /** How many times edges have been taken away. */
    readonly cuts = 0,
    /** Whether each team's edges are pinned or gone. */
    readonly areTeamsSettled = false,
  ) {}

  /** The market that a solver of nested limits is given. */
  nested(): Market {
    return (this.isKept ? this.market.withEdges(this.isKept) : this.market).loosened();
  }

  /** A matching of `market`, as one of `nested()`. */
  narrow(matched: Uint8Array): Uint8Array {
    return matched.filter((_, edge) => this.isKept?.[edge] !== 0);
  }

  /** And the other way round. */
  widen(matched: Uint8Array): Uint8Array {
    let next = 0;
    return this.isKept?.map((isKept) => (isKept === 1 ? matched[next++] : 0)) ?? matched;
  }
}

/**
 * If a matching breaks one kind of limit that a flow cannot hold, gives a restriction that comes nearer to keeping it.
 * In a hurry, it goes all the way at once.
 */
export type Tightening = (restriction: Restriction, matched: Uint8Array, isHurried: boolean) => Restriction | undefined;

/** A matching, and the market with the quotas of the optional limits that run in it. */
export interface MatchedMarket {
  readonly market: Market;
  readonly matched: Uint8Array;
}
