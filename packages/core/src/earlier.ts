// An earlier allocation, seen from a market that may have changed since.
import { InputError } from "./errors.js";
import { type Agent, findAgent, type Instance, NONE } from "./instance/instance.js";
import { drawLots } from "./lottery.js";
import { createMatching, type Matching, type Pair } from "./matching.js";
import { UNLISTED } from "./rules/rules.js";

/** Who may be moved when allocating again: nobody, only to a better place, or anybody but as few as can be. */
export const MOVES = ["none", "up", "any"] as const;
export type Moves = (typeof MOVES)[number];

/** What `allocate` returned will do, and so will less. */
export interface EarlierAllocation {
  readonly pairs: readonly Pair[];
  /** The A-agents who got nothing. Without it, a latecomer cannot be told from one of them. */
  readonly unplaced?: readonly string[];
  /** The A-agents who had made no choice, placed or not. One who has made some since is a latecomer. */
  readonly withoutChoices?: readonly string[];
  /** The A-agents who had come late already, in the order of their coming. */
  readonly late?: readonly string[];
  /** The optional B-agents that did not run, and have not changed. Without it, that is all that had nobody. */
  readonly cancelled?: readonly string[];
  /** The min that each of them had. */
  readonly needed?: Readonly<Record<string, number>>;
  readonly madeWith?: { readonly seed: number };
}

export interface Earlier {
  readonly allocation: EarlierAllocation;
  /** Its `edges` are the pairs that stand: both ends still exist, and accept each other. Its `strays` are the others. */
  readonly standing: Matching;
  /** 1 for each edge that stands. */
  readonly stands: Uint8Array;
  /** How many places each A-agent had. */
  readonly had: Int32Array;
  /** How many places each B-agent had given out. */
  readonly sizes: Int32Array;
  /** 1 for each A-agent who has come since, or has only since made choices. The latter may have places. */
  readonly isLatecomer: Uint8Array;
  /** The A-agents who had come late already, and then by lot those who have come since. */
  readonly late: readonly string[];
  /** The A-agents who are no longer there. */
  readonly left: readonly string[];
}

/** Among so many pairs or more, this share must stand. Fewer can all fall to one small change. */
const IN_COMMON = { pairs: 10, share: 0.25, people: 3 };

/**
 * Finds what is left of an earlier allocation in a market.
 *
 * @throws InputError if it is no allocation, or has so little in common with the market that it must be another's.
 * @example
 * ```js
 * import { createInstance, findEarlier } from "@crsm/core";
 *
 * const instance = createInstance({ a: [{ id: "Ana", preferences: ["Art"] }], b: [{ id: "Art" }] });
 * console.log(findEarlier(instance, [{ a: "Bo", b: "Art" }]).left[0]); // => Bo
 * ```
 */
export function findEarlier(instance: Instance, keep: EarlierAllocation | readonly Pair[]): Earlier {
  const allocation = checkShape(Array.isArray(keep) ? { pairs: keep } : keep);
  const { a } = instance;
  const standing = createMatching(instance, allocation.pairs);
  const [stands, had] = [new Uint8Array(instance.edgeCount), new Int32Array(a.count)];
  for (const edge of standing.edges) [stands[edge], had[a.agent[edge]]] = [1, had[a.agent[edge]] + 1];
  const left = new Set<string>();
  for (const stray of standing.strays) {
    if (stray.reason === "unknown-a") left.add(stray.a);
    else if (stray.reason !== "repeated") had[findAgent(a, stray.a)]++;
  }
  const sizes = new Int32Array(instance.b.count);
  for (const edge of standing.edges)
    sizes[instance.b.agent[edge]] += instance.rules?.people?.size?.[a.agent[edge]] ?? 1;
  for (const { b, reason } of standing.strays)
    if (reason !== "repeated" && findAgent(instance.b, b) !== NONE) sizes[findAgent(instance.b, b)]++;
  const wasThere = had.map((places) => Math.min(1, places));
  for (const id of allocation.unplaced ?? []) {
    if (findAgent(a, id) === NONE) left.add(id);
    else wasThere[findAgent(a, id)] = 1;
  }
  checkInCommon(standing, wasThere.includes(1), left.size);

  const isLatecomer = Uint8Array.from(wasThere, (flag) => (allocation.unplaced ? 1 - flag : 0));
  for (const id of allocation.withoutChoices ?? []) {
    const agent = findAgent(a, id);
    if (agent !== NONE && hasChoices(instance, agent)) isLatecomer[agent] = 1;
  }
  const come = a.ids.filter((_, agent) => isLatecomer[agent] === 1);
  const late = new Set([
    ...(allocation.late ?? []).filter((id) => findAgent(a, id) !== NONE && isLatecomer[findAgent(a, id)] === 0),
    ...Array.from(drawLots(come, allocation.madeWith?.seed ?? 0), (i) => come[i]),
  ]);
  return { allocation, standing, stands, had, sizes, isLatecomer, late: [...late], left: [...left] };
}

