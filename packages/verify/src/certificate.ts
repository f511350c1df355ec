// Complementary slackness: a flow is cheapest if, under some potentials, it uses all that costs less than 0 and nothing
// that costs more. The criteria are checked in turn, each within what those before it leave open.
import { checkMatching, InputError, type Matching, NONE, RANK_OBJECTIVES, type SideName } from "@crsm/core";
import type { Certificate, Limit, Limits, Potentials } from "@crsm/flow";
import { type Charges, chargesInOrder } from "./charges.js";
import { forestOf, hasOnlyBounds } from "./forest.js";

const SIDES = ["a", "b"] as const;

/**
 * Whether the certificate proves that no matching has less deficiency; or as little and more pairs; or as many, spread
 * more evenly; or as evenly, with more even sizes if it says `balance`; or else with better
 * ranks or scores by its objective. It proves nothing of a matching that is not valid,
 * or of a market that no flow can hold.
 *
 * @throws InputError if it is not given a matching and a certificate.
 * @example
 * ```js
 * import { createInstance, createMatching } from "@crsm/core";
 * import { bestMatching } from "@crsm/flow";
 * import { checkCertificate } from "@crsm/verify";
 *
 * const instance = createInstance({ a: [{ id: "Ana", preferences: ["Art", "Law"] }], b: [{ id: "Art" }, { id: "Law" }] });
 * const best = bestMatching(instance);
 * console.log(checkCertificate(best, best.certificate)); // => true
 * console.log(checkCertificate(createMatching(instance, [{ a: "Ana", b: "Law" }]), best.certificate)); // => false
 * ```
 */
export function checkCertificate(matching: Matching, certificate: Certificate): boolean {
  checkMatching(matching);
  checkShape(certificate);
  const { instance } = matching;
  if (hasOnlyBounds(instance)) return false;
  const open = new OpenChoices(matching, forestOf(instance));
  if (!open.isWithinLimits()) return false;
  for (const [criterion, charges] of chargesInOrder(certificate, instance, () => open.edges))
    if (!open.isCheapest(charges, certificate.potentials[criterion])) return false;
  return true;
}

function checkShape(given: unknown): void {
  const { side, objective = "total", potentials } = Object(given) as Partial<Certificate>;
  const hasBothSides = (each: unknown): boolean =>
    SIDES.every((end) => typeof (each as Partial<Potentials> | null)?.[end] === "object");
  if (
    side &&
    SIDES.includes(side) &&
    [...RANK_OBJECTIVES, "score"].includes(objective) &&
    potentials &&
    Object.values(potentials).every(hasBothSides)
  )
    return;
  const message = "expected a certificate; a result has one only where a flow has proven its ranks";
  throw new InputError([{ place: "", message, code: "wrong-type" }]);
}

/** Where a matching may differ from the given one, and still be as good by the criteria checked so far. */
class OpenChoices {
  edges: Int32Array;
  /** How many edges were open when the ranges were last narrowed. */
  private narrowedFor = NONE;
  private readonly matched: Uint8Array;
  private readonly ranges: Record<SideName, Ranges>;

  constructor(
    private readonly matching: Matching,
    private readonly limits: Record<SideName, Limits>,
  ) {
    const { edgeCount, rules, a } = matching.instance;
    this.matched = new Uint8Array(edgeCount);
    for (const edge of matching.edges) this.matched[edge] = 1;
    this.ranges = { a: new Ranges(limits.a, matching.edges), b: new Ranges(limits.b, matching.edges) };
    const pinned = new Set(rules?.pinned);
    this.edges = pinned.size > 0 ? a.edges.filter((edge) => !pinned.has(edge)) : a.edges.slice();
  }

  isWithinLimits(): boolean {
    const { edges, strays, instance } = this.matching;
    const isEdgeSet = edges.every((edge, i) => edge < instance.edgeCount && edge > (i > 0 ? edges[i - 1] : NONE));
    const hasPins = instance.rules?.pinned.every((edge) => this.matched[edge] === 1) ?? true;
    const keepsMax = SIDES.every((end) => this.ranges[end].load.every((load, i) => load <= this.limits[end].max[i]));
    return strays.length === 0 && isEdgeSet && hasPins && keepsMax;
  }

