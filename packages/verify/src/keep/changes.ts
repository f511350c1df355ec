import { type Agent, type Earlier, type Edge, findAgent, type Matching, NONE, type StrayPair } from "@crsm/core";
import { type LimitIndex, limitTableOf } from "../limits.js";
import { Occupancy } from "../occupancy.js";
import type { LimitName } from "../verdict.js";
import { forbiddenPairs } from "../violations.js";
import { wellFormed } from "../well-formed.js";
import { standingWithPins } from "./optima.js";

/** A change to the market, as far as it shows beside the earlier pairs. */
export type Cause =
  | { readonly kind: "left" | "late"; readonly a: string }
  /** `unlisted`: one of the two no longer lists the other. */
  | { readonly kind: "pinned" | "forbidden" | "unlisted"; readonly a: string; readonly b: string }
  /** `closed`: it is gone, takes nobody, or is cancelled. `free`: it had room. */
  | { readonly kind: "closed" | "free"; readonly b: string }
  /** The earlier pairs pass its max, or fall short of its min. */
  | { readonly kind: "over" | "short"; readonly limit: LimitName };

/** An A-agent whose places differ from the earlier ones. */
export interface ChangedPlaces {
  readonly id: string;
  readonly from: readonly string[];
  readonly to: readonly string[];
  /** The change at the head of the chain of moves that this one is in. Absent if no change shows there. */
  readonly cause?: Cause;
}

/**
 * Who has other places than in an earlier allocation, in input order, and why. Latecomers who had no place are among
 * them, placed or not. Where the chains of several changes meet, the nearest is given.
 *
 * @example
 * ```js
 * import { createInstance, createMatching, findEarlier } from "@crsm/core";
 * import { changesSince } from "@crsm/verify";
 *
 * const instance = createInstance({ a: [{ id: "Ana", preferences: ["Art", "Law"] }], b: [{ id: "Art" }, { id: "Law" }] });
 * const earlier = findEarlier(instance, [{ a: "Ana", b: "Law" }, { a: "Bo", b: "Art" }]);
 * const [{ id, to, cause }] = changesSince(createMatching(instance, [{ a: "Ana", b: "Art" }]), earlier);
 * console.log(id, to[0], cause.a, cause.kind); // => Ana Art Bo left
 * ```
 */