/**
 * What a later run needs to know of the B-agents that were cancelled. It is nothing if none is optional.
 *
 * @example
 * ```js
 * import { createInstanceWithRules, noteCancelled } from "@crsm/core";
 *
 * const instance = createInstanceWithRules({ version: 2, a: [], b: [{ id: "Art", min: 8, max: 9, optional: true }] });
 * console.log(noteCancelled(instance, ["Art"]).needed); // => { Art: 8 }
 * ```
 */
export function noteCancelled(
  { b, rules }: Instance,
  cancelled: readonly string[],
): Pick<EarlierAllocation, "cancelled" | "needed"> {
  if (!rules?.optional.includes(1)) return {};
  return { cancelled, needed: Object.fromEntries(cancelled.map((id) => [id, b.min[findAgent(b, id)]])) };
}

/**
 * What a later run needs to know of the A-agents who made no choice. It is nothing if all made some.
 *
 * @example
 * ```js
 * import { createInstance, noteWithoutChoices } from "@crsm/core";
 *
 * const instance = createInstance({ a: [{ id: "Ana", preferences: [] }], b: [{ id: "Art" }] });
 * console.log(noteWithoutChoices(instance).withoutChoices[0]); // => Ana
 * ```
 */
export function noteWithoutChoices(instance: Instance): Pick<EarlierAllocation, "withoutChoices"> {
  const withoutChoices = instance.a.ids.filter((_, agent) => !hasChoices(instance, agent));
  return withoutChoices.length > 0 ? { withoutChoices } : {};
}

/** A choice counts even if it makes no edge. A pin is none, and nor is a list made up for a non-responder. */
function hasChoices({ a: { start, rank, oneWay }, rules }: Instance, agent: Agent): boolean {
  if (rules?.nonResponders[agent] === 1) return false;
  for (let edge = start[agent]; edge < start[agent + 1]; edge++) if (rank[edge] !== UNLISTED) return true;
  return oneWay.start[agent] < oneWay.start[agent + 1];
}

function checkShape(given: unknown): EarlierAllocation {
  const { pairs, unplaced, withoutChoices, late, cancelled, madeWith } = Object(given) as Partial<EarlierAllocation>;
  const areIds = (ids: unknown = []): boolean => Array.isArray(ids) && ids.every((id) => typeof id === "string");
  const hasSeed = madeWith === undefined || Number.isSafeInteger((Object(madeWith) as { seed?: unknown }).seed);
  if (Array.isArray(pairs) && hasSeed && [unplaced, withoutChoices, late, cancelled].every((ids) => areIds(ids)))
    return given as EarlierAllocation;
  const message = 'expected an earlier allocation: a list of { "a", "b" }, or what allocate returned';
  throw new InputError([{ place: "", message, code: "wrong-type" }]);
}

function checkInCommon({ instance, edges, strays, size }: Matching, isAnyoneLeft: boolean, gone: number): void {
  const isUnknown = ({ b }: Pair): boolean => findAgent(instance.b, b) === NONE;
  const hasNobody = size > 0 && !isAnyoneLeft && (gone >= IN_COMMON.people || strays.every(isUnknown));
  if (!hasNobody && (size < IN_COMMON.pairs || edges.length >= IN_COMMON.share * size)) return;
  const message = `this seems to be the result of another market: ${edges.length === 0 ? "none" : `only ${edges.length}`} of its ${size} pairs can be made in this one`;
  throw new InputError([{ place: "", message, code: "wrong-result" }]);
}
