import { type Agent, type Edge, type Instance, IntList, NONE, type SideName } from "@crsm/core";
import { MixLimits } from "./mix-limits.js";
import type { LimitName, LowerQuota } from "./verdict.js";

/** A limit's number, from 0: the A-agents' quotas, the B-agents' quotas, the groups, the mix, then the slots. */
export type LimitIndex = number;

/** Every min and max in a market, and the ones that each edge counts against. */
export class LimitTable {
  readonly count: number;
  readonly min: Float64Array;
  readonly max: Float64Array;
  /** The limits of each edge lie here from `first(edge, side)` up to `end(edge, side)`, the widest first. */
  readonly ofEdges: Int32Array;
  readonly mix: MixLimits;
  /** For how many people each A-agent stands, if that is ever more than one. */
  readonly size: Int32Array | undefined;
  private readonly start: Int32Array;
  private readonly firstGroup: LimitIndex;
  private readonly firstMix: LimitIndex;
  private readonly firstSlot: LimitIndex;
  /** By a slot's limit, less `firstSlot`. An A-agent has one for each slot that has a min, or holds an edge of it. */
  private readonly slot = new IntList();
  private readonly slotAgent = new IntList();
  private readonly slotStart: Int32Array;

  constructor(readonly instance: Instance) {
    const { a, b, edgeCount, rules } = instance;
    const { groups = [], slots = [] } = rules ?? {};
    this.firstGroup = a.count + b.count;
    this.mix = new MixLimits(instance);
    this.size = rules?.people?.size;
    this.firstMix = this.firstGroup + groups.length;
    this.firstSlot = this.firstMix + this.mix.all.length;
    this.start = new Int32Array(2 * edgeCount + 1);
    this.slotStart = new Int32Array(a.count + 1);
    this.ofEdges = this.layOut();

    this.count = this.firstSlot + this.slot.length;
    [this.min, this.max] = (["min", "max"] as const).map((bound) => {
      const values = new Float64Array(this.count);
      values.set(a[bound]);
      values.set(b[bound], a.count);
      groups.forEach((group, index) => (values[this.firstGroup + index] = group[bound]));
      this.mix.all.forEach((limit, index) => (values[this.firstMix + index] = limit[bound]));
      this.slot.view().forEach((slot, index) => (values[this.firstSlot + index] = slots[slot][bound]));
      return values;
    });
  }

  first(edge: Edge, side: SideName): number {
    return this.start[2 * edge + (side === "a" ? 0 : 1)];
  }

  end(edge: Edge, side: SideName): number {
    return this.start[2 * edge + (side === "a" ? 1 : 2)];
  }

  /** The limits that an edge counts against at one end, or at both. */
  of(edge: Edge, side?: SideName): Int32Array {
    return this.ofEdges.subarray(this.first(edge, side ?? "a"), this.end(edge, side ?? "b"));
  }

  counts(edge: Edge, limit: LimitIndex): boolean {
    for (let i = this.first(edge, "a"); i < this.end(edge, "b"); i++) if (this.ofEdges[i] === limit) return true;
    return false;
  }

  some(edge: Edge, test: (limit: LimitIndex) => boolean): boolean {
    for (let i = this.first(edge, "a"); i < this.end(edge, "b"); i++) if (test(this.ofEdges[i])) return true;
    return false;
  }

  /** How many places an edge takes in one of its limits. A row is never kept apart from itself. */
  placesOf(edge: Edge, limit: LimitIndex): number {
    if (!this.size || this.sideOf(limit) === "a" || this.isApart(limit)) return 1;
    return this.size[this.instance.a.agent[edge]];
  }

  quota(side: SideName, agent: Agent): LimitIndex {
    return side === "a" ? agent : this.instance.a.count + agent;
  }

  /** The agent whose quota a limit is, or `NONE`. */
  agentOf(limit: LimitIndex): Agent {
    const { count } = this.instance.a;
    return limit < count ? limit : limit < this.firstGroup ? limit - count : NONE;
  }

  group(index: number): LimitIndex {
    return this.firstGroup + index;
  }

  /** The limit of a B-agent's group, or `NONE`. */
  groupOf(agent: Agent): LimitIndex {
    const index = this.instance.rules?.groupOf[agent] ?? NONE;
    return index === NONE ? NONE : this.group(index);
  }

  slotsOf(agent: Agent): LimitIndex[] {
    const [from, to] = [this.slotStart[agent], this.slotStart[agent + 1]];
    return Array.from({ length: to - from }, (_, index) => this.firstSlot + from + index);
  }

  /** An A-agent's share of a slot, or `NONE` if the slot has no min and holds no edge of it. */
  slotLimit(agent: Agent, slot: number): LimitIndex {
    for (let i = this.slotStart[agent]; i < this.slotStart[agent + 1]; i++)
      if (this.slot.values[i] === slot) return this.firstSlot + i;
    return NONE;
  }