export function changesSince(matching: Matching, earlier: Earlier): ChangedPlaces[] {
  const { instance, edges } = wellFormed(matching);
  const { a, b } = instance;
  const limits = limitTableOf(instance);
  const [now, before] = [new Occupancy(limits, edges), standingWithPins(limits, earlier)];
  const movers = new Map<Agent, Mover>();
  const moverOf = (agent: Agent): Mover => {
    const mover = movers.get(agent) ?? { dropped: [], added: [], fallen: [] };
    movers.set(agent, mover);
    return mover;
  };
  for (const edge of earlier.standing.edges) if (now.matched[edge] === 0) moverOf(a.agent[edge]).dropped.push(edge);
  for (const edge of edges) if (earlier.stands[edge] === 0) moverOf(a.agent[edge]).added.push(edge);
  const strays = earlier.standing.strays.filter(({ reason }) => reason !== "repeated");
  for (const stray of strays) if (stray.reason !== "unknown-a") moverOf(findAgent(a, stray.a)).fallen.push(stray);
  // A latecomer who was given places before answering is told of only if those change.
  const isNew = (agent: Agent): boolean => earlier.isLatecomer[agent] === 1 && earlier.had[agent] === 0;
  for (let agent = 0; agent < a.count; agent++) if (isNew(agent)) moverOf(agent);

  // A group passes a place from one member to another, so chains meet at the outermost limit.
  const placeOf = (agent: Agent): LimitIndex =>
    agent === NONE ? NONE : Math.max(limits.groupOf(agent), limits.quota("b", agent));
  const rankSum = (some: Edge[]): number => some.reduce((sum, edge) => sum + a.rank[edge], 0);
  for (const mover of movers.values())
    mover.hasGained = (mover.added.length - mover.dropped.length || rankSum(mover.dropped) - rankSum(mover.added)) > 0;
  const chains = new Chains(
    movers.values(),
    (edge) => placeOf(b.agent[edge]),
    (stray) => placeOf(findAgent(b, stray.b)),
  );
  const [isForbidden, pinned] = [forbiddenPairs(instance), new Set(instance.rules?.pinned)];
  const idOf = (edge: Edge): string => b.ids[b.agent[edge]];
  const limitIn = (some: Edge[], test: (limit: LimitIndex) => boolean): LimitIndex | undefined =>
    some.flatMap((edge) => [...limits.of(edge)]).find(test);
  const pins = new Occupancy(
    limits,
    before.edges.filter((edge) => earlier.stands[edge] === 0),
  );

  const ownCause = (agent: Agent, { dropped, added, fallen }: Mover): Cause | undefined => {
    const [id, pin, lost] = [a.ids[agent], added.find((edge) => pinned.has(edge)), fallen.at(0)];
    if (isNew(agent)) return { kind: "late", a: id };
    if (pin !== undefined) return { kind: "pinned", a: id, b: idOf(pin) };
    if (lost?.reason === "unknown-b") return { kind: "closed", b: lost.b };
    if (lost) return { kind: isForbidden(agent, findAgent(b, lost.b)) ? "forbidden" : "unlisted", a: id, b: lost.b };
    const closed = dropped.find(
      (edge) => b.max[b.agent[edge]] === 0 || now.isCancelled(limits.quota("b", b.agent[edge])),
    );
    if (closed !== undefined) return { kind: "closed", b: idOf(closed) };
    const over = limitIn(dropped, (limit) => before.of[limit] - pins.of[limit] > limits.max[limit]);
    if (over !== undefined) return { kind: "over", limit: limits.nameOf(over) };
    const tooFew = limitIn(dropped, (limit) => limits.isMix(limit) && now.isCancelled(limit) && !before.allows(limit));
    return tooFew === undefined ? undefined : { kind: "short", limit: limits.nameOf(tooFew) };
  };
  const otherCause = (_: Agent, { added }: Mover): Cause | undefined => {
    const free = added.find((edge) => !limits.of(edge, "b").some((limit) => before.isFull(limit)));
    const short = limitIn(added, (limit) => before.shortfall(limit) > 0);
    if (short !== undefined) return { kind: "short", limit: limits.nameOf(short) };
    return free === undefined ? undefined : { kind: "free", b: idOf(free) };
  };
  for (const stray of strays) if (stray.reason === "unknown-a") chains.vacate(stray, { kind: "left", a: stray.a });
  for (const causeOf of [ownCause, otherCause]) {
    const heads = [...movers].filter(([, mover]) => !mover.cause);
    for (const [agent, mover] of heads) chains.begin(mover, causeOf(agent, mover));
    chains.follow();
  }

  return [...movers]
    .sort(([x], [y]) => x - y)
    .map(([agent, { dropped, added, fallen, cause }]) => ({
      id: a.ids[agent],
      from: [...dropped.map(idOf), ...fallen.map((stray) => stray.b)],
      to: added.map(idOf),
      ...(cause && { cause }),
    }));
}

interface Mover {
  readonly dropped: Edge[];
  readonly added: Edge[];
  /** Its earlier pairs that do not stand. */
  readonly fallen: StrayPair[];
  /** If so, it was not pushed out. */
  hasGained?: boolean;
  cause?: Cause;
}

/** Passes causes on: a place that is given up to one who came there, and a place that is taken to one who left. */
class Chains {
  private readonly came = new Map<LimitIndex, Mover[]>();
  private readonly went = new Map<LimitIndex, Mover[]>();
  private readonly pending: [among: Mover[] | undefined, cause: Cause][] = [];

  constructor(
    movers: Iterable<Mover>,
    private readonly placeOf: (edge: Edge) => LimitIndex,
    private readonly placeOfStray: (stray: StrayPair) => LimitIndex,
  ) {
    const file = (lists: Map<LimitIndex, Mover[]>, edge: Edge, mover: Mover): unknown =>
      lists.get(placeOf(edge))?.push(mover) ?? lists.set(placeOf(edge), [mover]);
    for (const mover of movers) {
      for (const edge of mover.added) file(this.came, edge, mover);
      for (const edge of mover.hasGained ? [] : mover.dropped) file(this.went, edge, mover);
    }
  }

  vacate(stray: StrayPair, cause: Cause): void {
    this.pending.push([this.came.get(this.placeOfStray(stray)), cause]);
  }

  begin(mover: Mover, cause: Cause | undefined): void {
    if (!cause) return;
    mover.cause = cause;
    for (const stray of mover.fallen) this.vacate(stray, cause);
    for (const edge of mover.dropped) this.pending.push([this.came.get(this.placeOf(edge)), cause]);
    for (const edge of mover.added) this.pending.push([this.went.get(this.placeOf(edge)), cause]);
  }

  follow(): void {
    for (const [among = [], cause] of this.pending) {
      while (among.at(-1)?.cause) among.pop();
      const next = among.pop();
      if (next) this.begin(next, cause);
    }
    this.pending.length = 0;
  }
}
