import type { InstanceBuilder } from "../instance/builder.js";
import {
  type Agent,
  type Group,
  type Instance,
  NONE,
  type Scores,
  type SideName,
  type Slot,
} from "../instance/instance.js";
import { findEdge } from "../matching.js";
import { quote } from "../text.js";
import { checkPins } from "./check-pins.js";
import { kindsOf } from "./people.js";
import { readPeople } from "./read-people.js";
import { relist } from "./relist.js";
import {
  type LocateAgentRule,
  type LocateRule,
  RuleReader,
  type WrittenFields,
  type WrittenLimit,
} from "./rule-reader.js";
import { warnOfShutOut } from "./shut-out.js";
import { checkTeamsFit, withTeammates } from "./teams.js";

/** The rules of a market as a reader met them: the fields of instance JSON, not yet checked, and the marked agents. */
export interface WrittenRules extends WrittenFields {
  readonly version?: unknown;
  readonly optional?: readonly Agent[];
  readonly nonResponders?: readonly Agent[];
  /** What `ScoredLists` has built. */
  readonly scores?: Scores;
}

/**
 * `builder.build()`, for a reader of markets that may have rules. With none, the instance is the same.
 *
 * @throws InputError with every fault found.
 */
export function buildWithRules(
  builder: InstanceBuilder,
  written: WrittenRules,
  locate?: LocateRule,
  locateAgent?: LocateAgentRule,
): Instance {
  const [{ faults }, { scores }] = [builder, written];
  if (scores && typeof written.version === "number" && written.version < 3)
    faults.add('field "version"', "a market with scores is version 3", { code: "version" });
  const plain: Instance = scores ? { ...builder.build(), scores } : builder.build();
  const reader = new RuleReader(plain, faults, locate, locateAgent);
  const [groups, slots] = [reader.limits("groups", written.groups), reader.limits("slots", written.slots)];
  const [pins, forbidden] = [reader.pairs("pinned", written.pinned), reader.pairs("forbidden", written.forbidden)];
  const { optional = [], nonResponders = [] } = written;
  const { people, teams = [] } = readPeople(reader, written) ?? {};
  faults.throwIfAny();
  const others = groups.length + slots.length + pins.size + forbidden.size + optional.length + nonResponders.length;
  if (!people && others === 0) return plain;
  const version = people ? 3 : 2;
  if (typeof written.version === "number" && written.version < version)
    faults.add('field "version"', `a market with ${people ? kindsOf(people)[0] : "rules"} is version ${version}`, {
      code: "version",
    });

  const slotsOf = plain.b.ids.map((): number[] => []);
  slots.forEach(({ members }, slot) => members.forEach((member) => slotsOf[member].push(slot)));
  const kinds = { groups, slots, "optional B-agents": optional, "pinned pairs": [...pins.keys()] };
  const rules = {
    beyondLists: Object.entries(kinds)
      .flatMap(([kind, { length }]) => (length > 0 ? [kind] : []))
      .concat(people ? kindsOf(people) : []),
    groups: groups.map((group) => toGroup(group, builder, plain)),
    groupOf: assignGroups(groups, plain),
    slots: slots.map(toSlot),
    slotsOf,
    slotsCross: slotsOf.some(({ length }) => length > 1),
    optional: flags(plain.b.count, optional),
    forbidden: Array.from(forbidden.values(), ({ a, b }) => ({ a, b })),
    nonResponders: flags(plain.a.count, nonResponders),
    ...(people && { people }),
  };
  for (const [key, { report }] of pins) if (forbidden.has(key)) report("pinned-and-forbidden", "is forbidden too");
  const allPins = [...withTeammates(plain, pins, people).values()];
  checkPins(allPins, plain, rules);
  faults.throwIfAny();

  const changes = {
    groups,
    pins,
    forbidden,
    teams: teams.filter(({ members }) => members.length > 1),
    hasList: (side: SideName, agent: Agent): boolean => builder[side].hasList(agent),
  };
  const changesLists =
    groups.some(({ ranking }) => ranking) ||
    pins.size + forbidden.size + nonResponders.length + changes.teams.length > 0;
  const [instance, demotion] = changesLists ? relist(plain, rules, changes) : [plain];
  if (people) checkTeamsFit(instance, teams, people);
  faults.throwIfAny();
  const pinned = Int32Array.from(allPins, ({ a, b }) => findEdge(instance, a, b)).sort();
  const warnings = [...instance.warnings, ...(people ? warnOfShutOut(instance, people) : [])];
  return {
    ...instance,
    warnings,
    ...(scores && { scores }),
    rules: { ...rules, pinned, ...(demotion && { demotion }) },
  };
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
