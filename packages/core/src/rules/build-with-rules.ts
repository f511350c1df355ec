import type { FaultCode } from "../fault-codes.js";
import type { InstanceBuilder } from "../instance/builder.js";
import { type Agent, type Group, type Instance, NONE, type Rules, type Slot } from "../instance/instance.js";
import { findEdge } from "../matching.js";
import { quote } from "../text.js";
import { relist } from "./relist.js";
import { type LocateRule, type RuleField, RuleReader, type WrittenLimit, type WrittenPair } from "./rule-reader.js";

/** The rules of a market as a reader met them: the fields of instance JSON, not yet checked, and the marked agents. */
export interface WrittenRules extends Partial<Readonly<Record<RuleField, unknown>>> {
  readonly version?: unknown;
  readonly optional?: readonly Agent[];
  readonly nonResponders?: readonly Agent[];
}

/**
 * `builder.build()`, for a reader of markets that may have rules. With none, the instance is the same.
 *
 * @throws InputError with every fault found.
 */
export function buildWithRules(builder: InstanceBuilder, written: WrittenRules, locate?: LocateRule): Instance {
  const plain = builder.build();
  const { faults } = builder;
  const reader = new RuleReader(plain, faults, locate);
  const [groups, slots] = [reader.limits("groups", written.groups), reader.limits("slots", written.slots)];
  const [pins, forbidden] = [reader.pairs("pinned", written.pinned), reader.pairs("forbidden", written.forbidden)];
  const { optional = [], nonResponders = [] } = written;
  faults.throwIfAny();
  if (groups.length + slots.length + pins.size + forbidden.size + optional.length + nonResponders.length === 0) {
    return plain;
  }
  if (written.version === 1) faults.add('field "version"', "a market with rules is version 2", { code: "version" });

  const slotsOf = plain.b.ids.map((): number[] => []);
  slots.forEach(({ members }, slot) => members.forEach((member) => slotsOf[member].push(slot)));
  const kinds = { groups, slots, "optional B-agents": optional, "pinned pairs": [...pins.keys()] };
  const rules = {
    beyondLists: Object.entries(kinds).flatMap(([kind, { length }]) => (length > 0 ? [kind] : [])),
    groups: groups.map((group) => toGroup(group, builder, plain)),
    groupOf: assignGroups(groups, plain),
    slots: slots.map(toSlot),
    slotsOf,
    slotsCross: slotsOf.some(({ length }) => length > 1),
    optional: flags(plain.b.count, optional),
    forbidden: Array.from(forbidden.values(), ({ a, b }) => ({ a, b })),
    nonResponders: flags(plain.a.count, nonResponders),
  };
  for (const [key, { report }] of pins) if (forbidden.has(key)) report("pinned-and-forbidden", "is forbidden too");
  checkPins(pins.values(), plain, rules);
  faults.throwIfAny();

  const changesLists = groups.some(({ ranking }) => ranking) || pins.size + forbidden.size + nonResponders.length > 0;
  const acceptsAll = (a: Agent): boolean => !builder.a.hasList(a);
  const [instance, demotion] = changesLists ? relist(plain, rules, { groups, pins, forbidden, acceptsAll }) : [plain];
  const pinned = Int32Array.from(pins.values(), ({ a, b }) => findEdge(instance, a, b)).sort();
  return { ...instance, rules: { ...rules, pinned, ...(demotion && { demotion }) } };
}

function flags(count: number, agents: readonly Agent[]): Uint8Array {
  const isSet = new Uint8Array(count);
  for (const agent of agents) isSet[agent] = 1;
  return isSet;
}

function toSlot({ id, members, min, max }: Slot): Slot {
  return { id, members, min, max };
}

function toGroup(group: WrittenLimit, builder: InstanceBuilder, { b }: Instance): Group {
  const withList = group.members.find((member) => builder.b.hasList(member));
  if (group.preferences && withList !== undefined) {
    const message = `these serve all members, but ${quote(b.ids[withList])} has its own too; keep one of the two`;
    group.report("two-rankings", message, "preferences");
  }
  const preferences = group.preferences?.map((tie) => (typeof tie === "string" ? tie : [...tie]));
  return { ...toSlot(group), hasOwnLists: withList !== undefined, ...(preferences && { preferences }) };
}

function assignGroups(groups: readonly WrittenLimit[], { b }: Instance): Int32Array {
  const groupOf = new Int32Array(b.count).fill(NONE);
  groups.forEach(({ members, report }, group) => {
    for (const member of members) {
      if (groupOf[member] === NONE) groupOf[member] = group;
      else {
        const message = `${quote(b.ids[member])} is in ${quote(groups[groupOf[member]].id)} too; groups cannot overlap`;
        report("overlapping-groups", message, "members");
      }
    }
  });
  return groupOf;
}

/** The pins by themselves must keep every max. */
function checkPins(pins: Iterable<WrittenPair>, { a, b }: Instance, rules: Omit<Rules, "pinned">): void {
  const loads = new Map<string, number>();
  for (const pin of pins) {
    const count = (key: string, limit: string, max: number, code: FaultCode = "pins-exceed-max"): void => {
      const load = (loads.get(key) ?? 0) + 1;
      loads.set(key, load);
      if (load === max + 1) pin.report(code, `with this pin, ${limit} has ${load}, and its max is ${max}`);
    };
    count(`a${pin.a}`, quote(a.ids[pin.a]), a.max[pin.a]);
    count(`b${pin.b}`, quote(b.ids[pin.b]), b.max[pin.b]);
    const group = rules.groupOf[pin.b];
    if (group !== NONE) count(`g${group}`, `the group ${quote(rules.groups[group].id)}`, rules.groups[group].max);
    for (const slot of rules.slotsOf[pin.b]) {
      const { id, max } = rules.slots[slot];
      count(`s${slot} ${pin.a}`, `the slot ${quote(id)} of ${quote(a.ids[pin.a])}`, max, "pins-clash");
    }
  }
}
