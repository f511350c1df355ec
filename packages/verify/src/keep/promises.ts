import {
  type Earlier,
  type Edge,
  isIndifferent,
  type Matching,
  type Moves,
  NONE,
  type Pair,
  type RankObjective,
} from "@crsm/core";
import { limitTableOf } from "../limits.js";
import { Occupancy } from "../occupancy.js";
import type { Rivals } from "../rivals.js";
import { rivalsIn } from "../team-rivals.js";
import type { LowerQuota } from "../verdict.js";
import { wellFormed } from "../well-formed.js";
import { fewestNewPairs, mostThatFit, standingWithPins } from "./optima.js";
import { waitingOrder } from "./waiting-lists.js";

export interface PromiseOptions {
  readonly moves: Moves;
  /** Without it, the lots on a waiting list are not judged. */
  readonly seed?: number;
  /** For `any`. Without it, the matching may be the best by any of the objectives. */
  readonly ranks?: RankObjective;
  /** Whether even sizes came first. Where side B has no preferences, only a place that was given up is then on offer. */
  readonly balance?: boolean;
}

export type BrokenPromise =
  /** These people have lost a place, or under `up` have a worse one. `most` places could have been honoured. */
  | { readonly promise: "keep"; readonly ids: readonly string[]; readonly honoured: number; readonly most: number }
  /** The place is free, and the A-agent waits for it and could come. */
  | ({ readonly promise: "offer" } & Pair)
  /** The place went to `a`, though `ahead` comes first and waits for it. */
  | ({ readonly promise: "order"; readonly ahead: string } & Pair)
  /** Somebody has left it below its min. */
  | { readonly promise: "minimum"; readonly limit: LowerQuota }
  /** An allocation that is as good has only `fewest` new pairs. */
  | { readonly promise: "fewest"; readonly newPairs: number; readonly fewest: number };

export interface PromiseVerdict {
  readonly broken: readonly BrokenPromise[];
  /** Whether the most places that can be kept, or the fewest new pairs, are known. If not, more may be broken. */
  readonly isProven: boolean;
}

/**
 * Judges whether a valid matching keeps what `moves` promises to those of an earlier allocation. The guarantees that
 * `any` promises too are for `verify` to judge.
 *
 * @example
 * ```js
 * import { createInstance, createMatching, findEarlier } from "@crsm/core";
 * import { verifyPromises } from "@crsm/verify";
 *
 * const instance = createInstance({ a: [{ id: "Ana", preferences: ["Art", "Law"] }], b: [{ id: "Art" }, { id: "Law" }] });
 * const earlier = findEarlier(instance, [{ a: "Ana", b: "Art" }]);
 * const { broken } = verifyPromises(createMatching(instance, [{ a: "Ana", b: "Law" }]), earlier, { moves: "up" });
 * console.log(broken[0].promise, broken[0].ids[0]); // => keep Ana
 * ```
 */
export function verifyPromises(
  given: Matching,
  earlier: Earlier,
  { moves, seed, ranks, balance }: PromiseOptions,
): PromiseVerdict {
  const matching = wellFormed(given);
  const loads = new Occupancy(limitTableOf(matching.instance), matching.edges);
  if (moves === "any") {
    const newPairs = matching.edges.filter((edge) => earlier.stands[edge] === 0).length;
    const fewest = newPairs === 0 ? 0 : fewestNewPairs(loads, earlier, { objective: ranks, balance });
    return {
      broken: fewest !== undefined && fewest < newPairs ? [{ promise: "fewest", newPairs, fewest }] : [],
      isProven: fewest !== undefined,
    };
  }

  const { ids, honoured } = honour(loads, earlier, moves === "up");
  const { reached, bound } =
    ids.length === 0 ? { reached: honoured, bound: honoured } : mostThatFit(loads.limits, earlier);
  const broken: BrokenPromise[] = honoured < reached ? [{ promise: "keep", ids, honoured, most: reached }] : [];
  if (moves === "up") {
    const rivals = rivalsIn(loads);
    const { instance } = matching;
    const sizes = balance && isIndifferent(instance, "b") ? earlier.sizes : undefined;
    const isOnOffer = (edge: Edge): boolean =>
      !sizes || loads.of[rivals.quotaAt("b", edge)] < sizes[instance.b.agent[edge]];
    const able = ableToCome(rivals, earlier);
    const free = able.filter((edge) => rivals.fullLimit("b", edge) === NONE && isOnOffer(edge));
    broken.push(...free.map((edge) => ({ promise: "offer", ...pairOf(matching, edge) }) as const));
    broken.push(
      ...(sizes ? [] : outOfTurn(rivals, able, earlier, seed)),
      ...(ids.length === 0 ? leftBelowMin(loads, earlier) : []),
    );
  }
  return { broken, isProven: honoured >= bound || honoured < reached };
}