  /** If so, closes every choice that would cost more. */
  isCheapest(costs: Charges, given: Potentials | undefined): boolean {
    const [a, b] = SIDES.map((end) => {
      const potentials = new Float64Array(this.limits[end].count);
      if (given?.[end].length === potentials.length) potentials.set(given[end]);
      // Only whole numbers add up exactly, and NaN would pass every comparison.
      return potentials.every(Number.isSafeInteger) ? potentials : potentials.fill(0);
    });
    if (this.narrowedFor !== this.edges.length)
      for (const end of SIDES) this.ranges[end].narrow(this.edges, this.matched);
    this.narrowedFor = this.edges.length;
    const arePlacesCheapest = SIDES.every((end) => {
      const [potentials, sign] = end === "a" ? [a, 1] : [b, -1];
      const [{ parent, min }, { count }] = [this.limits[end], this.matching.instance[end]];
      return this.ranges[end].areCheapest((limit, place) => {
        const outer = parent[limit] === NONE ? 0 : potentials[parent[limit]];
        return (
          (costs.place?.(end, limit < count ? limit : NONE, min[limit], place) ?? 0) +
          sign * (outer - potentials[limit])
        );
      });
    });
    const areEdgesFree = !costs.edge && [a, b].every((potentials) => potentials.every((potential) => potential === 0));
    return arePlacesCheapest && (areEdgesFree || this.areEdgesCheapest(costs.edge, a, b));
  }

  private areEdgesCheapest(costOf: Charges["edge"], a: Float64Array, b: Float64Array): boolean {
    const { edges, matched } = this;
    const [limitA, limitB] = [this.limits.a.ofEdge, this.limits.b.ofEdge];
    let kept = 0;
    for (let i = 0; i < edges.length; i++) {
      const edge = edges[i];
      const reduced = (costOf ? costOf(edge) : 0) + a[limitA[edge]] - b[limitB[edge]];
      if (reduced === 0) edges[kept++] = edge;
      else if (matched[edge] !== (reduced < 0 ? 1 : 0)) return false;
    }
    this.edges = edges.subarray(0, kept);
    return true;
  }
}

/** The load of each of a side's limits, and the least and the most that it could be instead. */
class Ranges {
  readonly load: Int32Array;
  private readonly least: Int32Array;
  private readonly most: Float64Array;

  constructor(
    private readonly limits: Limits,
    edges: Int32Array,
  ) {
    this.load = new Int32Array(limits.count);
    for (const edge of edges) this.load[limits.ofEdge[edge]]++;
    this.addToParents(this.load);
    this.least = new Int32Array(limits.count);
    this.most = limits.max.slice();
  }

  /** A load can move only as far as the open edges let it. */
  narrow(open: Int32Array, matched: Uint8Array): void {
    const { load, least, most } = this;
    const { count, ofEdge } = this.limits;
    const [all, mayLeave] = [new Int32Array(count), new Int32Array(count)];
    for (let i = 0; i < open.length; i++) {
      all[ofEdge[open[i]]]++;
      if (matched[open[i]] === 1) mayLeave[ofEdge[open[i]]]++;
    }
    this.addToParents(all);
    this.addToParents(mayLeave);
    for (let limit = 0; limit < count; limit++) {
      least[limit] = Math.max(least[limit], load[limit] - mayLeave[limit]);
      most[limit] = Math.min(most[limit], load[limit] - mayLeave[limit] + all[limit]);
    }
  }

  areCheapest(reduced: (limit: Limit, place: number) => number): boolean {
    const { load, least, most } = this;
    const { count } = this.limits;
    for (let limit = 0; limit < count; limit++) {
      for (let place = least[limit] + 1, last = most[limit]; place <= last; place++) {
        const cost = reduced(limit, place);
        if (place <= load[limit] ? cost > 0 : cost < 0) return false;
        if (cost < 0) least[limit]++;
        if (cost > 0) most[limit]--;
      }
    }
    return true;
  }

  private addToParents(counts: Int32Array): void {
    const { count, parent } = this.limits;
    const own = counts.slice();
    for (let limit = 0; limit < count; limit++)
      for (let outer = parent[limit]; outer !== NONE; outer = parent[outer]) counts[outer] += own[limit];
  }
}
