import type { Allocation } from "@crsm/allocate";
import type { EarlierAllocation } from "@crsm/core";
import type { Move } from "@crsm/verify";

/** How one piece of work is allocated, where that is not by keeping the announced or the last allocation. */
export type Start =
  | { readonly kind: "afresh" }
  /** `given`: it is shown as it is, if it fits the market. `kept`: the fewest move. `foretold`: nobody else does. */
  | { readonly kind: "given" | "kept" | "foretold"; readonly allocation: EarlierAllocation };

/** What is worth saving of an allocation. */
export function stored(allocation: Allocation): EarlierAllocation {
  const { pairs, unplaced, withoutChoices, late, cancelled, needed, madeWith } = allocation;
  return { pairs: pairs.map(({ a, b }) => ({ a, b })), unplaced, withoutChoices, late, cancelled, needed, madeWith };
}

/** An allocation after the moves that an explanation names. */
export function foretold({ pairs, cancelled }: Allocation, moves: readonly Move[]): Start {
  const staying = pairs.filter(({ a, b }) => !moves.some(({ id, from }) => id === a && from?.id === b));
  const coming = moves.flatMap(({ id, to }) => (to ? { a: id, b: to.id } : []));
  return { kind: "foretold", allocation: { pairs: [...staying, ...coming], cancelled } };
}
