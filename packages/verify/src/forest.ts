// The verifier's own nesting of the limits. It repeats on purpose what `limitsOf` in @crsm/flow does for the solvers, so
// that a fault there cannot pass for a proof. Where all limits nest, the two number them alike.
import { type Instance, IntList, NONE, type Side, type SideName, type Slot } from "@crsm/core";
import type { Limits } from "@crsm/flow";

export interface Forest extends Record<SideName, Limits> {
  /** The slot that each of side A's limits stands for, or `NONE`. */
  readonly slotOf: Int32Array;
}

/** Whether the forest leaves something out, so that a flow in it gives only bounds. */
export function hasOnlyBounds({ b, rules }: Instance): boolean {
  return rules !== undefined && (rules.optional.includes(1) || nestSlots(rules.slots, b.count).isCut.includes(1));
}

/** An optional B-agent has no min in it. Nor has a slot that crosses another, and it keeps only some of its members. */
export function forestOf(instance: Instance): Forest {
  const { a, b, rules } = instance;
  const { groups = [], groupOf = [], optional = [] } = rules ?? {};
  const atB = withMore(b, b.agent, groups.length);
  groups.forEach(({ min, max }, i) => ([atB.min[b.count + i], atB.max[b.count + i]] = [min, max]));
  groupOf.forEach((group, agent) => (atB.parent[agent] = group === NONE ? NONE : b.count + group));
  optional.forEach((isOptional, agent) => (atB.min[agent] *= 1 - isOptional));
  if (rules?.slots.length) return { ...withSlots(instance, rules.slots), b: atB };
  return { a: withMore(a, a.agent, 0), b: atB, slotOf: new Int32Array(a.count).fill(NONE) };
}

/** A side's quotas, and after them so many limits without bounds. */
function withMore(side: Side, ofEdge: Int32Array, more: number): Limits {
  const count = side.count + more;
  const [min, max] = [new Float64Array(count), new Float64Array(count).fill(Infinity)];
  min.set(side.min);
  max.set(side.max);
  return { count, min, max, parent: new Int32Array(count).fill(NONE), ofEdge };
}

/** A limit that has slots in it keeps its own edges in one more, which has no bounds. */
function withSlots({ a, b, edgeCount }: Instance, slots: readonly Slot[]): Omit<Forest, "b"> {
  const { around, innermost, isCut } = nestSlots(slots, b.count);
  const [required, hasInner] = [
    [...slots.keys()].filter((i) => slots[i].min > 0 && !isCut[i]),
    new Set([NONE, ...around]),
  ];
  const [parents, slotOf, ofEdge] = [new IntList(edgeCount), new IntList(edgeCount), new Int32Array(edgeCount)];
  for (let agent = 0; agent < a.count; agent++) slotOf.push(NONE);
  const known = new Int32Array(2 * slots.length + 1).fill(NONE);
  for (let agent = 0; agent < a.count; agent++) {
    const first = slotOf.length;
    const limitAt = (key: number, slot: number, outer: number): number => {
      if (known[key] >= first) return known[key];
      parents.push(outer === NONE ? agent : limitAt(outer, outer, around[outer]));
      slotOf.push(slot);
      return (known[key] = slotOf.length - 1);
    };
    for (let edge = a.start[agent]; edge < a.start[agent + 1]; edge++) {
      const slot = innermost[b.agent[edge]];
      ofEdge[edge] = hasInner.has(slot)
        ? limitAt(slots.length + 1 + slot, NONE, slot)
        : limitAt(slot, slot, around[slot]);
    }
    for (const slot of required) limitAt(slot, slot, around[slot]);
  }

  const limits = withMore(a, ofEdge, parents.length);
  limits.parent.set(parents.view(), a.count);
  slotOf.view().forEach((slot, limit) => {
    if (slot !== NONE) [limits.min[limit], limits.max[limit]] = [isCut[slot] ? 0 : slots[slot].min, slots[slot].max];
  });
  return { a: limits, slotOf: slotOf.view() };
}

/** The slot around each slot and each B-agent. The widest go first; or if some must be cut, those with a min. */
function nestSlots(
  slots: readonly Slot[],
  agents: number,
  minsFirst = false,
): Record<"around" | "innermost", Int32Array> & { isCut: Uint8Array } {
  const weight = ({ min, members }: Slot): number => members.length + (minsFirst && min > 0 ? agents : 0);
  const order = [...slots.keys()].sort(
    (i, j) => weight(slots[j]) - weight(slots[i]) || (slots[i].id < slots[j].id ? -1 : 1),
  );
  const [around, innermost] = [slots.length, agents].map((count) => new Int32Array(count).fill(NONE));
  const isCut = new Uint8Array(slots.length);
  for (const slot of order) {
    const outer = [...new Set(slots[slot].members.map((member) => innermost[member]))];
    if (outer.length > 1 && !minsFirst) return nestSlots(slots, agents, true);
    if (outer.length > 1) isCut[slot] = 1;
    else around[slot] = outer.at(0) ?? NONE;
    for (const member of slots[slot].members) if (innermost[member] === around[slot]) innermost[member] = slot;
  }
  return { around, innermost, isCut };
}
