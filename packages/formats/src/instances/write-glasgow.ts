import type { TextWriter } from "@crsm/cells/internal";
import { type Agent, type Faults, type Group, type Instance, NONE, quote, writtenList } from "@crsm/core";
import { bracketed, checkIds, checkRules, UNWRITABLE } from "./writable.js";

interface Lecturer {
  readonly id: string;
  readonly max: number;
  readonly list: string;
}

/** A market with groups is written as students, projects and lecturers. */
export function writeGlasgow(instance: Instance, out: TextWriter, faults: Faults): void {
  const { a, b } = instance;
  const groups = instance.rules?.groups ?? [];
  checkRules(instance, "Glasgow", ["groups"], faults);
  const rule = "Glasgow ids have no spaces, no leading # and none of : ( ) [ ]";
  checkIds({ a: a.ids, b: b.ids, group: groups.map(({ id }) => id) }, /^#|[:()[\]]/, rule, faults);
  checkQuotas(instance, faults);

  // With one-way entries a capacity can look like a first choice, unless a colon follows it.
  const colon = a.oneWay.other.length + b.oneWay.other.length > 0 ? ":" : "";
  const writeLine = (id: string, max: number | undefined, rest: string): void => {
    out.write(`${id}${colon}${max === undefined ? "" : ` ${max}${colon}`}${rest && ` ${rest}`}\n`);
  };
  const listOf = (side: "a" | "b", agent: Agent): string =>
    bracketed(writtenList(instance, side, agent), " ", () => `${side} ${quote(instance[side].ids[agent])}`, faults);

  const lecturers = groups.map((group) => lecturerFor(instance, group, faults));
  const taken = new Set(groups.map(({ id }) => id));
  const lecturerOf = b.ids.map((_, project) => {
    const group = instance.rules?.groupOf[project] ?? NONE;
    if (groups.length === 0 || group !== NONE) return group;
    // A project outside the groups gets a lecturer of its own.
    let number = lecturers.length + 1;
    while (taken.has(String(number))) number++;
    taken.add(String(number));
    return lecturers.push({ id: String(number), max: b.max[project], list: listOf("b", project) }) - 1;
  });

  out.write(`${a.count} ${b.count}${groups.length > 0 ? ` ${lecturers.length}` : ""}\n`);
  a.ids.forEach((id, agent) => writeLine(id, undefined, listOf("a", agent)));
  b.ids.forEach((id, agent) =>
    writeLine(id, b.max[agent], groups.length > 0 ? lecturers[lecturerOf[agent]].id : listOf("b", agent)),
  );
  for (const { id, max, list } of lecturers) writeLine(id, max, list);
  if (lecturers.length > 0 && lecturers.every(({ list }) => list === "") && a.oneWay.other.length > 0) {
    faults.add(
      "",
      "no group accepts anybody, which in the Glasgow format would mean that all accept everybody",
      UNWRITABLE,
    );
  }
}

function checkQuotas({ a, b, rules }: Instance, faults: Faults): void {
  const refuseMin = (kind: string, id: string, min: number): void => {
    if (min > 0) faults.add(`${kind} ${quote(id)}`, "the Glasgow format has no lower quotas", UNWRITABLE);
  };
  a.ids.forEach((id, agent) => {
    refuseMin("a", id, a.min[agent]);
    if (a.max[agent] !== 1) faults.add(`a ${quote(id)}`, "the Glasgow format gives each A-agent one place", UNWRITABLE);
  });
  b.ids.forEach((id, agent) => refuseMin("b", id, b.min[agent]));
  for (const { id, min } of rules?.groups ?? []) refuseMin("group", id, min);
}

function lecturerFor(instance: Instance, group: Group, faults: Faults): Lecturer {
  const { id, members, preferences, hasOwnLists } = group;
  const place = (): string => `group ${quote(id)}`;
  if (hasOwnLists && members.length > 1) {
    faults.add(place(), "its members have lists of their own, but a Glasgow lecturer has one for all", UNWRITABLE);
  }
  // With no list anywhere, the group is indifferent among all who apply.
  const lists = preferences ? [] : members.map((member) => writtenList(instance, "b", member));
  const applicants = [...new Set(lists.flat(2))];
  const ties =
    preferences?.map((tie) => [tie].flat()) ?? (hasOwnLists ? lists[0] : applicants.length > 0 ? [applicants] : []);
  const max = group.max < Infinity ? group.max : members.reduce((sum, member) => sum + instance.b.max[member], 0);
  return { id, max: Math.min(max, Number.MAX_SAFE_INTEGER), list: bracketed(ties, " ", place, faults) };
}