/** Counts the standing places that their owners still have, or with `mayRise` have exchanged for one as good. */
function honour(
  { limits, matched }: Occupancy,
  { stands }: Earlier,
  mayRise: boolean,
): { ids: string[]; honoured: number } {
  const { count, ids, start, rank } = limits.instance.a;
  const result = { ids: [] as string[], honoured: 0 };
  for (let agent = 0; agent < count; agent++) {
    let [spare, lost] = [0, 0];
    for (let edge = start[agent], next = edge; edge < start[agent + 1]; edge++) {
      for (; mayRise && next < start[agent + 1] && rank[next] <= rank[edge]; next++)
        spare += matched[next] & (1 - stands[next]);
      if (stands[edge] === 0) continue;
      if (matched[edge] === 0 && spare === 0) lost++;
      else [result.honoured, spare] = [result.honoured + (limits.size?.[agent] ?? 1), spare - (1 - matched[edge])];
    }
    if (lost > 0) result.ids.push(ids[agent]);
  }
  return result;
}

/** The edges on which an A-agent would come, and no min holds it back, to a B-agent that runs and has or gave a place. */
function ableToCome(rivals: Rivals, { stands }: Earlier): Edge[] {
  const { loads, limits } = rivals;
  const { b } = limits.instance;
  const gave = new Set(loads.edges.filter((edge) => stands[edge] === 0).map((edge) => b.agent[edge]));
  const isAble = (edge: Edge): boolean =>
    loads.matched[edge] === 0 && rivals.cancelledAt(edge) === NONE && rivals.isFreeToMoveUp(edge);
  return b.ids.flatMap((_, agent) => {
    const quota = limits.quota("b", agent);
    if (loads.isCancelled(quota) || (loads.isFull(quota) && !gave.has(agent))) return [];
    return Array.from(b.edges.subarray(b.start[agent], b.start[agent + 1]).filter(isAble));
  });
}

/** A min or a rule may have held back someone who is free to come by now, so this judges only markets with neither. */
function outOfTurn(rivals: Rivals, able: readonly Edge[], earlier: Earlier, seed?: number): BrokenPromise[] {
  const { limits, loads } = rivals;
  const { a, b, rules } = limits.instance;
  if (able.length === 0 || limits.min.some(Boolean) || rules?.slots.length || rules?.groups.length || rules?.people)
    return [];
  const before = standingWithPins(limits, earlier);
  const mayHaveLost = (agent: number): boolean =>
    a.edges
      .subarray(a.start[agent], a.start[agent + 1])
      .filter((own) => earlier.stands[own] === 1 && !limits.some(own, (it) => !before.allows(it))).length <
    earlier.had[agent];
  const order = waitingOrder(limits.instance, earlier.late, seed);
  const compare = (x: Edge, y: Edge): number =>
    earlier.isLatecomer[a.agent[x]] - earlier.isLatecomer[a.agent[y]] || order(x, y);
  const first = new Map<number, Edge>();
  for (const edge of able) {
    if (earlier.isLatecomer[a.agent[edge]] === 0 && compare(edge, first.get(b.agent[edge]) ?? edge) <= 0)
      first.set(b.agent[edge], edge);
  }
  return Array.from(loads.edges).flatMap((edge) => {
    const ahead = first.get(b.agent[edge]);
    if (
      ahead === undefined ||
      earlier.stands[edge] === 1 ||
      rivals.pinned[edge] === 1 ||
      mayHaveLost(a.agent[edge]) ||
      compare(ahead, edge) >= 0
    )
      return [];
    return [{ promise: "order", ...pairOf(limits, edge), ahead: a.ids[a.agent[ahead]] }];
  });
}

function leftBelowMin(loads: Occupancy, earlier: Earlier): BrokenPromise[] {
  const { limits } = loads;
  const before = standingWithPins(limits, earlier);
  if (!before.isValid()) return [];
  const isLeft = (limit: number): boolean => loads.shortfall(limit) > 0 && loads.of[limit] < before.of[limit];
  return [...loads.of.keys()].filter(isLeft).map((limit) => ({ promise: "minimum", limit: limits.lowerQuota(limit) }));
}

function pairOf({ instance: { a, b } }: Pick<Matching, "instance">, edge: Edge): Pair {
  return { a: a.ids[a.agent[edge]], b: b.ids[b.agent[edge]] };
}