  /** A B-agent's limit on one of the sets of `mix`, or `NONE` if it has no bounds there. */
  mixLimit(agent: Agent, set: number): LimitIndex {
    const index = this.mix.find(agent, set);
    return index === NONE ? NONE : this.firstMix + index;
  }

  /** For a limit on a B-agent's mix, that agent's quota. Any other stands for itself. */
  hostOf(limit: LimitIndex): LimitIndex {
    return this.isMix(limit) ? this.quota("b", this.mixAt(limit).agent) : limit;
  }

  isGroup(limit: LimitIndex): boolean {
    return limit >= this.firstGroup && limit < this.firstMix;
  }

  isMix(limit: LimitIndex): boolean {
    return limit >= this.firstMix && limit < this.firstSlot;
  }

  isApart(limit: LimitIndex): boolean {
    return this.isMix(limit) && this.mixAt(limit).set.name.apart !== undefined;
  }

  isSlot(limit: LimitIndex): boolean {
    return limit >= this.firstSlot;
  }

  isOptional(limit: LimitIndex): boolean {
    const { a, rules } = this.instance;
    if (this.isMix(limit)) return this.mixAt(limit).optional === true;
    return limit >= a.count && limit < this.firstGroup && rules?.optional[limit - a.count] === 1;
  }

  /** Whether this is a group whose members rank their own applicants, so that their ranks cannot be compared. */
  hasOwnLists(limit: LimitIndex): boolean {
    return this.isGroup(limit) && this.instance.rules?.groups[limit - this.firstGroup].hasOwnLists === true;
  }

  sideOf(limit: LimitIndex): SideName {
    return limit < this.instance.a.count || this.isSlot(limit) ? "a" : "b";
  }

  nameOf(limit: LimitIndex): LimitName {
    const { a, b, rules } = this.instance;
    if (limit < a.count) return { id: a.ids[limit] };
    if (!rules || limit < this.firstGroup) return { id: b.ids[limit - a.count] };
    if (this.isGroup(limit)) return { id: rules.groups[limit - this.firstGroup].id, isGroup: true };
    if (this.isMix(limit)) return { id: b.ids[this.mixAt(limit).agent], ...this.mixAt(limit).set.name };
    const index = limit - this.firstSlot;
    return { id: a.ids[this.slotAgent.values[index]], slot: rules.slots[this.slot.values[index]].id };
  }

  lowerQuota(limit: LimitIndex): LowerQuota {
    return { side: this.sideOf(limit), ...this.nameOf(limit), min: this.min[limit] };
  }

  private mixAt(limit: LimitIndex): MixLimits["all"][number] {
    return this.mix.all[limit - this.firstMix];
  }

  private layOut(): Int32Array {
    const { a, b, edgeCount, rules } = this.instance;
    const required = rules?.slots.flatMap(({ min }, slot) => (min > 0 ? [slot] : [])) ?? [];
    const latest = new Int32Array(rules?.slots.length ?? 0).fill(NONE);
    const limitOf = (agent: Agent, slot: number): LimitIndex => {
      if (latest[slot] < this.slotStart[agent]) {
        latest[slot] = this.slot.length;
        this.slot.push(slot);
        this.slotAgent.push(agent);
      }
      return this.firstSlot + latest[slot];
    };

    const limits = new IntList(2 * edgeCount);
    for (let agent = 0; agent < a.count; agent++) {
      for (const slot of required) limitOf(agent, slot);
      const sets = this.mix.setsOf.at(agent);
      for (let edge = a.start[agent]; edge < a.start[agent + 1]; edge++) {
        const partner = b.agent[edge];
        limits.push(agent);
        if (rules) for (const slot of rules.slotsOf[partner]) limits.push(limitOf(agent, slot));
        this.start[2 * edge + 1] = limits.length;
        if (this.groupOf(partner) !== NONE) limits.push(this.groupOf(partner));
        limits.push(a.count + partner);
        if (sets)
          for (const set of sets) if (this.mixLimit(partner, set) !== NONE) limits.push(this.mixLimit(partner, set));
        this.start[2 * edge + 2] = limits.length;
      }
      this.slotStart[agent + 1] = this.slot.length;
    }
    return limits.view();
  }
}

const known = new WeakMap<Instance, LimitTable>();

export function limitTableOf(instance: Instance): LimitTable {
  let limits = known.get(instance);
  if (!limits) known.set(instance, (limits = new LimitTable(instance)));
  return limits;
}

/**
 * Whether a name is that of an agent's own quota.
 *
 * @example
 * ```js
 * import { isQuota } from "@crsm/verify";
 *
 * console.log(isQuota({ id: "Art", category: "Year 7" })); // => false
 * ```
 */
export function isQuota({ isGroup, slot, category, apart }: LimitName): boolean {
  return (isGroup ?? slot ?? category ?? apart) === undefined;
}
