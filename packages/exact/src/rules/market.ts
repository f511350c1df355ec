import { type Agent, drawLots, type Edge, type Instance, NONE } from "@crsm/core";
import { sumOf } from "../criteria.js";

/** A quota, a group, or one A-agent's slot. */
export interface Limit {
  /** The edges that count against it. */
  readonly edges: readonly Edge[];
  readonly min: number;
  readonly max: number;
  /** It has at least its `min`, or nobody. */
  readonly isOptional?: boolean;
}

export interface Applicant {
  readonly quota: Limit;
  /** Those that it has a pair in. */
  readonly slots: readonly Limit[];
}

/** A market as limits on sets of edges. Everything stands in lottery order, so nothing depends on the order of rows. */
export class Market {
  readonly edges: readonly Edge[];
  readonly applicants: readonly Applicant[];
  /** The quotas of side B. */
  readonly quotas: readonly Limit[];
  readonly groups: readonly Limit[];
  readonly limits: readonly Limit[];
  readonly pinned: ReadonlySet<Edge>;
  /** The deficiency of the empty matching. */
  readonly sumOfMins: number;

  constructor(
    readonly instance: Instance,
    seed: number,
  ) {
    const { a, b, rules } = instance;
    const { groups = [], slots = [] } = rules ?? {};
    const inLottery = (named: readonly { id: string }[]): Int32Array =>
      drawLots(
        named.map(({ id }) => id),
        seed,
      );
    const orderOfB = drawLots(b.ids, seed);
    const [placeOfB, placeOfSlot] = [inverse(orderOfB), inverse(inLottery(slots))];

    const applicant = (agent: Agent): Applicant => {
      const edges = Array.from(a.edges.subarray(a.start[agent], a.start[agent + 1]));
      edges.sort((x, y) => placeOfB[b.agent[x]] - placeOfB[b.agent[y]]);
      const bySlot = [...gather(edges, (edge) => rules?.slotsOf[b.agent[edge]] ?? [])];
      bySlot.sort(([x], [y]) => placeOfSlot[x] - placeOfSlot[y]);
      return {
        quota: { edges, min: a.min[agent], max: a.max[agent] },
        slots: bySlot.map(([slot, edges]) => ({ edges, min: slots[slot].min, max: slots[slot].max })),
      };
    };
    this.applicants = Array.from(drawLots(a.ids, seed), applicant);
    this.edges = this.applicants.flatMap(({ quota }) => quota.edges);

    const byB = gather(this.edges, (edge) => [b.agent[edge]]);
    this.quotas = Array.from(orderOfB, (agent) => {
      const isOptional = rules?.optional[agent] === 1;
      return { edges: byB.get(agent) ?? [], min: b.min[agent], max: b.max[agent], isOptional };
    });
    const byGroup = gather(this.edges, (edge) => [rules?.groupOf[b.agent[edge]] ?? NONE]);
    this.groups = Array.from(inLottery(groups), (group) => {
      return { edges: byGroup.get(group) ?? [], min: groups[group].min, max: groups[group].max };
    });
    this.limits = [...this.applicants.flatMap(({ quota, slots }) => [quota, ...slots]), ...this.quotas, ...this.groups];
    this.pinned = new Set(rules?.pinned);
    const minsOfB = [...this.quotas, ...this.groups].map(({ min, isOptional }) => (isOptional ? 0 : min));
    this.sumOfMins = sumOf(a.min) + a.count * sumOf(slots.map(({ min }) => min)) + sumOf(minsOfB);
  }

  isValid(matched: Uint8Array): boolean {
    const isKept = (limit: Limit): boolean => {
      const load = loadOf(limit, matched);
      return load <= limit.max && !(limit.isOptional && load > 0 && load < limit.min);
    };
    return this.limits.every(isKept) && [...this.pinned].every((edge) => matched[edge] === 1);
  }

  /** The deficiency if each limit had this load. */
  deficiencyAt(load: (limit: Limit) => number): number {
    return (
      this.sumOfMins - sumOf(this.limits.map((limit) => (limit.isOptional ? 0 : Math.min(limit.min, load(limit)))))
    );
  }
}

export function loadOf({ edges }: Limit, matched: Uint8Array): number {
  return edges.reduce((load, edge) => load + matched[edge], 0);
}

function inverse(order: Int32Array): Int32Array {
  const places = new Int32Array(order.length);
  order.forEach((item, place) => (places[item] = place));
  return places;
}

/** The items under each of their keys, in their order. */
export function gather<Item, Key>(items: readonly Item[], keysOf: (item: Item) => readonly Key[]): Map<Key, Item[]> {
  const byKey = new Map<Key, Item[]>();
  for (const item of items) {
    for (const key of keysOf(item)) {
      const listed = byKey.get(key);
      if (listed) listed.push(item);
      else byKey.set(key, [item]);
    }
  }
  return byKey;
}
